import type { BuiltInFunction } from '../../express/built-ins'
import type { Algorithm } from '../../express/schema'
import type { Expression, Statement, Variable } from '../../express/syntax'
import { operandsOf, partsOf } from '../../express/walk'

/** The arguments, if the expression is a call of that built-in function. */
export function argumentsOf(expression: Expression, name: BuiltInFunction): Expression[] | null {
  if (expression.kind !== 'call' || expression.args.length === 0) return null
  const { target } = expression.callee
  return target?.kind === 'built-in-function' && target.name === name ? expression.args : null
}

export function isVariable(expression: Expression, variable: Variable): boolean {
  return expression.kind === 'name' && expression.target === variable
}

export function someWithin(expression: Expression, test: (part: Expression) => boolean): boolean {
  return test(expression) || operandsOf(expression).some((operand) => someWithin(operand, test))
}

export function mentions(expression: Expression, variable: Variable): boolean {
  return someWithin(expression, (part) => isVariable(part, variable))
}

/** The operands of a chain of one operator, or else the expression itself. */
export function chainOf(expression: Expression, operator: 'AND' | 'OR'): Expression[] {
  return expression.kind === 'binary' && expression.operator === operator
    ? [...chainOf(expression.left, operator), ...chainOf(expression.right, operator)]
    : [expression]
}

/** Whether it is made of literals and operators alone. */
export function isLiteral(expression: Expression): boolean {
  switch (expression.kind) {
    case 'integer':
    case 'real':
    case 'string':
    case 'bits':
    case 'logical':
    case 'indeterminate':
      return true
    case 'name':
      return expression.target?.kind === 'item' || expression.target?.kind === 'built-in-constant'
    case 'attribute':
      return expression.enumeration !== null
    case 'initializer':
      return expression.elements.every(({ value, repetitions }) => !repetitions && isLiteral(value))
    case 'unary':
    case 'binary':
      return operandsOf(expression).every(isLiteral)
    default:
      return false
  }
}

/** Whether evaluating it, apart from its operands, can take many steps. */
export function isCostly(expression: Expression): boolean {
  if (expression.kind === 'query') return true
  if (expression.kind !== 'call') return false
  return expression.callee.target?.kind === 'function' || argumentsOf(expression, 'usedin') !== null
}

function someStatement(statements: readonly Statement[], test: (statement: Statement) => boolean): boolean {
  return statements.some((statement) => test(statement) || someStatement(partsOf(statement)[1], test))
}

function someExpression({ syntax }: Algorithm, test: (part: Expression) => boolean): boolean {
  return (
    syntax.locals.some(({ initial }) => initial && someWithin(initial, test)) ||
    someStatement(syntax.body, (statement) => partsOf(statement)[0].some((part) => someWithin(part, test)))
  )
}

export function callsItself(algorithm: Algorithm): boolean {
  return someExpression(algorithm, (part) => part.kind === 'call' && part.callee.target === algorithm)
}

/** Whether a call is likely to cost more than looking up its result would. */
export function isWorthKeeping(algorithm: Algorithm): boolean {
  return someStatement(algorithm.syntax.body, ({ kind }) => kind === 'repeat') || someExpression(algorithm, isCostly)
}
