import type { Finding } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import { counted } from '@shared/common/wording'
import type { Change } from '@shared/edit/change'
import { Fixer, isLike, type Mending } from '@shared/fixes/fixer'
import { tryMending } from '@shared/fixes/trial'
import type { FindingKey, FixChoice, FixOffer, FixTrial } from '@shared/protocol/fixes'
import { expressFixes } from './express-fix-tasks'
import type { Job } from '../job'
import type { Session } from '../session'

/** Quick fixes. They run in the worker that validates, which has all that a trial needs at hand. */
export const fixTasks = {
  offerFixes(session: Session, key: FindingKey, job: Job): FixOffer {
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
    return tryMending(mend(session, choice, job), session.findings(job), (file) => session.check(file, job))
  },

  planFix(session: Session, choice: FixChoice, job: Job): Change {
    if (!session.content.data) return expressFixes.planFix(session, choice)
    const { draft, applied, title } = mend(session, choice, job)
    return { label: applied > 1 ? `${title} (${counted(applied, 'place')})` : title, edits: draft.edits() }
  },
}

function fixerOf({ file, validatorIfAny }: Session): Fixer {
  return new Fixer(file, validatorIfAny?.engineFor(file) ?? null)
}

type TitledMending = Mending & { title: string }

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
    ? fixer.mendAll(finding, session.findings(job), fix, answer, job.onProgress)
    : fixer.mendOne(finding, fix, answer)
  return { ...mending, title }
}

/** The nearest of those that it could be. */
function findingAt(session: Session, { code, rule, instance, ...position }: FindingKey, job: Job): Finding | undefined {
  const offset = session.file.lines.offsetOf(position)
  const distance = ({ start }: Finding): number => Math.abs(start - offset)
  return session
    .findings(job)
    .filter((other) => other.code === code && other.rule === rule && other.instance === instance)
    .sort((a, b) => distance(a) - distance(b))
    .at(0)
}
