import { byteOrderMarkLength, ZERO } from '@shared/part21/bytes'
import { chosenEncoding, decodeText, nextRawByte } from '@shared/part21/encodings/encoding'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { LineIndex } from '@shared/part21/lines'
import { readingsOf } from '@shared/part21/encodings/readings'
import type { EncodingChoice } from '@shared/protocol/encodings'
import type { TextEdit } from '@shared/protocol/requests'
import type { Content } from '../content'
import type { Job } from '../job'
import type { Session } from '../session'

export const encodingTasks = {
  listEncodings: ({ content }: Session): EncodingChoice[] => readingsOf(content.bytes),

  /** The same bytes in another encoding, and the edits that bring the editor's text in line. */
  reinterpret({ content }: Session, label: string, { onProgress }: Job): { content: Content; edits: TextEdit[] } {
    const { bytes } = content
    const encoding = chosenEncoding(label).name
    const data = content.data && readExchangeFile(bytes, { encoding, onProgress }).data
    return { content: { bytes, encoding, chosen: true, data }, edits: rereadings(content, encoding) }
  },
}

/** From the end of the text back. No character has a byte below the digits in it, so all encodings agree from there. */
function rereadings({ bytes, encoding }: Content, newEncoding: string): TextEdit[] {
  const lines = new LineIndex(bytes, encoding)
  const edits: TextEdit[] = []
  for (let start = nextRawByte(bytes, byteOrderMarkLength(bytes)); start < bytes.length;) {
    let end = start
    while (bytes[end] >= ZERO) end++
    edits.push({ ...lines.rangeOf({ start, end }), text: decodeText(bytes.subarray(start, end), newEncoding) })
    start = nextRawByte(bytes, end)
  }
  return edits.reverse()
}
