import { setTimeout as pause } from 'node:timers/promises'
import { UserError } from '@shared/common/user-error'
import { TOLERANCE_PRESETS } from '@shared/protocol/drawing'
import type { TaskParameters, TaskResult } from '../../workers/tasks/all'
import type { partsTasks } from '../../workers/tasks/parts-tasks'
import type { Document } from '../document/document'
import type { Workspace } from '../workspace'

type Asking = Extract<keyof typeof partsTasks, `part${string}` | 'encodeParts'>
type Question<Name extends Asking> = TaskParameters<Name>['question']

const MILLISECONDS_BETWEEN_LOOKS = 50

/** It waits for the drawing that is due, and gives way to a later one, which needs the same thread. */
export async function askParts<Name extends Asking>(
  { preferences, choices }: Workspace,
  document: Document,
  task: Name,
  question: Question<Name>,
): Promise<TaskResult<Name>> {
  const { drawing, engine } = document
  for (;;) {
    while (isDrawing(document)) await pause(MILLISECONDS_BETWEEN_LOOKS)
    if (!drawing.scene) throw new UserError('not-drawn', 'The parts are listed once the 3D view has drawn the file.')
    const setup = { tolerance: preferences.settings.tolerance ?? TOLERANCE_PRESETS.normal, path: document.path }
    const parameters = { ...setup, densities: choices.densitiesOf(document), question } as TaskParameters<Name>
    const controller = new AbortController()
    const onProgress = (): void => {
      if (isDrawing(document)) controller.abort()
    }
    try {
      return await engine.run('geometry', task, parameters, { signal: controller.signal, onProgress })
    } catch (error) {
      if (!controller.signal.aborted) throw error
    }
  }
}

/** The search for clashes comes after the scene. */
const isDrawing = ({ drawing: { job } }: Document): boolean => job.active && job.task?.kind !== 'validate'
