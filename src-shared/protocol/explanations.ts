import type { Span, TextRange } from '../common/finding'
import type { InstanceLabel, Page } from './browsing'

export type Verdict = 'passed' | 'violated' | 'unknown' | 'unevaluated'

/** How one rule came out for one instance, or for the file. */
export interface RuleResult {
  /** `declaration.label`. */
  rule: string
  /** A derivation is listed only where it failed, which leaves the rules of its type unchecked. */
  kind: 'where' | 'unique' | 'inverse' | 'global' | 'derive' | 'agreement'
  verdict: Verdict
  /** Why it is violated or was not evaluated. */
  message: string | null
  /** For the rule of a defined type: the attribute that holds the value. */
  attribute: string | null
}

export interface CodeToken {
  text: string
  /** The name of a syntax colour. */
  tone: 'keyword' | 'type' | 'id' | 'string' | 'number' | 'enumeration' | 'comment' | null
  /** Its offset in the text that it is from. */
  start: number
}

/** A rule, a function or a derivation, as the schema has it. */
export interface Excerpt {
  title: string
  path: string
  range: TextRange
  /** From `range.line` on. `indent` counts the columns beyond those that all lines share. */
  lines: { indent: number; tokens: CodeToken[] }[]
  remark: string | null
}

export type ExplainedValue =
  | { kind: 'logical'; text: 'TRUE' | 'FALSE' | 'UNKNOWN' }
  | { kind: 'instance'; instance: InstanceLabel }
  | { kind: 'other'; tokens: CodeToken[] }
  | { kind: 'failure'; reason: string }

export interface ExplanationRow {
  /** Its way down from the root, by which it is opened and closed. */
  key: string
  depth: number
  /** A `body` is stepped into. `contents` holds the members of a value. A `gap` stands for rows left out. */
  role: 'expression' | 'member' | 'body' | 'statement' | 'contents' | 'gap'
  tokens: CodeToken[]
  value: ExplainedValue | null
  /** Which of the excerpts it is from, and where it is in that one's source. */
  excerpt: number
  span: Span | null
  /** `culprit` is the last condition in view on the `path` from the rule to what made it FALSE. */
  blame: 'path' | 'culprit' | null
  /** Null where there is nothing below it. */
  expanded: boolean | null
}

export const OFFENDERS_PER_PAGE = 5

export interface Explanation extends RuleResult {
  /** Null for a global rule. */
  subject: InstanceLabel | null
  /** The rule first, then what has been stepped into. `blamed` is what made the rule FALSE in each. */
  excerpts: (Excerpt & { blamed: Span[] })[]
  rows: ExplanationRow[]
  offenders: Page<InstanceLabel> & { offset: number }
}
