import type { Token, TokenKind } from '../../express/parse/tokens'

export interface Block {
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
