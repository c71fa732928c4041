import { findAttribute } from '../../express/entities'
import type { Algorithm, Entity } from '../../express/schema'
import { Aggregate, FORMS } from '../aggregate'
import type { Machine } from '../machine'
import type { Memo } from '../population/dependencies'
import { Instance } from '../population/instance'
import type { Value } from '../values'
import { fingerprintOf } from './fingerprint'
import { RepresentationFinder } from './representations'

/** A faster implementation of a standard function. */
export interface Native {
  /** Gives undefined when the schema's own body must run for these arguments. */
  call(args: readonly Value[]): Value | undefined
  /** For a test of two arguments: given the first, each value of the second that can make it TRUE, or null. */
  partners?: (first: Value) => Aggregate | null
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

function entityNamed({ schema }: Algorithm, name: string): Entity[] {
  const declared = schema.scope.get(name)
  return declared?.kind === 'entity' ? [declared] : []
}

function representationFinder(
  machine: Machine,
  algorithm: Algorithm,
  links: Entity[],
): ((item: Instance) => Aggregate) | null {
  const role = machine.roleNamed(`${algorithm.schema.name}.representation.items`)
  if (!role) return null
  const aggregates = machine.withInstances(() => new Map<number, Aggregate>())
  const finder = machine.perFile(() => new RepresentationFinder(machine, role, links, aggregates))
  return (item) => finder().find(item)
}

function usingRepresentations(machine: Machine, algorithm: Algorithm): Native | null {
  const links = ['representation_item', 'founded_item'].flatMap((name) => entityNamed(algorithm, name))
  const find = representationFinder(machine, algorithm, links)
  return find && { call: (args) => (args[0] instanceof Instance ? find(args[0]) : undefined) }
}

function itemInContext(machine: Machine, algorithm: Algorithm): Native | null {
  const find = representationFinder(machine, algorithm, entityNamed(algorithm, 'representation_item'))
  const context = entityNamed(algorithm, 'representation_context').at(0)
  const inverted = context && findAttribute(context, 'representations_in_context')?.syntax.inverts?.target
  if (!find || !inverted || inverted.owner.name !== 'representation') return null

  const contextsIn = (representations: Aggregate): Aggregate => {
    const contexts = (representations.toArray() as Instance[]).map((representation) => {
      const slot = representation.combination.slotOf(inverted)
      return slot?.role === 'explicit' ? machine.read(representation, slot) : null
    })
    return new Aggregate(FORMS.bag, contexts)
  }
  const memos = machine.withInstances(() => new Map<Aggregate, Memo<Aggregate>>())
  const contextsOf = (item: Instance): Aggregate => {
    const representations = find(item)
    let memo = memos().get(representations)
    if (!memo) memos().set(representations, (memo = machine.newMemo()))
    return machine.recall(memo, contextsIn, representations, algorithm.name)
  }
  return {
    call: (args) =>
      args[0] instanceof Instance && args[1] instanceof Instance ? contextsOf(args[0]).has(args[1]) : undefined,
    partners: (item) => (item instanceof Instance ? contextsOf(item) : null),
  }
}
