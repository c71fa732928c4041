import type { TextPosition, TextRange } from '@shared/common/finding'
import type { TextEdit } from '@shared/protocol/requests'

export const endOf = ({ endLine, endColumn }: TextRange): TextPosition => ({ line: endLine, column: endColumn })
export const isBefore = (a: TextPosition, b: TextPosition): boolean => (a.line - b.line || a.column - b.column) < 0
const precedes = (a: TextEdit, b: TextEdit): boolean => !isBefore(b, endOf(a))

/**
 * For text that was typed while the engine made a change: gives each side's edits as they apply after the other's.
 * Null when they overlap. Those of `change` go from the end of the text back.
 */
export function rebased(typed: TextEdit[], change: TextEdit[]): { typed: TextEdit[]; change: TextEdit[] } | null {
  const movedTyped: TextEdit[] = []
  for (const edit of typed) {
    const earlier = change.filter((other) => precedes(other, edit))
    const later = change.slice(0, change.length - earlier.length)
    if (!later.every((other) => precedes(edit, other))) return null
    movedTyped.push(earlier.reduce(movedBy, edit))
    change = [...later.map((other) => movedBy(other, edit)), ...earlier]
  }
  return { typed: movedTyped, change }
}

/** Where a place comes to lie, once an edit before it has been made. */
export function positionAfter({ line, column }: TextPosition, earlier: TextEdit): TextPosition {
  const lines = earlier.text.split(/\r\n?|\n/)
  const lastColumn = (lines.length === 1 ? earlier.column : 1) + lines[lines.length - 1].length
  return {
    line: line - earlier.endLine + earlier.line + lines.length - 1,
    column: line === earlier.endLine ? column - earlier.endColumn + lastColumn : column,
  }
}

function movedBy(edit: TextEdit, earlier: TextEdit): TextEdit {
  const end = positionAfter(endOf(edit), earlier)
  return { ...positionAfter(edit, earlier), endLine: end.line, endColumn: end.column, text: edit.text }
}
