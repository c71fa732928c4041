import type { FindingKind, Severity } from '../common/finding'

/** The findings of one rule, or of one code where there is no rule. Groups come worst first, then by key. */
export interface ProblemGroup {
  key: string
  /** The rule, or the code in words. */
  title: string
  severity: Severity
  kind: FindingKind
  count: number
  /** The message of the first finding. */
  example: string
}
