import { APOSTROPHE, CLOSE, COMMA, isBlank, SEMICOLON } from './bytes'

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
