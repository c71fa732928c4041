import { compareFindings, type Finding } from '../common/finding'
import { kept } from '../common/kept'
import type { OnProgress } from '../common/progress'
import { findingTitle } from '../common/wording'
import { withEdits } from '../edit/change'
import { diffOf } from '../edit/diff'
import type { ExchangeFile } from '../part21/exchange-file'
import type { FindingTally, FixTrial } from '../protocol/fixes'
import type { Validator } from '../rules/validator'
import type { Mending } from './fixer'

/** The reader's findings, and the schema's if there is one. */
export function findingsOf(file: ExchangeFile, validator: Validator | null, onProgress?: OnProgress): Finding[] {
  return file.findings.concat(validator?.validate(file, { onProgress }) ?? []).sort(compareFindings)
}

/** Makes a mending on a copy of the file, and checks that. */
export function tryMending(
  { draft, applied, skipped }: Mending,
  before: readonly Finding[],
  check: (file: ExchangeFile) => Finding[],
): FixTrial {
  const edits = draft.edits()
  const after = check(withEdits(draft.file, edits))
  return { applied, skipped, ...diffOf(draft.file, edits), ...verdictOn(before, after) }
}

export function verdictOn(before: readonly Finding[], after: readonly Finding[]): Pick<FixTrial, 'clears' | 'adds'> {
  const { cleared, added } = compareOutcomes(before, after)
  return { clears: tallied(cleared), adds: tallied(added) }
}

/** A finding that has only moved, or whose values or ids have changed, is neither cleared nor added. */
export function compareOutcomes(
  before: readonly Finding[],
  after: readonly Finding[],
): { cleared: Finding[]; added: Finding[] } {
  const subjects: ((finding: Finding) => string)[] = [
    ({ code, rule, instance, message }) => `${code} ${rule} ${instance} ${message}`,
    ({ code, rule, kind, instance, attribute }) =>
      kind === 'global' ? `${rule}` : `${code} ${rule} ${instance} ${attribute}`,
    ({ code, rule, message }) => `${code} ${rule} ${message.replace(/#\d+/g, '#')}`,
  ]
  return subjects.reduce(
    ({ cleared, added }, keyOf) => ({
      cleared: unmatched(cleared, added, keyOf),
      added: unmatched(added, cleared, keyOf),
    }),
    { cleared: [...before], added: [...after] },
  )
}

function unmatched(findings: Finding[], others: Finding[], keyOf: (finding: Finding) => string): Finding[] {
  const counts = new Map<string, number>()
  for (const key of others.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1)
  return findings.filter((finding) => {
    const key = keyOf(finding)
    const count = counts.get(key) ?? 0
    if (count > 0) counts.set(key, count - 1)
    return count === 0
  })
}

function tallied(findings: Finding[]): FindingTally[] {
  const tallies = new Map<string, FindingTally>()
  for (const { rule, code, severity, message } of findings) {
    const title = findingTitle({ rule, code })
    kept(tallies, title, () => ({ title, severity, count: 0, example: message })).count++
  }
  return [...tallies.values()].sort((a, b) => b.count - a.count)
}
