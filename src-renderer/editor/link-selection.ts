import type { TextRange } from '@shared/common/finding'
import { nextTick, shallowRef, watch } from 'vue'
import { useAnswer } from '../state/answer'
import { useNotices } from '../state/notices'
import type { OpenDocument } from '../state/open-document'
import { endOf } from '../state/rebase-edits'
import type { SelectionOrigin } from '../state/selection'
import { FOLLOWING, fromMonacoPosition, monaco, toMonacoPosition, type Editor, type TextModel } from './monaco'
import { rangeIn } from './providers'
import { isHeld, windowOfModel } from './window/sliding-window'

/** These have shown a place in the text already, and a more exact one than the start of the record. */
const SHOW_THEIR_OWN_PLACE: SelectionOrigin[] = ['text', 'problems']

async function moveTo(editor: Editor, doc: OpenDocument, { line, column }: TextRange, source: string): Promise<void> {
  const model = editor.getModel()
  const window = model && windowOfModel.get(model)
  if (window && !(await useNotices().attempt(() => window.bringIn({ line, column })))) return
  const position = toMonacoPosition(doc.frame.inEditor({ line, column }))
  editor.setPosition(position, source)
  editor.revealPositionInCenterIfOutsideViewport(position, monaco.editor.ScrollType.Immediate)
}

/** Highlights the selected instance's record, and brings it into view when another view selects it. */
export function showSelection(editor: Editor, model: TextModel, doc: OpenDocument): void {
  const highlight = editor.createDecorationsCollection()
  const wholeLines = { isWholeLine: true, className: 'selected-record', marginClassName: 'selected-record-margin' }
  const window = windowOfModel.get(model)
  let shown: unknown = null

  watch(
    [() => doc.inspected.value, () => doc.selection.current, doc.frame.start],
    ([inspected, choice]) => {
      if ((inspected?.instance ?? null) !== choice.instance || doc.text.pending) return
      const range = inspected?.found?.range
      const options = window?.extent.value.cutsLine ? { className: 'selected-record' } : wholeLines
      const isInText = range && (isHeld(model, range) || isHeld(model, endOf(range)))
      highlight.set(isInText ? [{ range: rangeIn(model, range), options }] : [])
      if (range && choice !== shown && !SHOW_THEIR_OWN_PLACE.includes(choice.origin))
        void moveTo(editor, doc, range, FOLLOWING)
      shown = choice
    },
    { immediate: true },
  )
}

/** Selects the instance whose record the user puts the cursor in. */
export function selectAtCursor(editor: Editor, doc: OpenDocument): void {
  const move = shallowRef<{ line: number; column: number; passing: boolean; choice: unknown } | null>(null)
  const moves = shallowRef(0)
  editor.onDidChangeCursorPosition(({ position, source, reason }) => {
    if (source === FOLLOWING || source === 'modelChange' || reason === monaco.editor.CursorChangeReason.ContentFlush)
      return
    move.value = {
      ...doc.frame.inFile(fromMonacoPosition(position)),
      passing: source === 'keyboard',
      choice: doc.selection.current,
    }
    moves.value++
  })

  useAnswer(
    () => (doc.text.pending ? null : moves.value),
    async () => {
      const asked = move.value
      if (!asked) return null
      const { instance } = await doc.api.instanceAt({ documentId: doc.id, line: asked.line, column: asked.column })
      const stillWanted = asked === move.value && asked.choice === doc.selection.current
      if (stillWanted && instance !== null && instance !== doc.selection.instance)
        doc.selection.select(instance, 'text', asked.passing)
      return instance
    },
  )
}

/** Goes to the places that other views ask for. */
export function showPlaces(editor: Editor, doc: OpenDocument): void {
  watch(
    doc.placeToShow,
    async (place) => {
      if (!place) return
      doc.placeToShow.value = null
      await nextTick()
      editor.layout()
      await moveTo(editor, doc, place.range, place.focus ? 'api' : FOLLOWING)
      if (place.focus) editor.focus()
    },
    { immediate: true },
  )
}
