import { h, ref } from 'vue'
import type { Command } from '../../commands/command'
import { comparedPaths } from '../../compare/compare-commands'
import { until } from '../../components/until'
import type { PickItem } from '../../dialogs/picks'
import QuickPick from '../../dialogs/QuickPick.vue'
import ClearanceChoice from '../../piping/clashes/ClearanceChoice.vue'
import { useAppearance } from '../../state/appearance'
import { useDialogs } from '../../state/dialogs'
import { useFiles } from '../../state/files'
import type { OpenDocument } from '../../state/open-document'
import { useWorkspace } from '../../state/workspace'
import { overlayShown } from '../overlay-state'
import { sceneFilesOf } from './scene-files'

/** The commands that bring other files into a document's 3D view. They do not wait for the view to be loaded. */
export function sceneCommands(doc?: OpenDocument): Command[] {
  const isData = doc?.state.language === 'part21' && doc.browsable
  const showingView = (run: (doc: OpenDocument) => unknown) => (): unknown => {
    useAppearance().showView('visual', 'viewer')
    return doc && run(doc)
  }
  const canOverlay = isData && comparedPaths.has(doc)
  return [
    { id: 'scene.add', title: '3D: Add a file to the scene…', enabled: isData, run: showingView(chooseFile) },
    {
      id: 'scene.clashes',
      title: '3D: Look for clashes between the files…',
      enabled: isData && sceneFilesOf(doc).added.length > 0,
      run: showingView(chooseClearance),
    },
    {
      id: 'compare.overlay',
      title: '3D: Overlay the earlier revision',
      enabled: canOverlay,
      checked: canOverlay && overlayShown.has(doc),
      run: showingView((shown) => overlayShown.delete(shown) || overlayShown.add(shown)),
    },
  ]
}

async function chooseFile(doc: OpenDocument): Promise<void> {
  const offered = useWorkspace().documents.filter(
    (other) => other.state.language === 'part21' && other.state.status !== 'failed' && !sceneFilesOf(doc).has(other),
  )
  if (offered.length === 0) return addFromDisk(doc)
  const text = ref('')
  const picks = (): PickItem[] => [
    ...offered
      .filter(({ state }) => state.name.toLowerCase().includes(text.value.trim().toLowerCase()))
      .map((other) => ({
        label: other.state.name,
        detail: other.state.path ?? '',
        icon: 'package',
        run: () => add(doc, other),
      })),
    { label: 'Another file…', icon: 'folder-opened', run: () => addFromDisk(doc) },
  ]
  await useDialogs().pick((onClose) =>
    h(QuickPick, {
      modelValue: text.value,
      'onUpdate:modelValue': (typed: string) => (text.value = typed),
      title: 'Add a file to the scene',
      placeholder: 'Choose an open file, or another',
      picks: picks(),
      note: 'Each file is drawn in its own units, where its coordinates put it.',
      onClose,
    }),
  )
}

/** Each gets a tab, behind the one in front. */
async function addFromDisk(doc: OpenDocument): Promise<void> {
  const workspace = useWorkspace()
  for (const path of await useFiles().choose('any')) {
    const { id } = await doc.api.openFile({ path })
    const opened = (): OpenDocument | undefined => workspace.documents.find((other) => other.id === id)
    await until(() => opened() !== undefined)
    await until(() => opened()?.state.status !== 'reading')
    const other = opened()
    if (other) await add(doc, other)
  }
}

async function add(doc: OpenDocument, other: OpenDocument): Promise<void> {
  const { name, language, failure, drawingHeld } = other.state
  if (failure !== null) throw new Error(`${name} cannot be added to the scene. ${failure}`)
  if (language !== 'part21') throw new Error(`${name} is an EXPRESS schema, and has no shapes to add to the scene.`)
  if (sceneFilesOf(doc).has(other)) throw new Error(`${name} is in the scene already.`)
  sceneFilesOf(doc).add(other)
  if (drawingHeld) await other.api.draw({ documentId: other.id })
}

async function chooseClearance(doc: OpenDocument): Promise<void> {
  // The view shows the search, so the command does not wait for it.
  const choose = (clearance: number): void => void sceneFilesOf(doc).findClashes(clearance)
  const purpose = 'Every part of each file is held against the parts of the others.'
  await useDialogs().pick((onClose) => h(ClearanceChoice, { choose, purpose, onClose }))
}
