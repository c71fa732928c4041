import { IMPACTS } from '../../common/impact'
import { counted, listed } from '../../common/wording'
import type { AuditSummary, Verdict } from '../../protocol/audit'
import type { CheckOutcome } from './report'

// How the command and the reports put an audit's summary.

export { checkedList, findingCount, tallyOfCauses } from '../../protocol/audit-counts'

export const VERDICTS: Record<Verdict, { label: string; tone: 'good' | 'doubtful' | 'bad' }> = {
  faulty: { label: 'Faulty', tone: 'bad' },
  doubtful: { label: 'Doubtful', tone: 'doubtful' },
  sound: { label: 'Sound', tone: 'good' },
}

/** What follows the verdict's label: `1 harmful and 2 suspect causes`. */
export function verdictClause(
  { causes, checks, unchecked }: AuditSummary,
  { muted, baseline }: Pick<CheckOutcome, 'muted' | 'baseline'>,
): string {
  const hidden = muted.count + (baseline?.known ?? 0)
  const apart = hidden > 0 ? `, apart from ${counted(hidden, 'finding')} set aside` : ''
  const parts = IMPACTS.flatMap((impact) => {
    const count = causes.filter((cause) => cause.impact === impact).length
    return count === 0 ? [] : counted(count, `${impact} cause`)
  })
  if (parts.length > 0) return listed(parts, 'and') + apart
  const isPartial = unchecked.length > 0 || checks.some(({ ran, applies }) => applies && !ran)
  return `nothing harmful or suspect${isPartial ? ' in what was checked' : ''}${apart}`
}

/** A sentence or two for each check that applies and did not run, and for what those that ran had to leave out. */
export function describeUnchecked({ checks, unchecked }: AuditSummary): string[] {
  const skipped = checks.filter(({ ran, applies }) => applies && !ran)
  // The finding about a missing schema says more than its check does, so it is said there and only there.
  const lacksSchema = skipped.some(({ name }) => name === 'schema')
  const why = unchecked.find(({ name }) => lacksSchema && ['schema-missing', 'schema-incomplete'].includes(name))
  return [
    ...skipped.map(
      ({ name, title, reason = '' }) => `${title}: ${name === 'schema' && why ? why.example.message : reason}`,
    ),
    ...unchecked
      .filter((cause) => cause !== why)
      .map(({ count, example }) => example.message + (count > 1 ? ` (${counted(count, 'place')})` : '')),
  ]
}

export function describeConformance({ conforms }: AuditSummary, schemaName: string | null): string {
  if (conforms === null) return 'Whether it conforms to its schema is not known.'
  return `It ${conforms ? 'conforms' : 'does not conform'} to ${schemaName ?? 'its schema'}.`
}

/** `2 faulty, 1 sound and 1 not read`. Null stands for a file that could not be read. */
export function tallyOfVerdicts(verdicts: readonly (Verdict | null)[]): string {
  const parts = (['faulty', 'doubtful', 'sound', null] as const).flatMap((wanted) => {
    const count = verdicts.filter((verdict) => verdict === wanted).length
    return count === 0 ? [] : counted(count, wanted ?? 'not read', wanted ?? 'not read')
  })
  return listed(parts, 'and')
}
