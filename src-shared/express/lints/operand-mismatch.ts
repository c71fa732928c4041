import type { Span } from '../../common/finding'
import type { DefinedType } from '../schema'
import type { BinaryExpression, Expression } from '../syntax'
import { basesOf, enumerationItems } from '../types'
import type { Lint, LintContext } from './lint'
import { itemNameOf, staticTypeOf, type StaticType } from './static-types'

export const IN_WORDS: Record<StaticType['kind'], string> = {
  number: 'a number',
  string: 'a string',
  binary: 'a binary',
  logical: 'a logical',
  entity: 'an entity',
  enumeration: 'an enumeration item',
  aggregate: 'an aggregate',
}

/** Operands that an operator cannot take, or that can never be equal. */
export const operandMismatch: Lint = {
  code: 'operand-mismatch',
  expression(expression, context) {
    if (expression.kind === 'binary') checkOperation(expression, context)
    else if (expression.kind === 'unary') {
      const { operator, operand } = expression
      demand(operator === 'NOT' ? 'logical' : 'number', operator, [operand], context)
    } else if (expression.kind === 'interval') {
      for (const limit of [expression.low, expression.high]) compare(expression.item, limit, limit, context)
    }
  },
  body({ statements }, context) {
    for (const statement of statements) {
      if (statement.kind !== 'case') continue
      for (const label of statement.branches.flatMap(({ labels }) => labels))
        compare(statement.selector, label, label, context)
    }
  },
}

function checkOperation(operation: BinaryExpression, context: LintContext): void {
  const { operator, left, right } = operation
  switch (operator) {
    case 'AND':
    case 'OR':
    case 'XOR':
      return demand('logical', operator, [left, right], context)
    case '/':
    case 'DIV':
    case 'MOD':
    case '**':
      return demand('number', operator, [left, right], context)
    case 'LIKE':
      return demand('string', operator, [left, right], context)
    case '||':
      return demand('entity', operator, [left, right], context)
    case '+':
    case '-':
    case '*':
      return checkArithmetic(operation, context)
    case 'IN':
      return checkMembership(operation, context)
    default:
      return compare(left, right, operation, context)
  }
}

function demand(kind: StaticType['kind'], operator: string, operands: Expression[], context: LintContext): void {
  for (const operand of operands) {
    const staticType = staticTypeOf(operand)
    if (staticType && staticType.kind !== kind)
      context.warn(operand, `${operator} takes ${IN_WORDS[kind]}, but ${fact(operand, staticType, context)}.`)
  }
}

/** These operators also add anything to an aggregate, so both operands must be known. */
function checkArithmetic(operation: BinaryExpression, context: LintContext): void {
  const { operator, left, right } = operation
  const second = staticTypeOf(right)
  const first = second && second.kind !== 'aggregate' ? staticTypeOf(left) : null
  if (!first || !second || first.kind === 'aggregate') return
  const allowed = operator === '+' ? ['number', 'string', 'binary'] : ['number']
  if (first.kind === second.kind && allowed.includes(first.kind)) return
  const facts = `${fact(left, first, context)}, and ${fact(right, second, context)}`
  context.warn(operation, `${operator} cannot combine these: ${facts}.`)
}

function checkMembership(operation: BinaryExpression, context: LintContext): void {
  const { left, right } = operation
  if (right.kind === 'initializer') return right.elements.forEach(({ value }) => compare(left, value, value, context))
  demand('aggregate', 'IN', [right], context)
  const [member, collection] = [staticTypeOf(left), staticTypeOf(right)]
  const element = collection?.kind === 'aggregate' ? collection.element : null
  if (!member || !element || canMatch(member, element, left)) return
  const each = `each element of ${context.source.excerpt(right, 40)} is ${described(element)}`
  context.warn(operation, `These cannot match: ${fact(left, member, context)}, and ${each}.`)
}

function compare(left: Expression, right: Expression, place: Span, context: LintContext): void {
  const [first, second] = [staticTypeOf(left), staticTypeOf(right)]
  if (!first || !second || canMatch(first, second, left, right)) return
  context.warn(place, `These cannot match: ${fact(left, first, context)}, and ${fact(right, second, context)}.`)
}

/** An enumeration shares its items with every one that has the same base. */
function canMatch(first: StaticType, second: StaticType, left: Expression, right?: Expression): boolean {
  if (first.kind !== 'enumeration' || second.kind !== 'enumeration') return first.kind === second.kind
  const hasBareItem = (types: DefinedType[], operand?: Expression): boolean =>
    operand?.kind === 'name' && types.some((type) => enumerationItems(type).includes(itemNameOf(operand) ?? ''))
  return (
    first.types.some((one) => second.types.some((other) => basesOf(one).at(-1) === basesOf(other).at(-1))) ||
    hasBareItem(second.types, left) ||
    hasBareItem(first.types, right)
  )
}

function described(staticType: StaticType): string {
  return staticType.kind === 'enumeration' ? `an item of ${staticType.types[0].name}` : IN_WORDS[staticType.kind]
}

function fact(operand: Expression, staticType: StaticType, { source }: LintContext): string {
  return `${source.excerpt(operand, 40)} is ${described(staticType)}`
}
