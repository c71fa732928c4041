import type { Definition, PlaceList, TextPlace } from '@shared/protocol/assist'
import { h } from 'vue'
import { useDialogs } from '../state/dialogs'
import { useFiles } from '../state/files'
import type { OpenDocument } from '../state/open-document'
import { monaco, type TextModel } from './monaco'
import PlacePicker from './PlacePicker.vue'
import { documentOfModel, rangeIn } from './providers'
import { isHeld } from './window/sliding-window'

const MAX_STAND_INS = 20

/** Monaco wants a model for every place that it links to. For a place outside its text, a small one stands in. */
const standIns = new Map<TextModel, Definition>()

/** Opens the place's file if it is another, and puts the cursor there. */
async function goToPlace(from: OpenDocument, { path, range }: TextPlace): Promise<void> {
  const doc = path === null ? from : await useFiles().open(path)
  doc?.showInText(range, true)
}

/** What a definition provider returns. */
export function toMonacoLocation(model: TextModel, definition: Definition): monaco.languages.Location {
  const { path, range, preview } = definition
  if (path === null && isHeld(model, range)) return { uri: model.uri, range: rangeIn(model, range).collapseToStart() }
  const standIn = monaco.editor.createModel(preview ?? path ?? `Line ${range.line}`, 'express')
  standIns.set(standIn, definition)
  if (standIns.size > MAX_STAND_INS) {
    const [oldest] = standIns.keys()
    standIns.delete(oldest)
    oldest.dispose()
  }
  return { uri: standIn.uri, range: new monaco.Range(1, 1, 1, 1) }
}

monaco.editor.registerEditorOpener({
  async openCodeEditor(source, uri) {
    const model = monaco.editor.getModel(uri)
    const place = model && standIns.get(model)
    const sourceModel = source.getModel()
    const from = sourceModel && documentOfModel.get(sourceModel)
    if (!place || !from) return false
    await goToPlace(from, place)
    return true
  },
})

/** Lists places of any files to choose from. `find` is asked again whenever the user changes the filter. */
export function pickPlace(
  from: OpenDocument,
  title: string,
  find: (filter: string) => Promise<PlaceList>,
): Promise<void> {
  const go = (place: TextPlace): Promise<void> => goToPlace(from, place)
  return useDialogs().pick((onClose) => h(PlacePicker, { title, find, go, onClose }))
}
