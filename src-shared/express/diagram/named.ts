import type { Declared, Named, Schema } from '../schema'
import type { NamedType, Type, UnderlyingType } from '../syntax'

export function isNamed(declared: Declared | undefined): declared is Named {
  return declared?.kind === 'entity' || declared?.kind === 'type'
}

export function idOf({ schema, name }: Named): string {
  return `${schema.name}.${name}`
}

export function namedOf({ entities, types }: Schema): Named[] {
  return [...entities.values(), ...types.values()]
}

/** Takes `schema.name`, or a name that the root knows, or failing that any schema. */
export function findNamed(schemas: readonly Schema[], root: Schema, written: string): Named | undefined {
  const [name, schemaName] = written.toLowerCase().split('.').reverse() as [string, string?]
  return [root, ...schemas]
    .filter((schema) => schemaName === undefined || schema.name === schemaName)
    .map(({ scope }) => scope.get(name))
    .find(isNamed)
}

/** What a type holds, through any aggregates. */
export function elementOf(type: Type): Exclude<Type, { kind: 'aggregate' }> {
  return type.kind === 'aggregate' ? elementOf(type.element) : type
}

/** The names that a type's lines lead to. */
function namesIn(type: UnderlyingType): NamedType[] {
  if (type.kind === 'select') return type.members
  const element = type.kind === 'enumeration' ? type : elementOf(type)
  return element.kind === 'named' ? [element] : []
}

export function targetsOf(type: UnderlyingType): Named[] {
  return namesIn(type).flatMap(({ target }) => target ?? [])
}
