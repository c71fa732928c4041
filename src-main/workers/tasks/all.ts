import { analysisTasks } from './analysis-tasks'
import { answers, changeTasks } from './answers'
import { comparisonTasks } from './comparison-tasks'
import { contentTasks } from './content-tasks'
import { conversionTasks } from './conversion-tasks'
import { diagramTasks } from './diagram-tasks'
import { drawingTasks } from './drawing-tasks'
import { exportTasks } from './export-tasks'
import { isometricTasks } from './isometric-tasks'
import { expressTasks } from './express-tasks'
import { fixTasks } from './fix-tasks'
import { overviewTasks } from './overview-tasks'
import { partsTasks } from './parts-tasks'
import { passOnTasks } from './pass-on-tasks'
import { queryTasks } from './query-tasks'
import { requirementTasks } from './requirement-tasks'

/** Everything that a worker does for a document. Each task takes the session, its parameters and the job. */
export const tasks = {
  ...comparisonTasks,
  ...contentTasks,
  ...conversionTasks,
  ...analysisTasks,
  ...diagramTasks,
  ...drawingTasks,
  ...changeTasks,
  ...overviewTasks,
  ...partsTasks,
  ...passOnTasks,
  ...queryTasks,
  ...requirementTasks,
  ...fixTasks,
  ...expressTasks,
  ...exportTasks,
  ...isometricTasks,
  ...answers,
}

export type TaskName = keyof typeof tasks
export type TaskParameters<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[1]
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>
