import { findAttribute } from '../../express/entities'
import type { Algorithm, Entity } from '../../express/schema'
import { Aggregate, FORMS } from '../aggregate'
import { Unevaluable } from '../budget'
import type { Machine } from '../machine'
import { union } from '../operators/aggregates'
import type { Memo } from '../population/dependencies'
import { Instance } from '../population/instance'
import { usersInRole, usersOf } from '../population/uses'
import type { Value } from '../values'
import { fingerprintOf } from './fingerprint'

/** A faster implementation of a standard function. */
export interface Native {
  /** Gives undefined when the schema's own body must run for these arguments. */
  call(args: readonly Value[]): Value | undefined
  /** For a test of two arguments: given the first, each value of the second that can make it TRUE, or null. */
  partners?: (first: Value) => Value[] | null
}

interface Replacement {
  /** The fingerprints of the published bodies that the native version is known to agree with. */
  fingerprints: string[]
  make(machine: Machine, algorithm: Algorithm): Native | null
}

const REPLACEMENTS: Partial<Record<string, Replacement>> = {
  using_representations: { fingerprints: ['e465768f00256f6e'], make: usingRepresentations },
  item_in_context: { fingerprints: ['addc68441b1bbc0d'], make: itemInContext },
}

/** A function that only shares a standard function's name runs as it is written. */
export function nativeFor(algorithm: Algorithm, machine: Machine): Native | null {
  const replacement = Object.hasOwn(REPLACEMENTS, algorithm.name) ? REPLACEMENTS[algorithm.name] : undefined
  return replacement?.fingerprints.includes(fingerprintOf(algorithm)) ? replacement.make(machine, algorithm) : null
}

// ISO 10303-43 finds the representations that an item is in by walking every path up from it, anew for each item.
// Here each item's answer is made from those of its direct users.

const NONE = new Aggregate(FORMS.set, [])

/** Longer chains are walked with a loop, so that they cannot overflow the stack. */
const MAX_RECURSION_DEPTH = 400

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
    usersOf(machine.population, item).filter(({ combination }) => links.some((link) => combination.entities.has(link)))
  let depth = 0

  const fromUsers = (item: Instance): Aggregate => {
    const direct = usersInRole(machine.population, item, role)
    let found = direct.length > 0 ? new Aggregate(FORMS.set, direct) : NONE
    for (const user of linkedUsers(item)) {
      const more = cached(user)
      if (found.size === 0) found = more
      else if (more !== found) found = union(found, more) as Aggregate
    }
    return found
  }

  const cached = (item: Instance): Aggregate => {
    let memo = memos().get(item)
    if (!memo) memos().set(item, (memo = machine.newMemo()))
    if (memo.running || ++depth > MAX_RECURSION_DEPTH) throw CYCLE_FOUND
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
      return cached(item)
    } catch (error) {
      if (error !== CYCLE_FOUND) throw error
      return byWalking(item)
    }
  }
}

/** Made once, because every item below a cycle throws it. */
const CYCLE_FOUND = new Unevaluable('endless-recursion', 'its items form a cycle')

function usingRepresentations(machine: Machine, algorithm: Algorithm): Native | null {
  const links = ['representation_item', 'founded_item'].flatMap((name) => entityNamed(algorithm, name))
  const find = representationFinder(machine, algorithm, links)
  return find && { call: ([item]) => (item instanceof Instance ? find(item) : undefined) }
}

function itemInContext(machine: Machine, algorithm: Algorithm): Native | null {
  const find = representationFinder(machine, algorithm, entityNamed(algorithm, 'representation_item'))
  const context = entityNamed(algorithm, 'representation_context').at(0)
  const inverted = context && findAttribute(context, 'representations_in_context')?.syntax.inverts?.target
  if (!find || !inverted || inverted.owner.name !== 'representation') return null

  const contextsOf = (item: Instance): Value[] =>
    find(item)
      .toArray()
      .map((representation) => {
        const slot = representation instanceof Instance ? representation.combination.slotOf(inverted) : undefined
        return slot?.role === 'explicit' ? machine.read(representation as Instance, slot) : null
      })
  return {
    call: ([item, other]) =>
      item instanceof Instance && other instanceof Instance ? contextsOf(item).includes(other) : undefined,
    partners: (item) => (item instanceof Instance ? contextsOf(item) : null),
  }
}
