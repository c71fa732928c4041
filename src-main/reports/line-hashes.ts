import { CR, LF } from '@shared/part21/bytes'

const WINDOW = 100
const BASE = 37
const HALF = 2 ** 32
const BYTES_AT_A_TIME = 1 << 20
const END_OF_FILE = '\uffff'.padEnd(WINDOW, '\0')

/**
 * The `primaryLocationLineHash` of each of the lines, as GitHub's upload action works it out, for it warns of any other.
 * That is a 64-bit polynomial hash of 100 characters from the line's start, blanks apart, and then which of the lines
 * with that hash this one is.
 */
export function lineHashes(bytes: Uint8Array, lines: ReadonlySet<number>): Map<number, string> {
  const last = [...lines].reduce((max, line) => Math.max(max, line), 0)
  const [highs, lows] = [new Uint32Array(last + 1), new Uint32Array(last + 1)]
  let count = 0
  for (const [text, start] of lineStarts(bytes)) {
    if (count === last) break
    let [high, low] = [0, 0]
    for (let at = start; at < start + WINDOW; at++) {
      const sum = low * BASE + text.charCodeAt(at)
      high = Math.imul(high, BASE) + Math.floor(sum / HALF)
      low = sum >>> 0
    }
    highs[++count] = high
    lows[count] = low
  }
  const wanted = new Set(Array.from(lines, (line) => lows[line]))
  const occurrences = new Map<string, number>()
  const hashes = new Map<number, string>()
  for (let line = 1; line <= count; line++) {
    if (!wanted.has(lows[line])) continue
    const hash = ((BigInt(highs[line]) << 32n) | BigInt(lows[line])).toString(16)
    const occurrence = (occurrences.get(hash) ?? 0) + 1
    occurrences.set(hash, occurrence)
    if (lines.has(line)) hashes.set(line, `${hash}:${occurrence}`)
  }
  return hashes
}

/** Where each line starts in a text that goes on for a window at least. GitHub reads every file as UTF-8. */
function* lineStarts(bytes: Uint8Array): Generator<[text: string, start: number]> {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true })
  let text = '\n'
  for (let from = 0, isLast = false; !isLast;) {
    let to = from + BYTES_AT_A_TIME
    if (bytes[to - 1] === CR && bytes[to] === LF) to++
    isLast = to >= bytes.length
    const piece = decoder.decode(bytes.subarray(from, to), { stream: !isLast })
    text += piece.replace(/\r\n?/g, '\n').replace(/[ \t]+/g, '') + (isLast ? END_OF_FILE : '')
    const end = Math.max(0, text.length - WINDOW)
    for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) yield [text, at + 1]
    text = text.slice(end)
    from = to
  }
}
