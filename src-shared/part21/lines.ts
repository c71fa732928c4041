import type { Locator, Span, TextPosition, TextRange } from '../common/finding'
import { countAtMost } from '../common/search'
import { byteOrderMarkLength, CR, isLineBreak, LF } from './bytes'
import { characterLength, decodeText } from './encoding'
import { grown, sharedArray } from './shared-arrays'

/** Converts between byte offsets and an editor's lines and columns. CR, LF and CRLF each end a line. */
export class LineIndex implements Locator {
  private readonly starts: Uint32Array
  /** The last place asked for, so that many places in one very long line cost a single walk along it. */
  private recent = { line: 0, offset: 0, column: 1 }

  constructor(
    private readonly bytes: Uint8Array,
    private readonly encodingName: string,
  ) {
    this.starts = lineStarts(bytes)
  }

  get lineCount(): number {
    return this.starts.length
  }

  rangeOf({ start, end }: Span): TextRange {
    const { line, column } = this.positionOf(start)
    const { recent } = this
    const last = this.positionOf(end)
    this.recent = recent
    return { line, column, endLine: last.line, endColumn: last.column }
  }

  positionOf(target: number): TextPosition {
    const line = Math.max(1, countAtMost(this.starts, target))
    const resumes = this.recent.line === line && this.recent.offset <= target
    const place = resumes ? { ...this.recent } : { line, offset: this.starts[line - 1], column: 1 }
    while (place.offset < Math.min(target, this.bytes.length)) this.step(place)
    this.recent = place
    return { line, column: place.column }
  }

  /** A place past the end of its line, or of the text, gives that end. */
  offsetOf({ line, column }: TextPosition): number {
    const { bytes } = this
    if (line > this.starts.length) return bytes.length
    const place = { offset: this.starts[line - 1], column: 1 }
    while (place.column < column && place.offset < bytes.length && !isLineBreak(bytes[place.offset])) this.step(place)
    return place.offset
  }

  private step(place: { offset: number; column: number }): void {
    const { bytes, encodingName } = this
    const length = characterLength(bytes, place.offset, encodingName)
    place.column +=
      length === 1 ? 1 : decodeText(bytes.subarray(place.offset, place.offset + length), encodingName).length
    place.offset += length
  }
}

function lineStarts(bytes: Uint8Array): Uint32Array {
  let starts: Uint32Array = sharedArray(Uint32Array, (bytes.length >>> 5) + 2)
  let count = 1
  starts[0] = byteOrderMarkLength(bytes)
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at]
    if (byte > CR || !(byte === LF || (byte === CR && bytes[at + 1] !== LF))) continue
    if (count === starts.length) starts = grown(Uint32Array, starts, count * 2)
    starts[count++] = at + 1
  }
  return starts.subarray(0, count)
}
