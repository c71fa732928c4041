import type { Finding } from '../../../common/finding'
import { REPAIRABLE_CODES } from '../../../common/fixable'
import { groupedBy } from '../../../common/grouped'
import { findingTitle } from '../../../common/wording'
import { Draft } from '../../../part21/edit/draft'
import type { LengthUnitName } from '../../../protocol/length-unit'
import type { Fix } from '../fix'
import { compareOutcomes, harmOf } from '../trial'
import type { Version } from '../trials'
import { repairsFor } from './repairs'

/** One repair can uncover another fault, or have to wait because it edits the same text. */
const MAX_ROUNDS = 8
/** Each is an audit. So many are spent on finding the repairs that spoil the batch of one code. */
const MAX_TRIALS = 40

export interface RepairRequest {
  codes: readonly string[]
  /** The length unit to state where one is missing. */
  unit?: LengthUnitName
}

export interface Repairs {
  version: Version
  made: { finding: Finding; title: string }[]
  /** The findings with those codes that remain. Each reason is a clause. */
  left: { finding: Finding; reason: string }[]
}

interface Plan {
  finding: Finding
  fix: Fix
  answer: string
}

/** Makes the repairs for the findings with some codes, and keeps those that the audit shows to help. */
export function repairAll(original: Version, request: RepairRequest): Repairs {
  const made: Repairs['made'] = []
  const lasts = new Map<string, Batch>()
  let version = original
  for (let round = 0; round < MAX_ROUNDS; round++) {
    for (const code of REPAIRABLE_CODES.filter((each) => request.codes.includes(each))) {
      if (lasts.get(code)?.before === version) continue
      const batch = new Batch(version, code, request)
      lasts.set(code, batch)
      for (const plan of batch.kept) made.push({ finding: plan.finding, title: titleOf(plan) })
      version = batch.after
    }
  }
  const left = version.findingsLike({}).flatMap((finding) => {
    if (!request.codes.includes(finding.code)) return []
    const batch = lasts.get(finding.code)
    const otherwise = batch ? 'it came to light too late: run the command again' : 'there is no repair for this kind'
    return { finding, reason: batch?.reasons.get(finding) ?? otherwise }
  })
  return { version, made, left }
}

const titleOf = ({ fix, answer }: Plan): string => (answer ? fix.title.replace(/…$/, `: ${answer}`) : fix.title)

/** The repairs of one code. They are tried all at once, and in smaller groups only if that does harm. */
class Batch {
  after: Version
  kept: Plan[] = []
  readonly reasons = new Map<Finding, string>()

  constructor(
    readonly before: Version,
    code: string,
    private readonly request: RepairRequest,
  ) {
    this.after = before
    const findings = before.findingsLike({}).filter((finding) => finding.code === code)
    const groups = [findings.flatMap((finding) => this.planFor(finding) ?? [])].filter(({ length }) => length > 0)
    // An array's iterator goes on to the groups that are added on the way.
    for (const [trials, group] of groups.entries()) {
      if (trials < MAX_TRIALS) groups.push(...this.attempt(group).filter(({ length }) => length > 0))
      else this.leave(group, 'too many repairs of its kind did harm for each to be tried by itself')
    }
  }

  private planFor(finding: Finding): Plan | undefined {
    const { before, request } = this
    const { fixes, whyNone = 'it takes a choice: open the file in Stepbench' } = repairsFor(
      finding,
      before.file,
      before.ofShapes.shapes,
    )
    const ofUnit = fixes.find(({ key }) => key === 'choose-length-unit')
    if (ofUnit && request.unit) return { finding, fix: ofUnit, answer: request.unit }
    const fix = fixes.find(({ input }) => !input)
    if (fix) return { finding, fix, answer: '' }
    this.reasons.set(finding, ofUnit ? 'the file does not show which unit is meant: name it with --unit' : whyNone)
    return undefined
  }

  /** Keeps the group if it helps. Otherwise gives the smaller groups that are worth a trial. */
  private attempt(group: Plan[]): Plan[][] {
    const { before } = this
    const plans = [...this.kept, ...group]
    const draft = new Draft(before.file)
    // Many findings may share one repair, as those of a shell that is inside out do.
    for (const [fix, answer] of new Map(plans.map((plan) => [plan.fix, plan.answer]))) {
      draft.beginStep()
      fix.apply(draft, answer)
    }
    const after = before.edited(draft.edits())
    const outcome = compareOutcomes(before.findingsLike({}), after.findingsLike({}))
    const cleared = new Set(outcome.cleared)
    const helps = ({ finding }: Plan): boolean => cleared.has(finding)
    const [{ finding }] = group
    const harm = harmOf(outcome, finding).filter((added) => !this.isExpected(added, finding))
    if (harm.length === 0 && plans.every(helps)) {
      ;[this.kept, this.after] = [plans, after]
      return []
    }
    const idle = group.filter((plan) => !helps(plan))
    if (idle.length > 0) {
      this.leave(idle, 'its repair was tried, and does not clear it')
      return [group.filter(helps)]
    }
    if (group.length > 1) return split(group, harm)
    const [first] = harm as (Finding | undefined)[]
    const effect = first ? `cause ${findingTitle(first)}: ${first.message.replace(/\.$/, '')}` : 'undo another'
    this.leave(group, `its repair would ${effect}`)
    return []
  }

  /** Figures that counted a component twice go stale when it goes, and are restated next if that is asked for. */
  private isExpected({ kind, code }: Finding, repaired: Finding): boolean {
    return kind === 'property' && repaired.kind === 'assembly' && this.request.codes.includes(code)
  }

  private leave(plans: Plan[], reason: string): void {
    for (const { finding } of plans) this.reasons.set(finding, reason)
  }
}

/** Sets apart the repairs that are nearest to the harm: at the same instances, or else in the same shapes. */
function split(group: Plan[], harm: Finding[]): Plan[][] {
  const instancesOf = ({ instance, related = [] }: Finding): unknown[] => [instance, ...related]
  for (const placesOf of [instancesOf, ({ marks }: Finding) => marks?.occurrences ?? []]) {
    const harmed = new Set(harm.flatMap(placesOf))
    const parts = groupedBy(group, ({ finding }) => placesOf(finding).some((place) => harmed.has(place)))
    if (parts.size === 2) return [false, true].map((isNear) => parts.get(isNear) ?? [])
  }
  return [group.slice(0, group.length >> 1), group.slice(group.length >> 1)]
}
