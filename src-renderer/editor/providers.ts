import type { TextPosition } from '@shared/common/finding'
import type { Hover } from '@shared/protocol/assist'
import type { OpenDocument } from '../state/open-document'
import { markdownOf } from './markdown'
import { toMonacoRange, type monaco, type TextModel } from './monaco'

export const documentOfModel = new WeakMap<TextModel, OpenDocument>()

/** The start of every request about a place. */
export function requestAt(doc: OpenDocument, position: monaco.IPosition): TextPosition & { documentId: number } {
  return { documentId: doc.id, line: position.lineNumber, column: position.column }
}

/**
 * Asks the engine once it has all that was typed. Null when Monaco has stopped waiting, and when the engine cannot
 * answer: nobody asked for a hint in so many words, and the status bar says what is wrong.
 */
export async function ask<Answer>(
  model: TextModel,
  token: monaco.CancellationToken,
  question: (doc: OpenDocument) => Promise<Answer>,
): Promise<Answer | null> {
  const doc = documentOfModel.get(model)
  if (!doc) return null
  try {
    await doc.text.flush()
    return token.isCancellationRequested ? null : await question(doc)
  } catch {
    return null
  }
}

export function toMonacoHover(hover: Hover | null): monaco.languages.Hover | null {
  return hover && { range: toMonacoRange(hover.range), contents: hover.blocks.map(markdownOf) }
}
