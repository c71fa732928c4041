import type { Change } from '@shared/edit/change'
import { planEdit } from '@shared/forms/plan'
import type { Request } from '@shared/protocol/requests'
import type { Session } from './session'

export const formTasks = {
  planForm: ({ instances }: Session, { edit }: Request<'applyForm'>): Change => planEdit(instances, edit),
}
