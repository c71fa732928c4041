import type { Finding } from '@shared/common/finding'
import { kept } from '@shared/common/kept'
import { counted } from '@shared/common/wording'
import type { Change } from '@shared/edit/change'
import { diffOf } from '@shared/edit/diff'
import { fixSafely, mendedCount } from '@shared/fixes/safe-fixes'
import { verdictOn } from '@shared/fixes/trial'
import type { FixTrial } from '@shared/protocol/fixes'
import type { Job } from '../job'
import type { Session } from '../session'

interface Plan {
  trial: FixTrial
  change: Change
}

/** By the findings that it mends, which last as long as the text and the schema do. Applying then costs no second run. */
const plans = new WeakMap<Finding[], Plan>()

/** What `stepbench fix` does, as one change to an open data file. */
export const safeFixTasks = {
  trySafeFixes: (session: Session, _: undefined, job: Job): FixTrial => planOf(session, job).trial,
  planSafeFixes: (session: Session, _: undefined, job: Job): Change => planOf(session, job).change,
}

function planOf(session: Session, job: Job): Plan {
  const before = session.findings(job)
  return kept(plans, before, () => {
    const fixed = fixSafely(session.file, session.validatorIfAny, job.onProgress)
    const { edits, remaining } = fixed
    const applied = mendedCount(fixed)
    return {
      trial: {
        applied,
        skipped: 0,
        ...diffOf(session.file, edits),
        ...verdictOn(
          before.filter(({ kind }) => kind !== 'piping'),
          remaining,
        ),
      },
      change: { label: `Apply ${counted(applied, 'safe fix', 'safe fixes')}`, edits },
    }
  })
}
