import {
  checkedList,
  describeConformance,
  describeUnchecked,
  findingCount,
  tallyOfCauses,
  tallyOfVerdicts,
  verdictClause,
  VERDICTS,
} from '@shared/audit/report/audit-wording'
import { findingsByCause, summaryWithoutMarks, withoutMarks } from '@shared/audit/summary'
import type { PlacedFinding } from '@shared/common/finding'
import type { Impact } from '@shared/common/impact'
import type { UserError } from '@shared/common/user-error'
import { counted, formatCount, shortened } from '@shared/common/wording'
import type { AuditCause, AuditSummary } from '@shared/protocol/audit'
import { describeResult, tallyOfRequirements, type RequirementResult } from '@shared/protocol/requirements'
import type { SchemaStatus } from '@shared/protocol/schemas'
import type { Validation } from '../engine/validate-task'
import type { AllOption } from '../options'
import { backgroundLines, linesWithParts, schemaAdvice } from '../output/findings-text'
import { colours, printable } from '../output/style'
import type { FileTotals } from './check-files'
import { closingLine, failureJson, PAINT, setAsideLines, validationJson } from './validate-output'

const MAX_CAUSES = 12
const MAX_UNCHECKED = 5
const MAX_SENTENCE_LENGTH = 300

const IMPACT_PAINT: Record<Impact, (text: string) => string> = {
  harmful: colours.red,
  suspect: colours.yellow,
  formal: colours.blue,
  erratum: colours.blue,
  note: colours.blue,
}

export function summaryOf({ outcome }: Validation): AuditSummary {
  if (!outcome.audit) throw new Error('The file was validated, and not audited.')
  return outcome.audit
}

export function auditJson(path: string, validation: Validation): object {
  const { findings, ...facts } = validationJson(path, validation)
  const summary = summaryWithoutMarks(summaryOf(validation))
  const { shortfalls } = validation.outcome
  return { ...facts, ...summary, shortfalls, findings: findings.map(withoutMarks) }
}

export function auditFailureJson(path: string, failure: UserError): object {
  const { findings, ...facts } = failureJson(path, failure)
  const lists = { checks: [], causes: [], unchecked: [], folded: [], requirements: [] }
  return { ...facts, verdict: null, conforms: null, ...lists, findings }
}

export function auditVerdictLine(validation: Validation): string {
  const summary = summaryOf(validation)
  const { label, tone } = VERDICTS[summary.verdict]
  return `${colours.bold(PAINT[tone](`${label}:`))} ${verdictClause(summary, validation.outcome)}.`
}

export function auditTotalLine(files: readonly FileTotals[]): string {
  return closingLine(files, tallyOfVerdicts(files.map(({ verdict }) => verdict ?? null)))
}

/** The verdict, what was checked and not, the causes that matter, and then the rest in a line each. */
export function auditLines(path: string, validation: Validation, { all = false }: AllOption): string[] {
  const summary = summaryOf(validation)
  const { status, instances, findings } = validation
  const byCause = all ? findingsByCause(findings) : null
  const causeLines = (causes: AuditCause[]): string[] =>
    causes.flatMap((cause) => linesOf(cause, byCause?.get(cause.key), path, validation))
  const shown = all || summary.causes.length <= MAX_CAUSES + 1 ? summary.causes : summary.causes.slice(0, MAX_CAUSES)
  const rest = summary.causes.slice(shown.length)
  const listing = [
    ...causeLines(shown),
    ...(rest.length > 0
      ? [colours.dim(`… and ${counted(rest.length, 'more cause')}, of ${tallyOfCauses(rest)} (--all shows them)`)]
      : []),
    ...(all ? causeLines([...summary.unchecked, ...summary.folded]) : []),
  ]
  const folded = tallyOfCauses(summary.folded)
  return [
    colours.bold(printable(path)),
    auditVerdictLine(validation),
    `Checked in ${counted(instances, 'instance')}: ${checkedList(summary)}.`,
    ...uncheckedLines(summary, status, all),
    ...requirementLines(summary.requirements),
    ...(listing.length > 0 ? ['', ...listing, ''] : []),
    ...(folded ? [`Of no harm: ${folded}${all ? '' : colours.dim(' (--all lists them)')}.`] : []),
    ...setAsideLines(validation),
    printable(describeConformance(summary, status.chosen && (status.chosen.edition ?? status.chosen.name))),
    // A schema that lies beside the file came from its sender, which the reader should know.
    ...(status.chosen && !status.loose ? [colours.dim(printable(status.explanation))] : []),
  ]
}

function requirementLines(results: RequirementResult[]): string[] {
  const paints = { pass: colours.green, fail: colours.red, unchecked: colours.yellow }
  const lines = results.map(
    (each) =>
      `  ${paints[each.result](each.result)}  ${printable(each.name)}${colours.dim(`: ${describeResult(each)}`)}`,
  )
  return results.length === 0 ? [] : ['', `Requirements: ${tallyOfRequirements(results)}.`, ...lines]
}

function uncheckedLines(summary: AuditSummary, status: SchemaStatus, all: boolean): string[] {
  const sentences = describeUnchecked(summary).map((each) => printable(shortened(each, MAX_SENTENCE_LENGTH)))
  if (sentences.length === 0) return []
  const shown = all || sentences.length <= MAX_UNCHECKED + 1 ? sentences : sentences.slice(0, MAX_UNCHECKED)
  const rest = sentences.length - shown.length
  const download = status.downloads.length > 0 ? ' With --download, the audit fetches it.' : ''
  return [
    colours.yellow('Not checked:'),
    ...shown.map((sentence) => `  ${sentence}`),
    ...(rest > 0 ? [colours.dim(`  … and ${formatCount(rest)} more (--all shows them)`)] : []),
    ...(status.chosen ? [] : [`  ${schemaAdvice({ ...status, incomplete: undefined })}${download}`]),
  ]
}

/** With `findings`, the reason and all of them. Otherwise one example. A rule always comes with its background. */
function linesOf(
  cause: AuditCause,
  findings: PlacedFinding[] | undefined,
  path: string,
  { annotations }: Validation,
): string[] {
  const { impact, title, name, reason, example } = cause
  const count = counted(findingCount(cause), 'finding')
  const facts = colours.dim(`(${title === name ? '' : `${printable(name)}, `}${count})`)
  const background = backgroundLines([example], annotations)
  const lacksReason = findings && !background.some((line) => line.includes(reason) || impact === 'erratum')
  return [
    `${colours.bold(`${IMPACT_PAINT[impact](impact)} ${printable(title)}`)} ${facts}`,
    ...background,
    ...(lacksReason ? [colours.dim(`  ${printable(reason)}`)] : []),
    ...linesWithParts(findings ?? [example], path, annotations).map((line) => `  ${line}`),
  ]
}
