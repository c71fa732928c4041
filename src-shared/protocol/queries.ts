import type { PlacedFinding } from '../common/finding'
import type { InstanceLabel } from './browsing'

export interface QueryOutcome {
  /** Placed in the query's text. */
  findings: PlacedFinding[]
  /** What the value is, such as `SET of 12 instances`. Null when there is an error. */
  summary: string | null
  milliseconds: number
}

/** A value, or one of its members or attributes. */
export interface QueryRow {
  /** Pass it as `parent` for the row's own members. */
  key: string
  /** Its index or attribute name; empty for a whole value. */
  label: string
  kind: 'unset' | 'number' | 'string' | 'enumeration' | 'logical' | 'binary' | 'instance' | 'aggregate' | 'entity'
  /** As EXPRESS writes it, cut short when it is long. */
  text: string
  /** Its defined type, or an aggregate's kind and size. */
  detail: string
  instance?: InstanceLabel
  childCount: number
}

export interface QueryCompletion {
  name: string
  kind: 'entity' | 'attribute' | 'function' | 'constant' | 'variable'
  detail: string
  /** False for what this file makes no use of, such as an entity with no instances. */
  likely: boolean
}

export interface QueryExample {
  title: string
  text: string
}
