import type { RowSplice } from '../../part21/delta'
import { NO_ROW } from '../../part21/links'

/** Where the rows of one version of a file are in the next. */
export interface RowMove extends RowSplice {
  /** For each old row of the splice, its new row or `NO_ROW`. An instance whose entities change is a new one. */
  newRows: Int32Array
}

/** A number for each row. Zero means that nothing is known. */
export type Column = Uint8Array | Int32Array

export function newRowOf(oldRow: number, { firstRow, oldEnd, newEnd, newRows }: RowMove): number {
  return oldRow < firstRow ? oldRow : oldRow >= oldEnd ? oldRow + newEnd - oldEnd : newRows[oldRow - firstRow]
}

export function movedColumn<Values extends Column>(old: Values, move: RowMove): Values {
  const { firstRow, oldEnd, newEnd, newRows } = move
  const values = new (old.constructor as new (length: number) => Values)(old.length + newEnd - oldEnd)
  values.set(old.subarray(0, firstRow))
  values.set(old.subarray(oldEnd), newEnd)
  newRows.forEach((row, at) => {
    if (row !== NO_ROW) values[row] = old[firstRow + at]
  })
  return values
}
