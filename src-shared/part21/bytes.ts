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
export const NINE = 57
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

/** One character a byte, without line breaks, which Part 21 ignores wherever they fall. */
export function plainText(bytes: Uint8Array, start: number, end: number): string {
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
