import { Fixer, isLike, type AppliedFix } from '@shared/audit/fixes/fixer'
import { fixSafely, fixedCount } from '@shared/audit/fixes/safe-fixes'
import { tryFix, verdictOn } from '@shared/audit/fixes/trial'
import type { Finding } from '@shared/common/finding'
import { getOrAdd } from '@shared/common/get-or-add'
import { UserError } from '@shared/common/user-error'
import { counted } from '@shared/common/wording'
import type { Change } from '@shared/part21/edit/change'
import { diffOf } from '@shared/part21/edit/diff'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import type { FindingKey, FixChoice, FixOffer, FixTrial } from '@shared/protocol/fixes'
import type { Request } from '@shared/protocol/requests'
import type { Job } from '../job'
import type { Session } from '../session'
import { expressFixes } from './express-fix-tasks'

/** Quick fixes. They run in the worker that validates, which has all that a trial needs at hand. */
export const fixTasks = {
  offerFixes(session: Session, { finding: key }: Request<'offerFixes'>, job: Job): FixOffer {
    if (!session.content.data) return expressFixes.offerFixes(session, key)
    const finding = findingAt(session, key, job)
    if (!finding) return { fixes: [], alike: 0, gone: true }
    const fixes = fixerOf(session)
      .fixesFor(finding)
      .map(({ key, title, safe = false, once = false, input = null }) => ({
        key,
        title,
        safe,
        repeatable: !once,
        input,
      }))
    const like = session.findings(job).filter((other) => isLike(other, finding))
    return { fixes, alike: finding.kind === 'global' ? (finding.related?.length ?? 1) : like.length }
  },

  tryFix(session: Session, choice: FixChoice, job: Job): FixTrial {
    if (!session.content.data) return expressFixes.tryFix(session, choice)
    const check = (file: ExchangeFile): Finding[] => session.pipeline.findings(file, { onProgress: job.onProgress })
    return tryFix(mend(session, choice, job), session.findings(job), check)
  },

  planFix(session: Session, choice: FixChoice, job: Job): Change {
    if (!session.content.data) return expressFixes.planFix(session, choice)
    const { draft, applied, title } = mend(session, choice, job)
    return { label: applied > 1 ? `${title} (${counted(applied, 'place')})` : title, edits: draft.edits() }
  },

  // What `stepbench fix` does, as one change to an open data file.
  trySafeFixes: (session: Session, _: undefined, job: Job): FixTrial => planOf(session, job).trial,
  planSafeFixes: (session: Session, _: undefined, job: Job): Change => planOf(session, job).change,
}

function fixerOf({ file, validatorIfAny }: Session): Fixer {
  return new Fixer(file, validatorIfAny?.engineFor(file) ?? null)
}

type TitledMending = AppliedFix & { title: string }

/** A fix is applied just after its trial. Keeping it also leaves the validator on the trial's result, ready for that. */
const lastMendings = new WeakMap<readonly Finding[], { key: string; mending: TitledMending }>()

function mend(session: Session, choice: FixChoice, job: Job): TitledMending {
  const [findings, key] = [
    session.findings(job),
    JSON.stringify([choice.finding, choice.fix, choice.answer, choice.all]),
  ]
  let last = lastMendings.get(findings)
  if (last?.key !== key) lastMendings.set(findings, (last = { key, mending: mendAnew(session, choice, job) }))
  return last.mending
}

function mendAnew(session: Session, { finding: key, fix, answer, all }: FixChoice, job: Job): TitledMending {
  const finding = findingAt(session, key, job)
  if (!finding) throw new UserError('no-such-finding', 'That problem is no longer there.')
  const fixer = fixerOf(session)
  const title = fixer.fixWithKey(finding, fix).title.replace(/…$/, '')
  const mending = all
    ? fixer.applyAll(finding, session.findings(job), fix, answer, job.onProgress)
    : fixer.applyOne(finding, fix, answer)
  return { ...mending, title }
}

/** Of the matching findings, the nearest to the position. */
function findingAt(session: Session, { code, rule, instance, ...position }: FindingKey, job: Job): Finding | undefined {
  const offset = session.file.lines.offsetOf(position)
  const distance = ({ start }: Finding): number => Math.abs(start - offset)
  return session
    .findings(job)
    .filter((other) => other.code === code && other.rule === rule && other.instance === instance)
    .sort((a, b) => distance(a) - distance(b))
    .at(0)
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
    const { edits } = fixed
    const after = session.pipeline.findings(fixed.file, { onProgress: job.onProgress })
    const applied = fixedCount(fixed)
    return {
      trial: { applied, skipped: 0, ...diffOf(session.file, edits), ...verdictOn(before, after) },
      change: { label: `Apply ${counted(applied, 'safe fix', 'safe fixes')}`, edits },
    }
  })
}
