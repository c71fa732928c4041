import type { Finding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { unmatched } from '../../common/grouped'
import type { OnProgress } from '../../common/progress'
import { findingTitle } from '../../common/wording'
import { withEdits } from '../../part21/edit/change'
import { diffOf } from '../../part21/edit/diff'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { FindingTally, FixTrial } from '../../protocol/fixes'
import type { Validator } from '../../rules/validator'
import { Pipeline } from '../pipeline'
import type { AppliedFix } from './fixer'

/** The findings that `validate` would give. */
export function findingsOf(file: ExchangeFile, validator: Validator | null, onProgress?: OnProgress): Finding[] {
  return new Pipeline('validate', validator).findings(file, { onProgress })
}

/** Applies a fix to a copy of the file, and checks the copy. */
export function tryFix(
  { draft, applied, skipped }: AppliedFix,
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
      cleared: unmatched(cleared, keyOf, added.map(keyOf)),
      added: unmatched(added, keyOf, cleared.map(keyOf)),
    }),
    { cleared: [...before], added: [...after] },
  )
}

function tallied(findings: Finding[]): FindingTally[] {
  const tallies = new Map<string, FindingTally>()
  for (const { rule, code, severity, message } of findings) {
    const title = findingTitle({ rule, code })
    getOrAdd(tallies, title, () => ({ title, severity, count: 0, example: message })).count++
  }
  return [...tallies.values()].sort((a, b) => b.count - a.count)
}
