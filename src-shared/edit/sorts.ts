import { withSubtypes } from '../express/entities'
import { reachedTypes } from '../express/reach'
import type { DefinedType, Entity, Schema } from '../express/schema'
import type { AggregateType, SimpleType } from '../express/syntax'
import { enumerationItems, isSelect, rootType, selectLeaves } from '../express/types'
import type { Expected } from '../rules/model/decoders'

/** What a type comes to for someone who must write a value of it. */
export type Sort =
  | { kind: 'simple'; type: SimpleType }
  | { kind: 'aggregate'; type: AggregateType }
  /** BOOLEAN and LOGICAL too, whose items are `t`, `f` and `u`. */
  | { kind: 'enumeration'; items: string[] }
  /** An entity or a SELECT: a reference to one of `entities`, or a value named as one of `types`. */
  | { kind: 'choice'; entities: Entity[]; types: DefinedType[] }
  | { kind: 'unknown' }

export function sortOf(type: Expected): Sort {
  switch (type.kind) {
    case 'simple':
      if (type.name === 'boolean') return { kind: 'enumeration', items: ['f', 't'] }
      return type.name === 'logical' ? { kind: 'enumeration', items: ['u', 'f', 't'] } : { kind: 'simple', type }
    case 'aggregate':
      return { kind: 'aggregate', type }
    case 'entity':
      return { kind: 'choice', entities: [type], types: [] }
    case 'named':
      return type.target ? sortOf(type.target) : { kind: 'unknown' }
    case 'type':
      return sortOfDefined(type)
    default:
      return { kind: 'unknown' }
  }
}

function sortOfDefined(type: DefinedType): Sort {
  if (isSelect(type)) {
    const leaves = selectLeaves(type)
    const entities = leaves.filter((leaf) => leaf.kind === 'entity')
    return { kind: 'choice', entities, types: leaves.filter((leaf) => leaf.kind === 'type') }
  }
  const { underlying } = rootType(type).syntax
  if (underlying.kind === 'enumeration') return { kind: 'enumeration', items: enumerationItems(type) }
  return underlying.kind === 'select' ? { kind: 'unknown' } : sortOf(underlying)
}

/** The entities whose instances a value of the type can refer to, directly or as a member at any depth. */
export function entitiesIn(type: Expected): Entity[] {
  let sort = sortOf(type)
  // A type can hold itself.
  for (let depth = 0; sort.kind === 'aggregate' && depth < 10; depth++) sort = sortOf(sort.type.element)
  return sort.kind === 'choice' ? sort.entities : []
}

/** Those of the entities and their subtypes that can stand alone in data of the schema, most general first. */
export function instantiable(schema: Schema, entities: readonly Entity[]): Entity[] {
  const known = reachedTypes(schema)
  const family = new Set([...entities, ...entities.flatMap((entity) => [...withSubtypes(entity)])])
  return [...family].filter((entity) => !entity.abstract && known.get(nameIn(schema, entity)) === entity)
}

/** What data of the schema calls a declaration, which an interface may have renamed. */
export function nameIn(schema: Schema, declared: Entity | DefinedType): string {
  const known = reachedTypes(schema)
  if (known.get(declared.name) === declared) return declared.name
  return [...known].find(([, other]) => other === declared)?.[0] ?? declared.name
}
