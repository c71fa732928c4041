import type { BuiltInFunction } from '../built-ins'
import type { Binding, DefinedType } from '../schema'
import type { BinaryExpression, Call, Expression, Type } from '../syntax'
import { rootType, seenThrough } from '../types'

/** A type, coarse enough that values of two sorts never match. Null stands for a SELECT and all else that is open. */
export type Sort =
  | { kind: 'number' | 'string' | 'binary' | 'logical' | 'entity' }
  /** A bare item can be of several enumerations. */
  | { kind: 'enumeration'; types: DefinedType[] }
  | { kind: 'aggregate'; element: Sort | null }

const NUMBER: Sort = { kind: 'number' }
const STRING: Sort = { kind: 'string' }
const BINARY: Sort = { kind: 'binary' }
const LOGICAL: Sort = { kind: 'logical' }
const ENTITY: Sort = { kind: 'entity' }

const SIMPLE = {
  integer: NUMBER,
  real: NUMBER,
  number: NUMBER,
  string: STRING,
  binary: BINARY,
  boolean: LOGICAL,
  logical: LOGICAL,
}

/** The others give numbers. */
const BUILT_IN_RESULTS: Partial<Record<BuiltInFunction, Sort>> = {
  exists: LOGICAL,
  odd: LOGICAL,
  value_in: LOGICAL,
  value_unique: LOGICAL,
  format: STRING,
  typeof: { kind: 'aggregate', element: STRING },
  rolesof: { kind: 'aggregate', element: STRING },
  usedin: { kind: 'aggregate', element: ENTITY },
}

export function sortOf(expression: Expression): Sort | null {
  switch (expression.kind) {
    case 'integer':
    case 'real':
      return NUMBER
    case 'string':
      return STRING
    case 'bits':
      return BINARY
    case 'logical':
    case 'interval':
      return LOGICAL
    case 'unary':
      return expression.operator === 'NOT' ? LOGICAL : NUMBER
    case 'group':
      return ENTITY
    case 'name':
      return sortOfName(expression.target)
    case 'attribute':
      if (expression.enumeration) return sortOfDefined(expression.enumeration)
      return sortOfType(expression.attribute.target?.syntax.type ?? null)
    case 'call':
      return sortOfCall(expression)
    case 'index': {
      const base = sortOf(expression.base)
      if (base?.kind === 'aggregate') return base.element
      return base?.kind === 'string' || base?.kind === 'binary' ? base : null
    }
    case 'query': {
      const source = sortOf(expression.source)
      return source?.kind === 'aggregate' ? source : { kind: 'aggregate', element: null }
    }
    case 'initializer':
      return { kind: 'aggregate', element: null }
    case 'binary':
      return sortOfOperation(expression)
    default:
      return null
  }
}

/** The name of `item` or `type.item`. */
export function itemNameOf(expression: Expression): string | undefined {
  if (expression.kind === 'attribute' && expression.enumeration) return expression.attribute.name
  return expression.kind === 'name' && expression.target?.kind === 'item' ? expression.name : undefined
}

function sortOfName(target: Binding | null): Sort | null {
  switch (target?.kind) {
    case 'variable':
      return sortOfType(target.type)
    case 'attribute':
    case 'constant':
      return sortOfType(target.syntax.type)
    case 'function':
      return sortOfType(target.syntax.result)
    case 'item':
      return { kind: 'enumeration', types: target.types }
    case 'built-in-constant':
      return NUMBER
    default:
      return null
  }
}

function sortOfCall({ callee: { target } }: Call): Sort | null {
  if (target?.kind === 'entity') return ENTITY
  if (target?.kind !== 'built-in-function') return sortOfName(target)
  return target.name === 'nvl' ? null : (BUILT_IN_RESULTS[target.name] ?? NUMBER)
}

function sortOfOperation({ operator, left, right }: BinaryExpression): Sort | null {
  if (operator === '||') return ENTITY
  if (['/', 'DIV', 'MOD', '**'].includes(operator)) return NUMBER
  if (!['+', '-', '*'].includes(operator)) return LOGICAL
  const second = sortOf(right)
  if (second?.kind === 'aggregate') return { kind: 'aggregate', element: null }
  const first = sortOf(left)
  if (first?.kind === 'aggregate') return { kind: 'aggregate', element: null }
  return first?.kind === second?.kind && first?.kind !== 'logical' ? first : null
}

function sortOfDefined(type: DefinedType): Sort | null {
  const root = rootType(type)
  const { underlying } = root.syntax
  if (underlying.kind === 'enumeration') return { kind: 'enumeration', types: [root] }
  return underlying.kind === 'select' ? null : sortOfType(underlying)
}

function sortOfType(type: Type | null): Sort | null {
  if (type?.kind === 'simple') return SIMPLE[type.name]
  if (type?.kind === 'named')
    return type.target && (type.target.kind === 'entity' ? ENTITY : sortOfDefined(type.target))
  if (type?.kind !== 'aggregate') return null
  // A type can be an aggregate of itself, so one that is named is not looked into twice.
  const isNested = type.element.kind === 'named' && seenThrough(type.element).kind === 'aggregate'
  return { kind: 'aggregate', element: isNested ? { kind: 'aggregate', element: null } : sortOfType(type.element) }
}
