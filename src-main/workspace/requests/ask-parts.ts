import { setTimeout as pause } from 'node:timers/promises'
import { UserError } from '@shared/common/user-error'
import { TOLERANCE_PRESETS } from '@shared/protocol/drawing'
import type { TaskName, TaskParameters, TaskResult } from '../../workers/tasks/all'
import type { partsTasks } from '../../workers/tasks/parts-tasks'
import type { Document } from '../document/document'
import type { Workspace } from '../workspace'

type Asking = Extract<keyof typeof partsTasks, `part${string}` | 'encodeParts'>
type Question<Name extends Asking> = TaskParameters<Name>['question']

const MILLISECONDS_BETWEEN_LOOKS = 50

/** Measuring can take long, so all else goes first, and then the one part that is selected. */
const urgencyOf = (task: TaskName): number =>
  task === 'partSheet' ? 1 : /^(parts|partMaterials|encodeParts)/.test(task) ? 0 : 2

/** It gives way to drawing and to a selection, which need the same thread, and goes on from the solid that it had reached. */
export async function askParts<Name extends Asking>(
  { preferences, choices }: Workspace,
  document: Document,
  task: Name,
  question: Question<Name>,
): Promise<TaskResult<Name>> {
  const { drawing, engine } = document
  const mustWait = (): boolean =>
    isDrawing(document) || engine.tasksOf('geometry').some((other) => urgencyOf(other) > urgencyOf(task))
  for (;;) {
    while (mustWait()) await pause(MILLISECONDS_BETWEEN_LOOKS)
    if (!drawing.scene) throw new UserError('not-drawn', 'The parts are listed once the 3D view has drawn the file.')
    const setup = { tolerance: preferences.settings.tolerance ?? TOLERANCE_PRESETS.normal, path: document.path }
    const parameters = { ...setup, densities: choices.densitiesOf(document), question } as TaskParameters<Name>
    const controller = new AbortController()
    const onProgress = (fraction: number): void => {
      if (mustWait()) controller.abort()
      if (task === 'partsTotals') showProgress(document, fraction)
    }
    try {
      return await engine.run('geometry', task, parameters, { signal: controller.signal, onProgress })
    } catch (error) {
      if (!controller.signal.aborted) throw error
    } finally {
      if (task === 'partsTotals' && !controller.signal.aborted) showProgress(document, undefined)
    }
  }
}

function showProgress(document: Document, fraction: number | undefined): void {
  if (document.measuring === fraction) return
  document.measuring = fraction
  document.changed()
}

/** The search for clashes comes after the scene. */
const isDrawing = ({ drawing: { job } }: Document): boolean => job.active && job.task?.kind !== 'validate'
