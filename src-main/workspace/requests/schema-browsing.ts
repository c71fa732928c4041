import type { Api } from '@shared/protocol/api'
import type { SchemaBrowserResponses } from '@shared/protocol/schema-browser'
import { whereabouts } from './express-editing'
import type { Workspace } from '../workspace'

/** Each request goes to the worker that has the schema resolved already: for an EXPRESS text, the one that checks it. */
export function schemaBrowserHandlers(workspace: Workspace): Pick<Api, keyof SchemaBrowserResponses> {
  const asking =
    <Name extends keyof SchemaBrowserResponses>(name: Name) =>
    async (request: { documentId: number }): Promise<SchemaBrowserResponses[Name]> => {
      const document = workspace.document(request.documentId)
      await document.ready()
      const { engine } = document
      const answer: unknown = await (engine.content?.data
        ? engine.run('model', name, request as never)
        : engine.run('validation', name, { ...request, whereabouts: whereabouts(document) } as never))
      return answer as SchemaBrowserResponses[Name]
    }
  return {
    getSchemaRows: asking('getSchemaRows'),
    revealInSchema: asking('revealInSchema'),
    getDeclarationPage: asking('getDeclarationPage'),
  }
}
