import { groupAlike, groupByCause } from '../common/causes'
import { compareText, type FindingFacts, type FindingKind, type PlacedFinding } from '../common/finding'
import { getOrAdd } from '../common/get-or-add'
import { countImpacts, impactOf, IMPACTS, isAsGrave, type Impact } from '../common/impact'
import { findingTitle } from '../common/wording'
import type { AuditCause, AuditSummary, CheckStatus, Verdict } from '../protocol/audit'
import { classOf } from './impacts/classes'

const OF_CONFORMANCE: FindingKind[] = ['syntax', 'structure', 'where', 'unique', 'inverse', 'global']

/**
 * What the command, the window, reports and the library open with. `shown` decide the verdict. `all` also holds the
 * muted findings and those of a baseline, since hiding a violation does not make a file conform.
 */
export function summarise(
  shown: readonly PlacedFinding[],
  checks: CheckStatus[],
  all: readonly FindingFacts[] = shown,
): AuditSummary {
  const counts = countImpacts(shown)
  const hasSchema = checks.some(({ name, ran }) => name === 'schema' && ran)
  const violates = ({ severity, kind }: FindingFacts): boolean => severity === 'error' && OF_CONFORMANCE.includes(kind)
  const causes = causesOf(shown)
  const matters = ({ impact }: AuditCause): boolean => isAsGrave(impact, 'suspect')
  const isGap = ({ example }: AuditCause): boolean => classOf(example).isGap === true
  return {
    verdict: verdictFor(counts),
    conforms: hasSchema ? !all.some(violates) : null,
    checks: checks.map(({ name, title, ran, applies, reason }) => ({
      name,
      title,
      ran,
      applies,
      ...(reason && { reason }),
    })),
    causes: causes.filter(matters),
    unchecked: causes.filter((cause) => !matters(cause) && isGap(cause)),
    folded: causes.filter((cause) => !matters(cause) && !isGap(cause)),
    requirements: checks.flatMap(({ requirements = [] }) => requirements),
    counts,
  }
}

function verdictFor({ harmful, suspect }: Record<Impact, number>): Verdict {
  return harmful > 0 ? 'faulty' : suspect > 0 ? 'doubtful' : 'sound'
}

/** The key of the cause that a finding counts for, unless it follows from another. */
export function causeKeyOf(finding: FindingFacts): string {
  return `${impactOf(finding)} ${finding.rule ?? finding.code}`
}

/** By the key of each cause, its findings, each with those that follow from it. */
export function findingsByCause<Item extends PlacedFinding>(findings: readonly Item[]): Map<string, Item[]> {
  const byCause = new Map<string, PlacedFinding[]>()
  const { roots, followers } = groupByCause(findings)
  for (const root of roots) {
    const list = getOrAdd(byCause, causeKeyOf(root), () => [])
    list.push(root)
    for (const follower of followers.get(root) ?? []) list.push(follower)
  }
  return byCause as Map<string, Item[]>
}

function causesOf(findings: readonly PlacedFinding[]): AuditCause[] {
  const { roots, followers } = groupByCause(findings)
  const causes = new Map<string, AuditCause>()
  for (const [key, group] of groupAlike(roots, causeKeyOf)) {
    const [first] = group
    const { title = findingTitle(first), reason } = classOf(first)
    const example = group.reduce((widest, each) => ((each.gap ?? 0) > (widest.gap ?? 0) ? each : widest))
    const [name, impact] = [first.rule ?? first.code, impactOf(first)]
    causes.set(key, { key, name, title, impact, reason, count: group.length, followers: 0, example })
  }
  for (const [root, { length }] of followers) (causes.get(causeKeyOf(root)) as AuditCause).followers += length
  return [...causes.values()].sort(
    (a, b) =>
      IMPACTS.indexOf(a.impact) - IMPACTS.indexOf(b.impact) ||
      b.count + b.followers - (a.count + a.followers) ||
      compareText(a.key, b.key),
  )
}

/** Marks are places in one scene, and mean nothing to a script or a program. */
export function withoutMarks(finding: PlacedFinding): PlacedFinding {
  if (!finding.marks) return finding
  const copy = { ...finding }
  delete copy.marks
  return copy
}

/** The summary as scripts and programs get it. */
export function summaryWithoutMarks(summary: AuditSummary): AuditSummary {
  const plain = (causes: AuditCause[]): AuditCause[] =>
    causes.map((cause) => ({ ...cause, example: withoutMarks(cause.example) }))
  const { causes, unchecked, folded } = summary
  return { ...summary, causes: plain(causes), unchecked: plain(unchecked), folded: plain(folded) }
}
