import { byteOrderMarkLength, CR, isLineBreak, LF } from '@shared/part21/bytes'
import { decodeText } from '@shared/part21/encodings/encoding'
import type { TextWindow, WindowPlace } from '@shared/protocol/text-window'
import type { IndexedText } from './byte-edits'

const SEMICOLON = 0x3b
/** The editor is much slower at one long line than at many short ones. */
const SHARE_FOR_A_LONG_LINE = 1 / 8
/** How much of a window may be looked through for a good place to cut. */
const SLACK = 1 / 4

interface Cut {
  /** Where the text before it ends, and where the text after it starts. A line end lies between, or nothing. */
  end: number
  start: number
  inLine: boolean
}

/** About `size` bytes of the text, with the place near their middle. */
export function textWindowAt(text: IndexedText, place: WindowPlace, size: number): Omit<TextWindow, 'version'> {
  const { bytes, encoding, lines } = text
  const first = byteOrderMarkLength(bytes)
  const middle = 'fraction' in place ? Math.round(place.fraction * bytes.length) : lines.offsetOf(place)
  let [head, tail] = cutsAround(text, middle, size)
  if (head.inLine || tail.inLine) [head, tail] = cutsAround(text, middle, size * SHARE_FOR_A_LONG_LINE)
  return {
    text: decodeText(bytes.subarray(head.start, tail.end), encoding),
    start: lines.positionOf(head.start),
    place: lines.positionOf(middle),
    linesAfter: lines.lineCount - lines.positionOf(tail.end).line,
    from: head.start === first ? 0 : head.start / bytes.length,
    to: tail.end === bytes.length ? 1 : tail.end / bytes.length,
    cutsLine: head.inLine || tail.inLine,
  }
}

function cutsAround(text: IndexedText, middle: number, size: number): [Cut, Cut] {
  const { bytes } = text
  const first = byteOrderMarkLength(bytes)
  const from = Math.max(0, Math.floor(Math.min(middle - size / 2, bytes.length - size)))
  const to = Math.ceil(from + size)
  const slack = Math.floor(size * SLACK)
  const edge = (offset: number): Cut => ({ end: offset, start: offset, inLine: false })
  return [
    from <= first ? edge(first) : cutAfter(text, from, slack),
    to + slack >= bytes.length ? edge(bytes.length) : cutAfter(text, to, slack),
  ]
}

/** At a line end if one is near, or else after a record, or else between any two characters. */
function cutAfter({ bytes, lines }: IndexedText, offset: number, slack: number): Cut {
  const near = bytes.subarray(offset, offset + slack)
  const lineEnd = near.findIndex(isLineBreak)
  if (lineEnd >= 0) {
    let end = offset + lineEnd
    if (bytes[end] === LF && bytes[end - 1] === CR) end--
    return { end, start: end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1), inLine: false }
  }
  const at = lines.offsetOf(lines.positionOf(offset + near.indexOf(SEMICOLON) + 1))
  return { end: at, start: at, inLine: true }
}
