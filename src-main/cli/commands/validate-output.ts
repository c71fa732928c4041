import { failureFinding, type BaselineCounts } from '@shared/audit/report/report'
import { verdictOf } from '@shared/audit/report/verdict'
import type { PlacedFinding } from '@shared/common/finding'
import type { MuteResult } from '@shared/common/muting'
import type { UserError } from '@shared/common/user-error'
import { counted, formatCount, listed } from '@shared/common/wording'
import type { SchemaText } from '@shared/express/schema-set'
import type { Validation } from '../engine/validate-task'
import { EXIT } from '../exit-status'
import type { AllOption } from '../options'
import { dataText, schemaText } from '../output/excerpt'
import { findingLines, schemaAdvice, tally } from '../output/findings-text'
import { colours, printable } from '../output/style'
import type { FileTotals } from './check-files'

export const PAINT = { good: colours.green, doubtful: colours.yellow, bad: colours.red }

type FileJson = Record<string, unknown> & { findings: readonly PlacedFinding[] }

export function failureJson(file: string, { code, message }: UserError): FileJson {
  return { file, schema: null, instances: 0, error: { code, message }, findings: [failureFinding({ code, message })] }
}

export function validationJson(file: string, validation: Validation): FileJson {
  const { findings, muted, baseline } = validation.outcome
  const { name = null, path = null, edition = null } = validation.status.chosen ?? {}
  const { instances } = validation
  return { file, schema: name, schemaFile: path, edition, instances, muted, baseline: baseline ?? undefined, findings }
}

export function validationLines(
  path: string,
  validation: Validation,
  rules: SchemaText[],
  { all }: AllOption,
): string[] {
  const { status, findings, ruleFindings, bytes, encoding } = validation
  return [
    colours.bold(printable(path)),
    ...(status.chosen && !status.loose ? [colours.dim(printable(status.explanation))] : []),
    ...(findings.length + ruleFindings.length > 0 ? [''] : []),
    ...findingLines(ruleFindings, { all, textAt: schemaText(rules) }),
    ...findingLines(findings, { path, all, annotations: validation.annotations, textAt: dataText(bytes, encoding) }),
    ...setAsideLines(validation),
    verdictLine(validation),
  ]
}

export function verdictLine(validation: Validation): string {
  const { status, instances, findings, muting, outcome } = validation
  const { label, tone } = verdictOf(outcome)
  // An incomplete schema has been named already, as a finding.
  if (!status.chosen) return `${PAINT[tone](`${label}.`)} ${schemaAdvice({ ...status, incomplete: undefined })}`
  const none = muting.muted.length > 0 || outcome.baseline?.known ? 'no other problems' : 'no problems'
  return `${PAINT[tone](`${label}:`)} ${tally(findings) || none} in ${counted(instances, 'instance')}.`
}

/** What is muted, and what the baseline accepts. */
export function setAsideLines({ muting, outcome }: Validation): string[] {
  return [...mutedLines(muting), ...baselineLines(outcome.baseline)]
}

function mutedLines({ muted, rules }: Omit<MuteResult<PlacedFinding>, 'shown'>): string[] {
  if (muted.length === 0) return []
  const names = rules.map(({ name, count }) => `${printable(name)} (${formatCount(count)})`)
  return [`${colours.bold('Muted:')} ${tally(muted)}, by ${listed(names, 'and')}.`]
}

function baselineLines(baseline: BaselineCounts | null): string[] {
  if (!baseline || baseline.known + baseline.gone === 0) return []
  const gone = baseline.gone > 0 ? `; ${formatCount(baseline.gone)} no longer found` : ''
  return [`${colours.bold('Baseline:')} ${counted(baseline.known, 'known finding')} left out${gone}.`]
}

export function totalLine(files: readonly FileTotals[]): string {
  const errors = files.some(({ known }) => known > 0) ? 'new errors' : 'errors'
  const groups = { [`without ${errors}`]: EXIT.ok, [`with ${errors}`]: EXIT.errorsFound, 'not validated': EXIT.failed }
  const parts = Object.entries(groups).flatMap(([words, wanted]) => {
    const count = files.filter(({ status }) => status === wanted).length
    return count === 0 ? [] : `${formatCount(count)} ${words}`
  })
  return closingLine(files, parts.join(', '))
}

/** The last line for several files, around a tally of how they did. */
export function closingLine(files: readonly FileTotals[], results: string): string {
  const sum = (field: 'muted' | 'known'): number => files.reduce((total, file) => total + file[field], 0)
  const muted = sum('muted') > 0 ? `; ${counted(sum('muted'), 'finding')} muted` : ''
  const known = sum('known') > 0 ? `; ${counted(sum('known'), 'finding')} in the baseline` : ''
  return colours.bold(`${counted(files.length, 'file')}: ${results}${muted}${known}.`)
}
