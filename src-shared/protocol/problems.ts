import type { FindingKind, PlacedFinding, Severity } from '../common/finding'

/** The findings of one rule, or of one code where there is no rule. Groups come worst first, then by key. */
export interface ProblemGroup {
  key: string
  /** The rule or the code, by which it is muted. */
  name: string
  /** The rule, or the code in words. */
  title: string
  severity: Severity
  kind: FindingKind
  count: number
  /** How many other findings are listed under these, as following from them. */
  followers: number
  /** The message of the first finding. */
  example: string
}

export interface ListedFinding extends PlacedFinding {
  /** Those that follow from it. Pass `key` as the group to get them. */
  followers?: { key: string; count: number }
}
