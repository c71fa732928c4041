import type { Span } from '../../common/finding'
import { countAtMost } from '../../common/search'
import type { ExchangeFile } from '../../part21/exchange-file'
import { Lexer, type Token } from '../../part21/lexer'

/** An open bracket: of a complex instance, an entity's values, an aggregate, or `TYPE(value)`. */
interface Bracket {
  kind: 'complex' | 'part' | 'list' | 'typed'
  name: string
  /** How many commas it has had. */
  index: number
}

const WORDS = new Set<Token>(['keyword', 'reference', 'external', 'resource', 'malformed', '$', '*'])
const LITERALS = new Set<Token>(['integer', 'real', 'string', 'enumeration', 'binary'])

/**
 * Steps through tokens, and knows of each which brackets it stands in. It never looks ahead, so a record that is half
 * typed reads as well as a whole one.
 */
export class TokenWalker {
  readonly lexer: Lexer
  readonly brackets: Bracket[] = []
  /** The token before the current one. `;` at the start. */
  previous: Token = ';'
  /** Past the `=` of a record. */
  inRecord = false
  private name = ''

  constructor(
    readonly file: ExchangeFile,
    readonly stretch: Span,
  ) {
    this.lexer = new Lexer(file.bytes, file.data.strings)
    this.lexer.seek(stretch.start, stretch.end)
  }

  get token(): Token {
    return this.lexer.token
  }

  get span(): Span {
    return { start: this.lexer.start, end: this.lexer.end }
  }

  /** Anything but punctuation. */
  get atWord(): boolean {
    return WORDS.has(this.token) || LITERALS.has(this.token)
  }

  /** The entity whose values the token is among. */
  get part(): Bracket | undefined {
    return this.brackets.find(({ kind }) => kind === 'part')
  }

  get inComplex(): boolean {
    return this.brackets.at(0)?.kind === 'complex'
  }

  get startsValue(): boolean {
    return this.part !== undefined && (this.previous === '(' || this.previous === ',')
  }

  advance(): void {
    const { token, brackets } = this
    if (token === 'keyword') this.name = this.lexer.text
    else if (token === '(') brackets.push(this.opened())
    else if (token === ')') brackets.pop()
    else if (token === ',' && brackets.length > 0) brackets[brackets.length - 1].index++
    else if (token === '=' || token === ';') {
      brackets.length = 0
      this.inRecord = token === '='
    }
    this.previous = token
    this.lexer.next()
  }

  /** Stops at the word that touches an offset, or else at the first token after it. */
  advanceTo(offset: number): this {
    const { lexer } = this
    while (this.token !== 'end' && (lexer.end < offset || (lexer.end === offset && !this.atWord))) this.advance()
    return this
  }

  private opened(): Bracket {
    if (this.previous === 'keyword') return { kind: this.part ? 'typed' : 'part', name: this.name, index: 0 }
    return { kind: this.previous === '=' ? 'complex' : 'list', name: '', index: 0 }
  }
}

/** The span between the statement starts around an offset, so that a fault in one record does not affect the next. */
export function stretchAround({ data, bytes }: ExchangeFile, offset: number): Span {
  const { starts } = data.records
  const next = countAtMost(starts, offset)
  const bounds = [
    ...starts.subarray(Math.max(0, next - 1), next + 1),
    ...data.header.map(({ start }) => start),
    ...data.sections.flatMap(({ start, end }) => [start, end]),
  ]
  return {
    start: bounds.reduce((last, bound) => (bound <= offset && bound > last ? bound : last), 0),
    end: bounds.reduce((first, bound) => (bound > offset && bound < first ? bound : first), bytes.length),
  }
}

/** A walker at the word under an offset. Null in blanks, comments and punctuation. */
export function wordAt(file: ExchangeFile, offset: number): TokenWalker | null {
  const walker = new TokenWalker(file, stretchAround(file, offset)).advanceTo(offset)
  return walker.atWord && walker.span.start <= offset ? walker : null
}

/** A walker at the word that is being typed, or else at the end. It sees nothing after the cursor. */
export function typedUpTo(file: ExchangeFile, cursor: number): TokenWalker {
  return new TokenWalker(file, { start: stretchAround(file, cursor - 1).start, end: cursor }).advanceTo(cursor)
}
