import type { ExchangeFile } from '../exchange-file'
import type { ByteEdit } from '../rescan'

/** One undo step, as a form, a fix or a command makes it. */
export interface Change {
  /** Shown after the word "Undo". */
  label: string
  /** In the order of the text, none overlapping another. */
  edits: ByteEdit[]
  /** The instance to show afterwards. */
  select?: number
}

/** One replacement that does what all the edits do, so that the file is scanned again once. */
export function mergedEdit(bytes: Uint8Array, edits: readonly ByteEdit[]): ByteEdit {
  const [start, end] = [edits[0].start, edits[edits.length - 1].end]
  const growth = edits.reduce((sum, edit) => sum + edit.bytes.length - (edit.end - edit.start), 0)
  const merged = new Uint8Array(end - start + growth)
  let [from, to] = [start, 0]
  for (const edit of edits) {
    merged.set(bytes.subarray(from, edit.start), to)
    merged.set(edit.bytes, (to += edit.start - from))
    to += edit.bytes.length
    from = edit.end
  }
  return { start, end, bytes: merged }
}

export function withEdits(file: ExchangeFile, edits: readonly ByteEdit[]): ExchangeFile {
  return edits.length === 0 ? file : file.edited(mergedEdit(file.bytes, edits))
}
