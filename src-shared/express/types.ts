import type { DefinedType, Entity } from './schema'
import type { Source } from './source'
import type { Expression, UnderlyingType } from './syntax'

/** The type itself, then each defined type that it renames in turn. */
export function typeChain(type: DefinedType): DefinedType[] {
  const chain = [type]
  for (let next = type.syntax.underlying; next.kind === 'named' && next.target?.kind === 'type';) {
    chain.push(next.target)
    next = next.target.syntax.underlying
  }
  return chain
}

/** The last type of the chain, whose underlying type is no other defined type. */
export function rootType(type: DefinedType): DefinedType {
  const { underlying } = type.syntax
  return underlying.kind === 'named' && underlying.target?.kind === 'type' ? rootType(underlying.target) : type
}

/** The type with the names of defined types resolved. A name that remains is an entity's. */
export function actualType(type: UnderlyingType): UnderlyingType {
  return type.kind === 'named' && type.target?.kind === 'type' ? rootType(type.target).syntax.underlying : type
}

/** An extensible type's values come from what it is BASED_ON, from itself, and from its own extensions. */
function contributors(type: DefinedType): Set<DefinedType> {
  const extensions = new Set(rootType(type).extensions)
  for (const extension of extensions) for (const further of extension.extensions) extensions.add(further)
  return new Set([...basesOf(rootType(type)).reverse(), ...extensions])
}

export function enumerationItems(type: DefinedType): string[] {
  const items = [...contributors(type)].flatMap(({ syntax: { underlying } }) =>
    underlying.kind === 'enumeration' ? underlying.items.map(({ name }) => name) : [],
  )
  return [...new Set(items)]
}

/** What a SELECT lists directly, with its extensions. Empty for any other type. */
export function selectMembers(type: DefinedType): (Entity | DefinedType)[] {
  return [...contributors(type)].flatMap(({ syntax: { underlying } }) =>
    underlying.kind === 'select' ? underlying.members.flatMap(({ target }) => target ?? []) : [],
  )
}

export function isSelect(type: DefinedType): boolean {
  return rootType(type).syntax.underlying.kind === 'select'
}

/** The entities and other types that a SELECT allows, through any SELECTs that it lists. */
export function selectLeaves(type: DefinedType): (Entity | DefinedType)[] {
  const reached = new Set<Entity | DefinedType>([type])
  for (const member of reached)
    if (member.kind === 'type') for (const inner of selectMembers(member)) reached.add(inner)
  return [...reached].filter((member) => member.kind === 'entity' || !isSelect(member))
}

/** A type as EXPRESS writes it, such as `LIST [1:3] OF length_measure`. */
export function describeType(
  type: UnderlyingType,
  source: Source,
  nameOf?: (target: Entity | DefinedType) => string,
): string {
  const bound = (expression: Expression): string => source.excerpt(expression, 40)
  switch (type.kind) {
    case 'named':
      return nameOf && type.target?.name === type.name ? nameOf(type.target) : type.name
    case 'simple':
      return `${type.name.toUpperCase()}${type.width ? `(${bound(type.width)})` : ''}${type.fixed ? ' FIXED' : ''}`
    case 'aggregate': {
      const bounds = type.bounds ? ` [${type.bounds.map(bound).join(':')}]` : ''
      const flags = `${type.optional ? 'OPTIONAL ' : ''}${type.unique ? 'UNIQUE ' : ''}`
      return `${type.aggregate.toUpperCase()}${bounds} OF ${flags}${describeType(type.element, source, nameOf)}`
    }
    case 'generic':
      return type.entityOnly ? 'GENERIC_ENTITY' : 'GENERIC'
    default:
      return type.kind.toUpperCase()
  }
}

/** The type that an extensible SELECT or ENUMERATION is BASED_ON. */
export function baseOf({ syntax: { underlying } }: DefinedType): DefinedType | null {
  return ('basedOn' in underlying ? underlying.basedOn?.target : null) ?? null
}

/** The type itself, then each type that it is BASED_ON in turn. */
export function basesOf(type: DefinedType): DefinedType[] {
  const bases = new Set([type])
  for (const member of bases) bases.add(baseOf(member) ?? member)
  return [...bases]
}
