import type { PlacedFinding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import type { Fingerprints } from './fingerprints'
import { countOf } from './groups'
import type { BaselineCounts } from './report'
import { isGap } from './verdict'

/** A file's accepted findings. A fingerprint is listed as many times as it is accepted. */
export type Accepted = { rule: string; fingerprints: string[] }[]

/** A finding that says something was not checked is never accepted, since it may hide any fault. */
export function accept(findings: readonly PlacedFinding[], fingerprints: Fingerprints): Accepted {
  const byRule = new Map<string, string[]>()
  for (const finding of findings) {
    if (isGap(finding)) continue
    const ofRule = getOrAdd(byRule, finding.rule ?? finding.code, () => [])
    for (const fingerprint of fingerprints.of(finding)) ofRule.push(fingerprint)
  }
  const accepted = Array.from(byRule, ([rule, all]) => ({ rule, fingerprints: all.sort() }))
  return accepted.sort((a, b) => (a.rule < b.rule ? -1 : 1))
}

/** `muted` findings are not judged, but they are not gone either. */
export function newFindings(
  { shown, muted }: { shown: readonly PlacedFinding[]; muted: readonly PlacedFinding[] },
  accepted: Accepted,
  fingerprints: Fingerprints,
): { findings: PlacedFinding[]; counts: BaselineCounts } {
  const left = new Map<string, number>()
  for (const each of accepted.flatMap((entry) => entry.fingerprints)) left.set(each, (left.get(each) ?? 0) + 1)
  const take = (fingerprint: string): boolean => {
    const count = left.get(fingerprint) ?? 0
    if (count > 0) left.set(fingerprint, count - 1)
    return count > 0
  }
  const isKnown = (finding: PlacedFinding): boolean =>
    left.size > 0 && !isGap(finding) && fingerprints.of(finding).map(take).every(Boolean)

  const findings: PlacedFinding[] = []
  const known: PlacedFinding[] = []
  for (const finding of shown) (isKnown(finding) ? known : findings).push(finding)
  muted.forEach(isKnown)
  const gone = [...left.values()].reduce((sum, count) => sum + count, 0)
  return { findings, counts: { known: known.length, errors: countOf(known, 'error'), gone } }
}
