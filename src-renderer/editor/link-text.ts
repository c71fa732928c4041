import { onScopeDispose, watch } from 'vue'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { fromMonacoRange, toMonacoRange, type Editor, type TextModel } from './monaco'

/** Sends what is typed to the engine, and takes over what was changed elsewhere. */
export function linkText(model: TextModel, doc: OpenDocument, version: number): void {
  const { attempt } = useNotices()
  let applying = false

  doc.text.attach(
    {
      read: () => model.getValue(),
      apply: (edits) => {
        applying = true
        model.applyEdits(edits.map((edit) => ({ range: toMonacoRange(edit), text: edit.text })))
        applying = false
      },
    },
    version,
  )
  // Monaco lists changes from the end of the text back, so each one's range still holds after those before it.
  model.onDidChangeContent(({ changes }) => {
    if (!applying) doc.text.push(changes.map(({ range, text }) => ({ ...fromMonacoRange(range), text })))
  })
  watch([() => doc.state.version, () => doc.text.pending], ([latest]) => attempt(() => doc.text.catchUp(latest)), {
    immediate: true,
  })
}

/** Offers the document's undo in the context menu. The window takes the keys before Monaco's own undo sees them. */
export function linkHistory(editor: Editor, doc: OpenDocument): void {
  const { attempt } = useNotices()
  for (const [direction, label] of [
    ['undo', 'Undo'],
    ['redo', 'Redo'],
  ] as const) {
    const action = editor.addAction({
      id: `stepbench.${direction}`,
      label,
      contextMenuGroupId: '8_history',
      contextMenuOrder: direction === 'undo' ? 1 : 2,
      run: () => attempt(() => doc.travel(direction)),
    })
    onScopeDispose(() => action.dispose())
  }
}
