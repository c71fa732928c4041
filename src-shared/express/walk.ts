import type { Expression, Statement } from './syntax'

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
