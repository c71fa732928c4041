import type { InstanceLabel } from './browsing'

export interface ComparedInstance extends InstanceLabel {
  line: number
}

export interface ChangedValue {
  name: string
  /** As written, with the ids of its own file. Null where that file has no such value. */
  before: string | null
  after: string | null
}

/** `id` and `line` are those in the second file. */
export interface ChangedInstance extends ComparedInstance {
  before: ComparedInstance
  attributes: ChangedValue[]
}

/** Each list is in the order of its file. */
export interface Comparison {
  added: ComparedInstance[]
  removed: ComparedInstance[]
  changed: ChangedInstance[]
  unchanged: number
  /** These are no difference in the data: every export has a time stamp of its own. */
  header: ChangedValue[]
}
