import type { Attribute, Entity } from '../../express/schema'
import type { Combination, Slot } from './combination'
import { byId, NODE, type Instance } from './instance'
import type { Population } from './population'

/** An attribute, as used by the instances of an entity that has it. */
export class Role {
  private readonly slots: (Slot | null | undefined)[] = []

  constructor(
    readonly entity: Entity,
    readonly attribute: Attribute,
  ) {}

  /** Null where instances of the combination cannot play the role. */
  slotIn(combination: Combination): Slot | null {
    const known = this.slots[combination.index]
    if (known !== undefined) return known
    const slot = combination.entities.has(this.entity) ? combination.slotOf(this.attribute) : null
    return (this.slots[combination.index] = slot ?? null)
  }
}

/** The instances that refer to one, each once. */
export function usersOf(population: Population, target: Instance): Instance[] {
  population.dependencies.read(target.node + NODE.users)
  return instancesAt(population, Array.from(population.file.usersOf(target.row)))
}

/** Each user once, or with `eachMention` as often as its attribute names the target. */
export function usersInRole(population: Population, target: Instance, role: Role, eachMention = false): Instance[] {
  population.dependencies.read(target.node + NODE.users)
  return instancesAt(population, rowsInRole(population, target.row, role, eachMention))
}

const NO_ROWS: readonly number[] = []

/** In the order of the file. This read is not tracked. */
export function rowsInRole(population: Population, target: number, role: Role, eachMention = false): readonly number[] {
  const { starts, rows } = population.file.users
  let users: number[] | undefined
  for (let at = starts[target]; at < starts[target + 1]; at++) {
    const user = rows[at]
    const wanted = role.slotIn(population.combinationAt(user))
    if (!wanted) continue
    for (const slot of population.records.slotsNaming(user, target)) {
      if (slot !== wanted) continue
      ;(users ??= []).push(user)
      if (!eachMention) break
    }
  }
  return users ?? NO_ROWS
}

/** Each user once for every attribute by which it refers to the target. */
export function usersInAnyRole(population: Population, target: Instance): Instance[] {
  return usersOf(population, target).flatMap((user) => {
    const slots = population.records.slotsNaming(user.row, target.row)
    return slots.length > 1 ? [...new Set(slots)].map(() => user) : user
  })
}

function instancesAt(population: Population, rows: readonly number[]): Instance[] {
  const instances: Instance[] = []
  let isSorted = true
  for (let at = 0; at < rows.length; at++) {
    instances.push(population.instanceAt(rows[at]))
    if (at > 0 && instances[at - 1].id > instances[at].id) isSorted = false
  }
  return isSorted ? instances : instances.sort(byId)
}

/** The entity and attribute that an INVERSE attribute is FOR. Null when either is not declared. */
export function invertedRoleOf({ syntax: { type, inverts } }: Attribute): Role | null {
  const user = type.kind === 'aggregate' ? type.element : type
  if (user.kind !== 'named' || user.target?.kind !== 'entity' || !inverts?.target) return null
  return new Role(user.target, inverts.target)
}
