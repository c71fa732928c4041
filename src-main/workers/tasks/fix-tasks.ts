import { offersFor } from '@shared/audit/fixes/offers'
import { fixSafely, fixedCount } from '@shared/audit/fixes/safe-fixes'
import { verdictOn } from '@shared/audit/fixes/trial'
import { tryChoice, type Trial, type Version } from '@shared/audit/fixes/trials'
import type { Finding } from '@shared/common/finding'
import { getOrAdd } from '@shared/common/get-or-add'
import { UserError } from '@shared/common/user-error'
import { counted } from '@shared/common/wording'
import type { Change } from '@shared/part21/edit/change'
import { diffOf } from '@shared/part21/edit/diff'
import type { FindingKey, FixChoice, FixOffer, FixPreview, FixTrial } from '@shared/protocol/fixes'
import type { Job } from '../job'
import type { Session, ShapeAccess } from '../session'
import { expressFixes } from './express-fix-tasks'

type Chosen = ShapeAccess & { choice: FixChoice }

/** Quick fixes. They run in the worker that validates, which has all that a trial needs at hand. */
export const fixTasks = {
  async offerFixes(session: Session, asked: ShapeAccess & { finding: FindingKey }, job: Job): Promise<FixOffer> {
    if (!session.content.data) return expressFixes.offerFixes(session, asked.finding)
    const version = await session.versionToFix(asked, job)
    const finding = findingAt(version, asked.finding)
    return finding ? offersFor(version, finding) : { fixes: [], alike: 0, gone: true }
  },

  async tryFix(session: Session, asked: Chosen, job: Job): Promise<FixTrial> {
    if (!session.content.data) return expressFixes.tryFix(session, asked.choice)
    return (await trialOf(session, asked, job)).trial.describe()
  },

  async previewFix(session: Session, asked: Chosen, job: Job): Promise<FixPreview> {
    const preview = (await trialOf(session, asked, job)).trial.preview()
    if (!preview) throw new UserError('not-drawn', 'The file has not been drawn, so there is nothing to show.')
    return preview
  },

  async planFix(session: Session, asked: Chosen, job: Job): Promise<Change> {
    if (!session.content.data) return expressFixes.planFix(session, asked.choice)
    const { trial, title } = await trialOf(session, asked, job)
    const { applied } = trial.fix
    return { label: applied > 1 ? `${title} (${counted(applied, 'place')})` : title, edits: trial.edits }
  },

  // What `stepbench fix` does, as one change to an open data file.
  trySafeFixes: (session: Session, _: undefined, job: Job): FixTrial => planOf(session, job).trial,
  planSafeFixes: (session: Session, _: undefined, job: Job): Change => planOf(session, job).change,
}

interface TitledTrial {
  key: string
  title: string
  trial: Trial
}

/** A fix is previewed and applied just after its trial. */
const lastTrials = new WeakMap<Version, TitledTrial>()

async function trialOf(session: Session, asked: Chosen, job: Job): Promise<TitledTrial> {
  const { choice } = asked
  const version = await session.versionToFix(asked, job)
  const key = JSON.stringify([choice.finding, choice.fix, choice.answer, choice.all])
  const last = lastTrials.get(version)
  if (last?.key === key) return last
  const finding = findingAt(version, choice.finding)
  if (!finding) throw new UserError('no-such-finding', 'That problem is no longer there.')
  const title = version.fixerFor(finding).fixWithKey(finding, choice.fix).title.replace(/…$/, '')
  const next = { key, title, trial: tryChoice(version, finding, choice) }
  lastTrials.set(version, next)
  return next
}

/** Of the matching findings, the nearest to the position. */
function findingAt(version: Version, { code, rule, instance, ...position }: FindingKey): Finding | undefined {
  const offset = version.file.lines.offsetOf(position)
  const distance = ({ start }: Finding): number => Math.abs(start - offset)
  const among = (findings: Finding[]): Finding | undefined =>
    findings
      .filter((other) => other.code === code && other.rule === rule && other.instance === instance)
      .sort((a, b) => distance(a) - distance(b))
      .at(0)
  return among(version.ofRecords) ?? (rule === undefined ? among(version.ofShapes.findings) : undefined)
}

interface Plan {
  trial: FixTrial
  change: Change
}

/** Keyed by the findings, which an edit replaces, so that applying the fixes reuses their trial. */
const plans = new WeakMap<Finding[], Plan>()

function planOf(session: Session, job: Job): Plan {
  const before = session.findings(job)
  return getOrAdd(plans, before, () => {
    const fixed = fixSafely(session.file, session.validatorIfAny, job.onProgress)
    const { edits, placeholders } = fixed
    const after = session.pipeline.findings(fixed.file, { onProgress: job.onProgress })
    const applied = fixedCount(fixed)
    return {
      trial: { applied, skipped: 0, placeholders, ...diffOf(session.file, edits), ...verdictOn(before, after) },
      change: { label: `Apply ${counted(applied, 'safe fix', 'safe fixes')}`, edits },
    }
  })
}
