import { parseExpression } from '../../express/parse/parse'
import type { Token, TokenKind } from '../../express/parse/tokens'
import { elementOf, resolveExpression } from '../../express/resolve/expressions'
import { algorithmScope } from '../../express/resolve/resolve'
import { Scope } from '../../express/resolve/scope'
import type { Declared, Schema } from '../../express/schema'
import { Source } from '../../express/source'
import type { Type, Variable } from '../../express/syntax'
import { followBlocks, type Block } from './blocks'
import { openBracket, operandStart } from './tokens-around'

/** What can be known of a place in half-typed text, from the tokens before it and the declarations that parsed. */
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
