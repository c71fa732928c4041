import type { Span } from '../../common/finding'
import type { Source } from '../../express/source'
import type { Declaration } from '../../express/syntax'
import type { NameKind, SchemaFold, SchemaSymbol } from '../../protocol/express-assist'
import { followBlocks, tokensIn } from './caret'

/** Declarations, sections, compound statements and long remarks. A folded block still shows its END. */
export function foldsOf(source: Source): SchemaFold[] {
  const lineOf = (offset: number): number => source.positionOf(offset).line
  const folds = source.tree.remarks.map(({ start, end }) => ({
    line: lineOf(start),
    endLine: lineOf(end),
    remark: true,
  }))
  followBlocks(tokensIn(source, { start: 0, end: source.text.length }), ({ opener }, closer) => {
    folds.push({ line: lineOf(opener.start), endLine: lineOf(closer.start) - 1, remark: false })
  })
  return folds.filter(({ line, endLine }) => endLine > line).sort((a, b) => a.line - b.line)
}

export function symbolsOf(source: Source): SchemaSymbol[] {
  const symbol = (kind: NameKind, whole: Span, name: Span, children: SchemaSymbol[] = []): SchemaSymbol => ({
    name: source.textOf(name),
    kind,
    range: source.rangeOf(whole),
    nameRange: source.rangeOf(name),
    children,
  })
  const membersOf = (declaration: Declaration): SchemaSymbol[] => {
    if (declaration.kind === 'entity') return declaration.attributes.map((each) => symbol('attribute', each, each.name))
    if ('declarations' in declaration) return declaration.declarations.map(declared)
    if (declaration.kind !== 'type' || declaration.underlying.kind !== 'enumeration') return []
    return declaration.underlying.items.map((item) => symbol('item', item, item))
  }
  const declared = (each: Declaration): SchemaSymbol => symbol(each.kind, each, each.name, membersOf(each))
  return source.tree.schemas.flatMap((schema) => {
    const declarations = schema.declarations.map(declared)
    return schema.name.name === '' ? declarations : symbol('schema', schema, schema.name, declarations)
  })
}
