import type { TextEdit } from '@shared/protocol/requests'

/** The same edits, with each run of typing and deleting in one place as a single edit. */
export function joinedEdits(edits: readonly TextEdit[]): TextEdit[] {
  const joined: TextEdit[] = []
  for (const edit of edits) {
    const last = joined.at(-1)
    const both = last && joinedPair(last, edit)
    if (both) joined[joined.length - 1] = both
    else joined.push(edit)
  }
  return joined
}

/** Null unless `next` lies on the last line of the text that `first` put in, and touches that text. */
function joinedPair(first: TextEdit, next: TextEdit): TextEdit | null {
  const { text } = first
  const lines = text.split(/\r\n?|\n/)
  const line = first.line + lines.length - 1
  const from = lines.length === 1 ? first.column : 1
  const to = from + lines[lines.length - 1].length
  if (next.line !== line || next.endLine !== line || next.column > to || next.endColumn < from) return null
  const indexOf = (column: number): number => Math.max(0, text.length - to + column)
  return {
    ...first,
    column: first.column - Math.max(0, from - next.column),
    endColumn: first.endColumn + Math.max(0, next.endColumn - to),
    text: text.slice(0, indexOf(next.column)) + next.text + text.slice(indexOf(next.endColumn)),
  }
}
