import type { TextPosition } from '@shared/common/finding'
import type { TextEdit } from '@shared/protocol/requests'

const endOf = ({ endLine, endColumn }: TextEdit): TextPosition => ({ line: endLine, column: endColumn })
const precedes = (a: TextEdit, b: TextEdit): boolean => (a.endLine - b.line || a.endColumn - b.column) <= 0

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

function movedBy(edit: TextEdit, earlier: TextEdit): TextEdit {
  const lines = earlier.text.split(/\r\n?|\n/)
  const lastColumn = (lines.length === 1 ? earlier.column : 1) + lines[lines.length - 1].length
  const move = ({ line, column }: TextPosition): TextPosition => ({
    line: line - earlier.endLine + earlier.line + lines.length - 1,
    column: line === earlier.endLine ? column - earlier.endColumn + lastColumn : column,
  })
  const end = move(endOf(edit))
  return { ...move(edit), endLine: end.line, endColumn: end.column, text: edit.text }
}
