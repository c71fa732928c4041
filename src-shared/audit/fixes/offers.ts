import type { Finding } from '../../common/finding'
import { impactOf } from '../../common/impact'
import { UserError } from '../../common/user-error'
import { counted, findingTitle } from '../../common/wording'
import type { FixInput, FixOffer, OfferedFix } from '../../protocol/fixes'
import type { Fix } from './fix'
import { forEveryOffender, isLike } from './fixer'
import type { Loss } from './losses'
import { clears, harmOf } from './trial'
import { Trial, type Version } from './trials'

/** More would bury the best ones. */
const MAX_OFFERED = 6
const MAX_ANSWERS_TRIED = 6

/** What each thing costs in meaning, by which fixes are ranked. */
const LOSS_COSTS: Record<Loss['kind'], number> = { flag: 1, value: 3, reference: 4, record: 4 }
const COSTS = { question: 1, addedFinding: 2, emptyString: 2, madeUpValue: 12 }

interface Helpful {
  fix: Fix
  answer: string
  /** The answers that were tried and did not help. */
  failed: string[]
  cost: number
}

/** Tries each fix that is proposed for a finding, and offers those that help, with the least loss of meaning first. */
export function offersFor(version: Version, finding: Finding): FixOffer {
  const judge = new Judge(version, finding)
  const groups = new Set<string | undefined>()
  const helpful: Helpful[] = []
  for (const fix of version.fixerFor(finding).fixesFor(finding)) {
    const result = fix.group !== undefined && groups.has(fix.group) ? null : judge.weigh(fix)
    if (!result) continue
    groups.add(fix.group)
    helpful.push(result)
  }
  helpful.sort((a, b) => a.cost - b.cost)

  const offenders = finding.kind === 'global' ? (finding.related?.length ?? 1) : 0
  for (const { fix, answer } of offenders > 1 ? helpful : []) {
    const whole = !fix.once && judge.weigh(forEveryOffender(fix, finding), [answer])
    if (!whole) continue
    helpful.unshift(whole)
    break
  }
  return {
    fixes: helpful.slice(0, MAX_OFFERED).map(offered),
    alike: offenders || version.findingsLike(finding).filter((other) => isLike(other, finding)).length,
    ...(helpful.length === 0 && { whyNone: judge.whyNone() }),
  }
}

class Judge {
  /** What was wrong with each fix that would clear the finding. */
  private readonly drawbacks: string[] = []
  private readonly tried = new Set<string>()

  constructor(
    private readonly version: Version,
    private readonly finding: Finding,
  ) {}

  /** Null unless it helps, with one of the answers. */
  weigh(fix: Fix, answers = answersFor(fix)): Helpful | null {
    const failed: string[] = []
    for (const answer of answers.slice(0, MAX_ANSWERS_TRIED)) {
      const trial = this.trialOf(fix, answer)
      if (trial && this.accepts(fix, trial)) return { fix, answer, failed, cost: costOf(fix, trial) }
      failed.push(answer)
    }
    return null
  }

  whyNone(): string {
    const { drawbacks, tried, finding } = this
    if (impactOf(finding) === 'erratum')
      return 'The rule is at fault, not the file, and no change meets it without loss. Mute the rule.'
    if (tried.size === 0) return 'It takes a decision that cannot be read from the file or its schema.'
    const count = `${counted(tried.size, 'change')} ${tried.size === 1 ? 'was' : 'were'} tried`
    return drawbacks.length > 0 ? `${count}, and none helps. ${drawbacks[0]}` : `${count}, and none clears it.`
  }

  private trialOf({ key }: Fix, answer: string): Trial | null {
    const { version, finding } = this
    try {
      return new Trial(version, version.fixerFor(finding).applyOne(finding, key, answer), finding)
    } catch (error) {
      if (error instanceof UserError) return null
      throw error
    }
  }

  private accepts({ key, title, safe }: Fix, trial: Trial): boolean {
    const { finding } = this
    if (trial.edits.length === 0) return false
    this.tried.add(key)
    // What a safe fix adds was there before, hidden by the fault.
    if (safe) return true
    const isOfRecords = this.version.ofRecords.includes(finding)
    if (isOfRecords && !clears(trial.outcomeOfRecords, finding)) return false
    const drawback = this.drawbackOf(trial)
    if (drawback) this.drawbacks.push(`"${title.replace(/…$/, '')}" ${drawback}`)
    return !drawback && clears(trial.outcome, finding)
  }

  /** The cheap questions come first, so that most fixes are turned down without meshing. */
  private drawbackOf(trial: Trial): string | undefined {
    const { finding } = this
    if (trial.losses.length > 0 && impactOf(finding) === 'erratum') return 'would lose what the file says.'
    if (madeUpIn(trial) > 0 && trial.losses.some(({ kind }) => kind === 'value'))
      return 'would replace a value by one that is made up.'
    // A record that can be read again is checked for the first time, so its faults are not those of the fix.
    const isRevealing = finding.kind === 'syntax' && trial.losses.every(({ kind }) => kind !== 'record')
    const isCaused = ({ kind }: Finding): boolean => !isRevealing || kind === 'syntax'
    const harm = harmOf(trial.outcomeOfRecords, finding).find(isCaused) ?? harmOf(trial.outcome, finding).find(isCaused)
    return harm && `would cause a problem that is as grave, ${findingTitle(harm)}: ${harm.message}`
  }
}

function answersFor({ input, samples }: Fix): string[] {
  if (!input) return ['']
  if (samples) return samples
  if (input.kind === 'choice') return input.options
  if (input.kind === 'instance') return (input.nearest ?? []).map(String)
  return [input.initial]
}

const madeUpIn = ({ fix }: Trial): number => fix.draft.placeholders.filter((text) => text !== "''").length

function costOf({ safe, input }: Fix, trial: Trial): number {
  if (safe) return -1
  const madeUp = madeUpIn(trial)
  return (
    trial.losses.reduce((sum, { kind, size }) => sum + LOSS_COSTS[kind] * Math.max(1, size), 0) +
    COSTS.madeUpValue * madeUp +
    COSTS.emptyString * (trial.fix.draft.placeholders.length - madeUp) +
    COSTS.addedFinding * trial.outcome.added.length +
    (input ? COSTS.question : 0)
  )
}

function offered({ fix: { key, title, safe = false, once = false, input }, answer, failed }: Helpful): OfferedFix {
  const common = { key, title, safe, repeatable: !once }
  return input ? { ...common, input: without(failed, input), example: answer } : { ...common, input: null }
}

/** The dialog starts on the first answer that is listed, so those that failed are left out. */
function without(failed: string[], input: FixInput): FixInput {
  if (input.kind === 'choice') return { ...input, options: input.options.filter((each) => !failed.includes(each)) }
  return input.kind === 'instance'
    ? { ...input, nearest: input.nearest?.filter((id) => !failed.includes(String(id))) }
    : input
}
