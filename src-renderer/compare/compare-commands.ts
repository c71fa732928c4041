import { shallowReactive } from 'vue'
import type { Command } from '../commands/command'
import { useAppearance } from '../state/appearance'
import { useFiles } from '../state/files'
import type { OpenDocument } from '../state/open-document'
import { overlayShown } from '../viewer/overlay-state'

/** The path of the file that each document is compared with. */
export const comparedPaths = shallowReactive(new WeakMap<OpenDocument, string>())

export function useCompareCommands(): (doc?: OpenDocument) => Command[] {
  const files = useFiles()
  const appearance = useAppearance()

  function start(doc: OpenDocument | undefined, path: string | null | undefined): void {
    if (!doc || !path) return
    comparedPaths.set(doc, path)
    overlayShown.add(doc)
    appearance.showView('panel', 'changes')
  }

  /** The later file is always the open one, so the other is opened. */
  async function swap(doc: OpenDocument | undefined): Promise<void> {
    const path = doc && comparedPaths.get(doc)
    if (path) start(await files.open(path), doc.state.path)
  }

  return (doc) => {
    const enabled = !!doc?.browsable && doc.state.language === 'part21'
    return [
      {
        id: 'compare.file',
        title: 'File: Compare with a file (the earlier revision)…',
        enabled,
        run: async () => start(doc, (await files.choose('earlier')).at(0)),
      },
      {
        id: 'compare.saved',
        title: 'File: Compare with the saved file',
        enabled: enabled && doc.state.path !== null,
        run: () => start(doc, doc?.state.path),
      },
      {
        id: 'compare.swap',
        title: 'File: Swap the earlier and the later file',
        enabled: enabled && doc.state.path !== null && ![undefined, doc.state.path].includes(comparedPaths.get(doc)),
        run: () => swap(doc),
      },
    ]
  }
}
