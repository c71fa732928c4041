import type { Span, TextRange } from '../../common/finding'
import { UserError } from '../../common/user-error'
import type { Change } from '../../part21/edit/change'
import { Draft } from '../../part21/edit/draft'
import { changeId, idSpanOf } from '../../part21/edit/references'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import { rowNamedAt } from './navigation'
import { wordAt } from './token-walker'

function instanceAt(file: ExchangeFile, offset: number): { row: number; span: Span } {
  const walker = wordAt(file, offset)
  if (walker?.token !== 'reference') throw new UserError('no-instance', 'Only an id, such as #12, can be renamed.')
  const row = rowNamedAt(walker)
  if (row === NO_ROW) throw new UserError('no-instance', `The file has no #${walker.lexer.number}.`)
  return { row, span: walker.span }
}

/** The id that a rename would change. Throws a `UserError` where there is none. */
export function renameableAt(file: ExchangeFile, offset: number): { range: TextRange; id: number } {
  const { row, span } = instanceAt(file, offset)
  return { range: file.lines.rangeOf(span), id: file.idOf(row) }
}

/** `name` is the new id, with or without its `#`. */
export function renameId(file: ExchangeFile, offset: number, name: string): Change {
  const { row } = instanceAt(file, offset)
  const [old, id] = [file.idOf(row), Number(/^\s*#?(\d+)\s*$/.exec(name)?.[1])]
  if (!Number.isSafeInteger(id) || id === 0) {
    throw new UserError('bad-id', 'An id is a whole number from 1 to 2^53, such as #12.')
  }
  const label = `Rename #${old} to #${id}`
  if (id === old) return { label, edits: [] }
  const draft = new Draft(file)
  if (file.rowOf(id) !== NO_ROW || file.externalAddress(id) !== undefined) {
    throw new UserError('id-taken', `#${id} is taken. The next free id is #${draft.freeId()}.`)
  }
  // References mean the first record of an id, so they stay as they are when a later one is renamed.
  if (file.isDuplicate(row)) draft.replace(idSpanOf(file, row), `#${id}`)
  else changeId(draft, row, id)
  return { label, edits: draft.edits() }
}
