import type { BinaryExpression, BinaryOperator, Expression } from '../../express/syntax'
import { argumentsOf, constantString, isLiteral } from '../../express/walk'
import { aggregateOf } from '../aggregate'
import { lengthOf } from '../budget'
import type { Machine } from '../machine'
import { isMember } from '../operators/aggregates'
import { add, divide, integerDivide, modulo, multiply, power, subtract } from '../operators/arithmetic'
import { instanceEqual, less, lessOrEqual, valueEqual } from '../operators/comparison'
import { combine, partialValue } from '../operators/entities'
import { and, not, or, xor } from '../operators/logic'
import { isLike } from '../operators/strings'
import { Instance } from '../population/instance'
import { countUsers } from '../population/uses'
import { logicalOf, plain, stringOf, UNKNOWN, type Value } from '../values'
import type { Compiler } from './compiler'
import type { Code } from './frame'
import { compileCount } from './queries'

type Operator = (left: Value, right: Value, machine: Machine) => Value

const OPERATORS: Record<Exclude<BinaryOperator, 'AND' | 'OR'>, Operator> = {
  '+': (left, right, { budget }) => {
    if (typeof left === 'number' && typeof right === 'number') return add(left, right)
    const length = lengthOf(right)
    budget.checkSize(lengthOf(left) + length)
    // Only the right operand is gone through, and not even that when the left one is empty.
    if (aggregateOf(left)?.size !== 0) budget.spendOn(length)
    return add(left, right)
  },
  '-': subtract,
  '*': multiply,
  '/': divide,
  '**': power,
  DIV: integerDivide,
  MOD: modulo,
  XOR: (left, right) => xor(logicalOf(left), logicalOf(right)),
  '=': (left, right, machine) => valueEqual(machine, left, right),
  '<>': (left, right, machine) => not(valueEqual(machine, left, right)),
  '<': less,
  '<=': lessOrEqual,
  '>': (left, right) => less(right, left),
  '>=': (left, right) => lessOrEqual(right, left),
  ':=:': instanceEqual,
  ':<>:': (left, right) => not(instanceEqual(left, right)),
  IN: isMember,
  LIKE: (left, right, { budget }) => {
    budget.spendOn(lengthOf(left) * lengthOf(right))
    const [text, pattern] = [stringOf(left), stringOf(right)]
    return text === null || pattern === null ? UNKNOWN : isLike(text, pattern)
  },
  '||': (left, right, machine) => combine(machine, left, right),
}

const COUNT_COMPARISONS: BinaryOperator[] = ['=', '<>', '<', '<=', '>', '>=']

export function compileBinary(expression: BinaryExpression, compiler: Compiler): Code {
  const { operator } = expression
  const { machine } = compiler
  const left = compileOperand(expression.left, expression, compiler)
  const right = compileOperand(expression.right, expression, compiler)
  if (operator === 'AND') {
    return (frame) => {
      const first = logicalOf(left(frame))
      return first === false ? false : and(first, logicalOf(right(frame)))
    }
  }
  if (operator === 'OR') {
    return (frame) => {
      const first = logicalOf(left(frame))
      return first === true ? true : or(first, logicalOf(right(frame)))
    }
  }
  const operate = OPERATORS[operator]
  const { onOperands } = compiler
  if (!onOperands && machine.optimises && COUNT_COMPARISONS.includes(operator))
    return compileComparison(expression, left, right, (first, second) => operate(first, second, machine))
  if (!onOperands) return (frame) => operate(left(frame), right(frame), machine)
  return (frame) => {
    const first = left(frame)
    const second = right(frame)
    onOperands(expression, first, second)
    return operate(first, second, machine)
  }
}

/** Counts are compared far more often than anything else, and need none of the general operator's cases. */
function compileComparison(
  { operator, right: limit }: BinaryExpression,
  left: Code,
  right: Code,
  general: (a: Value, b: Value) => Value,
): Code {
  const [ifLess, ifEqual, ifGreater] = ['<', '=', '>'].map((sign) => operator.includes(sign))
  const literal = isLiteral(limit) ? right([]) : undefined
  return (frame) => {
    const first = left(frame)
    const second = literal === undefined ? right(frame) : literal
    const a = plain(first)
    const b = plain(second)
    if (typeof a !== 'number' || typeof b !== 'number') return general(first, second)
    return a < b ? ifLess : a > b ? ifGreater : ifEqual
  }
}

function compileOperand(operand: Expression, { operator, left, right }: BinaryExpression, compiler: Compiler): Code {
  if (operator === '||' && operand.kind === 'group' && operand.entity.target) {
    const [whole, entity] = [compiler.compile(operand), operand.entity.target]
    return (frame) => partialValue(compiler.machine, whole(frame), entity)
  }
  // Compared with n, a count of n + 1 gives the same answer as any higher one.
  const other = operand === left ? right : left
  const counted = argumentsOf(operand, 'sizeof')?.[0]
  const stopsEarly = compiler.machine.optimises && other.kind === 'integer' && COUNT_COMPARISONS.includes(operator)
  if (!stopsEarly || !counted) return compiler.compile(operand)
  const limit = other.value + (operator === (operand === left ? '>=' : '<=') ? 0 : 1)
  if (counted.kind === 'query') return compileCount(counted, limit, compiler)
  const usage = argumentsOf(counted, 'usedin')
  if (usage?.length !== 2 || constantString(usage[1]) !== '') return compiler.compile(operand)
  // Each user counts at least once, and the index has their number.
  const [target, exact] = [compiler.compile(usage[0]), compiler.compile(operand)]
  return (frame) => {
    const value = target(frame)
    return value instanceof Instance && countUsers(compiler.machine.population, value) >= limit ? limit : exact(frame)
  }
}
