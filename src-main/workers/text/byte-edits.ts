import type { TextPosition } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import { byteOrderMarkLength, CR, isLineBreak, LF } from '@shared/part21/bytes'
import { decodeText, UTF_8 } from '@shared/part21/encodings/encoding'
import { LineIndex } from '@shared/part21/lines'
import type { ByteEdit } from '@shared/part21/rescan'
import type { TextEdit } from '@shared/protocol/requests'
import iconv from 'iconv-lite'

export interface IndexedText {
  bytes: Uint8Array
  encoding: string
  lines: LineIndex
}

export function indexedText({ bytes, encoding }: Omit<IndexedText, 'lines'>): IndexedText {
  return { bytes, encoding, lines: new LineIndex(bytes, encoding) }
}

const startOf = ({ line, column }: TextEdit): TextPosition => ({ line, column })
const endOf = ({ endLine, endColumn }: TextEdit): TextPosition => ({ line: endLine, column: endColumn })
const isAfter = (a: TextPosition, b: TextPosition): boolean => (a.line - b.line || a.column - b.column) > 0

/**
 * Splits edits into runs that go backwards through the text, as those of "replace all" do. No edit of a run moves the
 * place of another, so a run of thousands costs one pass over the file.
 */
export function backwardRuns(edits: readonly TextEdit[]): TextEdit[][] {
  const runs: TextEdit[][] = []
  edits.forEach((edit, index) => {
    if (isAfter(startOf(edit), endOf(edit))) throw new UserError('bad-edit', 'An edit ends before it starts.')
    if (index === 0 || isAfter(endOf(edit), startOf(edits[index - 1]))) runs.push([])
    runs[runs.length - 1].push(edit)
  })
  return runs
}

/** The same edits in bytes, and in the order of the text. */
export function byteEditsOf({ bytes, encoding, lines }: IndexedText, run: readonly TextEdit[]): ByteEdit[] {
  const edits = run.toReversed().map((edit): ByteEdit => {
    const start = lines.offsetOf(startOf(edit))
    const text = /[\r\n]/.test(edit.text) ? edit.text.replace(/\r\n?|\n/g, lineEndNear(bytes, start)) : edit.text
    return { start, end: lines.offsetOf(endOf(edit)), bytes: encodeText(text, encoding) }
  })
  // A CR and an LF that an edit brings together are two line ends to the editor, and must stay two.
  let lastByte: number | undefined
  edits.forEach((edit, index) => {
    if (edits[index - 1]?.end !== edit.start) lastByte = bytes[edit.start - 1]
    if (lastByte === CR && edit.bytes[0] === LF) edit.bytes = Buffer.concat([Uint8Array.of(CR), edit.bytes])
    lastByte = edit.bytes.at(-1) ?? lastByte
    const meetsLineFeed = edits[index + 1]?.start !== edit.end && bytes[edit.end] === LF
    if (lastByte === CR && meetsLineFeed) edit.bytes = Buffer.concat([edit.bytes, Uint8Array.of(CR)])
  })
  return edits
}

/** The editor has one kind of line end. A new line takes that of the line it is typed in, or else of the one before. */
function lineEndNear(bytes: Uint8Array, offset: number): string {
  let at = offset
  while (at < bytes.length && !isLineBreak(bytes[at])) at++
  while (at >= 0 && !isLineBreak(bytes[at])) at--
  if (bytes[at] === CR) return bytes[at + 1] === LF ? '\r\n' : '\r'
  return bytes[at - 1] === CR ? '\r\n' : '\n'
}

function encodeText(text: string, encoding: string): Uint8Array {
  if (encoding === UTF_8) return new TextEncoder().encode(text)
  const bytes = iconv.encode(text, encoding)
  if (decodeText(bytes, encoding) === text) return bytes
  return Buffer.concat(Array.from(text, (character) => encodeCharacter(character, encoding)))
}

function encodeCharacter(character: string, encoding: string): Uint8Array {
  const code = character.codePointAt(0) ?? 0
  // A byte that an encoding leaves unassigned is read as the control character of the same number.
  const candidates = [iconv.encode(character, encoding), Uint8Array.of(code)]
  const bytes = candidates.find((candidate) => decodeText(candidate, encoding) === character)
  if (bytes) return bytes
  const [directive, digits] = code > 0xffff ? ['X4', 8] : ['X2', 4]
  const escape = `\\${directive}\\${code.toString(16).toUpperCase().padStart(digits, '0')}\\X0\\`
  throw new UserError(
    'not-in-encoding',
    `This file's encoding, ${encoding}, has no "${character}". Remove it, or write ${escape} in a STEP string.`,
  )
}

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
