import * as B from './bytes'
import { HEADER_ENTITY_NAMES } from './header'

const STATEMENT_WORDS = ['ENDSEC', 'DATA', 'HEADER', 'END-ISO-10303-21', 'ENDSCOPE', ...HEADER_ENTITY_NAMES].map(
  (word) => word.toUpperCase(),
)

/** True where `#12=` stands. */
export function isRecordStart(bytes: Uint8Array, start: number): boolean {
  if (bytes[start] !== B.HASH || !B.isDigit(bytes[start + 1])) return false
  let at = start + 1
  while (B.isDigit(bytes[at])) at++
  return bytes[B.skipBlanks(bytes, at)] === B.EQUALS
}

/**
 * Where reading resumes after a damaged statement that begins at `start`. Apostrophes are ignored, since a lost one
 * turns every later string inside out.
 */
export function nextStatementStart(bytes: Uint8Array, start: number): number {
  let afterBreak = false
  for (let at = start + 1; at < bytes.length; at++) {
    const byte = bytes[at]
    if (byte === B.HASH && isRecordStart(bytes, at)) return at
    if (afterBreak && isStatementWord(bytes, at)) return at
    afterBreak = byte === B.SEMICOLON || B.isLineBreak(byte) || (afterBreak && B.isBlank(byte))
  }
  return bytes.length
}

function isStatementWord(bytes: Uint8Array, start: number): boolean {
  if (!B.isNameByte(bytes[start])) return false
  return STATEMENT_WORDS.some((word) => {
    const end = B.matchWord(bytes, start, word)
    if (end < 0) return false
    const next = bytes[B.skipBlanks(bytes, end)]
    return next === B.SEMICOLON || next === B.OPEN || word.startsWith('END')
  })
}

/** Where the damaged statement itself ends, without the blanks and comments that lead to the next. */
export function damagedStatementEnd(bytes: Uint8Array, start: number, next: number): number {
  let end = next
  for (;;) {
    while (end > start + 1 && B.isBlank(bytes[end - 1])) end--
    if (bytes[end - 1] !== B.SLASH || bytes[end - 2] !== B.STAR) return end
    let open = end - 4
    while (open > start && !(bytes[open] === B.SLASH && bytes[open + 1] === B.STAR)) open--
    if (open <= start) return end
    end = open
  }
}
