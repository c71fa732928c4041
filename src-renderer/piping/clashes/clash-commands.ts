import { h } from 'vue'
import type { Command } from '../../commands/command'
import { useAppearance } from '../../state/appearance'
import { useConnection } from '../../state/connection'
import { useDialogs } from '../../state/dialogs'
import type { OpenDocument } from '../../state/open-document'
import { useWorkspace } from '../../state/workspace'
import { mayHavePiping } from '../may-have-piping'
import { ACCEPTED, useClashes } from './clashes'
import ClearanceChoice from './ClearanceChoice.vue'

export function useClashCommands(): (doc?: OpenDocument) => Command[] {
  const { api } = useConnection()
  const appearance = useAppearance()
  const workspace = useWorkspace()
  const dialogs = useDialogs()
  const clashes = useClashes()

  async function choose(clearance: number, doc?: OpenDocument): Promise<void> {
    appearance.showView('panel', 'problems')
    await api.updateSettings({ clearance })
    if (doc?.state.drawingHeld) await api.draw({ documentId: doc.id })
  }

  return (doc) => {
    const hasPiping = mayHavePiping(doc)
    const marked = doc?.markedFinding?.finding
    return [
      {
        id: 'clashes.find',
        title: 'Piping: Look for clashes…',
        enabled: hasPiping,
        run: () =>
          dialogs.pick((onClose) => h(ClearanceChoice, { choose: (each: number) => choose(each, doc), onClose })),
      },
      {
        id: 'clashes.stop',
        title: 'Piping: Stop looking for clashes',
        enabled: workspace.settings.clearance !== undefined,
        run: () => api.updateSettings({ clearance: null }),
      },
      {
        id: 'clashes.accept',
        title:
          marked?.code === ACCEPTED ? 'Piping: No longer accept the chosen clash' : 'Piping: Accept the chosen clash',
        enabled: marked?.identity !== undefined,
        run: () => doc && marked && clashes.toggleAccepted(doc, marked),
      },
      {
        id: 'clashes.baseline',
        title: 'Piping: Choose the baseline for clashes…',
        enabled: hasPiping,
        run: () => doc && clashes.chooseBaseline(doc),
      },
    ]
  }
}
