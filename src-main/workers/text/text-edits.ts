import type { TextPosition } from '@shared/common/finding'
import { byteOrderMarkLength, CR, LF } from '@shared/part21/bytes'
import { decodeText } from '@shared/part21/encodings/encoding'
import type { ByteEdit } from '@shared/part21/rescan'
import type { TextEdit } from '@shared/protocol/requests'
import type { IndexedText } from './byte-edits'

const FIRST_NON_ASCII = 0x80

/**
 * What an editor must do to follow some byte edits, from the end of the text back. It cannot address half of a
 * character or of a CRLF, so an edit is widened over those, and joined to any other that it then meets.
 */
export function textEditsOf(before: IndexedText, edits: readonly ByteEdit[], after: Uint8Array): TextEdit[] {
  const { bytes, encoding, lines } = before
  const textEdits: TextEdit[] = []
  let growth = 0
  for (let next = 0; next < edits.length;) {
    let { start } = edits[next]
    let end: number
    while (bytes[start - 1] >= FIRST_NON_ASCII || bytes[start - 1] === CR) start--
    const newStart = Math.max(start + growth, byteOrderMarkLength(after))
    do {
      const edit = edits[next++]
      growth += edit.bytes.length - (edit.end - edit.start)
      end = edit.end
      const limit = edits.at(next)?.start ?? bytes.length
      while (end < limit && (bytes[end] >= FIRST_NON_ASCII || bytes[end] === LF || bytes[end] === CR)) end++
    } while (edits.at(next)?.start === end)
    textEdits.push({
      ...lines.rangeOf({ start, end }),
      text: decodeText(after.subarray(newStart, end + growth), encoding),
    })
  }
  return textEdits.reverse()
}

/** Where the new text of an edit ends, once it is made. */
export function positionAfter({ lines, encoding }: IndexedText, edit: ByteEdit): TextPosition {
  const { line, column } = lines.positionOf(edit.start)
  const added = decodeText(edit.bytes, encoding).split(/\r\n?|\n/)
  return { line: line + added.length - 1, column: (added.length === 1 ? column : 1) + added[added.length - 1].length }
}
