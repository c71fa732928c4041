import { z } from 'zod'
import type { Cell, CellType } from '../common/table'
import { elementChoice, type ElementField } from './element-data'

const index = z.int().nonnegative()
const key = z.string().max(10_000)

/** A null value asks for the rows in which the column is empty. */
const condition = z.strictObject({ column: key, value: z.union([z.string(), z.number(), z.null()]) })

const tableQuery = z.strictObject({
  source: key,
  /** Each word must be in some cell of the row, in any case. */
  text: z.string().max(1000),
  conditions: z.array(condition).max(100),
  sort: z.strictObject({ column: key, descending: z.boolean() }).nullable(),
  elements: elementChoice.optional(),
})

export type TableCondition = z.infer<typeof condition>
export type TableQuery = z.infer<typeof tableQuery>
export type TableFormat = 'csv' | 'xlsx'

export const PMI_TABLE = 'pmi'
export const TYPES_TABLE = 'types'

/** The table of an entity with its subtypes. That of one type has the key of the type's row in the Types tree. */
export const entityTable = (name: string): string => `entity:${name.toLowerCase()}`

const ofTable = z.strictObject({ documentId: index, query: tableQuery })

export const tableRequests = {
  listTables: z.strictObject({ documentId: index, chosen: key.nullable() }),
  listEntityTables: z.strictObject({ documentId: index }),
  findTypeTable: z.strictObject({ documentId: index, instance: index }),
  getTablePage: ofTable.extend({ offset: index, limit: z.int().min(1).max(5000) }),
  getTableCells: ofTable.extend({ offset: index, limit: index, columns: z.array(key) }),
  getTableFilters: ofTable,
  findTableRow: ofTable.extend({ instance: index }),
  exportTable: ofTable.extend({ path: z.string().min(1), format: z.enum(['csv', 'xlsx']) }),
}

export interface TableResponses {
  /** The tables that the file has rows for. Of those of entities and types, only the chosen one. */
  listTables: TableName[]
  /** The entities that have instances, supertypes included, by name. */
  listEntityTables: (TableName & { count: number })[]
  /** The source of the table of an instance's type. */
  findTypeTable: string | null
  getTablePage: TablePage
  /** Some columns of some rows, with their text whole. */
  getTableCells: { instance?: number; cells: Cell[] }[]
  getTableFilters: TableFilter[]
  /** The place of the row that stands for an instance, or that counts it. Null when no such row is shown. */
  findTableRow: number | null
  /** Writes all the rows of the query. A path that ends in the other format gets that one. */
  exportTable: { rows: number; notes: string[] }
}

export interface TableName {
  source: string
  title: string
  /** Tables of one subject keep each other's filters. */
  subject?: string
}

export interface TableColumn {
  key: string
  title: string
  type: CellType
  /** The title in two lines. */
  heading?: { group: string; name: string }
  /** What a value that is typed into a cell sets, of the row's element. */
  field?: ElementField
}

export interface TableCell {
  value: Cell
  /** How the value was worked out, when the file does not state it. */
  inferred?: string
  /** The element has the value from its type. */
  isInherited?: boolean
  /** Its level in a tree. */
  indent?: number
  /** The instance that the value names. */
  link?: number
}

/** The rows of another table that one row sums up. */
export interface TableDetail {
  source: string
  label: string
  conditions: TableCondition[]
}

export interface TableRow {
  cells: TableCell[]
  instance?: number
  detail?: TableDetail
}

export interface ShownColumn extends TableColumn {
  /** The width of its longer values, in small letters. */
  characters: number
  /** Over all the rows that the filters let through. */
  total: { value: number; label: string } | null
}

export interface TablePage {
  title: string
  columns: ShownColumn[]
  /** How many rows the filters let through. */
  count: number
  /** Such as `12 of 80 components`. */
  summary: string
  /** What a reader of the figures must know. */
  note?: string
  offset: number
  rows: TableRow[]
}

/** The values that a column has in the rows that the conditions on other columns let through. */
export interface TableFilter {
  column: string
  /** What it is called while it lets everything through: `All kinds`. */
  any: string
  title: string
  values: Cell[]
}
