import { defineStore } from 'pinia'
import { nextTick, shallowRef, type VNode } from 'vue'
import type { PickItem } from '../dialogs/picks'

interface OpenDialog {
  id: number
  render: () => VNode
}

/** The stack of modal dialogs. */
export const useDialogs = defineStore('dialogs', () => {
  const stack = shallowRef<OpenDialog[]>([])
  let nextId = 0

  /** Resolves with what the dialog passes to `close`: nothing, when it is cancelled. */
  function show<Result = never>(render: (close: (result?: Result) => void) => VNode): Promise<Result | undefined> {
    const id = nextId++
    return new Promise((resolve) => {
      const close = (result?: Result): void => {
        stack.value = stack.value.filter((dialog) => dialog.id !== id)
        resolve(result)
      }
      stack.value = [...stack.value, { id, render: () => render(close) }]
    })
  }

  /** Shows a quick pick, and runs the chosen line once the dialog has given the focus back. */
  async function pick(render: (close: (pick?: PickItem) => void) => VNode): Promise<void> {
    const chosen = await show(render)
    await nextTick()
    await chosen?.run()
  }

  return { stack, show, pick }
})
