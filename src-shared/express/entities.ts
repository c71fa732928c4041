import type { Attribute, Entity } from './schema'

/** The first declaration of an attribute, which all its redeclarations share. */
export function originalOf(attribute: Attribute): Attribute {
  let original = attribute
  while (original.redeclares) original = original.redeclares
  return original
}

export function isSubtypeOf(entity: Entity, supertype: Entity): boolean {
  return entity.lineage.includes(supertype)
}

/** The entity itself, then its subtypes at any depth. */
export function withSubtypes(entity: Entity): Set<Entity> {
  const family = new Set([entity])
  for (const member of family) for (const subtype of member.subtypes) family.add(subtype)
  return family
}

const visibleByEntity = new WeakMap<Entity, Map<string, Attribute[]>>()

/** The attributes that an entity has or inherits, by name. Two supertypes can each bring one of the same name. */
export function visibleAttributes(entity: Entity): ReadonlyMap<string, Attribute[]> {
  let visible = visibleByEntity.get(entity)
  if (visible) return visible
  visible = new Map<string, Attribute[]>()
  for (const owner of entity.lineage) {
    for (const attribute of owner.attributes) {
      const others = visible.get(attribute.name)?.filter((other) => originalOf(other) !== originalOf(attribute)) ?? []
      visible.set(attribute.name, owner === entity ? [attribute, ...others] : [...others, attribute])
    }
  }
  visibleByEntity.set(entity, visible)
  return visible
}

/** The most specific declaration that `name` has in an entity. The entity's own wins over an inherited namesake. */
export function findAttribute(entity: Entity, name: string): Attribute | undefined {
  return visibleAttributes(entity).get(name)?.[0]
}

/** The attributes that an entity adds to a Part 21 record, which are also the parameters of its constructor. */
export function ownExplicitAttributes(entity: Entity): Attribute[] {
  return entity.attributes.filter(({ role, syntax }) => role === 'explicit' && !syntax.redeclares)
}

/** The attributes of a simple Part 21 record of this entity, in order. */
export function explicitAttributes(entity: Entity): Attribute[] {
  return entity.lineage.flatMap(ownExplicitAttributes)
}
