import type { FindingKind, PlacedFinding, Severity } from '../common/finding'
import type { Impact } from '../common/impact'

/** The findings of one rule, or of one code where there is no rule. The gravest groups come first. */
export interface ProblemGroup {
  key: string
  /** The rule or the code, by which it is muted. */
  name: string
  /** Its class's title, or else the rule, or the code in words. */
  title: string
  severity: Severity
  /** The impact, and why it has that. Both are absent in an EXPRESS document. */
  impact?: Impact
  reason?: string
  kind: FindingKind
  count: number
  /** How many other findings are listed under these, as following from them. */
  followers: number
  /** The message of the first finding, which is the one with the widest gap if they have gaps. */
  example: string
}

export interface ListedFinding extends PlacedFinding {
  /** Those that follow from it. Pass `key` as the group to get them. */
  followers?: { key: string; count: number }
}
