import { Aggregate } from '../aggregate'
import { Bits, isInteger, numberOf, plain, real, type Value } from '../values'
import { difference, intersection, union } from './aggregates'

/** INTEGER where both operands are, else REAL. */
function result(value: number, left: Value, right: Value): Value {
  return Number.isInteger(value) && isInteger(left) && isInteger(right) ? value : real(value)
}

export function add(left: Value, right: Value): Value {
  const a = plain(left)
  const b = plain(right)
  if (typeof a === 'number' && typeof b === 'number') return result(a + b, left, right)
  if (typeof a === 'string' && typeof b === 'string') return a + b
  if (a instanceof Bits && b instanceof Bits) return new Bits(a.digits + b.digits)
  return a === null || b === null ? null : union(left, right)
}

export function subtract(left: Value, right: Value): Value {
  const a = plain(left)
  const b = plain(right)
  if (typeof a === 'number' && typeof b === 'number') return result(a - b, left, right)
  return a instanceof Aggregate && b !== null ? difference(a, right) : null
}

export function multiply(left: Value, right: Value): Value {
  const a = plain(left)
  const b = plain(right)
  if (typeof a === 'number' && typeof b === 'number') return result(a * b, left, right)
  return a instanceof Aggregate && b instanceof Aggregate ? intersection(a, b) : null
}

export function negate(operand: Value): Value {
  const value = numberOf(operand)
  return value === null ? null : result(0 - value, operand, operand)
}

type Operator = (left: Value, right: Value) => Value

function onNumbers(operate: (a: number, b: number, left: Value, right: Value) => Value): Operator {
  return (left, right) => {
    const a = numberOf(left)
    const b = numberOf(right)
    return a === null || b === null ? null : operate(a, b, left, right)
  }
}

/** DIV and MOD cut real operands to integers. */
function onIntegers(operate: (a: number, b: number) => number): Operator {
  return onNumbers((a, b) => (Math.trunc(b) === 0 ? null : operate(Math.trunc(a), Math.trunc(b)) + 0))
}

export const divide = onNumbers((a, b) => real(a / b))
export const power = onNumbers((a, b, left, right) => result(a ** b, left, right))

// By 12.1, `a MOD b` has the sign of b, and (a DIV b) * b + (a MOD b) = a.
export const integerDivide = onIntegers((a, b) => Math.floor(a / b))
export const modulo = onIntegers((a, b) => a - b * Math.floor(a / b))
