import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { monaco } from './monaco'
import { documentOfModel } from './providers'

/**
 * Gives a language "Find references". Monaco's own view of them needs a model of every file and a row for every
 * place, so `show` is to call `pickPlace` instead.
 */
export function registerFindReferences(
  language: string,
  show: (doc: OpenDocument, position: monaco.Position) => Promise<void>,
): void {
  monaco.editor.addEditorAction({
    id: `stepbench.findReferences.${language}`,
    label: 'Find References',
    precondition: `editorLangId == ${language}`,
    keybindings: [monaco.KeyMod.Shift | monaco.KeyCode.F12],
    contextMenuGroupId: 'navigation',
    contextMenuOrder: 1.45,
    async run(editor) {
      const [model, position] = [editor.getModel(), editor.getPosition()]
      const doc = model && documentOfModel.get(model)
      if (!doc || !position) return
      await useNotices().attempt(async () => {
        await doc.text.flush()
        await show(doc, position)
      })
    },
  })
}
