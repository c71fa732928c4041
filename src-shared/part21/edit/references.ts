import type { Span } from '../../common/finding'
import type { ExchangeFile } from '../exchange-file'
import { Lexer } from '../lexer'
import { forEachReference, type ListParameter } from '../record'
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
  const holders = [
    ...file.data.anchors.map(({ value }) => value),
    ...[...file.usersOf(row), ...file.data.links.duplicateRows].flatMap((user) =>
      file.record(user).parts.map(({ parameters }) => parameters),
    ),
  ]
  for (const holder of holders)
    forEachReference(holder, (target, { start, end }) => target === id && spans.push({ start, end }))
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
  const clear = (list: ListParameter, isAggregate: boolean): void => {
    list.value.forEach((member, index) => {
      const inner = member.kind === 'typed' ? member.value : member
      if (inner.kind === 'list') clear(inner, true)
      else if (inner.kind !== 'reference' || !ids.has(inner.value) || sparedStarts.has(inner.start)) return
      else if (isAggregate) draft.removeMember(list, index)
      else draft.replace(member, '$')
    })
  }
  for (const { value } of file.data.anchors) {
    if (value.kind === 'list') clear(value, true)
    else if (value.kind === 'reference' && ids.has(value.value) && !sparedStarts.has(value.start))
      draft.replace(value, '$')
  }
  for (const row of rows) draft.removeStatement(file.spanOf(row))
  for (const user of new Set(rows.flatMap((row) => Array.from(file.usersOf(row))))) {
    if (!ids.has(file.idOf(user))) for (const { parameters } of file.record(user).parts) clear(parameters, false)
  }
}
