import type { Ids } from '@shared/audit/ids/ids'
import { UserError } from '@shared/common/user-error'
import type { Responses } from '@shared/protocol/api'
import type { Request } from '@shared/protocol/requests'
import { readIdsFile } from '../../disk/read-ids-file'
import type { Job } from '../job'
import type { Session } from '../session'

export const requirementTasks = {
  readIdsFiles: (_: Session, paths: string[]): Ids[] =>
    paths.map((file) => {
      try {
        return readIdsFile(file, { allowPipe: false })
      } catch (error) {
        if (error instanceof UserError) return { file, title: '', specifications: [], failure: error.message }
        throw error
      }
    }),

  getRequirementRows: (
    session: Session,
    request: Request<'getRequirementRows'>,
    job: Job,
  ): Responses['getRequirementRows'] => session.requirementAnswers.rows(request, job.onProgress),

  getFailingInstances: (session: Session, request: Request<'getFailingInstances'>, job: Job): number[] =>
    session.requirementAnswers.failing(request, job.onProgress),

  getRequirementColours: (
    session: Session,
    { rule }: Request<'getRequirementColours'>,
    job: Job,
  ): Responses['getRequirementColours'] => session.requirementAnswers.colours(rule, job.onProgress),
}
