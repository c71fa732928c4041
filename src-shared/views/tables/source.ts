import type { Cell } from '../../common/table'
import type { ElementChoice } from '../../protocol/element-data'
import type { TableColumn, TableName, TableRow } from '../../protocol/tables'

export interface SourceColumn extends TableColumn {
  /** No row has a value in it, so it is not shown. Only the source can tell that without making every row. */
  empty?: boolean
  /** Offers its values as a filter, which has this name while none is chosen. */
  filter?: string
  /** For values that sort neither as numbers nor as text. It is never given an empty cell. */
  compare?: (a: Cell, b: Cell) => number
  total?: { label: string; of: (rows: readonly number[]) => number }
}

/** The rows of a table, made on demand: only those of one page, unless the table is sorted or filtered. */
export interface TableSource {
  /** What to call one row, such as `instance`. */
  noun: string
  /** What a reader of these figures must know, beside the note of the offer. */
  note?: string
  columns: SourceColumn[]
  length: number
  /** With a cell for every column. */
  rowAt(row: number): TableRow
  /** The value to sort and filter by, where that is cheaper than making the row, or sorts better. */
  keyAt?: (row: number, column: number) => Cell
  /** The row that stands for an instance, or that counts it. */
  rowOf(instance: number): number | undefined
  /** A clause to end the summary with, on what the totals of these rows leave out. */
  leftOut?: (rows: readonly number[]) => string
  /** Set where the table shows not these rows, but a summary of those that the filters let through. */
  summarise?: (rows: readonly number[]) => TableSource
}

/** A table that a file has. It is opened when it is first shown. */
export interface TableOffer extends TableName {
  /** What a reader of the figures must know. */
  note?: string
  open(choice?: ElementChoice): TableSource
}

/** For a source that holds all its rows anyway. */
export function markEmpty(columns: readonly SourceColumn[], rows: readonly TableRow[]): SourceColumn[] {
  return columns.map((column, at) => ({ ...column, empty: rows.every(({ cells }) => cells[at].value === null) }))
}
