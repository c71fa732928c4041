import { shallowReactive } from 'vue'
import type { Command } from '../commands/command'
import { useAppearance } from '../state/appearance'
import { useFiles } from '../state/files'
import type { OpenDocument } from '../state/open-document'

/** The path of the file that each document is compared with. */
export const comparedPaths = shallowReactive(new WeakMap<OpenDocument, string>())

export function useCompareCommands(): (doc?: OpenDocument) => Command[] {
  const files = useFiles()
  const appearance = useAppearance()

  function start(doc: OpenDocument | undefined, path: string | null | undefined): void {
    if (!doc || !path) return
    comparedPaths.set(doc, path)
    appearance.tabs.panel = 'changes'
    appearance.uncover('panel')
  }

  return (doc) => {
    const enabled = !!doc?.browsable && doc.state.language === 'part21'
    return [
      {
        id: 'compare.file',
        title: 'File: Compare with a file…',
        enabled,
        run: async () => start(doc, (await files.choose('any')).at(0)),
      },
      {
        id: 'compare.saved',
        title: 'File: Compare with the saved file',
        enabled: enabled && doc.state.path !== null,
        run: () => start(doc, doc?.state.path),
      },
    ]
  }
}
