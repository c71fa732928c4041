import { analysisTasks } from './analysis-tasks'
import { answers } from './answers'
import { comparisonTasks } from './comparison-tasks'
import { contentTasks } from './content-tasks'
import { diagramTasks } from './diagram-tasks'
import { drawingTasks } from './drawing-tasks'
import { encodingTasks } from './encoding-tasks'
import { exportTasks } from './export-tasks'
import { spliceTasks } from './express-fix-tasks'
import { expressTasks } from './express-tasks'
import { fixTasks } from './fix-tasks'
import { planIdRename } from './part21-answers'
import { formTasks } from './form-tasks'
import { lowerPriority } from '../priority'
import { queryTasks } from './query-tasks'
import { reportTasks } from './report-tasks'
import { safeFixTasks } from './safe-fix-tasks'
import { schemaBrowserTasks } from './schema-browser-tasks'
import { tableTasks } from './table-tasks'

/** Everything that a worker can be asked to do. Each takes the session, its parameters and the job. They run one at a time. */
export const tasks = {
  ...comparisonTasks,
  ...contentTasks,
  ...encodingTasks,
  ...analysisTasks,
  ...diagramTasks,
  ...drawingTasks,
  ...formTasks,
  ...queryTasks,
  ...fixTasks,
  ...expressTasks,
  ...spliceTasks,
  ...safeFixTasks,
  ...exportTasks,
  ...reportTasks,
  ...schemaBrowserTasks,
  ...tableTasks,
  ...answers,
  planIdRename,
  lowerPriority,
}

export type TaskName = keyof typeof tasks
export type TaskParameters<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[1]
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>
