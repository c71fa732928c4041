import { toCsv, type Cell, type Table } from '@shared/common/table'
import type { TableFormat } from '@shared/protocol/tables'

const WIDEST_COLUMN = 60
const LONGEST_CELL = 32_767

/** A CSV file holds the first table, and a workbook has a sheet for each. */
export async function tableBytes(tables: readonly Table[], format: TableFormat): Promise<Uint8Array> {
  if (format === 'csv') return Buffer.from(toCsv(tables[0]))
  const { default: writeXlsxFile } = await import('write-excel-file/node')
  const sheets = tables.map(({ name, columns, rows }) => ({
    sheet: name.replace(/[\\/?*:[\]]/g, ' ').slice(0, 31),
    stickyRowsCount: 1,
    columns: columns.map((heading, at) => ({ width: widthOf(heading, rows, at) })),
    data: [columns.map((value) => ({ value, fontWeight: 'bold' as const })), ...rows.map((row) => row.map(typedCell))],
  }))
  return writeXlsxFile(sheets).toBuffer()
}

/** Text is marked as text, so that it is never taken for a formula. */
function typedCell(cell: Cell): { type: StringConstructor; value: string } | number | null {
  return typeof cell === 'string' ? { type: String, value: cell.slice(0, LONGEST_CELL) } : cell
}

function widthOf(heading: string, rows: Cell[][], at: number): number {
  return Math.min(
    WIDEST_COLUMN,
    2 + rows.reduce((most, row) => Math.max(most, String(row[at] ?? '').length), heading.length),
  )
}
