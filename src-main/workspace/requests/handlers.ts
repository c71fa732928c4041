import type { Responses } from '@shared/protocol/api'
import type { Request, RequestName } from '@shared/protocol/requests'
import type { TaskName, TaskParameters, TaskResult } from '../../workers/tasks/all'
import type { Document } from '../document/document'
import type { Role } from '../document/engine'
import type { Workspace } from '../workspace'

/** A request that answers null may return nothing. */
type Answer<Value> = [Value] extends [null] ? unknown : Value | Promise<Value>

export type HandlersOf<Names extends RequestName> = {
  [Name in Names]: (request: Request<Name>) => Answer<Responses[Name]>
}

export async function readyDocument(workspace: Workspace, { documentId }: { documentId: number }): Promise<Document> {
  const document = workspace.document(documentId)
  await document.ready()
  return document
}

/** Runs a task that ends when its role is cancelled. */
export function runCancellable<Name extends TaskName>(
  { engine }: Document,
  role: Role,
  task: Name,
  parameters: TaskParameters<Name>,
): Promise<TaskResult<Name>> {
  return engine.run(role, task, parameters, { signal: engine.signalOf(role) })
}
