import type { comparisonRequests } from '@shared/protocol/comparison'
import { absolutePath } from '../../disk/list-folder'
import { stampOf } from '../../disk/on-disk'
import type { Workspace } from '../workspace'
import { readyDocument, runCancellable, type HandlersOf } from './handlers'

export function comparisonHandlers(workspace: Workspace): HandlersOf<keyof typeof comparisonRequests> {
  return {
    compareWith: async (request) =>
      runCancellable(await readyDocument(workspace, request), 'comparison', 'compareWith', absolutePath(request.path)),
    getChanges: async (request) =>
      runCancellable(await readyDocument(workspace, request), 'comparison', 'getChanges', {
        ...request,
        path: absolutePath(request.path),
      }),
    getEngineeringChanges: async (request) =>
      runCancellable(await readyDocument(workspace, request), 'comparison', 'getEngineeringChanges', {
        ...request,
        path: absolutePath(request.path),
      }),
    getComparedStamp: ({ path }) => stampOf(absolutePath(path)),
    cancelComparison: ({ documentId }) => workspace.document(documentId).engine.cancel('comparison'),
  }
}
