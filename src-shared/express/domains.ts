import { withSubtypes } from './entities'
import { reachedTypes } from './reach'
import type { DefinedType, Entity, Schema } from './schema'
import type { AggregateType, SimpleType, Type } from './syntax'
import { actualType, enumerationItems, isSelect, rootType, selectLeaves } from './types'

/** The type that a written value must have. */
export type Expected = Type | DefinedType | Entity

/** The values that a type allows, with defined types and nested SELECTs resolved. */
export type Domain =
  | { kind: 'simple'; type: SimpleType }
  | { kind: 'aggregate'; type: AggregateType }
  /** BOOLEAN and LOGICAL too, whose items are `t`, `f` and `u`. */
  | { kind: 'enumeration'; items: string[] }
  /** An entity or a SELECT: a reference to one of `entities`, or a value named as one of `types`. */
  | { kind: 'choice'; entities: Entity[]; types: DefinedType[] }
  | { kind: 'unknown' }

export function domainOf(type: Expected): Domain {
  switch (type.kind) {
    case 'simple':
      if (type.name === 'boolean') return { kind: 'enumeration', items: ['f', 't'] }
      return type.name === 'logical' ? { kind: 'enumeration', items: ['u', 'f', 't'] } : { kind: 'simple', type }
    case 'aggregate':
      return { kind: 'aggregate', type }
    case 'entity':
      return { kind: 'choice', entities: [type], types: [] }
    case 'named':
      return type.target ? domainOf(type.target) : { kind: 'unknown' }
    case 'type':
      return domainOfDefined(type)
    default:
      return { kind: 'unknown' }
  }
}

function domainOfDefined(type: DefinedType): Domain {
  if (isSelect(type)) {
    const leaves = selectLeaves(type)
    const entities = leaves.filter((leaf) => leaf.kind === 'entity')
    return { kind: 'choice', entities, types: leaves.filter((leaf) => leaf.kind === 'type') }
  }
  const { underlying } = rootType(type).syntax
  if (underlying.kind === 'enumeration') return { kind: 'enumeration', items: enumerationItems(type) }
  return underlying.kind === 'select' ? { kind: 'unknown' } : domainOf(underlying)
}

/** The entities whose instances a value of the type can refer to, directly or as a member at any depth. */
export function entitiesIn(type: Expected): Entity[] {
  let domain = domainOf(type)
  // A type can hold itself.
  for (let depth = 0; domain.kind === 'aggregate' && depth < 10; depth++) domain = domainOf(domain.type.element)
  return domain.kind === 'choice' ? domain.entities : []
}

/** The entities and their subtypes that are not abstract and that data of the schema can use, most general first. */
export function instantiable(schema: Schema, entities: readonly Entity[]): Entity[] {
  const known = reachedTypes(schema)
  const family = new Set([...entities, ...entities.flatMap((entity) => [...withSubtypes(entity)])])
  return [...family].filter((entity) => !entity.abstract && known.get(nameIn(schema, entity)) === entity)
}

/** The name that data of the schema uses for a declaration. USE FROM … AS may have renamed it. */
export function nameIn(schema: Schema, declared: Entity | DefinedType): string {
  const known = reachedTypes(schema)
  if (known.get(declared.name) === declared) return declared.name
  return [...known].find(([, other]) => other === declared)?.[0] ?? declared.name
}

/** Tells BOOLEAN and LOGICAL from a real enumeration, for a type whose domain is `enumeration`. */
export function isLogical(type: Expected): boolean {
  return type.kind !== 'entity' && actualType(type.kind === 'type' ? type.syntax.underlying : type).kind === 'simple'
}
