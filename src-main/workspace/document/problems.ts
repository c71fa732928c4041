import type { PlacedFinding, Severity } from '@shared/common/finding'
import { groupByCause } from '@shared/common/causes'
import { getOrAdd } from '@shared/common/get-or-add'
import { folded } from '@shared/common/matching'
import { codeInWords, findingTitle } from '@shared/common/wording'
import type { Page } from '@shared/protocol/browsing'
import type { ListedFinding, ProblemGroup } from '@shared/protocol/problems'
import type { ProblemFilter } from '@shared/protocol/requests'
import { countOf } from '@shared/audit/report/groups'

/** The editor shows no more. */
const MAX_MARKERS = 5000
const RANK: Record<Severity, number> = { error: 0, warning: 1, info: 2 }

interface Groups {
  byRule: Map<string, ListedFinding[]>
  /** Keyed by their cause. */
  followers: Map<string, ListedFinding[]>
}

/** A document's findings at one moment, as the Problems list and the editor ask for them. */
export class ProblemList {
  readonly counts: Record<Severity, number>
  /** The list asks for many pages under one filter, and the inspector under another. */
  private readonly recentGroups = new Map<string, Groups>()

  constructor(private readonly findings: readonly PlacedFinding[] = []) {
    this.counts = {
      error: countOf(findings, 'error'),
      warning: countOf(findings, 'warning'),
      info: countOf(findings, 'info'),
    }
  }

  inFileOrder(): PlacedFinding[] {
    return this.findings.toSorted(byPlace)
  }

  groups(filter: ProblemFilter): ProblemGroup[] {
    const groups = Array.from(this.grouped(filter).byRule, ([key, findings]) => {
      const [{ rule, code, severity, kind, message }] = findings
      const followers = findings.reduce((sum, finding) => sum + (finding.followers?.count ?? 0), 0)
      const names = { key, name: rule ?? code, title: findingTitle(findings[0]) }
      return { ...names, severity, kind, count: findings.length, followers, example: message }
    })
    return groups.sort((a, b) => RANK[a.severity] - RANK[b.severity] || (a.key < b.key ? -1 : 1))
  }

  page(filter: ProblemFilter, group: string, offset: number, limit: number): Page<ListedFinding> {
    const { byRule, followers } = this.grouped(filter)
    const findings = byRule.get(group) ?? followers.get(group) ?? []
    return { total: findings.length, items: findings.slice(offset, offset + limit) }
  }

  /** Where there are too many, the worst are kept. */
  markers(fromLine: number, toLine: number, { fromColumn = 1, toColumn = Infinity } = {}): PlacedFinding[] {
    const inView = this.findings.filter(
      ({ line, column, endLine, endColumn }) =>
        (line - toLine || column - toColumn) <= 0 && (endLine - fromLine || endColumn - fromColumn) >= 0,
    )
    if (inView.length > MAX_MARKERS) inView.sort((a, b) => RANK[a.severity] - RANK[b.severity])
    return inView.slice(0, MAX_MARKERS).sort(byPlace)
  }

  private grouped(filter: ProblemFilter): Groups {
    const filterKey = JSON.stringify(filter)
    let groups = this.recentGroups.get(filterKey)
    if (groups) return groups
    groups = groupsOf(this.findings.filter(matcher(filter)).sort(byPlace), filter.byCause ?? false)
    if (this.recentGroups.size >= 4) this.recentGroups.clear()
    this.recentGroups.set(filterKey, groups)
    return groups
  }
}

function groupsOf(findings: PlacedFinding[], byCause: boolean): Groups {
  const attribution = byCause ? groupByCause(findings) : null
  const groups: Groups = { byRule: new Map(), followers: new Map() }
  for (const finding of attribution?.roots ?? findings) {
    const ruleKey = `${finding.rule ?? finding.code} ${finding.kind} ${finding.severity}`
    const group = getOrAdd(groups.byRule, ruleKey, () => [])
    const followers = attribution?.followers.get(finding)
    if (followers) {
      const key = `${ruleKey} #${finding.instance ?? ''}`
      groups.followers.set(key, followers)
      group.push({ ...finding, followers: { key, count: followers.length } })
    } else group.push(finding)
  }
  return groups
}

function matcher({ severities, kinds, instance, text = '' }: ProblemFilter): (finding: PlacedFinding) => boolean {
  const wanted = folded(text).trim()
  const hasText = ({ rule = '', code, message, instance: id }: PlacedFinding): boolean =>
    folded(`${rule}\n${code}\n${codeInWords(code)}\n${message}\n${id === undefined ? '' : `#${id}`}`).includes(wanted)
  return (finding) =>
    (!severities || severities.includes(finding.severity)) &&
    (!kinds || kinds.includes(finding.kind)) &&
    (instance === undefined || finding.instance === instance || finding.related?.includes(instance) === true) &&
    (wanted === '' || hasText(finding))
}

function byPlace(a: PlacedFinding, b: PlacedFinding): number {
  return a.line - b.line || a.column - b.column
}
