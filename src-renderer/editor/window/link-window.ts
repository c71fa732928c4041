import { onScopeDispose, watch, watchEffect } from 'vue'
import { useCommands } from '../../commands/commands'
import { useNotices } from '../../state/notices'
import { monaco, type Editor } from '../monaco'
import type { SlidingWindow } from './sliding-window'

const { KeyCode, KeyMod } = monaco
const KEY_DIRECTIONS = new Map([
  [KeyCode.UpArrow, -1],
  [KeyCode.PageUp, -1],
  [KeyCode.DownArrow, 1],
  [KeyCode.PageDown, 1],
])

/** Monaco has no public way to tell whether Find is open. */
interface FindController extends monaco.editor.IEditorContribution {
  getState(): { isRevealed: boolean; onFindReplaceStateChange(listener: () => void): monaco.IDisposable }
}

/** Makes an editor that holds a stretch of its file number its lines, scroll and jump as if it held all of it. */
export function linkWindow(editor: Editor, window: SlidingWindow): void {
  watchEffect(() => {
    const { line } = window.start
    editor.updateOptions({ lineNumbers: (number) => String(number + line - 1) })
  })
  watch(
    () => String(window.extent.value.end.line + window.extent.value.linesAfter).length,
    (digits) => editor.updateOptions({ lineNumbersMinChars: Math.max(4, digits + 1) }),
    { immediate: true },
  )
  slideAtEnds(editor, window)
  jumpThroughFile(editor, window)
}

export function watchFind(editor: Editor, onChange: (isOpen: boolean) => void): void {
  const state = editor.getContribution<FindController>('editor.contrib.findController')?.getState()
  state?.onFindReplaceStateChange(() => onChange(state.isRevealed))
}

/** Loads more text near either end, for the wheel and the keys only. Under a dragged scrollbar the text would jump. */
function slideAtEnds(editor: Editor, window: SlidingWindow): void {
  const { attempt } = useNotices()
  let sliding = false
  async function slide(direction: number): Promise<void> {
    const { from, to } = window.extent.value
    const { height } = editor.getLayoutInfo()
    const above = editor.getScrollTop()
    const below = editor.getScrollHeight() - above - height
    const isDue = direction < 0 ? from > 0 && above < height : direction > 0 && to < 1 && below < height
    if (sliding || !isDue) return
    sliding = true
    await attempt(() => window.reload())
    sliding = false
  }
  const options = { capture: true, passive: true }
  editor.getDomNode()?.addEventListener('wheel', ({ deltaY }) => void slide(deltaY), options)
  editor.onKeyDown(({ keyCode }) => void slide(KEY_DIRECTIONS.get(keyCode) ?? 0))
}

/** Monaco's own keys for these would stop at the ends of its text, and count lines from there. */
function jumpThroughFile(editor: Editor, window: SlidingWindow): void {
  const { attempt } = useNotices()
  const commands = useCommands()
  const isMac = navigator.userAgent.includes('Macintosh')
  const actions: [string, number, () => unknown][] = [
    ['Go to the Start of the File', KeyMod.CtrlCmd | (isMac ? KeyCode.UpArrow : KeyCode.Home), () => jump(0)],
    ['Go to the End of the File', KeyMod.CtrlCmd | (isMac ? KeyCode.DownArrow : KeyCode.End), () => jump(1)],
    ['Go to Line', (isMac ? KeyMod.WinCtrl : KeyMod.CtrlCmd) | KeyCode.KeyG, () => commands.run('go.line')],
  ]
  const jump = (fraction: number): Promise<unknown> => attempt(() => window.moveTo({ fraction }))
  for (const [label, keys, run] of actions) {
    const action = editor.addAction({
      id: `stepbench.window.${keys}`,
      label,
      keybindings: [keys],
      keybindingContext: 'editorTextFocus',
      run: () => void run(),
    })
    onScopeDispose(() => action.dispose())
  }
}
