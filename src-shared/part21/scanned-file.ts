import type { Finding, Span } from '../common/finding'
import type { Unlisted } from '../common/finding-list'
import type { HeaderEntity } from './header'
import type { Parameter } from './record'
import type { RecordColumns } from './record-table'
import type { RecordType } from './record-types'
import type { StringRules } from './strings'

/** Its span runs from after `DATA;` to the start of `ENDSEC`. */
export interface DataSection extends Span {
  name: string | null
  schema: string | null
}

/** Edition 3: a name by which other files can refer into this one. */
export interface Anchor {
  name: string
  value: Parameter
}

/** Edition 3: an instance (`#10`) or value (`@10`) that another file holds. */
export interface ExternalReference {
  name: string
  address: string
}

/** Everything that one pass over the text yields. Plain data that is never changed, so threads can share it. */
export interface ScannedFile {
  bytes: Uint8Array
  strings: StringRules
  header: HeaderEntity[]
  sections: DataSection[]
  anchors: Anchor[]
  externals: ExternalReference[]
  records: RecordColumns
  types: RecordType[]
  findings: Finding[]
  unlisted: Unlisted<Finding>[]
  lookaheads: Span[]
  /** A record inside a scope cannot be read again on its own. */
  hasScopes: boolean
}
