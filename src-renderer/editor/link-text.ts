import { onScopeDispose, watch } from 'vue'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import type { TextBuffer } from '../state/text-sync'
import { useWorkspace } from '../state/workspace'
import type { Editor } from './monaco'

/** Applies to the editor's text the changes that were made elsewhere. */
export function linkText(buffer: TextBuffer, doc: OpenDocument, version: number): void {
  const { attempt } = useNotices()
  doc.text.attach(buffer, version)
  watch([() => doc.state.version, () => doc.text.pending], ([latest]) => attempt(() => doc.text.catchUp(latest)), {
    immediate: true,
  })
}

/** Once the host has stopped, nothing would keep what is typed. */
export function lockWhenStopped(editor: Editor): void {
  const workspace = useWorkspace()
  const readOnlyMessage = { value: 'Stepbench has stopped. Start it again to go on editing.' }
  watch(
    () => workspace.connected,
    (connected) => connected || editor.updateOptions({ readOnly: true, readOnlyMessage }),
    { immediate: true, flush: 'sync' },
  )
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
