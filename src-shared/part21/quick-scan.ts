import * as B from './bytes'
import type { RecordTableBuilder } from './record-table'
import { isInOrder, type RecordTypeTable } from './record-types'
import type { Words } from './words'

const GIVE_UP = -1
const MAX_ID_DIGITS = 15
/** Open brackets are tracked as the bits of one integer. */
const MAX_NESTING = 30
const MAX_PARTS = 64

/**
 * Indexes the record whose `#` is at `start` and gives the offset after it, allocating nothing. Nearly every record
 * is read here alone. Anything unusual or wrong gives -1, and is left to the parser, which can say what is wrong.
 */
export function quickScan(
  bytes: Uint8Array,
  words: Words,
  start: number,
  table: RecordTableBuilder,
  types: RecordTypeTable,
): number {
  let at = start + 1
  let id = 0
  for (let byte = bytes[at]; B.isDigit(byte); byte = bytes[++at]) id = id * 10 + (byte - B.ZERO)
  if (id === 0 || at - start > MAX_ID_DIGITS) return GIVE_UP
  at = B.skipBlanks(bytes, at)
  if (bytes[at] !== B.EQUALS) return GIVE_UP
  at = B.skipBlanks(bytes, at + 1)

  const complex = bytes[at] === B.OPEN
  if (complex) at = B.skipBlanks(bytes, at + 1)
  let path = complex ? types.complexRoot : types.simpleRoot
  do {
    const next = path.names.length > MAX_PARTS ? undefined : types.follow(path, words, at)
    if (!next) return GIVE_UP
    path = next
    at += path.length
    at = B.skipBlanks(bytes, at)
    if (bytes[at] !== B.OPEN) return GIVE_UP
    at = scanParameters(bytes, words, at + 1, table)
    if (at === GIVE_UP) return GIVE_UP
    at = B.skipBlanks(bytes, at)
  } while (complex && bytes[at] !== B.CLOSE)
  if (complex) at = B.skipBlanks(bytes, at + 1)
  if (bytes[at] !== B.SEMICOLON) return GIVE_UP

  if (path.type < 0) {
    if (!isInOrder(path.names)) return GIVE_UP
    path.type = types.typeOf(path.names, complex)
  }
  table.addRecord(id, start, at + 1, path.type)
  return at + 1
}

/** From after an opening bracket to after the one that closes it. */
function scanParameters(bytes: Uint8Array, words: Words, from: number, table: RecordTableBuilder): number {
  let at = from
  let depth = 1
  /** The lowest bit tells whether the innermost bracket is that of a typed value, which holds exactly one. */
  let typed = 0
  let mayClose = true
  for (;;) {
    let byte = bytes[at]
    while (B.isBlank(byte)) byte = bytes[++at]

    if (byte === B.HASH) {
      const first = ++at
      let id = 0
      for (byte = bytes[at]; B.isDigit(byte); byte = bytes[++at]) id = id * 10 + (byte - B.ZERO)
      if (at === first || at - first > MAX_ID_DIGITS) return GIVE_UP
      table.addReference(id)
    } else if (B.isDigit(byte) || byte === B.MINUS || byte === B.PLUS) at = scanNumber(bytes, words, at)
    else if (byte === B.APOSTROPHE) at = scanString(bytes, at)
    else if (byte === B.DOLLAR || byte === B.STAR) at++
    else if (byte === B.DOT) {
      if (!B.isUpper(bytes[at + 1])) return GIVE_UP
      at = scanName(bytes, at + 1)
      if (bytes[at++] !== B.DOT) return GIVE_UP
    } else if (byte === B.OPEN || B.isUpper(byte)) {
      mayClose = byte === B.OPEN
      if (!mayClose) at = B.skipBlanks(bytes, scanName(bytes, at))
      if (bytes[at++] !== B.OPEN || ++depth > MAX_NESTING) return GIVE_UP
      typed = (typed << 1) | (mayClose ? 0 : 1)
      continue
    } else if (byte !== B.CLOSE || !mayClose) return GIVE_UP
    if (at === GIVE_UP) return GIVE_UP

    for (byte = bytes[at++]; byte !== B.COMMA; byte = bytes[at++]) {
      if (byte === B.CLOSE) {
        if (--depth === 0) return at
        typed >>= 1
      } else if (!B.isBlank(byte)) return GIVE_UP
    }
    if (typed & 1) return GIVE_UP
    mayClose = false
  }
}

function scanName(bytes: Uint8Array, from: number): number {
  let at = from
  for (let byte = bytes[at]; B.isUpper(byte) || B.isDigit(byte);) byte = bytes[++at]
  return at
}

function scanNumber(bytes: Uint8Array, words: Words, from: number): number {
  let at = B.isDigit(bytes[from]) ? from : from + 1
  if (!B.isDigit(bytes[at])) return GIVE_UP
  while (B.isDigit(bytes[at])) at++
  // Only a very long number, or one with a large exponent, can overflow.
  if (at - from > 200) return GIVE_UP
  if (bytes[at] !== B.DOT) return at
  at = words.digitsEnd(at + 1)
  if (bytes[at] !== B.UPPER_E) return at
  const sign = bytes[++at]
  if (sign === B.MINUS || sign === B.PLUS) at++
  if (!B.isDigit(bytes[at])) return GIVE_UP
  let exponent = 0
  while (B.isDigit(bytes[at])) exponent = exponent * 10 + (bytes[at++] - B.ZERO)
  return sign !== B.MINUS && exponent > 99 ? GIVE_UP : at
}

function scanString(bytes: Uint8Array, from: number): number {
  for (let at = from + 1; ; at++) {
    const byte = bytes[at]
    if (byte === B.APOSTROPHE) {
      if (bytes[++at] !== B.APOSTROPHE) return at
    } else if (byte === B.BACKSLASH) {
      at = directiveEnd(bytes, at) - 1
      if (at < 0) return GIVE_UP
    } else if (!(byte >= B.SPACE && byte < B.DELETE) && !B.isLineBreak(byte)) return GIVE_UP
  }
}

const X = 88
const TWO = 50
const D = 68
const isHex = (byte: number): boolean => B.isDigit(byte) || (byte >= 65 && byte <= 70)

/** After the common directives, faultless and on one line: `\\`, `\X\E4`, and `\X2\00E4\X0\` below U+D000 or above U+DFFF. */
function directiveEnd(bytes: Uint8Array, start: number): number {
  if (bytes[start + 1] === B.BACKSLASH) return start + 2
  if (bytes[start + 1] !== X) return GIVE_UP
  if (bytes[start + 2] === B.BACKSLASH) return isHex(bytes[start + 3]) && isHex(bytes[start + 4]) ? start + 5 : GIVE_UP
  if (bytes[start + 2] !== TWO || bytes[start + 3] !== B.BACKSLASH) return GIVE_UP
  let at = start + 4
  do {
    if (bytes[at] === D) return GIVE_UP
    for (const end = at + 4; at < end; at++) if (!isHex(bytes[at])) return GIVE_UP
  } while (bytes[at] !== B.BACKSLASH)
  return bytes[at + 1] === X && bytes[at + 2] === B.ZERO && bytes[at + 3] === B.BACKSLASH ? at + 4 : GIVE_UP
}
