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

export function countUsers({ dependencies, file }: Population, { node, row }: Instance): number {
  dependencies.read(node + NODE.users)
  const { starts } = file.users
  return starts[row + 1] - starts[row]
}

/** The instances that refer to one, each once. */
export function usersOf(population: Population, target: Instance): Instance[] {
  const { starts, rows } = population.file.users
  const first = starts[target.row]
  return instancesAt(population, rows, first, first + countUsers(population, target))
}

/** Each user once, or with `eachMention` as often as its attribute names the target. */
export function usersInRole(population: Population, target: Instance, role: Role, eachMention = false): Instance[] {
  population.dependencies.read(target.node + NODE.users)
  const rows = rowsInRole(population, target.row, role, eachMention)
  return instancesAt(population, rows, 0, rows.length)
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
  const users: Instance[] = []
  for (const user of usersOf(population, target)) {
    const slots = population.records.slotsNaming(user.row, target.row)
    for (let left = slots.length > 1 ? new Set(slots).size : 1; left > 0; left--) users.push(user)
  }
  return users
}

function instancesAt(population: Population, rows: ArrayLike<number>, from: number, to: number): Instance[] {
  const instances = new Array<Instance>(to - from)
  let isSorted = true
  for (let at = 0; at < instances.length; at++) {
    instances[at] = population.instanceAt(rows[from + at])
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
