import type { BinaryOperator, Expression } from '../../express/syntax'
import { argumentsOf, isLiteral } from '../../express/walk'

const OPPOSITES: Partial<Record<BinaryOperator, BinaryOperator>> = {
  '=': '<>',
  '<>': '=',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
  ':=:': ':<>:',
  ':<>:': ':=:',
}
const MIRRORED: Partial<Record<BinaryOperator, BinaryOperator>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' }

const RELATIONS: Partial<Record<BinaryOperator, string>> = {
  '<>': 'other than ',
  '<': 'below ',
  '<=': 'at most ',
  '>': 'above ',
  '>=': 'at least ',
  ':<>:': 'other than ',
}

/** A comparison as it must hold for the rule to pass, with any literal on the right. */
export interface Comparison {
  subject: Expression
  operator: BinaryOperator
  limit: Expression
}

export function neededComparison(expression: Expression, wanted: boolean): Comparison | null {
  if (expression.kind !== 'binary') return null
  const { left, right } = expression
  const opposite = OPPOSITES[expression.operator]
  if (!opposite) return null
  const operator = wanted ? expression.operator : opposite
  return isLiteral(left) && !isLiteral(right)
    ? mirrored({ subject: left, operator, limit: right })
    : { subject: left, operator, limit: right }
}

export function mirrored({ subject, operator, limit }: Comparison): Comparison {
  return { subject: limit, operator: mirrorOf(operator), limit: subject }
}

/** The operator that says the same with its operands swapped. */
export function mirrorOf(operator: BinaryOperator): BinaryOperator {
  return MIRRORED[operator] ?? operator
}

/** The comparison that is TRUE where this one is FALSE. Null for any other operator. */
export function oppositeOf(operator: BinaryOperator): BinaryOperator | null {
  return OPPOSITES[operator] ?? null
}

/** The words between "is" and the limit, such as `at least `. Empty for equality. */
export function relationOf(operator: BinaryOperator): string {
  return RELATIONS[operator] ?? ''
}

/** `SIZEOF(a) + SIZEOF(b) …` compared with a number, as the range that the total must be in. */
export interface Count {
  collections: Expression[]
  low: number
  high: number | null
}

export function neededCount({ subject, operator, limit }: Comparison): Count | null {
  const collections = countedIn(subject)
  const range = collections && limit.kind === 'integer' ? rangeOf(operator, limit.value) : null
  return collections && range && { collections, low: range[0], high: range[1] }
}

/** The counts that compare so with `value`. Null where they are not one range. */
export function rangeOf(operator: BinaryOperator, value: number): [low: number, high: number | null] | null {
  const ranges: Partial<Record<BinaryOperator, [number, number | null] | null>> = {
    '=': [value, value],
    '<>': value === 0 ? [1, null] : null,
    '>': [value + 1, null],
    '>=': [value, null],
    '<': [0, value - 1],
    '<=': [0, value],
  }
  return ranges[operator] ?? null
}

function countedIn(sum: Expression): Expression[] | null {
  if (sum.kind !== 'binary' || sum.operator !== '+') return argumentsOf(sum, 'sizeof') ?? argumentsOf(sum, 'hiindex')
  const [left, right] = [countedIn(sum.left), countedIn(sum.right)]
  return left && right && [...left, ...right]
}

/** For `[…] * TYPEOF(x)`: x, and the literal names. */
export function typeChoiceIn(collection: Expression): { subject: Expression; names: Expression } | null {
  if (collection.kind !== 'binary' || collection.operator !== '*') return null
  const { left, right } = collection
  const [typed, names] = isLiteral(left) ? [right, left] : [left, right]
  const subject = argumentsOf(typed, 'typeof')?.[0]
  return subject && isLiteral(names) ? { subject, names } : null
}

/** The collection that nested QUERYs select from. */
export function sourceOf(collection: Expression): Expression {
  return collection.kind === 'query' ? sourceOf(collection.source) : collection
}
