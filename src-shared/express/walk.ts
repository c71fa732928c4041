import type { Attribute } from './schema'
import type { BinaryOperator, Expression, Statement, Variable } from './syntax'

function present<Item>(...items: (Item | null | undefined)[]): Item[] {
  return items.filter((item) => item !== null && item !== undefined)
}

/** The direct operands of an expression, in the order written. */
export function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'call':
      return expression.args
    case 'attribute':
      return expression.enumeration ? [] : [expression.base]
    case 'group':
      return [expression.base]
    case 'index':
      return present(expression.base, expression.index, expression.upper)
    case 'unary':
      return [expression.operand]
    case 'binary':
      return [expression.left, expression.right]
    case 'interval':
      return [expression.low, expression.item, expression.high]
    case 'query':
      return [expression.source, expression.condition]
    case 'initializer':
      return expression.elements.flatMap(({ value, repetitions }) => present(value, repetitions))
    default:
      return []
  }
}

/** The expressions and the statements that a statement directly holds. */
export function partsOf(statement: Statement): [Expression[], Statement[]] {
  switch (statement.kind) {
    case 'assignment':
      return [[statement.place, statement.value], []]
    case 'alias':
      return [[statement.place], statement.body]
    case 'block':
      return [[], statement.body]
    case 'if':
      return [[statement.condition], [...statement.then, ...statement.else]]
    case 'return':
      return [present(statement.value), []]
    case 'call':
      return [[statement], []]
    case 'case': {
      const { selector, branches, otherwise } = statement
      return [
        [selector, ...branches.flatMap(({ labels }) => labels)],
        present(...branches.map(({ action }) => action), otherwise),
      ]
    }
    case 'repeat': {
      const { counter } = statement
      return [present(counter?.from, counter?.to, counter?.by, statement.while, statement.until), statement.body]
    }
    default:
      return [[], []]
  }
}

/** The text of a string literal, or of literals joined by `+`, as long forms write type names. */
export function constantString(expression: Expression): string | undefined {
  if (expression.kind === 'string') return expression.value
  if (expression.kind !== 'binary' || expression.operator !== '+') return undefined
  const right = constantString(expression.right)
  const left = right === undefined ? undefined : constantString(expression.left)
  return left === undefined || right === undefined ? undefined : left + right
}

/** The arguments, if the expression is a call of that built-in function. */
export function argumentsOf(expression: Expression, name: string): Expression[] | null {
  if (expression.kind !== 'call' || expression.args.length === 0) return null
  const { target } = expression.callee
  return target?.kind === 'built-in-function' && target.name === name ? expression.args : null
}

/** The operands of a chain of one operator, or else the expression itself. */
export function chainOf(expression: Expression, operator: BinaryOperator): Expression[] {
  return expression.kind === 'binary' && expression.operator === operator
    ? [...chainOf(expression.left, operator), ...chainOf(expression.right, operator)]
    : [expression]
}

export function someWithin(expression: Expression, test: (part: Expression) => boolean): boolean {
  return test(expression) || operandsOf(expression).some((operand) => someWithin(operand, test))
}

export function isVariable(expression: Expression, variable: Variable): boolean {
  return expression.kind === 'name' && expression.target === variable
}

export function mentions(expression: Expression, variable: Variable): boolean {
  return someWithin(expression, (part) => isVariable(part, variable))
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

/** The attribute of `name`, `SELF.name` or `SELF\group.name`. */
export function attributeOfSelf(expression: Expression): Attribute | null {
  if (expression.kind === 'name') return expression.target?.kind === 'attribute' ? expression.target : null
  if (expression.kind !== 'attribute') return null
  const { base, attribute } = expression
  return (base.kind === 'group' ? base.base : base).kind === 'self' ? attribute.target : null
}
