import { useNotices } from '../../state/notices'
import { monaco } from '../monaco'
import { documentOfModel } from '../providers'
import { formatDocument } from './schema-commands'

/** Puts Format Document in the context menu. The engine makes the change, which leaves Monaco nothing to apply. */
export function registerFormatting(): void {
  monaco.languages.registerDocumentFormattingEditProvider('express', {
    async provideDocumentFormattingEdits(model) {
      const doc = documentOfModel.get(model)
      if (doc) await useNotices().attempt(() => formatDocument(doc))
      return []
    },
  })
}
