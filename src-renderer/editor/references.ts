import type { Inspection } from '@shared/protocol/browsing'
import type { OpenDocument } from '../state/open-document'
import { atAnySize, monaco, toMonacoRange, type TextModel } from './monaco'

export const documentOfModel = new WeakMap<TextModel, OpenDocument>()

async function referenceAt(model: TextModel, { lineNumber, column }: monaco.Position): Promise<Inspection | null> {
  const doc = documentOfModel.get(model)
  if (!doc || doc.text.pending) return null
  const { reference } = await doc.api.instanceAt({ documentId: doc.id, line: lineNumber, column })
  return reference === null ? null : doc.api.inspect({ documentId: doc.id, instance: reference })
}

/** Monaco shows hovers as Markdown, which a name in a file must not be taken for. */
function asPlainText(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&')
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
