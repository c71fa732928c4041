import { findAttribute } from '../../express/entities'
import type { Algorithm, Entity } from '../../express/schema'
import { Aggregate, FORMS } from '../aggregate'
import { Unevaluable } from '../budget'
import type { Machine } from '../machine'
import type { Memo } from '../model/dependencies'
import { Instance } from '../model/instance'
import { usersInRole, usersOf } from '../model/uses'
import { union } from '../operators/aggregates'
import type { Value } from '../values'
import type { Native } from './natives'

// ISO 10303-43 finds the representations that an item is in by walking every path up from it, anew for each item.
// Here each item's answer is made from those of its direct users.

const NONE = new Aggregate(FORMS.set, [])

/** Longer chains are walked with a loop, so that they cannot overflow the stack. */
const DEEPEST_RECURSION = 400

function entityNamed({ schema }: Algorithm, name: string): Entity[] {
  const declared = schema.scope.get(name)
  return declared?.kind === 'entity' ? [declared] : []
}

/** Gives the representations that hold an item, or hold any chain of `links` that leads to it, nearest first. */
function representationFinder(
  machine: Machine,
  algorithm: Algorithm,
  links: Entity[],
): ((item: Instance) => Aggregate) | null {
  const role = machine.roleNamed(`${algorithm.schema.name}.representation.items`)
  if (!role) return null
  const memos = machine.perFile(() => new Map<Instance, Memo<Aggregate>>())
  const linkedUsers = (item: Instance): Instance[] =>
    usersOf(machine.population, item).filter(({ shape }) => links.some((link) => shape.entities.has(link)))
  let depth = 0

  const fromUsers = (item: Instance): Aggregate => {
    const direct = usersInRole(machine.population, item, role)
    let found = direct.length > 0 ? new Aggregate(FORMS.set, direct) : NONE
    for (const user of linkedUsers(item)) {
      const more = kept(user)
      if (found.size === 0) found = more
      else if (more !== found) found = union(found, more) as Aggregate
    }
    return found
  }

  const kept = (item: Instance): Aggregate => {
    let memo = memos().get(item)
    if (!memo) memos().set(item, (memo = machine.newMemo()))
    if (memo.running || ++depth > DEEPEST_RECURSION) throw TANGLED
    const found = machine.recall(memo, fromUsers, item, algorithm.name)
    depth--
    return found
  }

  const byWalking = (item: Instance): Aggregate => {
    const found = new Set<Instance>()
    const seen = new Set<Instance>()
    const pending = [item]
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (seen.has(next)) continue
      seen.add(next)
      machine.budget.spend(1)
      for (const representation of usersInRole(machine.population, next, role)) found.add(representation)
      for (const user of linkedUsers(next).reverse()) pending.push(user)
    }
    return new Aggregate(FORMS.set, [...found])
  }

  return (item) => {
    try {
      depth = 0
      return kept(item)
    } catch (error) {
      if (error !== TANGLED) throw error
      return byWalking(item)
    }
  }
}

/** Made once, since every item below a cycle meets it. */
const TANGLED = new Unevaluable('endless-recursion', 'its items form a cycle')

export function usingRepresentations(machine: Machine, algorithm: Algorithm): Native | null {
  const links = ['representation_item', 'founded_item'].flatMap((name) => entityNamed(algorithm, name))
  const find = representationFinder(machine, algorithm, links)
  return find && { call: ([item]) => (item instanceof Instance ? find(item) : undefined) }
}

export function itemInContext(machine: Machine, algorithm: Algorithm): Native | null {
  const find = representationFinder(machine, algorithm, entityNamed(algorithm, 'representation_item'))
  const context = entityNamed(algorithm, 'representation_context').at(0)
  const inverted = context && findAttribute(context, 'representations_in_context')?.syntax.inverts?.target
  if (!find || !inverted || inverted.owner.name !== 'representation') return null

  const contextsOf = (item: Instance): Value[] =>
    find(item)
      .toArray()
      .map((representation) => {
        const slot = representation instanceof Instance ? representation.shape.slotOf(inverted) : undefined
        return slot?.role === 'explicit' ? machine.read(representation as Instance, slot) : null
      })
  return {
    call: ([item, other]) =>
      item instanceof Instance && other instanceof Instance ? contextsOf(item).includes(other) : undefined,
    partners: (item) => (item instanceof Instance ? contextsOf(item) : null),
  }
}
