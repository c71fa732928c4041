import { cellText, type Cell } from '@shared/common/table'
import { counted, shortened } from '@shared/common/wording'
import type { ElementValue } from '@shared/protocol/element-data'
import type { TableColumn, TableResponses } from '@shared/protocol/tables'
import type { GridRange } from '../table/grid-layout'

export interface PastedBlock {
  rows: string[][]
  columns: TableColumn[]
  /** What to ask before pasting, if the block leaves some rows out. */
  doubt: string | null
}

/** Fits cells from the clipboard to the chosen ones. Throws if they cannot fit. */
export function fitBlock(pasted: string[][], range: GridRange, all: TableColumn[], rowCount: number): PastedBlock {
  const chosenRows = range.endRow - range.row
  const width = pasted.reduce((widest, { length }) => Math.max(widest, length), 0)
  if (pasted.length === 1 && width === 1) {
    const columns = all.slice(range.column, range.endColumn)
    return { columns, rows: Array.from({ length: chosenRows }, () => columns.map(() => pasted[0][0])), doubt: null }
  }
  const columns = all.slice(range.column, range.column + width)
  if (columns.length < width)
    throw new Error(
      `The clipboard has ${counted(width, 'column')}, and the table only ${columns.length} from here on. Nothing was changed.`,
    )
  const isHeading = (text: string, at: number): boolean => {
    const { title, heading } = columns[at]
    return [title, heading?.name ?? title].some((name) => [name, name.replace(/ \[.*\]$/, '')].includes(text.trim()))
  }
  const rows = pasted.length > 1 && pasted[0].every(isHeading) ? pasted.slice(1) : pasted
  const room = chosenRows > 1 ? chosenRows : rowCount - range.row
  const where = chosenRows > 1 ? `${room} are chosen` : `the table shows ${room}${range.row > 0 ? ' from here on' : ''}`
  const heading =
    rows.length === room + 1
      ? ` If “${shortened(rows[0][0], 40)}” is a heading, leave it out, and write any unit beside each value.`
      : ''
  const counts = `The clipboard has ${counted(rows.length, 'row')}, but ${where}.${heading}`
  if (rows.length > room) throw new Error(`${counts} Nothing was changed.`)
  const isShort = rows.length < room && (rows.length > 1 || chosenRows > 1)
  return { rows, columns, doubt: isShort ? `${counts} Check that they are in the same order.` : null }
}

/** A column that cannot be edited must be pasted as it is, which shows that the rows are the right ones. */
export function valuesOfBlock(
  { rows, columns }: PastedBlock,
  shown: TableResponses['getTableCells'],
  firstRow: number,
): ElementValue[] {
  return shown.flatMap(({ instance, cells }, at) =>
    rows[at].flatMap((text, column): ElementValue | [] => {
      const { field, title, type } = columns[column]
      const row = firstRow + at + 1
      const isSame = (cell: Cell): boolean => [String(cell ?? ''), cellText(cell, type)].includes(text.trim())
      if (field && instance !== undefined) return { id: instance, field, text, row }
      if (isSame(cells[column])) return []
      const has = cellText(cells[column], type)
      throw new Error(
        `Row ${row}: ${title} cannot be edited. It is “${has}”, and the clipboard has “${text}”. Nothing was changed.`,
      )
    }),
  )
}
