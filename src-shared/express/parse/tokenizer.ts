import type { Span } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { BUILT_IN_NAMES } from '../built-ins'
import { remarkEnd, swallowsSchema } from '../outside-text'
import type { Source } from '../source'
import type { Remark } from '../syntax'

// prettier-ignore
export const KEYWORDS = [
  'ABSTRACT', 'AGGREGATE', 'ALIAS', 'AND', 'ANDOR', 'ARRAY', 'AS', 'BAG', 'BEGIN', 'BINARY', 'BOOLEAN', 'BY', 'CASE',
  'CONSTANT', 'DERIVE', 'DIV', 'ELSE', 'END', 'END_ALIAS', 'END_CASE', 'END_CONSTANT', 'END_ENTITY', 'END_FUNCTION',
  'END_IF', 'END_LOCAL', 'END_PROCEDURE', 'END_REPEAT', 'END_RULE', 'END_SCHEMA', 'END_SUBTYPE_CONSTRAINT', 'END_TYPE',
  'ENTITY', 'ENUMERATION', 'ESCAPE', 'FALSE', 'FIXED', 'FOR', 'FROM', 'FUNCTION', 'GENERIC', 'IF', 'IN', 'INTEGER',
  'INVERSE', 'LIKE', 'LIST', 'LOCAL', 'LOGICAL', 'MOD', 'NOT', 'NUMBER', 'OF', 'ONEOF', 'OPTIONAL', 'OR', 'OTHERWISE',
  'PROCEDURE', 'QUERY', 'REAL', 'REFERENCE', 'REPEAT', 'RETURN', 'RULE', 'SCHEMA', 'SELECT', 'SELF', 'SET', 'SKIP',
  'STRING', 'SUBTYPE', 'SUBTYPE_CONSTRAINT', 'SUPERTYPE', 'THEN', 'TO', 'TRUE', 'TYPE', 'UNIQUE', 'UNKNOWN', 'UNTIL',
  'USE', 'VAR', 'WHERE', 'WHILE', 'XOR',
] as const

/** Longest first. */
// prettier-ignore
const SYMBOLS = [
  ':<>:', ':=:', ':=', '<=', '>=', '<>', '<*', '**', '||',
  '(', ')', '[', ']', '{', '}', ',', ';', ':', '.', '\\', '|', '=', '<', '>', '+', '-', '*', '/', '?', '#',
] as const

export type Keyword = (typeof KEYWORDS)[number]

/** The other words that the 2004 edition reserves are names here, since a 1994 schema may use them as such. */
export type TokenKind =
  Keyword | (typeof SYMBOLS)[number] | 'name' | 'built-in' | 'integer' | 'real' | 'string' | 'bits' | 'end'

export interface Token extends Span {
  kind: TokenKind
  /** A word in lower case, a decoded string, or the digits of a number or binary. */
  text: string
}

const RESERVED = new Map<string, TokenKind>([
  ...KEYWORDS.map((keyword) => [keyword.toLowerCase(), keyword] as const),
  ...BUILT_IN_NAMES.map((name) => [name, 'built-in'] as const),
])
/** The words that the 2004 edition added. They are read as names, but no new name should be one. */
export const LATER_KEYWORDS = ['BASED_ON', 'EXTENSIBLE', 'GENERIC_ENTITY', 'RENAMED', 'TOTAL_OVER', 'WITH']

export function isReserved(word: string): boolean {
  return RESERVED.has(word.toLowerCase()) || LATER_KEYWORDS.includes(word.toUpperCase())
}

export function isKeyword(token: Token): boolean {
  return RESERVED.get(token.text) === token.kind && token.kind !== 'built-in'
}

type Word = Pick<Token, 'kind' | 'text'>

/** By spelling. The deferred parts of a text each get a tokenizer, and use the same few words. */
const wordsBySource = new WeakMap<Source, Map<string, Word>>()

const SYMBOLS_BY_FIRST = Array.from({ length: 128 }, (_, code) =>
  SYMBOLS.filter((symbol) => symbol.charCodeAt(0) === code),
)

/** The dot in `#12.name` is no decimal point. */
const NUMBER = /(?<=#)\d+|\d+(\.\d*(e[+-]?\d+)?)?/iy
const BITS = /%[01]+/y
const ENCODED_STRING = /"((?:[0-9a-f]{8})*)"/iy
const FOREIGN_WORD = /[\p{L}\p{N}_]+/uy
const LINE_END = /[\r\n]/g
const SPECIAL_SPACES = /[\p{Zs}\u200b\ufeff]+/uy
/** The closing sign is also the apostrophe inside words. */
const CURLY_STRING = /[‘’]((?:[^‘’'\r\n]|’’|’(?=\p{Ll}))*)[‘’']/uy
// eslint-disable-next-line no-control-regex
const PADDING = /[\0\x1a][\0\x1a\s]*/y

function isLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90)
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57
}

/** For `skip`: matches all that comes before the next remark, or the next word that `stop` matches. */
export function codeUpTo(stop: string): RegExp {
  return new RegExp(String.raw`(?:[^\w'(-]+|(?!(?:${stop})\b)\w+|'[^']*'|\((?!\*)|-(?!-))*`, 'iy')
}

function dropFrom(spans: Span[], start: number): void {
  while (spans.length > 0 && spans[spans.length - 1].start >= start) spans.pop()
}

/** Hands out tokens one at a time, keeping the remarks and reporting what is no token. */
export class Tokenizer {
  readonly remarks: Remark[] = []
  private readonly text: string
  private readonly words: Map<string, Word>

  constructor(
    private readonly source: Source,
    private at = source.text.startsWith('\ufeff') ? 1 : 0,
  ) {
    this.text = source.text
    this.words = getOrAdd(wordsBySource, source, () => new Map<string, Word>())
  }

  next(): Token {
    const { text } = this
    while (this.at < text.length) {
      const start = this.at
      const code = text.charCodeAt(start)
      if (code === 32 || (code >= 9 && code <= 13)) this.at++
      else if (isLetter(code)) return this.word(start)
      else if (code === 40 && text.charCodeAt(start + 1) === 42) this.embeddedRemark(start)
      else if (code === 45 && text.charCodeAt(start + 1) === 45) this.tailRemark(start)
      else {
        const token = this.symbol(start, code) ?? this.literal(start, code) ?? this.foreign(start)
        if (token) return token
      }
    }
    return this.token('end', text.length, text.length)
  }

  /** Takes a stretch as a remark, whatever was made of it, and goes on after it. */
  passOver({ start, end }: Span): void {
    dropFrom(this.remarks, start)
    dropFrom(this.source.findings, start)
    this.remarks.push({ kind: 'prose', start, end })
    this.at = end
  }

  /** Goes from `start` past all that `code` matches, and keeps only the remarks there. The text must have no errors. */
  skip(code: RegExp, start: number): void {
    dropFrom(this.remarks, start)
    this.at = start
    for (;;) {
      code.lastIndex = this.at
      code.test(this.text)
      this.at = code.lastIndex
      if (this.text[this.at] === '(') this.embeddedRemark(this.at)
      else if (this.text[this.at] === '-') this.tailRemark(this.at)
      else return
    }
  }

  private token(kind: TokenKind, start: number, end: number, text = ''): Token {
    this.at = end
    return { kind, text, start, end }
  }

  private match(pattern: RegExp, start: number): RegExpExecArray | null {
    pattern.lastIndex = start
    return pattern.exec(this.text)
  }

  private fault(code: string, start: number, end: number, message: string): void {
    this.source.report('error', 'syntax', code, { start, end }, message)
  }

  private warn(code: string, start: number, end: number, message: string): void {
    this.source.report('warning', 'syntax', code, { start, end }, message)
  }

  private word(start: number): Token {
    const { text } = this
    let end = start
    let code: number
    do code = text.charCodeAt(++end)
    while (isLetter(code) || isDigit(code) || code === 95)
    if (code > 127 && this.match(FOREIGN_WORD, end)) return this.foreignWord(start)

    const spelling = text.slice(start, end)
    let word = this.words.get(spelling)
    if (!word) {
      const lower = spelling.toLowerCase()
      this.words.set(spelling, (word = { kind: RESERVED.get(lower) ?? 'name', text: lower }))
    }
    return this.token(word.kind, start, end, word.text)
  }

  private symbol(start: number, code: number): Token | undefined {
    if (code > 127) return undefined
    for (const symbol of SYMBOLS_BY_FIRST[code]) {
      if (symbol.length === 1 || this.text.startsWith(symbol, start))
        return this.token(symbol, start, start + symbol.length)
    }
    return undefined
  }

  private literal(start: number, code: number): Token | undefined {
    if (code === 39) return this.string(start)
    const pattern = isDigit(code) ? NUMBER : code === 37 ? BITS : ENCODED_STRING
    const match = this.match(pattern, start)
    if (!match) return code === 34 ? this.doubleQuoted(start) : undefined
    const end = start + match[0].length
    if (pattern === NUMBER) return this.token(match[1] ? 'real' : 'integer', start, end, match[0])
    if (pattern === BITS) return this.token('bits', start, end, match[0].slice(1))
    const codes = (match[1].match(/.{8}/g) ?? []).map((digits) => parseInt(digits, 16))
    if (codes.some((point) => point > 0x10ffff)) return this.doubleQuoted(start)
    return this.token('string', start, end, codes.map((point) => String.fromCodePoint(point)).join(''))
  }

  private doubleQuoted(start: number): Token {
    const end = start + (this.match(/"[^"\r\n]*"?/y, start)?.[0].length ?? 1)
    const message = 'Double quotes hold eight hexadecimal digits a character. Plain text goes between apostrophes.'
    this.fault('bad-string', start, end, message)
    return this.token('string', start, end, this.text.slice(start + 1, end - 1))
  }

  private string(start: number): Token {
    const { text } = this
    let close = text.indexOf("'", start + 1)
    while (close >= 0 && text[close + 1] === "'") close = text.indexOf("'", close + 2)
    const body = text.slice(start + 1, close)
    // Published schemas do wrap strings, but one that runs past the end of a statement has lost its apostrophe.
    if (close >= 0 && !/;[ \t]*[\r\n]/.test(body))
      return this.token('string', start, close + 1, body.replaceAll("''", "'"))
    const end = this.match(/[;\r\n]/g, start)?.index ?? text.length
    this.fault('bad-string', start, end, 'This string is never closed with an apostrophe.')
    return this.token('string', start, end, text.slice(start + 1, end))
  }

  private tailRemark(start: number): void {
    this.at = this.match(LINE_END, start)?.index ?? this.text.length
    this.remarks.push({ kind: 'tail', start, end: this.at })
    if (!swallowsSchema(this.text, { start, end: this.at })) return
    const message = 'The text has lost its line ends, so this -- remark swallows the rest of the schema.'
    this.fault('no-line-ends', start, start + 2, message)
  }

  private embeddedRemark(start: number): void {
    const end = remarkEnd(this.text, start)
    this.at = Math.min(end, this.text.length)
    if (end > this.at) return this.fault('unclosed-remark', start, start + 2, 'This remark is never closed with *).')
    this.remarks.push({ kind: 'embedded', start, end: this.at })
  }

  private foreignWord(start: number): Token {
    const word = this.match(FOREIGN_WORD, start)?.[0] ?? this.text[start]
    const end = start + word.length
    this.fault(
      'bad-character',
      start,
      end,
      `${word} is not a name: a name is a letter from A to Z, then letters, digits or _.`,
    )
    return this.token('name', start, end, word.toLowerCase())
  }

  private skipFiller(start: number): boolean {
    const endOf = (pattern: RegExp): number => start + (this.match(pattern, start)?.[0].length ?? 0)
    if (endOf(PADDING) === this.text.length) {
      this.at = this.text.length
      this.warn('text-outside-schema', start, this.at, 'The NUL or Ctrl-Z bytes at the end of the file are ignored.')
    } else if (endOf(SPECIAL_SPACES) > start) {
      this.at = endOf(SPECIAL_SPACES)
      this.warn('pasted-character', start, this.at, 'This no-break or other special space is read as a plain one.')
    }
    return this.at > start
  }

  private foreign(start: number): Token | undefined {
    if (this.match(FOREIGN_WORD, start)) return this.foreignWord(start)
    const quoted = this.match(CURLY_STRING, start)
    if (quoted) {
      const end = start + quoted[0].length
      this.warn('pasted-character', start, end, 'The typographic quotes of this string are read as apostrophes.')
      return this.token('string', start, end, quoted[1].replaceAll('’’', "'"))
    }
    if (this.skipFiller(start)) return undefined
    const code = this.text.codePointAt(start) ?? 0
    const character = String.fromCodePoint(code)
    const shown = /[\p{C}\p{Z}]/u.test(character) ? `U+${code.toString(16).toUpperCase().padStart(4, '0')}` : character
    this.at = start + character.length
    while (this.text.startsWith(character, this.at)) this.at += character.length
    this.fault('bad-character', start, this.at, `The character ${shown} cannot stand outside a string or a remark.`)
    return undefined
  }
}
