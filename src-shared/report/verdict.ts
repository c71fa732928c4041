import type { FindingFacts } from '../common/finding'
import type { Standing } from './report'

export interface Verdict {
  label: string
  tone: 'good' | 'doubtful' | 'bad'
  /** False where the job could not be done. */
  isValidated: boolean
}

/** Whether a finding says that something was not checked, rather than that something is wrong. */
export function isGap({ kind }: FindingFacts): boolean {
  return kind === 'unevaluated' || kind === 'schema'
}

/** Nothing is called valid unless every rule has been checked against the very schema that the file names. */
export function verdictOf({ findings, schema, hasFaultyRules, isUnfinished, muted, baseline }: Standing): Verdict {
  if (!schema) return { label: 'Not validated', tone: 'bad', isValidated: false }
  if (hasFaultyRules) return { label: 'Not fully checked, as the rules have errors', tone: 'bad', isValidated: false }
  const verdict = (label: string, tone: Verdict['tone']): Verdict => ({ label, tone, isValidated: !isUnfinished })
  if (findings.some(({ severity }) => severity === 'error')) return verdict('Not valid', 'bad')
  const isInDoubt = isUnfinished || findings.some(isGap)
  if (baseline?.errors) return verdict(`No new errors${isInDoubt ? ', but not fully checked' : ''}`, 'doubtful')
  if (isInDoubt) return verdict('No errors found, but not fully checked', 'doubtful')
  if (muted.count > 0) return verdict('Passed with muted findings', 'doubtful')
  const hasRemarks = !!baseline?.known || findings.some(({ severity }) => severity === 'warning')
  return verdict(hasRemarks ? 'No errors' : 'Valid', 'good')
}
