import type { Finding } from '../../common/finding'
import { impactOf } from '../../common/impact'
import { findingTitle } from '../../common/wording'
import { placesIn } from '../impacts/places'
import type { Fix } from './fix'
import { EVERY_OFFENDER } from './fixer'
import type { Loss } from './losses'
import { harmOf, type Outcome } from './trial'
import type { Trial } from './trials'

// What speaks against a fix that clears its finding: some things rule it out, and the others rank it.

const LOSS_COSTS: Record<Loss['kind'], number> = { flag: 1, value: 3, reference: 4, record: 4 }
const COSTS = { question: 1, addedFinding: 2, emptyString: 2, madeUpValue: 12, reshaping: 15, guess: 20 }

/** Why it is not to be offered, as the end of a sentence. The cheap questions come first, to spare meshing. */
export function drawbackOf(fix: Fix, trial: Trial): string | undefined {
  const { finding, losses } = trial
  const impact = impactOf(finding)
  const loses = (...kinds: Loss['kind'][]): boolean => losses.some(({ kind }) => kinds.includes(kind))
  const cuts = loses('record', 'reference')
  if (losses.length > 0 && impact === 'erratum') return 'would lose what the file says.'
  if (loses('value') ? madeUpIn(trial) > 0 : loses('reference') && trial.fix.draft.placeholders.length > 0)
    return 'would replace a value by one that is made up.'
  if (cuts && finding.kind === 'where' && fix.key.startsWith(EVERY_OFFENDER)) return 'would take too much away.'
  const needed = impact === 'formal' && finding.rule !== undefined && neededRecordIn(trial)
  if (needed) return `would delete #${needed.id}, which matters more than this fault.`

  const harm = harmIn(trial.outcomeOfRecords, trial) ?? harmIn(trial.outcome, trial)
  if (harm) return `would cause another problem, ${findingTitle(harm)}: ${harm.message}`
  const reshaping = (cuts || madeUpIn(trial) > 0) && finding.rule !== undefined && needlessReshaping(trial)
  return reshaping ? `would change the model: ${reshaping}.` : undefined
}

/** How much meaning it loses or makes up. */
export function costOf(fix: Fix, trial: Trial): number {
  if (fix.safe || fix.provedBy !== undefined) return -1
  const madeUp = madeUpIn(trial)
  return (
    trial.losses.reduce((sum, loss) => sum + costOfLoss(loss), 0) +
    COSTS.madeUpValue * madeUp +
    COSTS.emptyString * (trial.fix.draft.placeholders.length - madeUp) +
    COSTS.addedFinding * trial.outcome.added.length +
    COSTS.question * Number(!!fix.input) +
    COSTS.guess * Number(redirects(fix, trial)) +
    COSTS.reshaping * Number(!!needlessReshaping(trial))
  )
}

/** Whether nothing but the trial speaks for the answer that it was tried with. */
export function isGuess(fix: Fix, trial: Trial): boolean {
  return fix.input?.kind === 'choice' || redirects(fix, trial)
}

/** That an instance fits the rule, and is near, does not show that it is the one meant. */
function redirects({ input }: Fix, { losses }: Trial): boolean {
  return input?.kind === 'instance' && losses.some(({ kind }) => kind === 'reference')
}

/** Of two attributes the later one says less: it mostly refines the first, as `ref_direction` does `axis`. */
function costOfLoss({ kind, size, position = 0 }: Loss): number {
  return LOSS_COSTS[kind] * Math.max(1, size) - position / 100
}

const madeUpIn = ({ fix }: Trial): number => fix.draft.placeholders.filter((text) => text !== "''").length

/** A harmful fault is one of the model, which has to change. It need not lose a shape, though. */
function needlessReshaping(trial: Trial): string | undefined {
  const { finding } = trial
  const mayChange = impactOf(finding) === 'harmful' && (finding.rule === undefined || !trial.dropsShapes)
  return mayChange ? undefined : trial.reshaping
}

function harmIn(outcome: Outcome, { finding, losses }: Trial): Finding | undefined {
  // A record that can be read again is checked for the first time, so its faults are not those of the fix.
  if (finding.kind === 'syntax' && losses.every(({ kind }) => kind !== 'record'))
    return harmOf(outcome, finding).find(({ kind }) => kind === 'syntax')
  // A rule is not met by leaving a record incomplete.
  const broken = finding.rule === undefined ? undefined : outcome.added.find(({ kind }) => kind === 'structure')
  return harmOf(outcome, finding).at(0) ?? broken
}

/** A deleted record that a receiver reads, and that the finding is not about. */
function neededRecordIn({ finding: { instance, related = [] }, losses, before }: Trial): Loss | undefined {
  const places = placesIn(before.file)
  return losses.find(
    ({ kind, id }) =>
      kind === 'record' &&
      id !== instance &&
      !related.includes(id) &&
      places.of({ instance: id, start: 0 }) !== 'aside',
  )
}
