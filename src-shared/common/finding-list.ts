import type { Finding, FindingFacts, Severity, Span } from './finding'
import { MAX_FINDINGS } from './limits'
import { counted, listed } from './wording'

/** The findings of one code and severity that came past the limit. */
export interface Unlisted<Item> {
  first: Item
  count: number
}

/** Keeps findings up to the limit and counts the rest, so that no file can fill the heap with them. */
export class FindingList<Item extends Pick<FindingFacts, 'severity' | 'code'> = Finding> {
  readonly listed: Item[] = []
  readonly unlisted: Unlisted<Item>[] = []
  private readonly counts: Record<Severity, number> = { error: 0, warning: 0, info: 0 }

  add(finding: Item): void {
    if (this.counts[finding.severity]++ < MAX_FINDINGS) this.listed.push(finding)
    else this.count({ first: finding, count: 1 })
  }

  addAll(findings: readonly Item[], unlisted: readonly Unlisted<Item>[] = []): void {
    for (const finding of findings) this.add(finding)
    for (const group of unlisted) this.count(group)
  }

  /** Drops every finding but the first `count`. */
  keepFirst(count: number): void {
    const first = this.listed.splice(0).slice(0, count)
    this.unlisted.length = this.counts.error = this.counts.warning = this.counts.info = 0
    this.addAll(first)
  }

  /**
   * One finding that stands for all the unlisted ones, or none. It has their worst severity, and its kind keeps the
   * file from being called valid.
   */
  summary(placeOf: (finding: Item) => Span): Finding[] {
    const { unlisted } = this
    if (unlisted.length === 0) return []
    const counts: Record<Severity, number> = { error: 0, warning: 0, info: 0 }
    for (const { first, count } of unlisted) counts[first.severity] += count
    const total = counts.error + counts.warning + counts.info
    const groups = unlisted
      .toSorted((a, b) => b.count - a.count)
      .map(({ first, count }) => counted(count, first.code, first.code))
    const limit = `${counted(MAX_FINDINGS, 'finding')} of one severity are listed, which is the limit.`
    const message = `${limit} Not listed: ${counted(total, 'more finding')} (${listed(groups, 'and', Infinity)}).`
    const severity = counts.error > 0 ? 'error' : 'warning'
    const { start, end } = placeOf(unlisted[0].first)
    return [{ severity, kind: 'unevaluated', code: 'too-many-findings', message, unlisted: counts, start, end }]
  }

  private count({ first, count }: Unlisted<Item>): void {
    const known = this.unlisted.find(
      (group) => group.first.code === first.code && group.first.severity === first.severity,
    )
    if (known) known.count += count
    else this.unlisted.push({ first, count })
  }
}
