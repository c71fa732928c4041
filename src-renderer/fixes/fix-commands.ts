import { h } from 'vue'
import type { Command } from '../commands/command'
import { useDialogs } from '../state/dialogs'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { QUICK_FIX_EVENT, rechecked, showFixes } from './fixing'
import { firstProblem } from './offers'
import SafeFixesDialog from './SafeFixesDialog.vue'

export function useFixCommands(): (doc?: OpenDocument) => Command[] {
  const dialogs = useDialogs()
  const notices = useNotices()

  /** For the problem that has the focus, else the first of the selected instance, else the first of the file. */
  async function quickFix(doc: OpenDocument): Promise<void> {
    const event = new Event(QUICK_FIX_EVENT, { bubbles: true, cancelable: true })
    if (document.activeElement?.dispatchEvent(event) === false) return
    await rechecked(doc)
    const { instance } = doc.selection
    const own = instance === null ? undefined : await firstProblem(doc, { instance })
    const finding = own ?? (await firstProblem(doc, { byCause: true }))
    if (finding) await showFixes(doc, finding)
    else notices.show('info', 'There is no problem to fix.')
  }

  return (doc) => [
    {
      id: 'fix.quick',
      title: 'Fix: Quick fix…',
      keys: ['Mod+Period'],
      enabled: !!doc?.browsable,
      run: () => doc && quickFix(doc),
    },
    {
      id: 'fix.safe',
      title: 'Fix: Apply all safe fixes…',
      enabled: !!doc?.browsable && doc.state.language === 'part21',
      run: () => doc && dialogs.show((onClose) => h(SafeFixesDialog, { doc, onClose })),
    },
  ]
}
