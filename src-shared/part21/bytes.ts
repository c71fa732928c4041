export const TAB = 9
export const LF = 10
export const CR = 13
export const SPACE = 32
export const BANG = 33
export const QUOTE = 34
export const HASH = 35
export const DOLLAR = 36
export const APOSTROPHE = 39
export const OPEN = 40
export const CLOSE = 41
export const STAR = 42
export const PLUS = 43
export const COMMA = 44
export const MINUS = 45
export const DOT = 46
export const SLASH = 47
export const ZERO = 48
const NINE = 57
export const SEMICOLON = 59
export const LESS = 60
export const EQUALS = 61
export const GREATER = 62
export const AT = 64
export const UPPER_E = 69
export const BACKSLASH = 92
export const UNDERSCORE = 95
export const LOWER_E = 101
export const DELETE = 127

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE
}

/** Part 21 counts the underscore among the capitals. */
export function isUpper(byte: number): boolean {
  return (byte >= 65 && byte <= 90) || byte === UNDERSCORE
}

export function isLower(byte: number): boolean {
  return byte >= 97 && byte <= 122
}

export function isNameByte(byte: number): boolean {
  return isUpper(byte) || isDigit(byte) || isLower(byte)
}

export function isLineBreak(byte: number): boolean {
  return byte === LF || byte === CR
}

export function isBlank(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= CR)
}

/** What old systems and fixed-size blocks leave at the end of a file: NULs and Ctrl-Z. */
export function isPadding(byte: number): boolean {
  return byte === 0 || byte === 0x1a
}

export function skipBlanks(bytes: Uint8Array, from: number): number {
  let at = from
  while (isBlank(bytes[at])) at++
  return at
}

const [MIN_CUT_AT_ONCE, MAX_CUT_AT_ONCE] = [4, 64]
/** By length. */
const codeLists: (number[] | undefined)[] = []

/** One character a byte, without line breaks, which Part 21 ignores wherever they fall. */
export function plainText(bytes: Uint8Array, start: number, end: number): string {
  if (end - start >= MIN_CUT_AT_ONCE && end - start <= MAX_CUT_AT_ONCE) {
    // Adding letters one by one makes a chain of strings, which the first use of it must flatten.
    const codes = (codeLists[end - start] ??= new Array<number>(end - start).fill(0))
    let at = start
    for (; at < end && !isLineBreak(bytes[at]); at++) codes[at - start] = bytes[at]
    if (at === end) return String.fromCharCode(...codes)
  }
  let text = ''
  for (let at = start; at < end; at++) {
    if (!isLineBreak(bytes[at])) text += String.fromCharCode(bytes[at])
  }
  return text
}

/** The offset after the upper-case `word` if it stands at `from` in any letter case, else -1. */
export function matchWord(bytes: Uint8Array, from: number, word: string): number {
  let at = from
  for (let letter = 0; letter < word.length; letter++, at++) {
    if (letter > 0) while (isLineBreak(bytes[at])) at++
    if ((isLower(bytes[at]) ? bytes[at] - 32 : bytes[at]) !== word.charCodeAt(letter)) return -1
  }
  return isNameByte(bytes[at]) ? -1 : at
}

export function byteOrderMarkLength(bytes: Uint8Array): number {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0
}

// What a word processor or a web page puts in place of spaces and apostrophes, in UTF-8 or a Windows code page.

/** The length of the no-break or other special space at `at`, or 0. */
export function specialSpaceLength(bytes: Uint8Array, at: number): number {
  const [first, second, third] = [bytes[at], bytes[at + 1], bytes[at + 2]]
  if (first === 0xa0) return 1
  if (first === 0xc2 && second === 0xa0) return 2
  if (first === 0xe2 && second === 0x80) return (third >= 0x80 && third <= 0x8b) || third === 0xaf ? 3 : 0
  return first === 0xe3 && second === 0x80 && third === 0x80 ? 3 : 0
}

/** The length of the ‘ or ’ at `at`, or 0. */
export function curlyQuoteLength(bytes: Uint8Array, at: number): number {
  if (bytes[at] === 0x91 || bytes[at] === 0x92) return 1
  return bytes[at] === 0xe2 && bytes[at + 1] === 0x80 && (bytes[at + 2] === 0x98 || bytes[at + 2] === 0x99) ? 3 : 0
}

/**
 * The quote that closes the string which a curly quote opens at `start`. The same sign serves as an apostrophe inside
 * words, so only one before a comma or bracket counts.
 */
export function closingQuote(bytes: Uint8Array, start: number, limit: number): { start: number; end: number } | null {
  const width = curlyQuoteLength(bytes, start)
  for (let at = start + width; at < limit; at++) {
    if (bytes[at] === SEMICOLON && bytes[at - 1] === CLOSE) break
    const length = bytes[at] === APOSTROPHE ? 1 : curlyQuoteLength(bytes, at) === width ? width : 0
    if (length === 0) continue
    let next = at + length
    while (isBlank(bytes[next]) || specialSpaceLength(bytes, next) > 0) next += specialSpaceLength(bytes, next) || 1
    if (bytes[next] === COMMA || bytes[next] === CLOSE) return { start: at, end: at + length }
  }
  return null
}
