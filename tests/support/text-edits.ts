/** Lines, columns and edits of a text whose lines end in LF, worked out the plain way. */
export function positionOf(text, offset) {
  const lines = text.slice(0, offset).split('\n')
  return { line: lines.length, column: lines.at(-1).length + 1 }
}

export const offsetOf = (text, line, column) =>
  text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, column - 1)

export function editOf(whole, start, end, text) {
  const { line: endLine, column: endColumn } = positionOf(whole, end)
  return { ...positionOf(whole, start), endLine, endColumn, text }
}

export const applied = (whole, { line, column, endLine, endColumn, text }) =>
  whole.slice(0, offsetOf(whole, line, column)) + text + whole.slice(offsetOf(whole, endLine, endColumn))
