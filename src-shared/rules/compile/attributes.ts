import type { Attribute, Entity } from '../../express/schema'
import type { AttributeAccess, Expression } from '../../express/syntax'
import type { Machine } from '../machine'
import type { Combination, Slot } from '../population/combination'
import { entityOf, NODE } from '../population/instance'
import { EnumItem } from '../values'
import type { Compiler } from './compiler'
import { constant, placeOf, type Code } from './frame'

/** `\group.name`. The hint is the attribute that the declared types lead to, if they lead to one. */
export interface Selector {
  name: string
  hint: Attribute | null
  group: Entity | null
}

export function slotFor(combination: Combination, { name, hint, group }: Selector): Slot | undefined {
  if (group && !combination.entities.has(group)) return undefined
  return (hint && combination.slotOf(hint)) ?? combination.slotNamed(name)
}

/** Splits an attribute reference into its base and the attribute it selects. Null for any other expression. */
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

export function compileAttribute(access: AttributeAccess, compiler: Compiler): Code {
  const parts = splitAccess(access)
  if (!parts) return constant(new EnumItem(access.attribute.name, access.enumeration))
  return readAttribute(compiler.compile(parts[0]), parts[1], compiler.machine)
}

/** For SIZEOF, HIINDEX and LOINDEX. It reads only the record's outline, so editing a number keeps the result. */
export function compileOutline(expression: Expression, compiler: Compiler): Code {
  const parts = splitAccess(expression)
  if (!parts) return compiler.compile(expression)
  return readAttribute(compiler.compile(parts[0]), parts[1], compiler.machine, true)
}

export function readAttribute(base: Code, selector: Selector, machine: Machine, outlineOnly = false): Code {
  const slots: (Slot | null | undefined)[] = []
  const place = placeOf(base)
  return (frame) => {
    const entity = entityOf(place < 0 ? base(frame) : frame[place])
    if (!entity) return null
    const { combination } = entity
    let slot = slots[combination.index]
    if (slot === undefined) slot = slots[combination.index] = slotFor(combination, selector) ?? null
    if (!slot) return null
    if (slot.isComputed) return machine.read(entity, slot)
    return machine.written(entity, slot, slot.holdsLiterals && !outlineOnly ? NODE.values : NODE.outline, outlineOnly)
  }
}

export function compileGroup(expression: Expression & { kind: 'group' }, compiler: Compiler): Code {
  const { target, name } = expression.entity
  if (!target) return compiler.fault(expression.entity, `${name} is not declared`)
  const base = compiler.compile(expression.base)
  return (frame) => {
    const entity = entityOf(base(frame))
    return entity?.combination.entities.has(target) ? entity : null
  }
}
