import type { BuiltInFunction } from '../built-ins'
import type { Binding, DefinedType } from '../schema'
import type { BinaryExpression, Call, Expression, Type } from '../syntax'
import { actualType, rootType } from '../types'

/** A type so coarse that values of two different ones never match. Null stands for a SELECT or an unknown type. */
export type StaticType =
  | { kind: 'number' | 'string' | 'binary' | 'logical' | 'entity' }
  /** A bare item can be of several enumerations. */
  | { kind: 'enumeration'; types: DefinedType[] }
  | { kind: 'aggregate'; element: StaticType | null }

const NUMBER: StaticType = { kind: 'number' }
const STRING: StaticType = { kind: 'string' }
const BINARY: StaticType = { kind: 'binary' }
const LOGICAL: StaticType = { kind: 'logical' }
const ENTITY: StaticType = { kind: 'entity' }

const SIMPLE = {
  integer: NUMBER,
  real: NUMBER,
  number: NUMBER,
  string: STRING,
  binary: BINARY,
  boolean: LOGICAL,
  logical: LOGICAL,
}

/** The other built-in functions give numbers. */
const BUILT_IN_RESULTS: Partial<Record<BuiltInFunction, StaticType>> = {
  exists: LOGICAL,
  odd: LOGICAL,
  value_in: LOGICAL,
  value_unique: LOGICAL,
  format: STRING,
  typeof: { kind: 'aggregate', element: STRING },
  rolesof: { kind: 'aggregate', element: STRING },
  usedin: { kind: 'aggregate', element: ENTITY },
}

export function staticTypeOf(expression: Expression): StaticType | null {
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
      return typeOfName(expression.target)
    case 'attribute':
      if (expression.enumeration) return typeOfDefined(expression.enumeration)
      return typeOfDeclared(expression.attribute.target?.syntax.type ?? null)
    case 'call':
      return typeOfCall(expression)
    case 'index': {
      const base = staticTypeOf(expression.base)
      if (base?.kind === 'aggregate') return base.element
      return base?.kind === 'string' || base?.kind === 'binary' ? base : null
    }
    case 'query': {
      const source = staticTypeOf(expression.source)
      return source?.kind === 'aggregate' ? source : { kind: 'aggregate', element: null }
    }
    case 'initializer':
      return { kind: 'aggregate', element: null }
    case 'binary':
      return typeOfOperation(expression)
    default:
      return null
  }
}

/** The name of `item` or `type.item`. */
export function itemNameOf(expression: Expression): string | undefined {
  if (expression.kind === 'attribute' && expression.enumeration) return expression.attribute.name
  return expression.kind === 'name' && expression.target?.kind === 'item' ? expression.name : undefined
}

function typeOfName(target: Binding | null): StaticType | null {
  switch (target?.kind) {
    case 'variable':
      return typeOfDeclared(target.type)
    case 'attribute':
    case 'constant':
      return typeOfDeclared(target.syntax.type)
    case 'function':
      return typeOfDeclared(target.syntax.result)
    case 'item':
      return { kind: 'enumeration', types: target.types }
    case 'built-in-constant':
      return NUMBER
    default:
      return null
  }
}

function typeOfCall({ callee: { target } }: Call): StaticType | null {
  if (target?.kind === 'entity') return ENTITY
  if (target?.kind !== 'built-in-function') return typeOfName(target)
  return target.name === 'nvl' ? null : (BUILT_IN_RESULTS[target.name] ?? NUMBER)
}

function typeOfOperation({ operator, left, right }: BinaryExpression): StaticType | null {
  if (operator === '||') return ENTITY
  if (['/', 'DIV', 'MOD', '**'].includes(operator)) return NUMBER
  if (!['+', '-', '*'].includes(operator)) return LOGICAL
  const second = staticTypeOf(right)
  if (second?.kind === 'aggregate') return { kind: 'aggregate', element: null }
  const first = staticTypeOf(left)
  if (first?.kind === 'aggregate') return { kind: 'aggregate', element: null }
  return first?.kind === second?.kind && first?.kind !== 'logical' ? first : null
}

function typeOfDefined(type: DefinedType): StaticType | null {
  const root = rootType(type)
  const { underlying } = root.syntax
  if (underlying.kind === 'enumeration') return { kind: 'enumeration', types: [root] }
  return underlying.kind === 'select' ? null : typeOfDeclared(underlying)
}

function typeOfDeclared(type: Type | null): StaticType | null {
  if (type?.kind === 'simple') return SIMPLE[type.name]
  if (type?.kind === 'named')
    return type.target && (type.target.kind === 'entity' ? ENTITY : typeOfDefined(type.target))
  if (type?.kind !== 'aggregate') return null
  // A type can be an aggregate of itself, so one that is named is not looked into twice.
  const isNested = type.element.kind === 'named' && actualType(type.element).kind === 'aggregate'
  return { kind: 'aggregate', element: isNested ? { kind: 'aggregate', element: null } : typeOfDeclared(type.element) }
}
