import { folded } from '../../common/matching'
import { APOSTROPHE, BACKSLASH, DELETE, isNameByte, SLASH, SPACE, STAR, UNDERSCORE } from '../../part21/bytes'
import type { ExchangeFile } from '../../part21/exchange-file'
import { grown, sharedArray } from '../../part21/shared-arrays'
import { decodeString } from '../../part21/strings'

/** How a search text matches a string, best first. */
export const WHOLE = 0
export const AT_START = 1
export const AT_WORD = 2
export const INSIDE = 3

const UPPER_A = 65
const UPPER_S = 83
const UPPER_Z = 90
const encoder = new TextEncoder()
const decoder = new TextDecoder()

/** Every string of a file's instances, decoded and folded, end to end in one array of UTF-8. */
export class StringIndex {
  private text: Uint8Array = sharedArray(Uint8Array, 1 << 16)
  private length = 0
  /** For each string, its row and where it ends in `text`. */
  private entries: Uint32Array = sharedArray(Uint32Array, 1 << 12)
  private entryCount = 0

  constructor(private readonly file: ExchangeFile) {
    const { starts, ends } = file.data.records
    for (let row = 0; row < file.rowCount; row++) this.addRecord(row, starts[row], ends[row])
  }

  /** Visits each string that holds `wanted`. */
  find(wanted: string, visit: (row: number, how: number) => void): void {
    const { text, entries } = this
    const needle = encoder.encode(folded(wanted))
    for (let entry = 0, start = 0; entry < this.entryCount; entry += 2) {
      const end = entries[entry + 1]
      let how = INSIDE + 1
      for (let at = start; at <= end - needle.length && how > AT_WORD; at++) {
        if (text[at] !== needle[0] || !standsAt(text, at, needle)) continue
        if (at === start) how = end - start === needle.length ? WHOLE : AT_START
        else how = followsLetter(text, at) ? INSIDE : AT_WORD
      }
      if (how <= INSIDE) visit(entries[entry], how)
      start = end
    }
  }

  private addRecord(row: number, start: number, end: number): void {
    const { bytes } = this.file
    for (let at = start; at < end; at++) {
      if (bytes[at] === APOSTROPHE) {
        const close = stringEnd(bytes, at + 1, end)
        if (close > at + 1) this.addString(row, at + 1, close)
        at = close
      } else if (bytes[at] === SLASH && bytes[at + 1] === STAR) {
        at += 3
        while (at < end && !(bytes[at] === SLASH && bytes[at - 1] === STAR)) at++
      }
    }
  }

  private addString(row: number, start: number, end: number): void {
    const { bytes, data } = this.file
    if (isPlain(bytes, start, end)) this.append(bytes, start, end)
    else {
      const decoded = encoder.encode(folded(decodeString(bytes.subarray(start, end), data.strings)))
      this.append(decoded, 0, decoded.length)
    }
    if (this.entryCount === this.entries.length) this.entries = grown(Uint32Array, this.entries, this.entryCount * 2)
    this.entries[this.entryCount++] = row
    this.entries[this.entryCount++] = this.length
  }

  /** Leaves out the blanks that pad a string, so that `25A` is the whole of `'   25A'`. */
  private append(bytes: Uint8Array, from: number, to: number): void {
    let [start, end] = [from, to]
    while (start < end && bytes[start] === SPACE) start++
    while (end > start && bytes[end - 1] === SPACE) end--
    const needed = this.length + end - start
    if (needed > this.text.length) this.text = grown(Uint8Array, this.text, needed * 2)
    for (let at = start; at < end; at++) {
      this.text[this.length++] = bytes[at] >= UPPER_A && bytes[at] <= UPPER_Z ? bytes[at] + 32 : bytes[at]
    }
  }
}

function followsLetter(text: Uint8Array, at: number): boolean {
  if (text[at - 1] <= DELETE) return isNameByte(text[at - 1]) && text[at - 1] !== UNDERSCORE
  return /[\p{L}\p{N}\p{M}]$/u.test(decoder.decode(text.subarray(Math.max(0, at - 4), at)))
}

function standsAt(text: Uint8Array, at: number, needle: Uint8Array): boolean {
  for (let next = 1; next < needle.length; next++) if (text[at + next] !== needle[next]) return false
  return true
}

/** An apostrophe is part of the string when it is doubled, or is the character of a `\S\` directive. */
function stringEnd(bytes: Uint8Array, from: number, limit: number): number {
  for (let at = from; at < limit; at++) {
    if (bytes[at] !== APOSTROPHE) continue
    if (bytes[at + 1] === APOSTROPHE) at++
    else if (!(bytes[at - 1] === BACKSLASH && bytes[at - 2] === UPPER_S && bytes[at - 3] === BACKSLASH)) return at
  }
  return limit
}

function isPlain(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const byte = bytes[at]
    if (byte < SPACE || byte >= DELETE || byte === BACKSLASH || byte === APOSTROPHE) return false
  }
  return true
}
