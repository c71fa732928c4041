import type { Inspection } from '@shared/protocol/browsing'
import { asPlainText } from './markdown'
import { atAnySize, monaco, toMonacoRange, type TextModel } from './monaco'
import { documentOfModel } from './providers'

async function referenceAt(model: TextModel, { lineNumber, column }: monaco.Position): Promise<Inspection | null> {
  const doc = documentOfModel.get(model)
  if (!doc || doc.text.pending) return null
  const { reference } = await doc.api.instanceAt({ documentId: doc.id, line: lineNumber, column })
  return reference === null ? null : doc.api.inspect({ documentId: doc.id, instance: reference })
}

/** Hover and "go to definition" on a `#id`. */
export function registerReferences(): void {
  monaco.languages.registerDefinitionProvider(atAnySize('part21'), {
    provideDefinition: async (model, position) => {
      const target = await referenceAt(model, position)
      return target && { uri: model.uri, range: toMonacoRange(target.range).collapseToStart() }
    },
  })
  monaco.languages.registerHoverProvider(atAnySize('part21'), {
    provideHover: async (model, position) => {
      const target = await referenceAt(model, position)
      return (
        target && {
          contents: [{ value: `**${asPlainText(`#${target.id} ${target.type}`)}** ${asPlainText(target.name)}` }],
        }
      )
    },
  })
}
