import { registerFindReferences } from '../find-references'
import { atAnySize, monaco } from '../monaco'
import { pickPlace, toMonacoLocation } from '../navigation'
import { ask, requestAt, toMonacoHover } from '../providers'

export function registerNavigation(): void {
  monaco.languages.registerHoverProvider(atAnySize('part21'), {
    provideHover: async (model, position, token) =>
      toMonacoHover(model, await ask(model, token, (doc) => doc.api.getDataHover(requestAt(doc, position)))),
  })
  monaco.languages.registerDefinitionProvider(atAnySize('part21'), {
    async provideDefinition(model, position, token) {
      const definition = await ask(model, token, (doc) => doc.api.getDataDefinition(requestAt(doc, position)))
      return definition && toMonacoLocation(model, definition)
    },
  })
  registerFindReferences('part21', (doc, position) =>
    pickPlace(doc, 'Filter the references by id, entity or name', (filter) =>
      doc.api.getDataReferences({ ...requestAt(doc, position), filter }),
    ),
  )
}
