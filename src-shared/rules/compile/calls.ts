import { BUILT_IN_FUNCTIONS, type BuiltInFunction } from '../../express/built-ins'
import { explicitAttributes, ownExplicitAttributes } from '../../express/entities'
import type { Entity } from '../../express/schema'
import type { Call } from '../../express/syntax'
import { EntityValue } from '../model/instance'
import { BUILT_INS } from '../operators/built-ins'
import type { Value } from '../values'
import { compileOutline } from './attributes'
import { compileCoercion } from './coercions'
import { compile } from './expressions'
import { Unit, type Code } from './unit'

const OUTLINE_FUNCTIONS: BuiltInFunction[] = ['sizeof', 'hiindex', 'loindex']

export function compileCall(call: Call, unit: Unit): Code {
  const { target, name } = call.callee
  const wrongCount = unit.fault(call, `${name} is given the wrong number of arguments`)
  switch (target?.kind) {
    case 'built-in-function':
      return call.args.length === BUILT_IN_FUNCTIONS[target.name] ? builtIn(target.name, call, unit) : wrongCount
    case 'entity':
      return construction(target, call, unit)
    case 'function': {
      if (call.args.length !== target.syntax.parameters.length) return wrongCount
      const routine = unit.machine.program.routineOf(target)
      const args = call.args.map((argument) => compile(argument, unit))
      return (frame) => {
        const values = new Array<Value>(args.length)
        for (let at = 0; at < args.length; at++) values[at] = args[at](frame)
        return routine.call(values)
      }
    }
    default:
      return unit.fault(call, `${name} is not declared`)
  }
}

function builtIn(name: BuiltInFunction, { args }: Call, unit: Unit): Code {
  const { machine } = unit
  const operate = BUILT_INS[name]
  const first = OUTLINE_FUNCTIONS.includes(name) ? compileOutline(args[0], unit) : compile(args[0], unit)
  if (args.length === 1) return (frame) => operate(first(frame), null, machine)
  const second = compile(args[1], unit)
  return (frame) => operate(first(frame), second(frame), machine)
}

/** A constructor takes the attributes that its entity declares. Some schemas pass the inherited ones too. */
function construction(entity: Entity, call: Call, unit: Unit): Code {
  const attributes = [ownExplicitAttributes(entity), explicitAttributes(entity)].find(
    ({ length }) => length === call.args.length,
  )
  if (!attributes) return unit.fault(call, `${entity.name} is given the wrong number of arguments`)
  const shape = unit.machine.shapes.of([entity])
  const parts = attributes.map((attribute, at) => {
    const declaring = new Unit(unit.machine, attribute.owner.schema.source)
    const coerce = compileCoercion(attribute.syntax.type, declaring, false)
    return { index: shape.slotOf(attribute)?.index ?? 0, argument: compile(call.args[at], unit), coerce }
  })
  return (frame) => {
    const values = new Array<Value>(shape.writtenCount).fill(null)
    for (const { index, argument, coerce } of parts) values[index] = coerce(argument(frame), frame)
    return new EntityValue(shape, values)
  }
}
