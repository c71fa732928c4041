import type { Attribute, Entity } from '../../express/schema'
import { aggregateOf } from '../aggregate'
import type { Value } from '../values'
import type { Slot } from './combination'
import { Instance, NODE } from './instance'
import { byId, type Population } from './population'

/** An attribute, as used by the instances of an entity that has it. */
export interface Role {
  entity: Entity
  attribute: Attribute
}

/** A record with more references than this has them indexed, or each of its targets would scan them all. */
const MAX_SCANNED_REFERENCES = 12

/** The instances that refer to one, each once. */
export function usersOf(population: Population, target: Instance): Instance[] {
  population.dependencies.read(target.node + NODE.users)
  const rows = population.file.usersOf(target.row)
  const users: Instance[] = []
  let isSorted = true
  for (let at = 0; at < rows.length; at++) {
    users.push(population.instanceAt(rows[at]))
    if (at > 0 && users[at - 1].id > users[at].id) isSorted = false
  }
  return isSorted ? users : users.sort(byId)
}

/** Each user once, or with `eachMention` as often as its attribute names the target. */
export function usersInRole(population: Population, target: Instance, role: Role, eachMention = false): Instance[] {
  const users: Instance[] = []
  for (const user of usersOf(population, target)) {
    if (!user.combination.entities.has(role.entity)) continue
    const wanted = user.combination.slotOf(role.attribute)
    for (const slot of mentionsOf(population, user, target)) {
      if (slot !== wanted) continue
      users.push(user)
      if (!eachMention) break
    }
  }
  return users
}

/** Each user once for every attribute by which it refers to the target. */
export function usersInAnyRole(population: Population, target: Instance): Instance[] {
  return usersOf(population, target).flatMap((user) => {
    const mentions = mentionsOf(population, user, target)
    return mentions.length > 1 ? [...new Set(mentions)].map(() => user) : user
  })
}

/** The attribute of each reference from `user` to `target`. Null stands for a value that belongs to none. */
export function mentionsOf(population: Population, user: Instance, target: Instance): (Slot | null)[] {
  if (user.rolesByTarget) return user.rolesByTarget.get(target) ?? []
  const { referenceStarts } = population.file.data.records
  if (referenceStarts[user.row + 1] - referenceStarts[user.row] <= MAX_SCANNED_REFERENCES) {
    const slots: (Slot | null)[] = []
    forEachMention(population, user, (slot, other) => other === target && slots.push(slot))
    return slots
  }
  const byTarget = new Map<Instance, (Slot | null)[]>()
  forEachMention(population, user, (slot, other) => {
    if (!byTarget.get(other)?.push(slot)) byTarget.set(other, [slot])
  })
  user.rolesByTarget = byTarget
  return byTarget.get(target) ?? []
}

type Visit = (slot: Slot | null, target: Instance) => unknown

function forEachMention(population: Population, user: Instance, visit: Visit): void {
  const values = population.valuesOf(user)
  const { misplaced } = user
  for (let index = 0; index < values.length; index++) {
    const slot = user.combination.slots[index]
    if (!misplaced?.some(([other]) => other === slot)) visitWithin(values[index], slot, visit)
  }
  if (misplaced) for (const [slot, target] of misplaced) visit(slot, target)
}

function visitWithin(value: Value, slot: Slot, visit: Visit): void {
  if (value instanceof Instance) visit(slot, value)
  const members = aggregateOf(value)
  if (members) for (let at = 0; at < members.size; at++) visitWithin(members.at(at), slot, visit)
}

/** The entity and attribute that an INVERSE attribute is FOR. Null when either is not declared. */
export function invertedRoleOf({ syntax: { type, inverts } }: Attribute): Role | null {
  const user = type.kind === 'aggregate' ? type.element : type
  if (user.kind !== 'named' || user.target?.kind !== 'entity' || !inverts?.target) return null
  return { entity: user.target, attribute: inverts.target }
}
