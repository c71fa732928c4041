import type { Instances } from '../../browse/instances'
import type { Span } from '../../common/finding'
import { idSpanOf } from '../../edit/references'
import type { DefinedType, Entity } from '../../express/schema'
import type { Name } from '../../express/syntax'
import { rootType } from '../../express/types'
import { NO_ROW } from '../../part21/links'
import type { Definition } from '../../protocol/assist'
import { declarationNamed, fieldAt, holderOf } from './fields'
import { wordAt, type Walk } from './walk'

const LONGEST_PREVIEW = 2000

/** The record that the id under a walk stands for. The id of a duplicate record stands for that record. */
export function rowNamedAt({ file, lexer }: Walk): number {
  const own = file.rowAt(lexer.start)
  return own !== NO_ROW && file.spanOf(own).start === lexer.start ? own : file.rowOf(lexer.number)
}

/** The indexes of the file's record types that are an entity, or a subtype of it. */
export function typesOfEntity({ file, vocabulary }: Instances, name: string): number[] {
  return file.types.flatMap((_, type) => (vocabulary.entityNamesOf(type).includes(name) ? type : []))
}

export function definitionAt(instances: Instances, offset: number): Definition | null {
  const { file } = instances
  const walk = wordAt(file, offset)
  if (walk?.token === 'reference') {
    const row = file.rowOf(walk.lexer.number)
    return row === NO_ROW ? null : { path: null, range: file.lines.rangeOf(idSpanOf(file, row)) }
  }
  if (!walk?.inRecord) return null
  if (walk.token === 'keyword') {
    const declared = declarationNamed(instances, walk.lexer.text)
    return declared && placeIn(declared, declared.syntax.name)
  }
  const type = walk.token === 'enumeration' && holderOf(fieldAt(instances, walk)?.type ?? null)
  return type ? itemDefinition(rootType(type), walk.lexer.text) : null
}

/** The item may come from what the type is BASED_ON or from an extension. Failing that, the type says what is allowed. */
function itemDefinition(type: DefinedType, item: string): Definition {
  const family = new Set([type])
  for (const member of family) {
    const found = itemsOf(member).find(({ name }) => name === item)
    if (found) return placeIn(member, found)
    const { underlying } = member.syntax
    if (underlying.kind === 'enumeration' && underlying.basedOn?.target) family.add(underlying.basedOn.target)
    for (const extension of member.extensions) family.add(extension)
  }
  return placeIn(type, type.syntax.name)
}

function itemsOf({ syntax: { underlying } }: DefinedType): Name[] {
  return underlying.kind === 'enumeration' ? underlying.items : []
}

function placeIn({ schema: { source }, syntax }: Entity | DefinedType, name: Span): Definition {
  return { path: source.file, range: source.rangeOf(name), preview: source.textOf(syntax).slice(0, LONGEST_PREVIEW) }
}
