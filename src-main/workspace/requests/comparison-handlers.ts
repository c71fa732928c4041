import type { comparisonRequests } from '@shared/protocol/comparison'
import type { Request } from '@shared/protocol/requests'
import { absolutePath } from '../../disk/list-folder'
import { stampOf } from '../../disk/on-disk'
import type { TaskParameters, TaskResult } from '../../workers/tasks/all'
import type { Workspace } from '../workspace'
import { readyDocument, runCancellable, type HandlersOf } from './handlers'

export function comparisonHandlers(workspace: Workspace): HandlersOf<keyof typeof comparisonRequests> {
  const ask = async <Task extends 'compareWith' | 'getChanges' | 'getEngineeringChanges'>(
    task: Task,
    request: Request<Task>,
  ): Promise<TaskResult<Task>> => {
    const document = await readyDocument(workspace, request)
    const parameters = { ...request, path: absolutePath(request.path), ownPath: document.path }
    return runCancellable(document, 'comparison', task, parameters as TaskParameters<Task>)
  }
  return {
    compareWith: (request) => ask('compareWith', request),
    getChanges: (request) => ask('getChanges', request),
    getEngineeringChanges: (request) => ask('getEngineeringChanges', request),
    getComparedStamp: ({ path }) => stampOf(absolutePath(path)),
    cancelComparison: ({ documentId }) => workspace.document(documentId).engine.cancel('comparison'),
  }
}
