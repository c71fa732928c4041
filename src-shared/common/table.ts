export type Cell = string | number | null

/** The window rounds a `number`, but not an `exact` one. The values of an `instance` column are ids. */
export type CellType = 'text' | 'number' | 'exact' | 'instance'

/** What is exported as CSV or XLSX. */
export interface Table {
  name: string
  columns: string[]
  rows: Cell[][]
  /** What a reader of the figures must know. */
  note?: string
}

const figures = new Intl.NumberFormat('en-US', {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 3,
  roundingPriority: 'morePrecision',
})

/** As the window shows it. An export has every digit. */
export function cellText(cell: Cell, type: CellType): string {
  if (typeof cell !== 'number') return cell ?? ''
  if (type === 'instance') return `#${cell}`
  return type === 'number' ? figures.format(cell) : String(cell)
}

/** A spreadsheet takes text that starts with one of these for a formula, even after spaces. */
const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/

/** RFC 4180, with a byte order mark so that Excel reads it as UTF-8. */
export function toCsv({ columns, rows }: Table): string {
  return `\ufeff${[columns, ...rows].map((row) => `${row.map(csvCell).join(',')}\r\n`).join('')}`
}

function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '')
  const text = FORMULA_START.test(cell) ? `'${cell}` : cell
  // Where the list separator is a semicolon or a tab, an unquoted one would start a new cell.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

/** As spreadsheets exchange cells by the clipboard. */
export function toTabbed(rows: readonly Cell[][]): string {
  const tabbedCell = (cell: Cell): string => {
    const text = typeof cell === 'string' && FORMULA_START.test(cell) ? `'${cell}` : String(cell ?? '')
    return /^"|[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
  }
  return rows.map((row) => `${row.map(tabbedCell).join('\t')}\r\n`).join('')
}

/** A quote that does not enclose a whole cell is text, as in `2"`. The line break after the last row starts no other. */
export function fromTabbed(text: string): string[][] {
  const cell = /(?:"([^"]*(?:""[^"]*)*)"|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/y
  const rows: string[][] = [[]]
  for (let match = cell.exec(text); match; match = cell.exec(text)) {
    const [, quoted, bare, end] = match as (string | undefined)[]
    const value = bare ?? quoted?.replaceAll('""', '"').replaceAll('\r\n', '\n') ?? ''
    rows[rows.length - 1].push(value.startsWith("'") && FORMULA_START.test(value.slice(1)) ? value.slice(1) : value)
    if (end === '\t') continue
    if (cell.lastIndex === text.length) break
    rows.push([])
  }
  return rows
}
