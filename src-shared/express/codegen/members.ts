import { getOrAdd } from '../../common/get-or-add'
import { isSubtypeOf, originalOf } from '../entities'
import type { Attribute, Entity } from '../schema'
import { domainOf } from '../domains'
import { spellingOf } from '../spelling'
import type { Type } from '../syntax'

/** A property of an entity's interface. */
export interface Member {
  attribute: Attribute
  /** Its type is the intersection of these. There are several only under multiple inheritance. */
  types: Type[]
  nullable: boolean
  readonly: boolean
}

const MAX_AGGREGATE_DEPTH = 10

/** Works out interfaces that TypeScript accepts as extensions of those of all their supertypes. */
export class Members {
  private readonly byEntity = new Map<Entity, Map<string, Member>>()

  of(entity: Entity): ReadonlyMap<string, Member> {
    return getOrAdd(this.byEntity, entity, () => this.gather(entity))
  }

  /** Those that its interface must state, because they are new or its supertypes differ about them. */
  ownOf(entity: Entity): [string, Member][] {
    return [...this.of(entity)].filter(
      ([name, member]) => !entity.supertypes.some((supertype) => this.of(supertype).get(name) === member),
    )
  }

  private gather(entity: Entity): Map<string, Member> {
    const members = new Map<string, Member>()
    for (const [name, member] of entity.supertypes.flatMap((supertype) => [...this.of(supertype)])) {
      const other = members.get(name)
      members.set(name, other && other !== member ? merged(other, member) : member)
    }
    for (const attribute of entity.attributes) {
      const own = memberOf(attribute)
      const sharers = [...members].filter(([, member]) => originalOf(member.attribute) === originalOf(attribute))
      for (const [name, inherited] of sharers) members.set(name, narrowed(inherited, own))
      const name = spellingOf(attribute)
      const namesake = members.get(name)
      if (sharers.some(([other]) => other === name)) continue
      const made = sharers.length > 0 ? narrowed(sharers[0][1], own) : own
      members.set(name, namesake ? merged(made, namesake) : made)
    }
    return members
  }
}

function memberOf(attribute: Attribute): Member {
  const { role, syntax, redeclares } = attribute
  // A derivation may come out indeterminate.
  const nullable = syntax.optional || (role === 'derived' && !redeclares)
  return { attribute, types: [syntax.type], nullable, readonly: role !== 'explicit' }
}

function merged(first: Member, second: Member): Member {
  const needed = first.types.filter((type) => !second.types.some((other) => covers(type, other)))
  return {
    attribute: second.readonly && !first.readonly ? second.attribute : first.attribute,
    types: [...needed, ...second.types.filter((type) => !needed.some((other) => covers(type, other)))],
    nullable: first.nullable && second.nullable,
    readonly: first.readonly || second.readonly,
  }
}

/** A value is written as its first declaration has it, so only a narrowing to fewer entities shows in the type. */
function narrowed(inherited: Member, own: Member): Member {
  const isNarrower = inherited.types.every((type) => covers(type, own.types[0]))
  return { ...own, types: isNarrower ? own.types : inherited.types, nullable: inherited.nullable && own.nullable }
}

function covers(wide: Type, narrow: Type, depth = 0): boolean {
  if (wide === narrow || (wide.kind === 'named' && narrow.kind === 'named' && wide.target === narrow.target))
    return true
  const [outer, inner] = [domainOf(wide), domainOf(narrow)]
  if (outer.kind === 'aggregate' && inner.kind === 'aggregate') {
    const isAsFull = outer.type.optional || !inner.type.optional
    return depth < MAX_AGGREGATE_DEPTH && isAsFull && covers(outer.type.element, inner.type.element, depth + 1)
  }
  if (outer.kind !== 'choice' || inner.kind !== 'choice') return false
  return (
    inner.types.every((type) => outer.types.includes(type)) &&
    inner.entities.every((entity) => outer.entities.some((other) => isSubtypeOf(entity, other)))
  )
}
