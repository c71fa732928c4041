import type { Locator, Span, TextPosition, TextRange } from '../common/finding'
import { getOrAdd } from '../common/get-or-add'
import { countAtMost } from '../common/search'
import { byteOrderMarkLength, CR, LF } from './bytes'
import { characterLength, decodeText } from './encodings/encoding'
import { grown, sharedArray, splicedOffsets } from './shared-arrays'

/** A long line gets a checkpoint after this many bytes, so that later lookups need not start at its beginning. */
const BYTES_BETWEEN_MARKS = 1 << 14
/** Of a byte order mark, which moves the start of the first line. */
const MAX_MARK_LENGTH = 3

interface Place {
  offset: number
  column: number
}

/** Converts between byte offsets and an editor's lines and columns. CR, LF and CRLF each end a line. */
export class LineIndex implements Locator {
  /** The last place asked for, so that many places in one very long line cost a single walk along it. */
  private recent = { line: 0, offset: 0, column: 1 }
  private readonly marksByLine = new Map<number, { offsets: number[]; columns: number[] }>()

  constructor(
    private readonly bytes: Uint8Array,
    private readonly encodingName: string,
    private readonly starts = lineStarts(bytes),
  ) {}

  get lineCount(): number {
    return this.starts.length
  }

  lineAt(offset: number): number {
    return Math.max(1, countAtMost(this.starts, offset))
  }

  /** Infinite past the last line. */
  startOfLine(line: number): number {
    return this.starts.at(line - 1) ?? Infinity
  }

  rangeOf({ start, end }: Span): TextRange {
    const { line, column } = this.positionOf(start)
    const { recent } = this
    const last = this.positionOf(end)
    this.recent = recent
    return { line, column, endLine: last.line, endColumn: last.column }
  }

  positionOf(target: number): TextPosition {
    const line = this.lineAt(target)
    const mark = this.markBefore(line, 'offsets', target)
    const { recent } = this
    const resumes = recent.line === line && recent.offset <= target && recent.offset > mark.offset
    const place = resumes ? { offset: recent.offset, column: recent.column } : mark
    this.walk(line, place, Math.min(target, this.bytes.length), Infinity)
    this.recent = { line, offset: place.offset, column: place.column }
    return { line, column: place.column }
  }

  /** A place past the end of its line, or of the text, gives that end. */
  offsetOf({ line, column }: TextPosition): number {
    const { bytes } = this
    if (line > this.starts.length) return bytes.length
    let end = line < this.starts.length ? this.starts[line] - 1 : bytes.length
    if (bytes[end] === LF && bytes[end - 1] === CR) end--
    const place = this.markBefore(line, 'columns', column)
    this.walk(line, place, end, column)
    return Math.min(place.offset, end)
  }

  private markBefore(line: number, by: 'offsets' | 'columns', max: number): Place {
    const marks = this.marksByLine.get(line)
    const at = marks ? countAtMost(marks[by], max) - 1 : -1
    if (!marks || at < 0) return { offset: this.starts[line - 1], column: 1 }
    return { offset: marks.offsets[at], column: marks.columns[at] }
  }

  /** Moves a place on until it reaches the offset or the column. */
  private walk(line: number, place: Place, offset: number, column: number): void {
    const { bytes, encodingName } = this
    let due = (this.marksByLine.get(line)?.offsets.at(-1) ?? this.starts[line - 1]) + BYTES_BETWEEN_MARKS
    while (place.offset < offset && place.column < column) {
      if (place.offset >= due) {
        const marks = getOrAdd(this.marksByLine, line, () => ({ offsets: [], columns: [] }))
        marks.offsets.push(place.offset)
        marks.columns.push(place.column)
        due = place.offset + BYTES_BETWEEN_MARKS
      }
      const length = characterLength(bytes, place.offset, encodingName)
      place.column +=
        length === 1 ? 1 : decodeText(bytes.subarray(place.offset, place.offset + length), encodingName).length
      place.offset += length
    }
  }
}

export function lineStarts(bytes: Uint8Array): Uint32Array {
  const starts = startsAfter(bytes, 0, bytes.length)
  starts[0] = byteOrderMarkLength(bytes)
  return starts
}

/** The starts of the lines of `bytes`, from those of the text that had something else in the span `replaced`. */
export function editedLineStarts(old: Uint32Array, replaced: Span, shift: number, bytes: Uint8Array): Uint32Array {
  if (replaced.start <= MAX_MARK_LENGTH) return lineStarts(bytes)
  // Whether a line starts at an offset depends on the byte there and the one before.
  const fresh = startsAfter(bytes, replaced.start - 1, replaced.end + shift).subarray(1)
  return splicedOffsets(old, countAtMost(old, replaced.start - 1), countAtMost(old, replaced.end), fresh, shift)
}

/** The offset after each line end from `from` up to `to`. The first place of the array is left free. */
function startsAfter(bytes: Uint8Array, from: number, to: number): Uint32Array {
  let starts: Uint32Array = sharedArray(Uint32Array, ((to - from) >>> 5) + 2)
  let count = 1
  for (let at = from; at < to; at++) {
    const byte = bytes[at]
    if (byte > CR || !(byte === LF || (byte === CR && bytes[at + 1] !== LF))) continue
    if (count === starts.length) starts = grown(Uint32Array, starts, count * 2)
    starts[count++] = at + 1
  }
  return starts.subarray(0, count)
}
