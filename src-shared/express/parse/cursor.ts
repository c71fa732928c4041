import type { Span } from '../../common/finding'
import { MAX_EXPRESS_NESTING } from '../../common/limits'
import { nearestName } from '../../common/wording'
import { defer } from '../deferred'
import type { FixData, Source } from '../source'
import type { Name, Reference, Remark, Variable } from '../syntax'
import { isKeyword, Tokenizer, type Keyword, type Token, type TokenKind } from './tokenizer'

/** Unwinds to the nearest `recovering`. The fault has been reported by then. */
class Abandoned extends Error {}
const ABANDONED = new Abandoned()

/** Recovery never skips one of these, so that a fault stays inside its clause and its declaration. */
// prettier-ignore
const FIRM_STOPS = new Set<TokenKind>([
  'end', 'SCHEMA', 'END_SCHEMA', 'ENTITY', 'END_ENTITY', 'TYPE', 'END_TYPE', 'FUNCTION', 'END_FUNCTION', 'PROCEDURE',
  'END_PROCEDURE', 'RULE', 'END_RULE', 'SUBTYPE_CONSTRAINT', 'END_SUBTYPE_CONSTRAINT', 'CONSTANT', 'END_CONSTANT',
  'LOCAL', 'END_LOCAL', 'DERIVE', 'INVERSE', 'WHERE', 'ELSE', 'END', 'END_IF', 'END_CASE', 'END_REPEAT', 'END_ALIAS',
])

interface CursorOptions {
  from?: number
  allowsInstanceIds?: boolean
}

/** The parser's small vocabulary: look, accept, require and recover. */
export class Cursor {
  token: Token
  previousEnd = 0
  readonly allowsInstanceIds: boolean
  private following: Token
  private readonly tokenizer: Tokenizer
  private lastFaultAt = -1
  private depth = 0

  constructor(
    readonly source: Source,
    { from, allowsInstanceIds = false }: CursorOptions = {},
  ) {
    this.allowsInstanceIds = allowsInstanceIds
    this.tokenizer = new Tokenizer(source, from)
    this.token = this.tokenizer.next()
    this.following = this.tokenizer.next()
  }

  get remarks(): Remark[] {
    return this.tokenizer.remarks
  }

  advance(): Token {
    const { token } = this
    this.previousEnd = token.end
    this.token = this.following
    this.following = this.tokenizer.next()
    return token
  }

  /** Goes on after text that is no EXPRESS, which is kept as a remark. */
  passOver(span: Span): void {
    this.tokenizer.passOver(span)
    this.token = this.tokenizer.next()
    this.following = this.tokenizer.next()
  }

  /** Parses these fields of the node. In a sound text it skips `code`, and parses them when one is first read. */
  parseInto<Node extends object, Field extends keyof Node>(
    node: Node,
    fields: readonly Field[],
    code: RegExp,
    parse: (cursor: Cursor) => Pick<Node, Field>,
  ): void {
    const { source } = this
    if (!source.isSound) return void Object.assign(node, parse(this))
    const from = this.token.start
    defer(node, fields, () => parse(new Cursor(source, { from })))
    this.skip(code)
  }

  /** Passes all that `code` matches. Only for a sound text. */
  skip(code: RegExp): void {
    this.tokenizer.skip(code, this.token.start)
    this.token = this.tokenizer.next()
    this.following = this.tokenizer.next()
  }

  at(kind: TokenKind): boolean {
    return this.token.kind === kind
  }

  nextIs(kind: TokenKind): boolean {
    return this.following.kind === kind
  }

  /** True where a list of attributes, rules or statements cannot go on. */
  atListEnd(closer: Keyword): boolean {
    return (FIRM_STOPS.has(this.token.kind) && !this.nextIs(':')) || this.atMisspelt(closer)
  }

  accept(kind: TokenKind): boolean {
    if (this.token.kind !== kind) return false
    this.advance()
    return true
  }

  /** For the words that only the 2004 edition reserves. */
  acceptWord(word: string): boolean {
    return this.token.text === word && this.accept('name')
  }

  require(kind: TokenKind): void {
    if (!this.accept(kind)) this.fail(kind)
  }

  /** A semicolon that is missing at the end of a line, or before a keyword, is taken as read. */
  semicolon(): void {
    if (this.accept(';')) return
    if (!this.startsLine() && !FIRM_STOPS.has(this.token.kind)) this.fail('a semicolon')
    this.report(
      'missing-semicolon',
      { start: this.previousEnd - 1, end: this.previousEnd },
      'A semicolon is missing here.',
    )
  }

  /** Requires `END_x;`, and carries on without it. */
  close(closer: Keyword, opener: Span): void {
    if (this.atMisspelt(closer)) {
      this.report(
        'misspelt-keyword',
        this.token,
        `${this.source.textOf(this.token)} is no keyword. Did you mean ${closer}?`,
        { kind: 'closer', closer, opener },
      )
    } else if (!this.at(closer)) {
      const opened = `${this.source.excerpt(opener, 60)} on line ${this.source.positionOf(opener.start).line}`
      this.report('unexpected-token', this.token, `Expected ${closer} to close ${opened}, but found ${this.found()}.`, {
        kind: 'closer',
        closer,
        opener,
      })
      return
    }
    this.advance()
    this.recovering(() => this.semicolon())
  }

  /** True at a word that the user meant as a name, even if it is reserved. */
  atName(): boolean {
    return this.at('name') || this.at('built-in') || (isKeyword(this.token) && (this.nextIs(':') || this.nextIs(',')))
  }

  name(what: string): Name {
    if (!this.atName()) this.fail(what)
    if (!this.at('name')) {
      const message = `${this.token.text.toUpperCase()} is a reserved word of EXPRESS, so it cannot be a name.`
      this.report('reserved-word', this.token, message)
    }
    const { text: name, start, end } = this.advance()
    return { name, start, end }
  }

  reference<Target>(what: string): Reference<Target> {
    const { name, start, end } = this.name(what)
    return { name, start, end, target: null }
  }

  variable(): Variable {
    const { name, start, end } = this.name('the name of a variable')
    return { kind: 'variable', name, start, end, type: null, byReference: false, initial: null }
  }

  separated<Item>(item: () => Item, separator: TokenKind = ','): Item[] {
    const items = [item()]
    while (this.accept(separator)) items.push(item())
    return items
  }

  bracketed<Item>(item: () => Item, separator: TokenKind = ','): Item[] {
    this.require('(')
    const items = this.separated(item, separator)
    if (!this.accept(')')) this.fail(`${separator === ',' ? 'a comma' : 'a semicolon'} or )`)
    return items
  }

  nested<Result>(parse: () => Result): Result {
    const { depth } = this
    this.deepen()
    const result = parse()
    this.depth = depth
    return result
  }

  /** A chain such as `a + b + c` deepens the tree without any brackets, until the enclosing `nested` ends. */
  deepen(): void {
    if (++this.depth <= MAX_EXPRESS_NESTING) return
    this.report('too-deep', this.token, `This is nested more than ${MAX_EXPRESS_NESTING} deep, which is the limit.`)
    throw ABANDONED
  }

  /** Runs `parse`. If it fails, skips to after the next `resumeAfter` or semicolon, and gives undefined. */
  recovering<Result>(parse: () => Result, resumeAfter: TokenKind = ';'): Result | undefined {
    const { depth } = this
    try {
      return parse()
    } catch (error) {
      if (error !== ABANDONED) throw error
      this.depth = depth
      while (!FIRM_STOPS.has(this.token.kind) && !this.accept(resumeAfter) && !this.accept(';')) this.advance()
      this.lastFaultAt = FIRM_STOPS.has(this.token.kind) ? this.token.start : this.lastFaultAt
      return undefined
    }
  }

  fail(expected: string): never {
    this.unexpected(expected)
    throw ABANDONED
  }

  unexpected(expected: string): void {
    this.report('unexpected-token', this.token, `Expected ${expected}, but found ${this.found()}.`)
  }

  /** Reports at most one fault a token, since a second would follow from the first. */
  report(code: string, span: Span, message: string, fixData?: FixData): void {
    if (this.lastFaultAt === span.start) return
    this.lastFaultAt = span.start
    this.source.report('error', 'syntax', code, span, message, fixData)
  }

  private found(): string {
    return this.at('end') ? 'the end of the text' : this.source.excerpt(this.token, 40)
  }

  private startsLine(): boolean {
    return /[\r\n]/.test(this.source.text.slice(this.previousEnd, this.token.start))
  }

  private atMisspelt(closer: Keyword): boolean {
    if (!this.at('name') || !this.nextIs(';') || !/^e?nd|^ed|^en_/.test(this.token.text)) return false
    return nearestName(this.token.text, [closer.toLowerCase()]) !== undefined
  }
}
