import type { PlacedFinding } from '../common/finding'
import type { Impact } from '../common/impact'
import type { RequirementResult } from './requirements'

export type Verdict = 'sound' | 'doubtful' | 'faulty'

/** In millimetres. The upper end of what receiving systems commonly sew. */
export const DEFAULT_SEWING_TOLERANCE = 0.1

export interface CheckStatus {
  name: string
  title: string
  ran: boolean
  /** False where the file has nothing for it to check. One that applies and did not run leaves the verdict incomplete. */
  applies: boolean
  /** Why it did not run. */
  reason?: string
  /** Of the check of requirements. A summary holds them apart from its checks. */
  requirements?: RequirementResult[]
}

/** The findings of one rule or code that have one impact, and those that follow from them. */
export interface AuditCause {
  key: string
  /** The rule or the code, by which it is muted. */
  name: string
  title: string
  impact: Impact
  /** Why it has that impact. */
  reason: string
  count: number
  followers: number
  /** The one to show: that with the widest gap, or else the first. */
  example: PlacedFinding
}

export interface AuditSummary {
  verdict: Verdict
  /** Whether `validate` would find no error. Null without a schema. */
  conforms: boolean | null
  checks: CheckStatus[]
  /** Those that are harmful or suspect, gravest first. */
  causes: AuditCause[]
  /** What the checks that ran had to leave out. */
  unchecked: AuditCause[]
  /** Formal findings, errata and notes. */
  folded: AuditCause[]
  /** One for each specification of the IDS files. */
  requirements: RequirementResult[]
  counts: Record<Impact, number>
}
