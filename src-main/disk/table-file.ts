import { toCsv, type Cell, type Table } from '@shared/common/table'
import { UserError } from '@shared/common/user-error'
import { counted, formatCount, shortened } from '@shared/common/wording'
import type { TableFormat } from '@shared/protocol/tables'

// Excel's limits. The heading takes one of its 1,048,576 rows.
const MAX_ROWS = 1_048_575
const MAX_COLUMNS = 16_384
const MAX_CELL_LENGTH = 32_767
const MAX_SHEET_NAME_LENGTH = 31

/** Called with a sentence whenever another program's limits cut or split what is written. */
export type OnNote = (note: string) => void

/**
 * A CSV file holds the first table. A workbook has a sheet for each, or several for one that is too long, and one for
 * their notes.
 */
export async function tableBytes(tables: readonly Table[], format: TableFormat, onNote?: OnNote): Promise<Uint8Array> {
  const notes = tables.flatMap(({ name, note }) => (note ? [[name, note]] : []))
  const ofNotes = notes.length > 0 ? [{ name: 'Notes', columns: ['Sheet', 'Note'], rows: notes }] : []
  if (format === 'xlsx') return (await import('./xlsx')).xlsxBytes(sheetsOf([...tables, ...ofNotes], onNote))
  if (tables[0].note) onNote?.(tables[0].note)
  if (tables[0].rows.length > MAX_ROWS)
    onNote?.(`The file has every row, but a spreadsheet program reads only the first ${formatCount(MAX_ROWS)}.`)
  return Buffer.from(toCsv(tables[0]))
}

/** One table for the window, which shows the notes. */
export async function encodedTable(table: Table, format: TableFormat): Promise<EncodedTable> {
  const notes: string[] = []
  return { bytes: await tableBytes([table], format, (note) => notes.push(note)), rows: table.rows.length, notes }
}

export interface EncodedTable {
  bytes: Uint8Array
  rows: number
  notes: string[]
}

export function sheetsOf(tables: readonly Table[], onNote?: OnNote): Table[] {
  // Excel keeps this name for itself.
  const taken = new Set(['history'])
  return tables.flatMap((table) => {
    const { name, columns } = table
    if (columns.length > MAX_COLUMNS) {
      const excess = `${name} has ${counted(columns.length, 'column')}, and a sheet holds ${formatCount(MAX_COLUMNS)}`
      throw new UserError('too-large', `${excess}. Export it as CSV.`)
    }
    const rows = withCellsCut(table, onNote)
    const count = Math.max(1, Math.ceil(rows.length / MAX_ROWS))
    if (count > 1) onNote?.(`${name} is split over ${count} sheets, as one holds ${counted(MAX_ROWS, 'row')}.`)
    return Array.from({ length: count }, (_, at) => ({
      name: sheetName(name, count > 1 ? ` (${at + 1} of ${count})` : '', taken),
      columns,
      rows: rows.slice(at * MAX_ROWS, (at + 1) * MAX_ROWS),
    }))
  })
}

function withCellsCut({ name, rows }: Table, onNote?: OnNote): Cell[][] {
  const isTooLong = (cell: Cell): boolean => typeof cell === 'string' && cell.length > MAX_CELL_LENGTH
  let cut = 0
  const shorter = (text: string): string => {
    const mark = ` (cut from ${counted(text.length, 'character')})`
    cut++
    return shortened(text, MAX_CELL_LENGTH - mark.length) + mark
  }
  const fitted = rows.map((row) =>
    row.some(isTooLong) ? row.map((cell) => (isTooLong(cell) ? shorter(String(cell)) : cell)) : row,
  )
  const limit = `the ${counted(MAX_CELL_LENGTH, 'character')} that a cell holds`
  if (cut > 0) onNote?.(`In ${name}, ${counted(cut, 'text is', 'texts are')} cut to ${limit}. CSV has no such limit.`)
  return fitted
}

/** Names must differ by more than their case, and may not start or end with an apostrophe. */
function sheetName(wanted: string, ending: string, taken: Set<string>): string {
  const stem = wanted.replace(/[\\/?*:[\]\p{Cc}]/gu, ' ').replace(/^[\s']+|[\s']+$/g, '') || 'Table'
  for (let copy = 1; ; copy++) {
    const suffix = copy > 1 ? `${ending} ${copy}` : ending
    const name = shortened(stem, MAX_SHEET_NAME_LENGTH - suffix.length) + suffix
    if (taken.has(name.toLowerCase())) continue
    taken.add(name.toLowerCase())
    return name
  }
}
