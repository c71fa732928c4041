import type { Finding } from '../../common/finding'
import { isRepairable } from '../../common/fixable'
import { impactOf } from '../../common/impact'
import { UserError } from '../../common/user-error'
import { counted } from '../../common/wording'
import type { FixInput, FixOffer, OfferedFix } from '../../protocol/fixes'
import type { Fix } from './fix'
import { EVERY_OFFENDER, forEveryOffender, isLike } from './fixer'
import { costOf, drawbackOf, isGuess } from './merits'
import { repairsFor } from './repairs/repairs'
import { clears } from './trial'
import { Trial, type Version } from './trials'

/** More would bury the best ones. */
const MAX_OFFERED = 6
const MAX_ANSWERS_TRIED = 10
/** An instance that has a drawback costs a check of the whole file, and the next is likely to have the same. */
const MAX_DRAWBACKS = 3

interface Helpful {
  fix: Fix
  answer: string
  /** The answers that were tried and did not help. */
  failed: string[]
  cost: number
  isGuess: boolean
}

/** Tries each fix that is proposed for a finding, and offers those that help, with the least loss of meaning first. */
export function offersFor(version: Version, finding: Finding): FixOffer {
  const judge = new Judge(version, finding)
  const groups = new Set<string | undefined>()
  const helpful: Helpful[] = []
  for (const fix of version.fixerFor(finding).fixesFor(finding)) {
    if (fix.group !== undefined && groups.has(fix.group)) continue
    const mayRepeat = finding.kind === 'where' && !fix.once && !fix.input
    const result = judge.weigh(fix) ?? (mayRepeat ? judge.weigh(forEveryOffender(fix, finding)) : null)
    if (!result) continue
    groups.add(fix.group)
    helpful.push(result)
  }
  helpful.sort((a, b) => a.cost - b.cost)

  const offenders = finding.kind === 'global' ? (finding.related?.length ?? 1) : 0
  const best = offenders > 1 ? withWholeFirst(helpful, finding, judge) : helpful
  return {
    fixes: best.slice(0, MAX_OFFERED).map(offered),
    alike: offenders || version.findingsLike(finding).filter((other) => isLike(other, finding)).length,
    ...(best.length === 0 && { whyNone: judge.whyNone() }),
  }
}

/** Leads with the best fix that suits every offender of a global rule. Failing that, a guess for one is of no use. */
function withWholeFirst(helpful: Helpful[], finding: Finding, judge: Judge): Helpful[] {
  for (const { fix, answer } of helpful) {
    const whole = !fix.once && judge.weigh(forEveryOffender(fix, finding), [answer])
    if (whole) return [whole, ...helpful]
  }
  return helpful.filter(({ isGuess }) => !isGuess)
}

class Judge {
  /** What was wrong with each fix that would clear the finding. */
  private readonly drawbacks: string[] = []
  private readonly tried = new Set<string>()
  private readonly violations: number | null

  constructor(
    private readonly version: Version,
    private readonly finding: Finding,
  ) {
    this.violations = version.violationsOf(finding)
  }

  /** Null unless it helps, with one of the answers. */
  weigh(fix: Fix, answers = answersFor(fix)): Helpful | null {
    if (fix.provedBy !== undefined && !this.isProved(fix, this.version.ofRecords)) return null
    const failed: string[] = []
    const limit = fix.input?.kind === 'instance' ? this.drawbacks.length + MAX_DRAWBACKS : Infinity
    for (const answer of answers.slice(0, MAX_ANSWERS_TRIED)) {
      if (this.drawbacks.length === limit) break
      const trial = this.trialOf(fix, answer)
      if (trial && this.accepts(fix, trial))
        return { fix, answer, failed, cost: costOf(fix, trial), isGuess: isGuess(fix, trial) }
      failed.push(answer)
    }
    return null
  }

  whyNone(): string {
    const { drawbacks, tried, finding, version } = this
    if (impactOf(finding) === 'erratum')
      return 'The rule is at fault, not the file, and no change meets it without loss. Mute the rule.'
    const why = isRepairable(finding.code) && repairsFor(finding, version.file, version.ofShapes.shapes).whyNone
    if (why) return `It cannot be repaired: ${why}.`
    if (tried.size === 0) return 'It takes a decision that cannot be read from the file or its schema.'
    const count = `${counted(tried.size, 'change')} ${tried.size === 1 ? 'was' : 'were'} tried`
    return drawbacks.length > 0 ? `${count}, and none helps. ${drawbacks[0]}` : `${count}, and none clears it.`
  }

  private isProved({ provedBy = -1 }: Fix, among: Finding[]): boolean {
    const isAbout = ({ kind, instance, related = [] }: Finding): boolean =>
      instance === provedBy || (kind === 'global' && related.includes(provedBy))
    return among.some((other) => isAbout(other) && !isLike(other, this.finding))
  }

  private trialOf({ key }: Fix, answer: string): Trial | null {
    const { version, finding } = this
    try {
      const applied = version.fixerFor(finding).applyOne(finding, key, answer)
      return key.startsWith(EVERY_OFFENDER) && applied.applied < 2 ? null : new Trial(version, applied, finding)
    } catch (error) {
      if (error instanceof UserError) return null
      throw error
    }
  }

  /** By the cheapest test that there is for the finding. */
  private mayClear(trial: Trial): boolean {
    const { version, finding, violations } = this
    if (violations !== null) return (trial.after.violationsOf(finding) ?? 0) < violations
    return !version.ofRecords.includes(finding) || clears(trial.outcomeOfRecords, finding)
  }

  private accepts(fix: Fix, trial: Trial): boolean {
    const { key, title, safe } = fix
    const { finding } = this
    if (trial.edits.length === 0) return false
    this.tried.add(key)
    // What a safe fix adds was there before, hidden by the fault, unless a placeholder caused it.
    if (safe && trial.fix.draft.placeholders.length === 0) return true
    if (!this.mayClear(trial)) return false
    if (fix.provedBy !== undefined && !this.isProved(fix, trial.outcomeOfRecords.cleared)) return false
    const drawback = drawbackOf(fix, trial)
    if (drawback) this.drawbacks.push(`"${title.replace(/…$/, '')}" ${drawback}`)
    return !drawback && clears(trial.outcome, finding)
  }
}

function answersFor({ input, samples }: Fix): string[] {
  if (!input) return ['']
  if (samples) return [...new Set(samples)]
  if (input.kind === 'choice') return input.options
  if (input.kind === 'instance') return (input.nearest ?? []).map(String)
  return [input.initial]
}

function offered({ fix, answer, failed, isGuess }: Helpful): OfferedFix {
  const { key, title, safe = false, once = false, input } = fix
  const common = { key, title, safe, repeatable: !once }
  if (!input) return { ...common, input: null }
  return { ...common, input: without(failed, input), example: answer, ...(isGuess && { isGuess }) }
}

/** The dialog starts on the first answer that is listed, so those that failed are left out. */
function without(failed: string[], input: FixInput): FixInput {
  if (input.kind === 'choice') return { ...input, options: input.options.filter((each) => !failed.includes(each)) }
  return input.kind === 'instance'
    ? { ...input, nearest: input.nearest?.filter((id) => !failed.includes(String(id))) }
    : input
}
