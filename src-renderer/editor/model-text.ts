import type { TextEdit } from '@shared/protocol/requests'
import type { OpenDocument } from '../state/open-document'
import type { TextBuffer } from '../state/text-sync'
import { fromMonacoRange, toMonacoRange, type TextModel } from './monaco'

/** The text that Monaco holds. What is typed in it goes to the engine, and what is put in it from here does not. */
export class ModelText implements TextBuffer {
  private applying = false

  constructor(
    protected readonly model: TextModel,
    protected readonly doc: OpenDocument,
  ) {
    // Monaco lists changes from the end of the text back, so each one's range still holds after those before it.
    model.onDidChangeContent(({ changes }) => {
      if (this.applying) return
      doc.text.push(changes.map(({ range, text }) => doc.frame.rangeInFile({ ...fromMonacoRange(range), text })))
    })
  }

  read(): string {
    return this.model.getValue()
  }

  apply(edits: TextEdit[]): boolean {
    this.quietly(() => this.model.applyEdits(edits.map((edit) => ({ range: toMonacoRange(edit), text: edit.text }))))
    return true
  }

  protected quietly(change: () => void): void {
    this.applying = true
    try {
      change()
    } finally {
      this.applying = false
    }
  }
}
