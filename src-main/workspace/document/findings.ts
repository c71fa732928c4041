import type { PlacedFinding } from '@shared/common/finding'
import { namesOf, splitMuted, type MutedRule } from '@shared/common/muting'
import type { MutedFindings } from '@shared/protocol/workspace'
import { linkCauses } from '@shared/audit/link-causes'
import { countOf } from '@shared/audit/report/groups'
import { ProblemList } from './problems'

/** A check that ends sooner replaces the findings of the one before in a single step, so the list does not flicker. */
const MILLISECONDS_TO_KEEP_OLD = 1500
const MILLISECONDS_BETWEEN_UPDATES = 250

/** Decides which findings a document shows while checks start, stream and end. */
export class Findings {
  shown = new ProblemList()
  muted: MutedFindings = { count: 0, errors: 0, rules: [] }
  private mutedRules: readonly string[] = []
  private checked: PlacedFinding[] = []
  private geometry: PlacedFinding[] = []
  /** What the running check has found so far. */
  private arriving: PlacedFinding[] | null = null
  private timer?: NodeJS.Timeout

  constructor(private readonly changed: () => void) {}

  /** With the muted ones. */
  get all(): PlacedFinding[] {
    return this.checked.concat(this.geometry)
  }

  beginCheck(first: readonly PlacedFinding[]): void {
    this.dropCheck()
    this.arriving = [...first]
    this.showArriving(this.checked.length > 0 ? MILLISECONDS_TO_KEEP_OLD : 0)
  }

  add(findings: readonly PlacedFinding[]): void {
    for (const finding of findings) this.arriving?.push(finding)
    this.showArriving(MILLISECONDS_BETWEEN_UPDATES)
  }

  /** Without `all`, as for a check that was cancelled or failed, what had arrived is kept. */
  endCheck(all = this.arriving): void {
    this.dropCheck()
    if (all) this.show(all)
  }

  /** Discards the running check's findings, which an edit has made stale. */
  dropCheck(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    this.arriving = null
  }

  setGeometry(findings: PlacedFinding[]): void {
    if (findings.length + this.geometry.length === 0) return
    this.geometry = findings
    this.show(this.checked)
  }

  mute(rules: readonly string[]): void {
    this.mutedRules = rules
    if (this.checked.length + this.geometry.length > 0) this.show(this.checked)
  }

  /** The names that would mute a finding that is shown now, and how many each would. */
  mutable(): MutedRule[] {
    const counts = new Map<string, number>()
    for (const name of splitMuted(this.all, this.mutedRules).shown.flatMap(namesOf)) {
      counts.set(name, (counts.get(name) ?? 0) + 1)
    }
    return Array.from(counts, ([name, count]) => ({ name, count }))
  }

  private showArriving(delayMilliseconds: number): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined
      if (this.arriving) this.show([...this.arriving])
    }, delayMilliseconds)
  }

  private show(checked: PlacedFinding[]): void {
    this.checked = checked
    const { shown, muted, rules } = splitMuted(linkCauses(this.all), this.mutedRules)
    this.shown = new ProblemList(shown)
    this.muted = { count: muted.length, errors: countOf(muted, 'error'), rules }
    this.changed()
  }
}
