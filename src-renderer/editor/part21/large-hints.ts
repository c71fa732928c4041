import { getOrAdd } from '@shared/common/get-or-add'
import { shallowRef, watch } from 'vue'
import { useAnswer } from '../../state/answer'
import { useAppearance } from '../../state/appearance'
import type { OpenDocument } from '../../state/open-document'
import { fromMonacoRange, monaco, type Editor } from '../monaco'

const sheet = new CSSStyleSheet()
const classesByName = new Map<string, string>()
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet]

function classOf(name: string): string {
  return getOrAdd(classesByName, name, () => {
    const className = `attribute-name-${classesByName.size}`
    sheet.insertRule(`.${className}::before { content: '${CSS.escape(name)}:' }`)
    return `attribute-name ${className}`
  })
}

/** Monaco draws no inlay hints in a large text, so there the names of the lines in view are put in by CSS. */
export function linkLargeHints(editor: Editor, doc: OpenDocument): void {
  const appearance = useAppearance()
  const decorations = editor.createDecorationsCollection()
  const inView = shallowRef(editor.getVisibleRanges().at(0))
  const follow = (): void => void (inView.value = editor.getVisibleRanges().at(0))
  editor.onDidScrollChange(follow)
  editor.onDidLayoutChange(follow)
  const hints = useAnswer(
    () => {
      const { version, revisions } = doc.state
      const isWanted = appearance.attributeNames && !doc.text.pending
      return isWanted && inView.value ? { range: fromMonacoRange(inView.value), version, model: revisions.model } : null
    },
    ({ range }) => doc.api.getAttributeHints({ documentId: doc.id, ...range }),
  )
  watch([() => hints.value, () => appearance.attributeNames], ([found, isShown]) => {
    // While typing, the names that are there move with the text.
    if (isShown && doc.text.pending) return
    decorations.set(
      (isShown ? (found ?? []) : []).map(({ line, column, name }) => ({
        range: new monaco.Range(line, column, line, column + 1),
        options: { beforeContentClassName: classOf(name) },
      })),
    )
  })
}
