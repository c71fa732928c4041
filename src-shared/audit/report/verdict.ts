import type { FindingFacts, FindingKind } from '../../common/finding'
import { counted, listed } from '../../common/wording'
import { describeUnchecked, VERDICTS } from './audit-wording'
import { groupsOf } from './groups'
import type { FileReport, CheckOutcome } from './report'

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
export function verdictOf(outcome: CheckOutcome): Verdict {
  const { findings, schema, hasFaultyRules, isUnfinished, muted, baseline, audit, shortfalls = [] } = outcome
  if (audit === null) return { label: 'Not read', tone: 'bad', isValidated: false }
  if (audit)
    return { ...VERDICTS[audit.verdict], isValidated: !isUnfinished && !hasFaultyRules && shortfalls.length === 0 }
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

const OF_SCHEMA: FindingKind[] = ['structure', 'where', 'unique', 'inverse', 'global']

/** Each kind of check that a file is given, and whether it was run. */
export function checksOf({ content, schema, alsoChecked }: FileReport): { kind: FindingKind; wasRun: boolean }[] {
  return [
    { kind: 'syntax', wasRun: content !== null },
    ...OF_SCHEMA.map((kind) => ({ kind, wasRun: schema !== null })),
    ...alsoChecked.map((kind) => ({ kind, wasRun: true })),
  ]
}

/** What could not be checked, a sentence or two for each. */
export function describeGaps({ content, schema, isUnfinished, hasFaultyRules, findings, audit }: FileReport): string[] {
  if (!content) return [`Nothing was checked. ${findings[0].message}`]
  const gaps: string[] = []
  if (!schema && !audit) gaps.push('The file was not checked against a schema: only its syntax and references were.')
  if (isUnfinished) gaps.push('Checking was stopped before its end, so there may be more findings.')
  if (hasFaultyRules) gaps.push('The project rules have errors, so some of them may not have been checked.')
  if (schema?.isOtherEdition) gaps.push('The file names another edition of the schema, whose rules may differ.')
  if (audit) return [...describeUnchecked(audit), ...gaps]
  const unchecked = findings.filter(
    (finding) => !finding.file && (isGap(finding) || finding.code.endsWith('-unchecked')),
  )
  for (const group of groupsOf(unchecked)) {
    const [{ message }] = group.findings
    gaps.push(group.findings.length > 1 ? `${message} (${counted(group.findings.length, 'place')})` : message)
  }
  return gaps
}

/** What was found but is not listed, a sentence for each reason. */
export function describeOmissions({ muted, baseline }: FileReport): string[] {
  const some = (count: number, errors: number): string =>
    `${counted(count, 'finding')} (${counted(errors, 'error')}) ${count === 1 ? 'is' : 'are'}`
  const names = muted.rules.map(({ name, count }) => counted(count, `of ${name}`, `of ${name}`))
  return [
    ...(muted.count > 0 ? [`${some(muted.count, muted.errors)} muted: ${listed(names, 'and', Infinity)}.`] : []),
    ...(baseline?.known ? [`${some(baseline.known, baseline.errors)} in the baseline, and so not new.`] : []),
  ]
}

export function schemaNameOf({ schema }: FileReport): string | null {
  return schema && (schema.edition ?? schema.name)
}
