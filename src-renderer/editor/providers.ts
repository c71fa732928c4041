import type { TextPosition, TextRange } from '@shared/common/finding'
import type { Hover } from '@shared/protocol/assist'
import type { OpenDocument } from '../state/open-document'
import { markdownOf } from '@shared/protocol/markdown'
import { fromMonacoPosition, toMonacoRange, type monaco, type TextModel } from './monaco'

export const documentOfModel = new WeakMap<TextModel, OpenDocument>()

/** The start of every request about a place. */
export function requestAt(doc: OpenDocument, position: monaco.IPosition): TextPosition & { documentId: number } {
  return { documentId: doc.id, ...doc.frame.inFile(fromMonacoPosition(position)) }
}

/** Where a range of the file is in the editor. */
export function rangeIn(model: TextModel, range: TextRange): monaco.Range {
  return toMonacoRange(documentOfModel.get(model)?.frame.rangeInEditor(range) ?? range)
}

/**
 * Asks the engine once it has all that was typed. Null when Monaco has cancelled, or when the engine fails: the user
 * did not ask for this hint, and the status bar already shows the error.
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

export function toMonacoHover(model: TextModel, hover: Hover | null): monaco.languages.Hover | null {
  return hover && { range: rangeIn(model, hover.range), contents: hover.blocks.map(markdownOf) }
}
