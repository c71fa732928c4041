import { BUILT_IN_CONSTANTS } from '../../express/built-ins'
import type { AggregateInitializer, Expression, Interval, NameExpression, Variable } from '../../express/syntax'
import { mentions } from '../../express/walk'
import { Aggregate, FORMS } from '../aggregate'
import { textLengthOf, weightOf } from '../budget'
import { negate } from '../operators/arithmetic'
import { less, lessOrEqual } from '../operators/comparison'
import { memberAt, slice } from '../operators/indexing'
import { and, not } from '../operators/logic'
import { Bits, EnumItem, logicalOf, numberOf, real, UNKNOWN, type Value } from '../values'
import { compileAttribute, compileGroup, readAttribute } from './attributes'
import { compileBinary } from './binary'
import { compileCall } from './calls'
import type { Compiler } from './compiler'
import { constant, NOT_EVALUATED, placeOf, SELF, variableAt, type Code } from './frame'
import { compileQuery } from './queries'

/** A part of a QUERY's condition that is the same for every member is evaluated once, when it is first needed. */
export function compileHoisted(expression: Expression, compiler: Compiler): Code {
  const { queries } = compiler
  const depth = queries.findLastIndex(({ variable }) => mentions(expression, variable)) + 1
  if (depth === queries.length) return compileExpression(expression, compiler)
  compiler.queries = queries.slice(0, depth)
  const code = compileExpression(expression, compiler)
  compiler.queries = queries
  const place = compiler.addPlace()
  queries[depth].invariants.push(place)
  return (frame) => (frame[place] === NOT_EVALUATED ? (frame[place] = code(frame)) : frame[place])
}

export function compileExpression(expression: Expression, compiler: Compiler): Code {
  switch (expression.kind) {
    case 'integer':
    case 'string':
      return constant(expression.value)
    case 'real':
      return constant(real(expression.value))
    case 'bits':
      return constant(new Bits(expression.value))
    case 'logical':
      return constant(expression.value === 'unknown' ? UNKNOWN : expression.value)
    case 'indeterminate':
      return constant(null)
    case 'unreadable':
      return compiler.fault(expression, 'an expression could not be read')
    case 'self':
      return variableAt(SELF)
    case 'instance':
      return () => compiler.machine.population.instanceWithId(expression.id)
    case 'name':
      return compileName(expression, compiler)
    case 'call':
      return compileCall(expression, compiler)
    case 'attribute':
      return compileAttribute(expression, compiler)
    case 'group':
      return compileGroup(expression, compiler)
    case 'binary':
      return compileBinary(expression, compiler)
    case 'query':
      return compileQuery(expression, compiler)
    case 'interval':
      return interval(expression, compiler)
    case 'initializer':
      return initializer(expression, compiler)
    case 'unary': {
      const operand = compiler.compile(expression.operand)
      if (expression.operator === 'NOT') return (frame) => not(logicalOf(operand(frame)))
      return expression.operator === '-' ? (frame) => negate(operand(frame)) : operand
    }
    case 'index': {
      const [base, index] = [compiler.compile(expression.base), compiler.compile(expression.index)]
      const { budget } = compiler.machine
      const whole: Code = (frame) => {
        const value = base(frame)
        budget.spendOn(textLengthOf(value))
        return value
      }
      if (!expression.upper) {
        const [basePlace, indexPlace] = [placeOf(base), placeOf(index)]
        return (frame) => {
          const value = basePlace < 0 ? base(frame) : frame[basePlace]
          if (!(value instanceof Aggregate)) budget.spendOn(textLengthOf(value))
          return memberAt(value, indexPlace < 0 ? index(frame) : frame[indexPlace])
        }
      }
      const upper = compiler.compile(expression.upper)
      return (frame) => slice(whole(frame), index(frame), upper(frame))
    }
  }
}

function interval(expression: Interval, compiler: Compiler): Code {
  const [low, item, high] = [expression.low, expression.item, expression.high].map((part) => compiler.compile(part))
  const [above, below] = [expression.lowOperator, expression.highOperator].map((operator) =>
    operator === '<' ? less : lessOrEqual,
  )
  return (frame) => {
    const from = low(frame)
    const value = item(frame)
    const to = high(frame)
    return from === null || value === null || to === null ? UNKNOWN : and(above(from, value), below(value, to))
  }
}

function initializer({ elements }: AggregateInitializer, compiler: Compiler): Code {
  const { budget } = compiler.machine
  const parts = elements.map(({ value, repetitions }) => ({
    value: compiler.compile(value),
    repetitions: repetitions && compiler.compile(repetitions),
  }))
  return (frame) => {
    const members: Value[] = []
    let weight = 0
    for (const { value, repetitions } of parts) {
      const member = value(frame)
      const count = repetitions ? numberOf(repetitions(frame)) : 1
      if (count === null) return null
      budget.checkSize((weight += Math.max(0, count) * weightOf(member)))
      if (count > 1) budget.spend(count)
      for (let copy = 0; copy < count; copy++) members.push(member)
    }
    return new Aggregate(FORMS.aggregate, members)
  }
}

function compileName(expression: NameExpression, compiler: Compiler): Code {
  const { machine } = compiler
  const { target, name } = expression
  switch (target?.kind) {
    case 'variable':
      return readVariable(target, compiler)
    case 'attribute':
      return readAttribute(variableAt(SELF), { name, hint: target, group: null }, machine)
    case 'constant':
      return machine.program.constantOf(target)
    case 'built-in-constant':
      return constant(BUILT_IN_CONSTANTS[target.name])
    case 'item':
      return constant(new EnumItem(name, target.types.length === 1 ? target.types[0] : null))
    case 'entity':
      return () => machine.population.extentOf(target)
    case 'function':
      return compileCall({ ...expression, kind: 'call', callee: expression, args: [] }, compiler)
    default:
      return compiler.fault(expression, `${name} is not declared`)
  }
}

function readVariable(variable: Variable, compiler: Compiler): Code {
  const alias = compiler.aliases.get(variable)
  if (alias) return compiler.compile(alias)
  const [holder, place] = compiler.locate(variable)
  return holder === compiler ? variableAt(place) : () => holder.activeFrame[place]
}
