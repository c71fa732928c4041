import { h } from 'vue'
import type { Command } from '../commands/command'
import { useDialogs } from '../state/dialogs'
import { useFiles } from '../state/files'
import type { OpenDocument } from '../state/open-document'
import IdsFiles from './IdsFiles.vue'
import { attachIds } from './requirement-view'

export function useRequirementCommands(): (doc?: OpenDocument) => Command[] {
  const dialogs = useDialogs()
  const files = useFiles()

  async function attach(doc: OpenDocument, toFolder: boolean): Promise<void> {
    for (const path of await files.choose('ids')) await attachIds(doc, path, toFolder)
  }

  return (doc) => {
    const isData = doc?.state.language === 'part21'
    return [
      {
        id: 'ids.attach',
        title: 'Requirements: Attach an IDS file…',
        enabled: isData,
        run: () => doc && attach(doc, false),
      },
      {
        id: 'ids.attachToFolder',
        title: 'Requirements: Attach an IDS file to this folder…',
        enabled: isData && doc.state.path !== null,
        run: () => doc && attach(doc, true),
      },
      {
        id: 'ids.files',
        title: 'Requirements: Manage the IDS files…',
        enabled: !!doc?.state.idsFiles.length,
        run: () => doc && dialogs.pick((onClose) => h(IdsFiles, { doc, onClose })),
      },
    ]
  }
}
