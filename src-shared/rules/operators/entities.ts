import { ownExplicitAttributes } from '../../express/entities'
import type { Entity } from '../../express/schema'
import type { Machine } from '../machine'
import { entityOf, EntityValue } from '../model/instance'
import type { Shape, Slot } from '../model/shape'
import type { Value } from '../values'

interface Combination {
  shape: Shape
  /** For each written attribute of the result, its slot in the left and in the right operand. */
  sources: [Slot | undefined, Slot | undefined][]
}

const combinations = new WeakMap<Shape, Map<Shape, Combination>>()

function combinationOf(machine: Machine, left: Shape, right: Shape): Combination {
  let byRight = combinations.get(left)
  if (!byRight) combinations.set(left, (byRight = new Map<Shape, Combination>()))
  let combination = byRight.get(right)
  if (combination) return combination
  const shape = machine.shapes.of([...left.leaves, ...right.leaves])
  const written = shape.slots.slice(0, shape.writtenCount)
  combination = { shape, sources: written.map(({ original }) => [left.slotOf(original), right.slotOf(original)]) }
  byRight.set(right, combination)
  return combination
}

function written(machine: Machine, entity: EntityValue, slot: Slot | undefined): Value {
  return slot?.role === 'explicit' ? machine.read(entity, slot) : null
}

/** `||` (12.10). A partial value holds its supertypes' attributes as indeterminate, for the other operand to fill. */
export function combine(machine: Machine, left: Value, right: Value): Value {
  const [a, b] = [entityOf(left), entityOf(right)]
  if (!a || !b) return null
  const { shape, sources } = combinationOf(machine, a.shape, b.shape)
  return new EntityValue(
    shape,
    sources.map(([first, second]) => written(machine, b, second) ?? written(machine, a, first)),
  )
}

/** `value\entity` as an operand of `||`: only the attributes that the entity itself declares. */
export function partialValue(machine: Machine, value: Value, entity: Entity): Value {
  const whole = entityOf(value)
  if (!whole) return null
  const shape = machine.shapes.of([entity])
  const own = ownExplicitAttributes(entity)
  const values = shape.slots
    .slice(0, shape.writtenCount)
    .map(({ original }) => (own.includes(original) ? written(machine, whole, whole.shape.slotOf(original)) : null))
  return new EntityValue(shape, values)
}

/**
 * The value of `entity` after an assignment to one attribute. It is a copy: published functions assign to their
 * arguments, and checking a file must not change it.
 */
export function withAttribute(machine: Machine, entity: EntityValue, slot: Slot, value: Value): EntityValue {
  const { shape } = entity
  const slots = shape.slots.slice(0, shape.writtenCount)
  return new EntityValue(
    shape,
    slots.map((other) => (other === slot ? value : written(machine, entity, other))),
  )
}
