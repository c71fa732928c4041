import type { TextRange } from '@shared/common/finding'
import { nextTick, shallowRef, watch } from 'vue'
import { useAnswer } from '../state/answer'
import { useAppearance } from '../state/appearance'
import type { OpenDocument } from '../state/open-document'
import type { SelectionOrigin } from '../state/selection'
import { monaco, toMonacoRange, type Editor } from './monaco'

/** Marks the cursor moves that follow the selection, so that they are not taken for the user's. */
const FOLLOWING = 'stepbench.follow'
/** These have shown a place in the text already, and a more exact one than the start of the record. */
const SHOW_THEIR_OWN_PLACE: SelectionOrigin[] = ['text', 'problems']

function moveTo(editor: Editor, { line, column }: TextRange, source: string): void {
  const position = { lineNumber: line, column }
  editor.setPosition(position, source)
  editor.revealPositionInCenterIfOutsideViewport(position, monaco.editor.ScrollType.Immediate)
}

/** Highlights the selected instance's record, and brings it into view when another view selects it. */
export function showSelection(editor: Editor, doc: OpenDocument): void {
  const highlight = editor.createDecorationsCollection()
  const options = { isWholeLine: true, className: 'selected-record', marginClassName: 'selected-record-margin' }
  let shown: unknown = null

  watch(
    [() => doc.inspected.value, () => doc.selection.current],
    ([inspected, choice]) => {
      if ((inspected?.instance ?? null) !== choice.instance || doc.text.pending) return
      const range = inspected?.found?.range
      highlight.set(range ? [{ range: toMonacoRange(range), options }] : [])
      if (range && choice !== shown && !SHOW_THEIR_OWN_PLACE.includes(choice.origin)) moveTo(editor, range, FOLLOWING)
      shown = choice
    },
    { immediate: true },
  )
}

/** Selects the instance whose record the user puts the cursor in. */
export function selectAtCursor(editor: Editor, doc: OpenDocument): void {
  const move = shallowRef<{ line: number; column: number; passing: boolean; choice: unknown } | null>(null)
  const moves = shallowRef(0)
  editor.onDidChangeCursorPosition(({ position, source }) => {
    if (source === FOLLOWING || source === 'modelChange') return
    move.value = {
      line: position.lineNumber,
      column: position.column,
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
  const appearance = useAppearance()
  watch(
    doc.placeToShow,
    async (place) => {
      if (!place) return
      doc.placeToShow.value = null
      if (place.focus) appearance.uncover('text')
      await nextTick()
      editor.layout()
      moveTo(editor, place.range, place.focus ? 'api' : FOLLOWING)
      if (place.focus) editor.focus()
    },
    { immediate: true },
  )
}
