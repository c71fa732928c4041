import { BUILT_IN_CONSTANTS } from '../../express/built-ins'
import type { NameExpression, Variable } from '../../express/syntax'
import { EnumItem } from '../values'
import { readAttribute } from './attributes'
import { compileCall } from './calls'
import { compile, constant } from './expressions'
import { SELF, type Code, type Unit } from './unit'

export function compileName(expression: NameExpression, unit: Unit): Code {
  const { machine } = unit
  const { target, name } = expression
  switch (target?.kind) {
    case 'variable':
      return readVariable(target, unit)
    case 'attribute':
      return readAttribute((frame) => frame[SELF], { name, hint: target, group: null }, machine)
    case 'constant':
      return machine.program.constantOf(target)
    case 'built-in-constant':
      return constant(BUILT_IN_CONSTANTS[target.name])
    case 'item':
      return constant(new EnumItem(name, target.types.length === 1 ? target.types[0] : null))
    case 'entity':
      return () => machine.population.extentOf(target)
    case 'function':
      return compileCall({ ...expression, kind: 'call', callee: expression, args: [] }, unit)
    default:
      return unit.fault(expression, `${name} is not declared`)
  }
}

function readVariable(variable: Variable, unit: Unit): Code {
  const alias = unit.aliases.get(variable)
  if (alias) return compile(alias, unit)
  const [holder, place] = unit.locate(variable)
  return holder === unit ? (frame) => frame[place] : () => holder.activeFrame[place]
}
