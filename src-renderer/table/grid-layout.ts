import type { ShownColumn, TablePage } from '@shared/protocol/tables'
import { rowAfterKey } from '../lists/scrolling'

const CHARACTER_WIDTH = 7.4
const MAX_CHARACTERS = 36
const PADDING = 20
/** The heading has room for the arrow that marks the sorted column. */
const ARROW_CHARACTERS = 1.5
/** The upper line of a heading is in smaller type. */
const GROUP_SCALE = 0.8

/** The row of the headings. */
export const HEADINGS = -1

export interface GridCursor {
  row: number
  column: number
}

/** Cells that are chosen together. The ends are exclusive. */
export interface GridRange {
  row: number
  endRow: number
  column: number
  endColumn: number
}

/** A heading stands for its whole column. */
export function rangeBetween(anchor: GridCursor, cursor: GridCursor, rows: number): GridRange {
  const [first, last] = [Math.min(anchor.row, cursor.row), Math.max(anchor.row, cursor.row)]
  return {
    ...(last === HEADINGS ? { row: 0, endRow: rows } : { row: Math.max(0, first), endRow: Math.min(rows, last + 1) }),
    column: Math.min(anchor.column, cursor.column),
    endColumn: Math.max(anchor.column, cursor.column) + 1,
  }
}

/** The summary of the rows takes the columns before the first total. */
export function summarySpan({ columns }: TablePage): number {
  const first = columns.findIndex(({ total }) => total !== null)
  return first < 0 ? columns.length : Math.max(1, first)
}

/** The last column under the summary is widened if that would not fit. */
export function columnWidths(page: TablePage): number[] {
  const widths = page.columns.map(columnWidth)
  const span = summarySpan(page)
  const room = widths.slice(0, span).reduce((sum, width) => sum + width, 0)
  const lacking = Math.max(0, columnWidth({ title: page.summary, characters: 0 }) - room)
  return widths.map((width, at) => (at === span - 1 ? width + lacking : width))
}

function columnWidth({ title, heading, characters }: Pick<ShownColumn, 'title' | 'heading' | 'characters'>): number {
  const { name, group } = heading ?? { name: title, group: '' }
  const widest = Math.max(
    name.length + ARROW_CHARACTERS,
    GROUP_SCALE * group.length,
    Math.min(characters, MAX_CHARACTERS),
  )
  return Math.ceil(widest * CHARACTER_WIDTH) + PADDING
}

/** The cell that a navigation key leads to, or null for any other key. Only the up arrow leads to the headings. */
export function cellAfterKey(
  key: string,
  { row, column }: GridCursor,
  size: { rows: number; columns: number; rowsInView: number },
): GridCursor | null {
  if (key === 'ArrowLeft') return { row, column: Math.max(0, column - 1) }
  if (key === 'ArrowRight') return { row, column: Math.min(size.columns - 1, column + 1) }
  if (key === 'ArrowUp' && row <= 0) return { row: HEADINGS, column }
  const next = rowAfterKey(key, row, size.rows, size.rowsInView)
  return next === null ? null : { row: next, column }
}
