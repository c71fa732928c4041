import { BUILT_IN_FUNCTIONS, type BuiltInFunction } from '../../express/built-ins'
import { explicitAttributes, ownExplicitAttributes } from '../../express/entities'
import type { Entity } from '../../express/schema'
import type { Call } from '../../express/syntax'
import { constantString } from '../../express/walk'
import { aggregateOf } from '../aggregate'
import { BUILT_INS, usageNamed, usedIn } from '../operators/built-ins'
import { EntityValue } from '../population/instance'
import type { Value } from '../values'
import { compileOutline } from './attributes'
import { compileCoercion } from './coercions'
import type { Compiler } from './compiler'
import type { Code } from './frame'
import type { Routine } from './routine'

const OUTLINE_FUNCTIONS: BuiltInFunction[] = ['sizeof', 'hiindex', 'loindex']

export function compileCall(call: Call, compiler: Compiler): Code {
  const { target, name } = call.callee
  const wrongCount = compiler.fault(call, `${name} is given the wrong number of arguments`)
  switch (target?.kind) {
    case 'built-in-function':
      return call.args.length === BUILT_IN_FUNCTIONS[target.name] ? builtIn(target.name, call, compiler) : wrongCount
    case 'entity':
      return construction(target, call, compiler)
    case 'function': {
      if (call.args.length !== target.syntax.parameters.length) return wrongCount
      // Made at the first call, since that parses the function, and many are never called.
      let routine: Routine | undefined
      const load = (): Routine => (routine = compiler.machine.program.routineOf(target))
      const args = call.args.map((argument) => compiler.compile(argument))
      const [first, second] = args
      if (args.length === 1) return (frame) => (routine ?? load()).call([first(frame)])
      if (args.length === 2) return (frame) => (routine ?? load()).call([first(frame), second(frame)])
      return (frame) => {
        const values = new Array<Value>(args.length)
        for (let at = 0; at < args.length; at++) values[at] = args[at](frame)
        return (routine ?? load()).call(values)
      }
    }
    default:
      return compiler.fault(call, `${name} is not declared`)
  }
}

function builtIn(name: BuiltInFunction, { args }: Call, compiler: Compiler): Code {
  const { machine } = compiler
  const operate = BUILT_INS[name]
  const first = OUTLINE_FUNCTIONS.includes(name) ? compileOutline(args[0], compiler) : compiler.compile(args[0])
  if (name === 'sizeof') return (frame) => aggregateOf(first(frame))?.size ?? null
  const roleName = name === 'usedin' ? constantString(args[1]) : undefined
  if (roleName !== undefined) {
    const role = usageNamed(roleName, machine)
    return (frame) => usedIn(first(frame), role, machine)
  }
  if (args.length === 1) return (frame) => operate(first(frame), null, machine)
  const second = compiler.compile(args[1])
  return (frame) => operate(first(frame), second(frame), machine)
}

/** A constructor takes the attributes that its entity declares. Some schemas pass the inherited ones too. */
function construction(entity: Entity, call: Call, compiler: Compiler): Code {
  const attributes = [ownExplicitAttributes(entity), explicitAttributes(entity)].find(
    ({ length }) => length === call.args.length,
  )
  if (!attributes) return compiler.fault(call, `${entity.name} is given the wrong number of arguments`)
  const combination = compiler.machine.combinations.of([entity])
  const parts = attributes.map((attribute, at) => {
    const declaring = compiler.forSource(attribute.owner.schema.source)
    const coerce = compileCoercion(attribute.syntax.type, declaring, false)
    return { index: combination.slotOf(attribute)?.index ?? 0, argument: compiler.compile(call.args[at]), coerce }
  })
  return (frame) => {
    const values = new Array<Value>(combination.writtenCount).fill(null)
    for (const { index, argument, coerce } of parts) values[index] = coerce(argument(frame), frame)
    return new EntityValue(combination, values)
  }
}
