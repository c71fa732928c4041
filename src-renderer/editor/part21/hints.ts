import { signatureText } from '@shared/protocol/editor-terms'
import type { Signature } from '@shared/protocol/part21-assist'
import { watch, watchEffect } from 'vue'
import { useAppearance } from '../../state/appearance'
import type { OpenDocument } from '../../state/open-document'
import { atAnySize, fromMonacoRange, monaco, type Editor } from '../monaco'
import { ask, requestAt } from '../providers'
import { isTooLargeToTokenize } from '../viewport-colours'
import { isHeld } from '../window/sliding-window'
import { linkLargeHints } from './large-hints'

const hintsChanged = new monaco.Emitter<void>()

export function linkHints(editor: Editor, doc: OpenDocument): void {
  const model = editor.getModel()
  if (model && isTooLargeToTokenize(model)) return linkLargeHints(editor, doc)
  const appearance = useAppearance()
  watchEffect(() => {
    const enabled = appearance.attributeNames ? 'on' : 'offUnlessPressed'
    editor.updateOptions({ inlayHints: { enabled, fontFamily: 'var(--font-ui)', fontSize: 10.5, maximumLength: 0 } })
  })
  // The schema can come, or change, while the text stays the same.
  watch(
    () => doc.state.revisions.model,
    () => hintsChanged.fire(),
  )
}

function toMonacoSignature(signature: Signature): monaco.languages.SignatureHelp {
  return { signatures: [signatureText(signature)], activeSignature: 0, activeParameter: signature.active }
}

export function registerHints(): void {
  monaco.languages.registerInlayHintsProvider(atAnySize('part21'), {
    onDidChangeInlayHints: hintsChanged.event,
    async provideInlayHints(model, range, token) {
      const found = await ask(model, token, async (doc) => {
        const { id: documentId, frame } = doc
        const inFile = await doc.api.getAttributeHints({ documentId, ...frame.rangeInFile(fromMonacoRange(range)) })
        return inFile.filter((hint) => isHeld(model, hint)).map((hint) => ({ ...hint, ...frame.inEditor(hint) }))
      })
      const hints = (found ?? []).map(({ line, column, name }) => ({
        position: { lineNumber: line, column },
        label: `${name}:`,
        paddingLeft: model.getValueInRange(new monaco.Range(line, column - 1, line, column)) === ',',
        paddingRight: true,
      }))
      return { hints, dispose: () => undefined }
    },
  })
  monaco.languages.registerSignatureHelpProvider(atAnySize('part21'), {
    signatureHelpTriggerCharacters: ['(', ','],
    signatureHelpRetriggerCharacters: [')'],
    async provideSignatureHelp(model, position, token) {
      const signature = await ask(model, token, (doc) => doc.api.getSignature(requestAt(doc, position)))
      return signature && { value: toMonacoSignature(signature), dispose: () => undefined }
    },
  })
}
