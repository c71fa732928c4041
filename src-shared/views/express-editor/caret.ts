import type { Span } from '../../common/finding'
import { parseExpression } from '../../express/parse/parse'
import { Tokenizer, type Token, type TokenKind } from '../../express/parse/tokenizer'
import { elementOf, resolveExpression } from '../../express/resolve/expressions'
import { algorithmScope, Scope } from '../../express/resolve/scope'
import type { Declared, Schema } from '../../express/schema'
import { Source } from '../../express/source'
import type { Type, Variable } from '../../express/syntax'

/** The tokens of a stretch of text, with their places in the whole. */
export function tokensIn(source: Source, span: Span): Token[] {
  const tokenizer = new Tokenizer(new Source('', source.textOf(span)))
  const tokens: Token[] = []
  for (let token = tokenizer.next(); token.kind !== 'end'; token = tokenizer.next()) {
    token.start += span.start
    token.end += span.start
    tokens.push(token)
  }
  return tokens
}

interface TokensAround {
  /** From the start of the outermost declaration up to the word at the cursor. */
  before: Token[]
  word: Token | null
  /** In a remark, a string or a number. */
  inLiteral: boolean
}

/** The tokens up to an offset. They are used because the syntax tree drops what is half typed. */
export function tokensAround(source: Source, offset: number): TokensAround {
  const schema = source.tree.schemas.findLast(({ start }) => start <= offset)
  const declaration = schema?.declarations.findLast(({ kind, start }) => kind !== 'constant' && start < offset)
  const restOfWord = /\w*/y
  restOfWord.lastIndex = offset
  const end = offset + (restOfWord.exec(source.text)?.[0].length ?? 0)
  const before = tokensIn(source, { start: (declaration ?? schema)?.start ?? 0, end })
  const last = before.at(-1)
  const touches = last?.end === end
  const inString = last?.kind === 'string' && !/^('([^']|'')*'|".*")$/.test(source.textOf(last))
  const inRemark = source.tree.remarks.some(
    (remark) => remark.start < offset && (offset < remark.end || (offset === remark.end && remark.kind === 'tail')),
  )
  const word = touches && /^[a-z]/i.test(source.text[last.start]) ? (before.pop() ?? null) : null
  return {
    before,
    word,
    inLiteral: inRemark || (touches && (inString || last.kind === 'integer' || last.kind === 'real')),
  }
}

const OPENING = new Set<TokenKind>(['(', '[', '{'])
const CLOSING = new Set<TokenKind>([')', ']', '}'])

/** The index of the innermost bracket that is still open before `tokens[end]`, within the statement; else -1. */
export function openBracket(tokens: readonly Token[], end = tokens.length): number {
  for (let index = end - 1, depth = 0; index >= 0 && tokens[index].kind !== ';'; index--) {
    if (CLOSING.has(tokens[index].kind)) depth++
    else if (OPENING.has(tokens[index].kind) && depth-- === 0) return index
  }
  return -1
}

/** Where the operand, such as `f(x)[1]\a.b`, that ends just before `tokens[end]` starts. */
export function operandStart(tokens: readonly Token[], end: number): number {
  let start = end
  while (start > 0) {
    const { kind } = tokens[start - 1]
    if (kind === ']' || kind === ')') {
      const opening = openBracket(tokens, start - 1)
      if (opening < 0) break
      start = opening
    } else if (kind === 'name' || kind === 'built-in' || kind === 'SELF' || kind === 'QUERY') {
      start--
      if (start === 0 || (tokens[start - 1].kind !== '.' && tokens[start - 1].kind !== '\\')) break
      start--
    } else break
  }
  return start
}

interface Block {
  opener: Token
  /** Its place among the tokens. */
  index: number
}

const SELF_CONTAINED: TokenKind[] = ['ENTITY', 'TYPE', 'SUBTYPE_CONSTRAINT', 'CONSTANT', 'LOCAL']
const ALGORITHMS: TokenKind[] = ['FUNCTION', 'PROCEDURE', 'RULE']
const STATEMENTS: TokenKind[] = ['IF', 'CASE', 'REPEAT', 'ALIAS']
const CLOSED = ['SCHEMA' as const, ...SELF_CONTAINED, ...ALGORITHMS, ...STATEMENTS]
const OPENER_OF = new Map<string, TokenKind>([
  ['END', 'BEGIN'],
  ...CLOSED.map((kind) => [`END_${kind}`, kind] as const),
])
const OPENERS = new Set(OPENER_OF.values())
const SECTIONS = new Set<TokenKind>(['DERIVE', 'INVERSE', 'UNIQUE', 'WHERE', 'ELSE'])

/**
 * Follows declarations, sections and compound statements through some tokens, and gives those still open at the end,
 * outermost first. One that lacks its END is closed by whatever cannot be inside it.
 */
export function followBlocks(tokens: readonly Token[], onClose?: (block: Block, closer: Token) => void): Block[] {
  const open: Block[] = []
  tokens.forEach((token, index) => {
    const { kind } = token
    const closeFrom = (depth: number): void => {
      if (depth >= 0) for (const block of open.splice(depth)) onClose?.(block, token)
    }
    const opener = OPENER_OF.get(kind)
    if (opener) closeFrom(open.findLastIndex((block) => block.opener.kind === opener))
    else if (OPENERS.has(kind)) {
      closeFrom(open.findIndex((block) => SELF_CONTAINED.includes(block.opener.kind)))
      open.push({ opener: token, index })
    } else if (SECTIONS.has(kind) && !(kind === 'UNIQUE' && isInType(tokens[index - 1]))) {
      const last = open.at(-1)
      if (last && SECTIONS.has(last.opener.kind)) closeFrom(open.length - 1)
      open.push({ opener: token, index })
    }
  })
  return open
}

/** As in `LIST OF UNIQUE point`. */
function isInType(previous: Token | undefined): boolean {
  return previous?.kind === 'OF' || previous?.kind === 'OPTIONAL'
}

/** What is known at the cursor in half-typed text, from the tokens before it and the declarations that parsed. */
export class Caret {
  readonly blocks: Block[]
  readonly scope: Scope

  constructor(
    readonly schema: Schema,
    readonly tokens: readonly Token[],
  ) {
    this.blocks = followBlocks(tokens)
    // Fragments are resolved against a source of their own, so that their faults are not the document's.
    this.scope = this.withQueryVariables(this.blockScope(Scope.of(schema, new Source('', ''))))
  }

  /** The kind of the token that is `count` before the caret. */
  back(count: number): TokenKind | undefined {
    return this.tokens.at(-count)?.kind
  }

  /** True up to the semicolon that ends a declaration's first clause. Those between parameters do not. */
  isInHeadOf({ index }: Block): boolean {
    let depth = 0
    return this.tokens.slice(index).every(({ kind }) => {
      depth += kind === '(' ? 1 : kind === ')' ? -1 : 0
      return kind !== ';' || depth > 0
    })
  }

  /** The type of the operand that ends just before `tokens[end]`. */
  operandType(end: number): Type | null {
    return this.typeOf(operandStart(this.tokens, end), end, this.scope)
  }

  private typeOf(start: number, end: number, scope: Scope): Type | null {
    if (start >= end) return null
    const text = this.schema.source.text.slice(this.tokens[start].start, this.tokens[end - 1].end)
    return resolveExpression(parseExpression(new Source('', text)), scope)
  }

  private blockScope(outermost: Scope): Scope {
    let scope = outermost
    let declarations: ReadonlyMap<string, Declared> = this.schema.scope
    for (const { opener, index } of this.blocks) {
      const name = this.tokens.at(index + 1)
      const declared = name && declarations.get(name.text)
      if (!name) break
      if (opener.kind === 'REPEAT' && name.kind === 'name') scope = scope.with([variable(name, null)])
      else if (opener.kind === 'ALIAS') {
        scope = scope.with([variable(name, this.typeOf(index + 3, this.next(';', index), scope))])
      } else if (declared?.syntax.start !== opener.start) continue
      else if (declared.kind === 'entity' || declared.kind === 'type') scope = scope.inside(declared)
      else if ('nested' in declared) {
        scope = algorithmScope(declared, scope)
        declarations = declared.nested
      }
    }
    return scope
  }

  private withQueryVariables(outer: Scope): Scope {
    const { tokens } = this
    const queries: number[] = []
    for (let at = openBracket(tokens); at > 0; at = openBracket(tokens, at)) {
      if (tokens[at - 1].kind === 'QUERY') queries.unshift(at)
    }
    return queries.reduce((scope, at) => {
      const bar = tokens.findIndex(({ kind }, index) => kind === '|' && index > at && openBracket(tokens, index) === at)
      return bar < 0 ? scope : scope.with([variable(tokens[at + 1], elementOf(this.typeOf(at + 3, bar, scope)))])
    }, outer)
  }

  private next(kind: TokenKind, after: number): number {
    return this.tokens.findIndex((token, index) => index > after && token.kind === kind)
  }
}

function variable({ text, start, end }: Token, type: Type | null): Variable {
  return { kind: 'variable', name: text, start, end, type, byReference: false, initial: null }
}
