import { registerFindReferences } from '../find-references'
import { monaco, toMonacoRange } from '../monaco'
import { pickPlace, toMonacoLocation } from '../navigation'
import { ask, requestAt, toMonacoHover } from '../providers'

const { DocumentHighlightKind } = monaco.languages
/** Monaco is given a small model for each one in another file. */
const MAX_DEFINITIONS = 12

export function registerNavigation(): void {
  monaco.languages.registerHoverProvider('express', {
    provideHover: async (model, position, token) =>
      toMonacoHover(model, await ask(model, token, (doc) => doc.api.getSchemaHover(requestAt(doc, position)))),
  })
  monaco.languages.registerDefinitionProvider('express', {
    async provideDefinition(model, position, token) {
      const found = await ask(model, token, (doc) => doc.api.getSchemaDefinitions(requestAt(doc, position)))
      return found?.slice(0, MAX_DEFINITIONS).map((definition) => toMonacoLocation(model, definition))
    },
  })
  monaco.languages.registerDocumentHighlightProvider('express', {
    async provideDocumentHighlights(model, position, token) {
      const found = await ask(model, token, (doc) => doc.api.getSchemaHighlights(requestAt(doc, position)))
      return (found ?? []).map(({ range, declares }) => ({
        range: toMonacoRange(range),
        kind: declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }))
    },
  })
  registerFindReferences('express', (doc, position) =>
    pickPlace(doc, 'Filter the references by text or file', (filter) =>
      doc.api.getSchemaReferences({ ...requestAt(doc, position), filter }),
    ),
  )
}
