import { analysisTasks } from './analysis-tasks'
import { answers } from './answers'
import { contentTasks } from './content-tasks'
import { spliceTasks } from './express-fix-tasks'
import { expressTasks } from './express-tasks'
import { fixTasks } from './fix-tasks'
import { planIdRename } from './part21-answers'
import { formTasks } from './form-tasks'
import { queryTasks } from './query-tasks'
import { safeFixTasks } from './safe-fix-tasks'

/** Everything that a worker can be asked to do. Each takes the session, its parameters and the job, and is synchronous. */
export const tasks = {
  ...contentTasks,
  ...analysisTasks,
  ...formTasks,
  ...queryTasks,
  ...fixTasks,
  ...expressTasks,
  ...spliceTasks,
  ...safeFixTasks,
  ...answers,
  planIdRename,
}

export type TaskName = keyof typeof tasks
export type TaskParameters<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[1]
export type TaskResult<Name extends TaskName> = ReturnType<(typeof tasks)[Name]>
