import type { Cause, PlacedFinding } from './finding'
import { getOrAdd } from './get-or-add'
import { impactOf, isAsGrave } from './impact'

interface FindingsByCause {
  /** The findings that follow from none of the others, in the order given. */
  roots: PlacedFinding[]
  followers: Map<PlacedFinding, PlacedFinding[]>
}

/** Puts each finding under its cause. One whose cause is not among these, or is less grave, stands alone. */
export function groupByCause(findings: readonly PlacedFinding[]): FindingsByCause {
  const keyOf = (file: string | undefined, { instance, code, rule }: Cause): string =>
    [file, instance, code, rule].join(' ')
  const causes = new Map<string, PlacedFinding | null>()
  for (const { file, cause } of findings) if (cause) causes.set(keyOf(file, cause), null)
  for (const finding of causes.size > 0 ? findings : []) {
    const key = keyOf(finding.file, finding)
    if (!finding.cause && causes.get(key) === null) causes.set(key, finding)
  }

  const grouped: FindingsByCause = { roots: [], followers: new Map() }
  for (const finding of findings) {
    const cause = finding.cause && causes.get(keyOf(finding.file, finding.cause))
    if (cause && covers(cause, finding)) getOrAdd(grouped.followers, cause, () => []).push(finding)
    else grouped.roots.push(finding)
  }
  return grouped
}

function covers(cause: PlacedFinding, finding: PlacedFinding): boolean {
  const isAsSevere = cause.severity === 'error' || cause.impact === 'harmful' || cause.severity === finding.severity
  return isAsSevere && isAsGrave(impactOf(cause), impactOf(finding))
}
