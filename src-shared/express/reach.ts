import type { Declared, DefinedType, Entity, Schema } from './schema'
import type { UnderlyingType } from './syntax'

/** The schema itself, then those that it interfaces at any depth. */
export function reachedSchemas(schema: Schema): Set<Schema> {
  const reached = new Set([schema])
  for (const member of reached) for (const other of member.interfaced) reached.add(other)
  return reached
}

const namedTypesBySchema = new WeakMap<Schema, Map<string, Entity | DefinedType>>()

/**
 * The entities and types that data of a schema can use: those in its scope, under their aliases, and those that they
 * need in turn, which the standard calls implicitly interfaced (11.4).
 */
export function reachedTypes(schema: Schema): ReadonlyMap<string, Entity | DefinedType> {
  let byName = namedTypesBySchema.get(schema)
  if (byName) return byName
  namedTypesBySchema.set(schema, (byName = new Map<string, Entity | DefinedType>()))
  for (const [name, declared] of schema.scope) {
    if (declared.kind === 'entity' || declared.kind === 'type') byName.set(name, declared)
  }
  if (schema.interfaced.length === 0) return byName

  const reached = new Set(byName.values())
  for (const declared of reached) {
    for (const needed of neededBy(declared)) {
      if (!reached.has(needed) && !byName.has(needed.name)) byName.set(needed.name, needed)
      reached.add(needed)
    }
  }
  return byName
}

/** The entity that a record's name stands for in data of this schema. */
export function findEntity(schema: Schema, name: string): Entity | undefined {
  const declared = reachedTypes(schema).get(name)
  return declared?.kind === 'entity' ? declared : undefined
}

function neededBy(declared: Entity | DefinedType): (Entity | DefinedType)[] {
  if (declared.kind === 'type') return namedIn(declared.syntax.underlying)
  return [...declared.supertypes, ...declared.attributes.flatMap(({ syntax }) => namedIn(syntax.type))]
}

/** The entities that a SELECT lists are not interfaced by that alone. */
function namedIn(type: UnderlyingType): (Entity | DefinedType)[] {
  if (type.kind === 'aggregate') return namedIn(type.element)
  if (type.kind === 'select') return type.members.flatMap(({ target }) => (target?.kind === 'type' ? target : []))
  return type.kind === 'named' && type.target ? [type.target] : []
}

/** What a schema declares itself, without what it interfaces or what its algorithms declare. */
export function ownDeclarations(schema: Schema): Declared[] {
  return [...schema.scope.values()].filter((declared) => declared.schema === schema)
}
