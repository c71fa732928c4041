import type { TextRange } from '../common/finding'
import type { PipingSymbol } from './piping'
import type { PmiCategory } from './pmi'

export interface Page<Item> {
  total: number
  items: Item[]
}

/** Enough to name an instance in a row, a link or a graph node. */
export interface InstanceLabel {
  id: number
  /** Spelt as in the schema; the leaves of a complex instance are joined with ` + `. */
  type: string
  /** Its most telling text or values, short; may be empty. */
  name: string
}

export interface TreeRow {
  /** Says what the row's children are; pass it as `parent`. One instance can stand in many places with one key. */
  key: string
  role: 'product' | 'body' | 'type' | 'instance' | 'uses' | 'used-by' | 'group'
  label: string
  /** Dimmer text after the label. */
  detail: string
  /** The attribute that leads to this row from its parent. */
  via?: string
  instance?: number
  /** Of a product in an assembly: the usage that puts it there. */
  usage?: number
  /** In the piping tree: what the row is, and how many components are beneath it. */
  symbol?: PipingSymbol
  count?: number
  childCount: number
}

export interface TreeStep {
  key: string
  /** Among its parent's children. */
  index: number
  childCount: number
}

/** A reference, seen from one end: the instance at the other end, and the attribute that holds the reference. */
export interface Link {
  instance: InstanceLabel
  attribute: string
}

export type ShownValue =
  | { kind: 'unset' }
  | { kind: 'number' | 'string' | 'enumeration' | 'logical' | 'binary'; text: string }
  | { kind: 'reference'; target: InstanceLabel }
  /** A reference to nothing, a damaged value, or a derivation that failed. */
  | { kind: 'invalid'; text: string; reason: string }
  | { kind: 'typed'; type: string; value: ShownValue }
  /** `items` is cut short when `total` is large. */
  | { kind: 'aggregate'; items: ShownValue[]; total: number }
  /** An entity value that an expression built, which is not in the file. */
  | { kind: 'entity'; type: string; attributes: { name: string; value: ShownValue }[] }

export interface ShownAttribute {
  /** The position, from 1, where there is no schema. */
  name: string
  role: 'explicit' | 'derived' | 'inverse'
  /** The declaring entity and the declared type, where there is a schema. */
  owner: string | null
  type: string | null
  value: ShownValue
  /** Where an explicit value is written. */
  range: TextRange | null
  /** What a form for it edits: its position in a part of the record, or null for all the values of that part. */
  editable: { part: number; position: number | null } | null
}

export interface DeclarationLink {
  /** `schema.name` in lower case, which stays the same across edits. */
  key: string
  kind: Exclude<OutlineEntry['kind'], 'schema'>
  /** As the schema spells it. */
  name: string
}

export interface Inspection extends InstanceLabel {
  range: TextRange
  /** The leaves that the schema has, with which `type` starts. */
  entities: DeclarationLink[]
  /** Nearest first. */
  supertypes: string[]
  attributes: ShownAttribute[]
  usedByCount: number
  /** Where the schema declares its entity. */
  declaration: { path: string; range: TextRange } | null
}

export type PmiCounts = Record<PmiCategory, number>

/** What can be said of a file without reading its instances. */
export interface HeaderSummary {
  /** The header, in order, leaving out what is empty. */
  fields: { label: string; value: string }[]
  instances: number
  types: number
}

export interface TypeCount {
  /** Of the type's row in the Types tree, and of its table. */
  key: string
  name: string
  count: number
}

export interface FileSummary extends HeaderSummary {
  /** Those that the file assigns to its shapes or its project. Parts can differ, so a quantity can have several. */
  units: { quantity: string; symbols: string[] }[]
  /** The first few, starting with those at the top of the structure. */
  products: Page<InstanceLabel>
  commonestTypes: TypeCount[]
  pmi: PmiCounts
}

export interface OutlineEntry {
  kind: 'schema' | 'entity' | 'type' | 'rule' | 'function' | 'procedure' | 'constant' | 'subtype_constraint'
  name: string
  schema: string
  range: TextRange
}
