import * as B from './bytes'
import { closingQuote, curlyQuoteLength, specialSpaceLength } from './bytes'
import { exactDecimal, longDecimal } from './decimal'
import { decodeText } from './encodings/encoding'
import type { FaultCode, ReportFault } from './faults'
import { decodeString, type StringRules } from './strings'

export type Token =
  | 'end'
  | 'keyword'
  | 'reference'
  | 'external'
  | 'resource'
  | 'integer'
  | 'real'
  | 'string'
  | 'enumeration'
  | 'binary'
  | 'malformed'
  | '('
  | ')'
  | '{'
  | '}'
  | ','
  | ';'
  | ':'
  | '='
  | '$'
  | '*'

const PUNCTUATION: (Token | undefined)[] = Array.from({ length: 256 }, (_, byte) =>
  '(){},;:=$*'.includes(String.fromCharCode(byte)) ? (String.fromCharCode(byte) as Token) : undefined,
)

/** With one more digit, a number below this is still exact. */
const MAX_HEAD = 1e14
const MAX_SHORT_STRING = 48

/** Reads one token at a time. Only the current token's value is ever cut out of the bytes. */
export class Lexer {
  token: Token = 'end'
  start = 0
  end = 0
  previousEnd = 0
  number = 0
  /** A name in lower case, a decoded string, the bits of a binary, or what is wrong with a malformed token. */
  text = ''
  limit = 0
  report: ReportFault | undefined
  /** No comment that starts at or after this offset is ever closed. */
  private unclosedFrom = Infinity

  constructor(
    readonly bytes: Uint8Array,
    readonly strings: StringRules,
  ) {}

  /** Moves to the first token from `from`, never to look at `limit` or beyond. */
  seek(from: number, limit: number): Token {
    this.end = from
    this.limit = limit
    return this.next()
  }

  next(): Token {
    this.previousEnd = this.end
    this.start = this.skipTrivia(this.end, this.limit)
    this.end = this.start + 1
    return (this.token = this.read(this.start))
  }

  /** Passes blanks, comments and the print directives of edition 1. Stops at a comment that is not closed. */
  skipTrivia(from: number, limit: number): number {
    const bytes = this.bytes
    let at = from
    while (at < limit) {
      const byte = bytes[at]
      if (B.isBlank(byte)) at++
      else if (byte === B.SLASH && bytes[at + 1] === B.STAR) {
        const end = this.commentEnd(at)
        if (end > limit) break
        at = end
      } else if (byte === B.BACKSLASH && /^\\[NF]\\$/.test(B.plainText(bytes, at, Math.min(at + 3, limit)))) at += 3
      else if (byte >= 0x80 && specialSpaceLength(bytes, at) > 0) at = this.skipSpecialSpaces(at, limit)
      else break
    }
    return at
  }

  private skipSpecialSpaces(start: number, limit: number): number {
    let end = start
    while (end < limit && specialSpaceLength(this.bytes, end) > 0) end += specialSpaceLength(this.bytes, end)
    this.report?.('pasted-character', start, end, 'This no-break or other special space is read as a plain one.')
    return end
  }

  /** Infinity for a comment that is never closed. */
  commentEnd(start: number): number {
    if (start >= this.unclosedFrom) return Infinity
    for (let at = this.bytes.indexOf(B.SLASH, start + 3); at >= 0; at = this.bytes.indexOf(B.SLASH, at + 1)) {
      if (this.bytes[at - 1] === B.STAR) return at + 1
    }
    this.unclosedFrom = start
    return Infinity
  }

  private read(start: number): Token {
    if (start >= this.limit) {
      this.start = this.end = this.limit
      return 'end'
    }
    const byte = this.bytes[start]
    const punctuation = PUNCTUATION[byte]
    if (punctuation) return punctuation
    if (byte === B.HASH || byte === B.AT) return this.readOccurrenceName(byte)
    if (byte === B.APOSTROPHE) return this.readString()
    if (B.isDigit(byte) || byte === B.MINUS || byte === B.PLUS) return this.readNumber()
    if (byte === B.DOT) return B.isDigit(this.peek()) ? this.readNumber() : this.readEnumeration()
    if (B.isNameByte(byte) || byte === B.BANG) return this.readKeyword()
    if (byte === B.QUOTE) return this.readBinary()
    if (byte === B.LESS) return this.readResource()
    if (byte === B.SLASH && this.peek() === B.STAR) return this.unclosed('This comment is never closed with */.')
    if (curlyQuoteLength(this.bytes, start) > 0) return this.readCurlyString()
    return this.malformed(`${describeByte(byte)} cannot stand here.`)
  }

  /** The byte after the token so far, or -1. A line may break anywhere, even inside a token. */
  private peek(): number {
    let at = this.end
    while (at < this.limit && B.isLineBreak(this.bytes[at])) at++
    return at < this.limit ? this.bytes[at] : -1
  }

  private take(): number {
    while (B.isLineBreak(this.bytes[this.end])) this.end++
    return this.bytes[this.end++]
  }

  private takeName(): void {
    const { bytes, limit } = this
    while (this.end < limit && B.isNameByte(bytes[this.end])) this.end++
    // A line may break within it.
    while (B.isNameByte(this.peek())) this.take()
  }

  private written(): string {
    return B.plainText(this.bytes, this.start, this.end)
  }

  private malformed(problem: string): Token {
    this.text = problem
    return 'malformed'
  }

  private unclosed(problem: string): Token {
    this.end = this.limit
    return this.malformed(problem)
  }

  private readKeyword(): Token {
    this.takeName()
    this.text = this.lowerCased(this.written())
    return 'keyword'
  }

  private lowerCased(name: string): string {
    if (this.report && /[a-z]/.test(name)) {
      this.report('keyword-case', this.start, this.end, `${name} must be written in upper case.`)
    }
    return name.toLowerCase()
  }

  private readOccurrenceName(sigil: number): Token {
    if (sigil === B.HASH && B.isDigit(this.peek())) {
      this.number = 0
      this.takeDigits()
      return Number.isSafeInteger(this.number) ? 'reference' : this.malformed('Ids above 2^53 cannot be told apart.')
    }
    if (!B.isNameByte(this.peek())) return this.malformed(`${this.written()} must be followed by an id.`)
    this.takeName()
    this.text = this.written()
    return 'external'
  }

  private readEnumeration(): Token {
    this.takeName()
    if (this.end === this.start + 1 || this.peek() !== B.DOT) {
      return this.malformed('An enumeration item stands between two dots, as in .METRE.')
    }
    this.take()
    this.text = this.lowerCased(this.written()).slice(1, -1)
    return 'enumeration'
  }

  private readNumber(): Token {
    const negative = this.bytes[this.start] === B.MINUS
    if (!negative && this.bytes[this.start] !== B.PLUS) this.end = this.start
    this.number = 0
    const wholeDigits = this.takeDigits()
    const hasPoint = this.peek() === B.DOT
    if (hasPoint) this.take()
    const fractionDigits = this.takeDigits()
    const mantissa = this.number
    const marker = this.peek()
    const hasExponent = marker === B.UPPER_E || marker === B.LOWER_E
    const power = (hasExponent ? this.takeExponent() : 0) - fractionDigits
    if (wholeDigits + fractionDigits === 0 || Number.isNaN(power) || continuesNumber(this.peek())) {
      while (continuesNumber(this.peek())) this.take()
      return this.malformed(`${this.written()} is not a number that Part 21 can hold.`)
    }

    this.number = exactDecimal(mantissa, power, negative) ?? this.longNumber(power, negative)
    if (!Number.isFinite(this.number)) return this.malformed(`${this.written()} is too large for a real number.`)

    if (!hasPoint && !hasExponent) return 'integer'
    if (!hasPoint || wholeDigits === 0 || marker === B.LOWER_E) {
      const message = `${this.written()} is misspelt: a real has a digit, a decimal point and a capital E, as in 1.E-3.`
      this.report?.('real-spelling', this.start, this.end, message)
    }
    return 'real'
  }

  /** The token's digits, times a power of ten. */
  private longNumber(power: number, isNegative: boolean): number {
    const { bytes, end } = this
    let head = 0
    let tail = 0
    let places = 0
    for (let at = this.start; at < end && bytes[at] !== B.UPPER_E && bytes[at] !== B.LOWER_E; at++) {
      if (!B.isDigit(bytes[at])) continue
      if (head < MAX_HEAD) head = head * 10 + (bytes[at] - B.ZERO)
      else {
        tail = tail * 10 + (bytes[at] - B.ZERO)
        places++
      }
    }
    const size = longDecimal(head, tail, places, power)
    return size === undefined ? Number(this.written()) : isNegative ? -size : size
  }

  /** Appends digits to `number`, and counts them. */
  private takeDigits(): number {
    const { bytes, limit } = this
    let value = this.number
    let at = this.end
    for (; at < limit && B.isDigit(bytes[at]); at++) value = value * 10 + (bytes[at] - B.ZERO)
    let count = at - this.end
    this.end = at
    // A line may break among them.
    for (; B.isDigit(this.peek()); count++) value = value * 10 + (this.take() - B.ZERO)
    this.number = value
    return count
  }

  private takeExponent(): number {
    this.take()
    const sign = this.peek()
    if (sign === B.MINUS || sign === B.PLUS) this.take()
    this.number = 0
    if (this.takeDigits() === 0) return NaN
    return sign === B.MINUS ? -this.number : this.number
  }

  private readString(): Token {
    const { bytes, limit } = this
    let plain = true
    for (let at = this.end; at < limit; at++) {
      const byte = bytes[at]
      if (byte === B.APOSTROPHE && !plain && this.followsShift(at)) {
        // The character that \S\ shifts may be an apostrophe. The standard does not double it, but some writers do.
        const first = at
        while (bytes[at + 1] === B.APOSTROPHE && at + 1 < limit) at++
        const next = bytes[B.skipBlanks(bytes, at + 1)]
        this.end = at + 1
        if ((at - first) % 2 === 1 && (next === B.COMMA || next === B.CLOSE)) return this.finishString(false)
      } else if (byte === B.APOSTROPHE) {
        this.end = at + 1
        if (this.peek() !== B.APOSTROPHE) return this.finishString(plain)
        this.take()
        at = this.end - 1
        plain = false
      } else if (byte < B.SPACE || byte >= B.DELETE || byte === B.BACKSLASH) plain = false
    }
    return this.unclosed('This string is never closed with an apostrophe.')
  }

  /** The first backslash of \S\ must not be the second byte of a character, as it can be in Shift-JIS or GBK. */
  private followsShift(at: number): boolean {
    const { bytes, start, strings } = this
    if (B.matchWord(bytes, at - 3, '\\S\\') !== at) return false
    return bytes[at - 4] < 0x80 || decodeText(bytes.subarray(start, at - 2), strings.encoding.name).endsWith('\\')
  }

  private readCurlyString(): Token {
    const { bytes, start, report } = this
    const bodyStart = (this.end = start + curlyQuoteLength(bytes, start))
    const close = closingQuote(bytes, start, this.limit)
    if (!close) return this.malformed('This typographic quote opens no string. Strings stand between apostrophes.')
    const end = (this.end = close.end)
    report?.('pasted-character', start, end, 'The typographic quotes of this string are read as apostrophes.')
    const reportInside = (code: FaultCode, message: string): void => report?.(code, start, end, message)
    this.text = decodeString(bytes.subarray(bodyStart, close.start), this.strings, reportInside).replace(/[‘’]’/g, "'")
    return 'string'
  }

  private finishString(plain: boolean): Token {
    const { bytes, start, end, report } = this
    this.text =
      plain && end - start <= MAX_SHORT_STRING
        ? B.plainText(bytes, start + 1, end - 1)
        : decodeString(
            bytes.subarray(start + 1, end - 1),
            this.strings,
            report && ((code, message) => report(code, start, end, message)),
          )
    return 'string'
  }

  private readBinary(): Token {
    this.takeName()
    if (this.peek() === B.QUOTE) this.take()
    const match = /^"([0-3])([0-9A-F]*)"$/i.exec(this.written())
    if (!match || (match[1] !== '0' && match[2] === '')) {
      return this.malformed('A binary is a digit from 0 to 3 and hexadecimal digits, between double quotes.')
    }
    const bits = Array.from(this.lowerCased(match[2]), (digit) => parseInt(digit, 16).toString(2).padStart(4, '0'))
    this.text = bits.join('').slice(Number(match[1]))
    return 'binary'
  }

  private readResource(): Token {
    while (this.peek() > B.SPACE && this.peek() !== B.GREATER) this.take()
    if (this.peek() !== B.GREATER) return this.malformed('This < is never closed with >.')
    this.take()
    this.text = this.written().slice(1, -1)
    return 'resource'
  }
}

/** True for the tails of `1.#QNAN`, `-INF` and `1.2.3`, which must not be read as a number and something else. */
function continuesNumber(byte: number): boolean {
  return byte === B.HASH || byte === B.DOT || B.isNameByte(byte)
}

function describeByte(byte: number): string {
  if (byte > B.SPACE && byte < B.DELETE) return `The character ${String.fromCharCode(byte)}`
  return `The byte 0x${byte.toString(16).toUpperCase().padStart(2, '0')}`
}
