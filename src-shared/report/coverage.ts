import type { FindingKind } from '../common/finding'
import { counted, listed } from '../common/wording'
import { groupsOf } from './groups'
import type { FileReport } from './report'
import { isGap } from './verdict'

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
export function gapsOf({ content, schema, isUnfinished, hasFaultyRules, findings }: FileReport): string[] {
  if (!content) return [`Nothing was checked. ${findings[0].message}`]
  const gaps: string[] = []
  if (!schema) gaps.push('The file was not checked against a schema: only its syntax and references were.')
  if (isUnfinished) gaps.push('Checking was stopped before its end, so there may be more findings.')
  if (hasFaultyRules) gaps.push('The project rules have errors, so some of them may not have been checked.')
  if (schema?.isOtherEdition) gaps.push('The file names another edition of the schema, whose rules may differ.')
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
export function omissionsOf({ muted, baseline }: FileReport): string[] {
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
