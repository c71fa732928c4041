import { folded } from '../../common/matching'
import type { OnProgress } from '../../common/progress'
import { cellText, type Cell, type Table } from '../../common/table'
import { counted, formatCount, shortened } from '../../common/wording'
import type {
  ShownColumn,
  TableCell,
  TableFilter,
  TablePage,
  TableQuery,
  TableResponses,
  TableRow,
} from '../../protocol/tables'
import type { SourceColumn, TableOffer, TableSource } from './source'

/** The widths of the columns are judged from so many rows, spread over the source. */
const SAMPLED_ROWS = 200
/** A cell can hold a whole mesh. Only an export has more of it than this. */
const MAX_SHOWN_TEXT_LENGTH = 500

/** A source as one query shows it: filtered, summed up if it is a summary, sorted, and without its empty columns. */
export class ShownTable {
  private readonly source: TableSource
  private readonly order: number[]
  private readonly columns: ShownColumn[]
  private readonly summary: string

  constructor(
    private readonly offer: Pick<TableOffer, 'title' | 'note'>,
    whole: TableSource,
    query: TableQuery,
    onProgress?: OnProgress,
  ) {
    const passed = filterRows(whole, query, onProgress)
    const summed = whole.summarise?.(passed)
    const rows = summed ? allRows(summed) : passed
    this.source = summed ?? whole
    this.order = sortRows(this.source, rows, query.sort, onProgress)
    this.columns = this.describeColumns()
    const share = passed.length < whole.length ? `${formatCount(passed.length)} of ` : ''
    this.summary = `${summed ? `${counted(rows.length, summed.noun)}, ` : ''}${share}${counted(whole.length, whole.noun)}${whole.leftOut?.(passed) ?? ''}`
  }

  page(offset: number, limit: number): TablePage {
    const { offer, columns, summary, order } = this
    const rows = order.slice(offset, offset + limit).map((row) => abridged(this.shownRow(row)))
    return { title: offer.title, note: offer.note, columns, summary, count: order.length, offset, rows }
  }

  cells(offset: number, limit: number, keys: readonly string[]): TableResponses['getTableCells'] {
    const places = keys.map((wanted) => this.source.columns.findIndex(({ key }) => key === wanted))
    return this.order.slice(offset, offset + limit).map((row) => {
      const { instance, cells } = this.source.rowAt(row)
      return { instance, cells: places.map((at) => (at < 0 ? null : cells[at].value)) }
    })
  }

  placeOf(instance: number): number | null {
    const place = this.order.indexOf(this.source.rowOf(instance) ?? -1)
    return place < 0 ? null : place
  }

  /** A file has no italics, so a last column names the values of each row that are inferred. */
  toTable(): Table {
    const titles = this.columns.map(({ title }) => title)
    const rows = this.order.map((row) => {
      const { cells } = this.shownRow(row)
      const inferred = titles.filter((_, at) => cells[at].inferred !== undefined)
      return [...cells.map(({ value }) => value), inferred.join(', ') || null]
    })
    const about = { name: this.offer.title, note: this.source.note }
    if (rows.some((row) => row.at(-1) !== null)) return { ...about, columns: [...titles, 'Inferred'], rows }
    return { ...about, columns: titles, rows: rows.map((row) => row.slice(0, -1)) }
  }

  private shownRow(row: number): TableRow {
    const made = this.source.rowAt(row)
    return { ...made, cells: made.cells.filter((_, at) => !this.source.columns[at].empty) }
  }

  private describeColumns(): ShownColumn[] {
    const { length, columns } = this.source
    const sampled = Math.min(length, SAMPLED_ROWS)
    const sample = Array.from({ length: sampled }, (_, at) =>
      abridged(this.shownRow(Math.floor((at * length) / sampled))),
    )
    const describe = ({ key, title, type, total, heading, field }: SourceColumn, at: number): ShownColumn => {
      const sum = total ? { label: total.label, value: total.of(this.order) } : null
      const cells: TableCell[] = [{ value: sum?.value ?? null }, ...sample.map((row) => row.cells[at])]
      return {
        key,
        title,
        type,
        ...(heading && { heading }),
        ...(field && { field }),
        total: sum,
        characters: Math.max(...cells.map(({ value, indent = 0 }) => breadthOf(cellText(value, type)) + 2 * indent)),
      }
    }
    return columns.filter(({ empty }) => !empty).map(describe)
  }
}

function abridged(row: TableRow): TableRow {
  const cells = row.cells.map((cell) =>
    typeof cell.value === 'string' ? { ...cell, value: shortened(cell.value, MAX_SHOWN_TEXT_LENGTH) } : cell,
  )
  return { ...row, cells }
}

/** Tags are mostly capitals and digits, which are wider than small letters. */
function breadthOf(text: string): number {
  return text.length + 0.2 * (text.match(/[\p{Lu}\d]/gu)?.length ?? 0)
}

const ROWS_BETWEEN_REPORTS = 4096
const collator = new Intl.Collator('en', { numeric: true })

const allRows = ({ length }: TableSource): number[] => Array.from({ length }, (_, row) => row)

/** The rows that meet every condition and hold every word. */
function filterRows(
  source: TableSource,
  { text, conditions }: Pick<TableQuery, 'text' | 'conditions'>,
  onProgress?: OnProgress,
): number[] {
  const words = folded(text).split(/\s+/).filter(Boolean)
  if (words.length === 0 && conditions.length === 0) return allRows(source)
  const { columns } = source
  const wanted = conditions.map(({ column, value }) => ({ at: columns.findIndex(({ key }) => key === column), value }))
  const passes = (row: number): boolean => {
    if (!wanted.every(({ at, value }) => (at < 0 ? null : keyAt(source, row, at)) === value)) return false
    if (words.length === 0) return true
    const shown = source.rowAt(row).cells.map(({ value }, at) => searchedText(value, columns[at]))
    const line = folded(shown.join('\n'))
    return words.every((word) => line.includes(word))
  }
  return allRows(source).filter((row) => {
    if (row % ROWS_BETWEEN_REPORTS === 0) onProgress?.(row / source.length)
    return passes(row)
  })
}

/** A number is found both as it is shown and as it is typed: `1,250` and `1250`. */
function searchedText(value: Cell, { type }: SourceColumn): string {
  return type === 'number' && typeof value === 'number' ? `${cellText(value, type)} ${value}` : cellText(value, type)
}

function keyAt(source: TableSource, row: number, column: number): Cell {
  return source.keyAt ? source.keyAt(row, column) : source.rowAt(row).cells[column].value
}

/** Equal values keep their order, and empty cells come last either way. */
function sortRows(source: TableSource, rows: number[], sort: TableQuery['sort'], onProgress?: OnProgress): number[] {
  const at = source.columns.findIndex(({ key }) => key === sort?.column)
  if (!sort || at < 0) return rows
  const values = rows.map((row, place) => {
    if (place % ROWS_BETWEEN_REPORTS === 0) onProgress?.(place / rows.length)
    return keyAt(source, row, at)
  })
  const compare = orderOf(source.columns[at], sort.descending)
  return [...rows.keys()].sort((a, b) => compare(values[a], values[b])).map((place) => rows[place])
}

/** A chosen value stays among those offered, even when no row is left that has it. */
export function filtersOf(source: TableSource, { conditions }: TableQuery, onProgress?: OnProgress): TableFilter[] {
  return source.columns.flatMap((column, at) => {
    const { key, title, filter, empty } = column
    const chosen = conditions.filter((condition) => condition.column === key)
    if (filter === undefined || (empty && chosen.length === 0)) return []
    const others = conditions.filter((condition) => condition.column !== key)
    const values = new Set(chosen.map(({ value }) => value))
    for (const row of filterRows(source, { text: '', conditions: others }, onProgress))
      values.add(keyAt(source, row, at))
    return { column: key, title, any: filter, values: [...values].sort(orderOf(column, false)) }
  })
}

function orderOf({ compare = compareValues }: SourceColumn, descending: boolean): (a: Cell, b: Cell) => number {
  const sign = descending ? -1 : 1
  return (a, b) => (a === null || b === null ? Number(a === null) - Number(b === null) : sign * compare(a, b))
}

/** Numbers come before text. */
function compareValues(a: Cell, b: Cell): number {
  if (a === b) return 0
  if (typeof a === 'number') return typeof b === 'number' ? a - b : -1
  return typeof b === 'number' ? 1 : collator.compare(a ?? '', b ?? '')
}
