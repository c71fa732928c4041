import type { Span } from '../../common/finding'
import type { DefinedType, Entity } from '../../express/schema'
import { rootType } from '../../express/types'
import type { Instances } from '../../model/instances'
import { idSpanOf } from '../../part21/edit/references'
import { NO_ROW } from '../../part21/links'
import type { Definition } from '../../protocol/assist'
import { itemMeanings } from '../express-editor/meanings'
import { declarationNamed, fieldAt, holderOf } from './fields'
import { wordAt, type TokenWalker } from './token-walker'

const MAX_PREVIEW_LENGTH = 2000

/** The record that the id at the walker names. The id of a duplicate record names that record, not the first. */
export function rowNamedAt({ file, lexer }: TokenWalker): number {
  const own = file.rowAt(lexer.start)
  return own !== NO_ROW && file.spanOf(own).start === lexer.start ? own : file.rowOf(lexer.number)
}

/** The indexes of the file's record types that are an entity, or a subtype of it. */
export function typesOfEntity({ file, vocabulary }: Instances, name: string): number[] {
  return file.types.flatMap((_, type) => (vocabulary.entityNamesOf(type).includes(name) ? type : []))
}

export function definitionAt(instances: Instances, offset: number): Definition | null {
  const { file } = instances
  const walker = wordAt(file, offset)
  if (walker?.token === 'reference') {
    const row = file.rowOf(walker.lexer.number)
    return row === NO_ROW ? null : { path: null, range: file.lines.rangeOf(idSpanOf(file, row)) }
  }
  if (!walker?.inRecord) return null
  if (walker.token === 'keyword') {
    const declared = declarationNamed(instances, walker.lexer.text)
    return declared && placeIn(declared, declared.syntax.name)
  }
  const type = walker.token === 'enumeration' && holderOf(fieldAt(instances, walker)?.type ?? null)
  return type ? itemDefinition(rootType(type), walker.lexer.text) : null
}

/** The item may come from what the type is BASED_ON or from an extension. Failing that, the type says what is allowed. */
function itemDefinition(type: DefinedType, item: string): Definition {
  const found = itemMeanings(item, [type]).at(0)
  return found?.subject.kind === 'item' ? placeIn(found.subject.type, found.name) : placeIn(type, type.syntax.name)
}

function placeIn({ schema: { source }, syntax }: Entity | DefinedType, name: Span): Definition {
  return { path: source.file, range: source.rangeOf(name), preview: source.textOf(syntax).slice(0, MAX_PREVIEW_LENGTH) }
}
