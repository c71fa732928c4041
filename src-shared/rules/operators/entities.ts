import { ownExplicitAttributes } from '../../express/entities'
import type { Entity } from '../../express/schema'
import type { Machine } from '../machine'
import type { Combination, Slot } from '../population/combination'
import { entityOf, EntityValue } from '../population/instance'
import type { Value } from '../values'

interface Merger {
  combination: Combination
  /** For each written attribute of the result, its slot in the left and in the right operand. */
  sources: [Slot | undefined, Slot | undefined][]
}

const mergers = new WeakMap<Combination, Map<Combination, Merger>>()

function mergerOf(machine: Machine, left: Combination, right: Combination): Merger {
  let byRight = mergers.get(left)
  if (!byRight) mergers.set(left, (byRight = new Map<Combination, Merger>()))
  let merger = byRight.get(right)
  if (merger) return merger
  const combination = machine.combinations.of([...left.leaves, ...right.leaves])
  merger = {
    combination,
    sources: combination.writtenSlots.map(({ original }) => [left.slotOf(original), right.slotOf(original)]),
  }
  byRight.set(right, merger)
  return merger
}

function written(machine: Machine, entity: EntityValue, slot: Slot | undefined): Value {
  return slot?.role === 'explicit' ? machine.read(entity, slot) : null
}

/** `||` (12.10). A partial value holds its supertypes' attributes as indeterminate, for the other operand to fill. */
export function combine(machine: Machine, left: Value, right: Value): Value {
  const [a, b] = [entityOf(left), entityOf(right)]
  if (!a || !b) return null
  const { combination, sources } = mergerOf(machine, a.combination, b.combination)
  return new EntityValue(
    combination,
    sources.map(([first, second]) => written(machine, b, second) ?? written(machine, a, first)),
  )
}

/** `value\entity` as an operand of `||`: only the attributes that the entity itself declares. */
export function partialValue(machine: Machine, value: Value, entity: Entity): Value {
  const whole = entityOf(value)
  if (!whole) return null
  const combination = machine.combinations.of([entity])
  const own = ownExplicitAttributes(entity)
  const values = combination.writtenSlots.map(({ original }) =>
    own.includes(original) ? written(machine, whole, whole.combination.slotOf(original)) : null,
  )
  return new EntityValue(combination, values)
}

/**
 * The value of `entity` after an assignment to one attribute. It is a copy: published functions assign to their
 * arguments, and checking a file must not change it.
 */
export function withAttribute(machine: Machine, entity: EntityValue, slot: Slot, value: Value): EntityValue {
  const { combination } = entity
  const values = combination.writtenSlots.map((other) => (other === slot ? value : written(machine, entity, other)))
  return new EntityValue(combination, values)
}
