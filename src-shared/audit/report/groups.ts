import type { FindingFacts, FindingKind, PlacedFinding, Severity } from '../../common/finding'
import { groupByCause } from '../../common/causes'
import { getOrAdd } from '../../common/get-or-add'
import { counted, findingTitle, listed } from '../../common/wording'
import type { AuditCause, AuditSummary } from '../../protocol/audit'
import { findingsByCause } from '../summary'

export const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info']
export const SEVERITY_NOUNS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note' }

/** The findings of one rule, or of one code where there is no rule. */
export interface Group<Item extends PlacedFinding> {
  key: string
  /** The rule or the code, by which it is muted. */
  name: string
  /** The rule, or the code in words. */
  title: string
  severity: Severity
  kind: FindingKind
  code: string
  /** Those that follow from no other come first. */
  findings: Item[]
  /** How many follow from other findings, and the titles of those. */
  following: number
  causes: string[]
  /** In an audit, the cause that it stands for. */
  cause?: AuditCause
}

/** In the order in which to mend them: the gravest first, causes before what follows from them, then the commonest. */
export function groupsOf<Item extends PlacedFinding>(
  findings: readonly Item[],
  ruleSpellings?: ReadonlyMap<string, string>,
): Group<Item>[] {
  const titleOf = (finding: PlacedFinding): string => ruleSpellings?.get(finding.rule ?? '') ?? findingTitle(finding)
  const groups = new Map<string, Group<Item>>()
  const add = (finding: PlacedFinding): Group<Item> => {
    const { severity, kind, code, rule: name = code } = finding
    const key = `${severity} ${name} ${kind} ${code}`
    const group = getOrAdd(groups, key, () => {
      return { key, name, title: titleOf(finding), severity, kind, code, findings: [], following: 0, causes: [] }
    })
    group.findings.push(finding as Item)
    return group
  }
  const { roots, followers } = groupByCause(findings)
  for (const finding of roots) add(finding)
  for (const [cause, following] of followers) {
    for (const group of following.map(add)) {
      group.following++
      if (!group.causes.includes(titleOf(cause))) group.causes.push(titleOf(cause))
    }
  }
  const onlyFollows = (group: Group<Item>): number => Number(group.following === group.findings.length)
  return [...groups.values()].sort(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      onlyFollows(a) - onlyFollows(b) ||
      b.findings.length - a.findings.length ||
      (a.key < b.key ? -1 : 1),
  )
}

/** An audit's findings by cause, each with its example first, and any others by rule. */
export function groupsFor<Item extends PlacedFinding>(
  { findings, audit }: { findings: readonly Item[]; audit?: AuditSummary | null },
  ruleSpellings?: ReadonlyMap<string, string>,
): Group<Item>[] {
  if (!audit) return groupsOf(findings, ruleSpellings)
  const byCause = findingsByCause(findings)
  return [...audit.causes, ...audit.unchecked, ...audit.folded].map((cause) => {
    const { key, name, example, followers } = cause
    const { severity, kind, code, line, column, message } = example
    const all = byCause.get(key) ?? []
    const first = all.findIndex((each) => each.line === line && each.column === column && each.message === message)
    const ordered = first > 0 ? [all[first], ...all.toSpliced(first, 1)] : all
    const title = ruleSpellings?.get(cause.title) ?? cause.title
    return { key, name, title, severity, kind, code, findings: ordered, following: followers, causes: [title], cause }
  })
}

/** Includes the findings that `too-many-findings` stands for. */
export function countOf(findings: readonly FindingFacts[], severity: Severity): number {
  return findings.reduce(
    (sum, finding) => sum + (finding.unlisted?.[severity] ?? Number(finding.severity === severity)),
    0,
  )
}

/** `2 errors and 1 warning`; empty when there are no findings. */
export function tallyOf(
  findings: readonly FindingFacts[],
  paint: (text: string, severity: Severity) => string = (text) => text,
): string {
  const parts = SEVERITIES.flatMap((severity) => {
    const count = countOf(findings, severity)
    return count === 0 ? [] : paint(counted(count, SEVERITY_NOUNS[severity]), severity)
  })
  return listed(parts, 'and')
}
