import type { Api } from '@shared/protocol/api'
import type { DiagramResponses } from '@shared/protocol/diagram-requests'
import { prepare, schemaDocument, whereabouts } from './express-editing'
import type { WorkerRole } from './routes'
import type { Workspace } from '../workspace'

/** The requests of the Diagram view. Layout has a thread of its own, so that it holds up neither checks nor the editor. */
export function diagramHandlers(workspace: Workspace): Pick<Api, keyof DiagramResponses> {
  const asking =
    <Name extends Exclude<keyof DiagramResponses, 'addToSchema'>>(role: WorkerRole, name: Name) =>
    async (request: { documentId: number }): Promise<DiagramResponses[Name]> => {
      const document = workspace.document(request.documentId)
      await document.ready()
      const answer: unknown = await document.engine.run(role, name, { ...request, ...whereabouts(document) } as never)
      return answer as DiagramResponses[Name]
    }
  return {
    getDiagram: asking('diagram', 'getDiagram'),
    getDiagramNames: asking('diagram', 'getDiagramNames'),
    getDiagramFocus: asking('diagram', 'getDiagramFocus'),
    getEntitiesBehind: asking('diagram', 'getEntitiesBehind'),
    findNameToRename: asking('validation', 'findNameToRename'),
    async addToSchema(request) {
      const document = await schemaDocument(workspace, request.documentId)
      const { kind, name } = request.addition
      const planned = await document.engine.run('validation', 'planSchemaAddition', {
        ...request,
        ...whereabouts(document),
      })
      const change = await prepare(document, planned, `Add ${kind} ${name}`, request.version)
      return change()
    },
  }
}
