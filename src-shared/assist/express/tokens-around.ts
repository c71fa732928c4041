import type { Span } from '../../common/finding'
import { Tokenizer } from '../../express/parse/tokenizer'
import type { Token, TokenKind } from '../../express/parse/tokens'
import { Source } from '../../express/source'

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

export interface TokensAround {
  /** From the start of the outermost declaration up to the word at the cursor. */
  before: Token[]
  word: Token | null
  /** In a remark, a string or a number. */
  inLiteral: boolean
}

/** The syntax tree drops what is half typed. The tokens do not. */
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
