import type { Span } from '../../common/finding'
import type { ExchangeFile } from '../exchange-file'
import { Lexer } from '../lexer'
import { forEachReference } from '../record'
import { forEachMention, mentionsOf, type Mention } from '../record-cache'
import type { Draft } from './draft'

/** The `#12` that a record starts with. */
export function idSpanOf(file: ExchangeFile, row: number): Span {
  const { start, end } = file.spanOf(row)
  const lexer = new Lexer(file.bytes, file.data.strings)
  lexer.seek(start, end)
  return { start, end: lexer.end }
}

/** Every place that refers to an instance, the ANCHOR section and the records of duplicate ids included. */
export function referencesTo(file: ExchangeFile, row: number): Span[] {
  const id = file.idOf(row)
  const spans: Span[] = []
  for (const { value } of file.data.anchors)
    forEachReference(value, (target, { start, end }) => target === id && spans.push({ start, end }))
  for (const user of [...file.usersOf(row), ...file.data.links.duplicateRows])
    for (const { reference } of mentionsOf(id, file, user)) spans.push({ start: reference.start, end: reference.end })
  return spans
}

export function redirect(draft: Draft, row: number, id: number): void {
  for (const span of referencesTo(draft.file, row)) draft.replace(span, `#${id}`)
}

export function changeId(draft: Draft, row: number, id: number): void {
  draft.replace(idSpanOf(draft.file, row), `#${id}`)
  redirect(draft, row, id)
}

/**
 * Removes records, and leaves no reference to them: one in a list is dropped, and any other becomes `$`. The
 * references in `spared` are left to the caller.
 */
export function deleteInstances(draft: Draft, rows: readonly number[], spared: readonly Span[] = []): void {
  const { file } = draft
  const sparedStarts = new Set(spared.map(({ start }) => start))
  const ids = new Set(rows.map((row) => file.idOf(row)))
  const clear = (id: number, { reference, member, list, index, depth }: Mention): void => {
    if (!ids.has(id) || sparedStarts.has(reference.start)) return
    if (depth > 0) draft.removeMember(list, index)
    else draft.replace(member, '$')
  }
  for (const { value } of file.data.anchors) {
    if (value.kind === 'list') forEachMention(value, 1, clear)
    else if (value.kind === 'reference' && ids.has(value.value) && !sparedStarts.has(value.start))
      draft.replace(value, '$')
  }
  for (const row of rows) draft.removeStatement(file.spanOf(row))
  for (const row of rows) {
    const id = file.idOf(row)
    for (const user of file.usersOf(row))
      if (!ids.has(file.idOf(user))) for (const mention of mentionsOf(id, file, user)) clear(id, mention)
  }
}
