import type { Attribute, Entity } from '../../express/schema'
import type { AttributeAccess, Expression } from '../../express/syntax'
import type { Machine } from '../machine'
import { entityOf, NODE } from '../model/instance'
import type { Shape, Slot } from '../model/shape'
import { EnumItem } from '../values'
import { compile, constant } from './expressions'
import { SELF, type Code, type Unit } from './unit'

/** `\group.name`. The hint is the attribute that the declared types lead to, if they lead to one. */
export interface Selector {
  name: string
  hint: Attribute | null
  group: Entity | null
}

export function slotFor(shape: Shape, { name, hint, group }: Selector): Slot | undefined {
  if (group && !shape.entities.has(group)) return undefined
  return (hint && shape.slotOf(hint)) ?? shape.slotNamed(name)
}

/** An attribute reference, as the entity that it reads from and what it selects there. Null for anything else. */
export function splitAccess(expression: Expression): [base: Expression, Selector] | null {
  const { start } = expression
  if (expression.kind === 'name' && expression.target?.kind === 'attribute') {
    return [
      { kind: 'self', start, end: start },
      { name: expression.name, hint: expression.target, group: null },
    ]
  }
  if (expression.kind !== 'attribute' || expression.enumeration) return null
  const { base, attribute } = expression
  const selector = { name: attribute.name, hint: attribute.target }
  return base.kind === 'group' && base.entity.target
    ? [base.base, { ...selector, group: base.entity.target }]
    : [base, { ...selector, group: null }]
}

export function compileAttribute(access: AttributeAccess, unit: Unit): Code {
  const parts = splitAccess(access)
  if (!parts) return constant(new EnumItem(access.attribute.name, access.enumeration))
  return readAttribute(compile(parts[0], unit), parts[1], unit.machine)
}

/** For SIZEOF and its kin. An edit that only changes a number in the aggregate then leaves their result standing. */
export function compileOutline(expression: Expression, unit: Unit): Code {
  const parts = splitAccess(expression)
  if (!parts) return compile(expression, unit)
  const base: Code = parts[0].kind === 'self' ? (frame) => frame[SELF] : compile(parts[0], unit)
  return readAttribute(base, parts[1], unit.machine, true)
}

export function readAttribute(base: Code, selector: Selector, machine: Machine, outlineOnly = false): Code {
  // Most places see one shape again and again.
  let lastShape: Shape | undefined
  let slot: Slot | undefined
  let isWritten = false
  let node: number = NODE.values
  return (frame) => {
    const entity = entityOf(base(frame))
    if (!entity) return null
    if (entity.shape !== lastShape) {
      lastShape = entity.shape
      slot = slotFor(lastShape, selector)
      isWritten = slot !== undefined && !slot.isComputed
      node = slot?.holdsLiterals && !outlineOnly ? NODE.values : NODE.outline
    }
    if (!slot) return null
    return isWritten ? machine.written(entity, slot, node) : machine.read(entity, slot)
  }
}

export function compileGroup(expression: Expression & { kind: 'group' }, unit: Unit): Code {
  const { target, name } = expression.entity
  if (!target) return unit.fault(expression.entity, `${name} is not declared`)
  const base = compile(expression.base, unit)
  return (frame) => {
    const entity = entityOf(base(frame))
    return entity?.shape.entities.has(target) ? entity : null
  }
}
