import { listed } from '../../common/wording'
import type { BinaryExpression, BinaryOperator, Expression } from '../../express/syntax'
import { aggregateOf } from '../aggregate'
import { argumentsOf, isLiteral } from '../compile/analysis'
import type { Instance } from '../model/instance'
import { blamedOperands, blameWithin, DEEPEST_BLAME, type Blame } from './blame'
import { accountOfCount } from './counts'
import { showValue, withArticle } from './phrases'
import type { Site } from './site'
import { factOf, plainTextOf, subjectOf, typeFactOf, typeNameOf } from './subjects'

/** A failed condition in words: "<fact>; the rule requires <need>". */
export interface Account {
  fact: string
  /** The need as it reads straight after its own fact: `a value above 0`. */
  need: string
  /** The need as it reads anywhere else: `radius to be above 0`. */
  fullNeed: string
  offenders: Instance[]
}

const MOST_ALTERNATIVES = 3

export function accountOf(blame: Blame, depth = 0): Account {
  const operands = blamedOperands(blame)
  if (operands.length === 0) return accountOfLeaf(blame, depth)
  if (operands.length === 1) return accountOf(operands[0], depth)
  const accounts = operands.slice(0, 12).map((operand) => accountOf(operand, depth))
  const facts = [...new Set(accounts.map(({ fact }) => fact))]
  const joined = (needs: string[]): string => listed([...new Set(needs)], 'or', MOST_ALTERNATIVES + 1)
  const fullNeed = joined(accounts.map((account) => account.fullNeed))
  return {
    fact: listed(facts.slice(0, MOST_ALTERNATIVES), 'and'),
    need: facts.length === 1 ? joined(accounts.map(({ need }) => need)) : fullNeed,
    fullNeed,
    offenders: accounts.flatMap(({ offenders }) => offenders),
  }
}

function account(fact: string, need: string, fullNeed = need): Account {
  return { fact, need, fullNeed, offenders: [] }
}

function accountOfLeaf(blame: Blame, depth: number): Account {
  const { expression, site, wanted } = blame
  const existing = argumentsOf(expression, 'exists')?.[0]
  if (existing) {
    const subject = subjectOf(existing, site)
    return wanted
      ? account(factOf(existing, site), 'one', `${subject} to have a value`)
      : account(factOf(existing, site), 'it to be unset', `${subject} to be unset`)
  }
  if (expression.kind === 'interval') {
    const { low, lowOperator, item, highOperator, high } = expression
    const range = `${lowOperator === '<' ? 'above' : 'at least'} ${limitOf(low, site)} and ${highOperator === '<' ? 'below' : 'at most'} ${limitOf(high, site)}`
    const relation = wanted ? range : `not ${range}`
    return account(factOf(item, site), `a value that is ${relation}`, `${subjectOf(item, site)} to be ${relation}`)
  }
  const special = expression.kind === 'binary' && accountOfOperation(expression, blame, depth)
  if (special) return special

  const inner = expression.kind === 'call' && depth < DEEPEST_BLAME && blameWithin(expression, site, wanted)
  if (inner) return accountOf(inner, depth + 1)
  const truth = wanted ? 'TRUE' : 'FALSE'
  return account(factOf(expression, site), `it to be ${truth}`, `${subjectOf(expression, site)} to be ${truth}`)
}

export const OPPOSITES: Partial<Record<BinaryOperator, BinaryOperator>> = {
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

/** A comparison as the rule needs it to hold, with any literal on the right. */
export interface Comparison {
  subject: Expression
  operator: BinaryOperator
  limit: Expression
}

export function neededComparison({ expression, wanted }: Blame): Comparison | null {
  if (expression.kind !== 'binary') return null
  const { left, right } = expression
  const opposite = OPPOSITES[expression.operator]
  if (!opposite) return null
  const operator = wanted ? expression.operator : opposite
  return isLiteral(left) && !isLiteral(right)
    ? { subject: right, operator: MIRRORED[operator] ?? operator, limit: left }
    : { subject: left, operator, limit: right }
}

const RELATIONS: Partial<Record<BinaryOperator, string>> = {
  '=': '',
  '<>': 'other than ',
  '<': 'below ',
  '<=': 'at most ',
  '>': 'above ',
  '>=': 'at least ',
  ':=:': '',
  ':<>:': 'other than ',
}

function accountOfOperation(expression: BinaryExpression, blame: Blame, depth: number): Account | null {
  const { site, wanted } = blame
  const { operator, left, right } = expression
  if (operator === 'IN') return accountOfMembership(left, right, blame)
  if (operator === 'LIKE') {
    const relation = `${wanted ? '' : 'not '}to match ${showValue(site.valueOf(right))}`
    return account(factOf(left, site), `it ${relation}`, `${subjectOf(left, site)} ${relation}`)
  }
  if (operator === 'XOR') {
    const sides = [left, right].map((side) =>
      accountOf({ expression: side, site, wanted: site.valueOf(side) !== true }, depth),
    )
    const facts = [...new Set(sides.map(({ fact }) => fact))]
    return account(listed(facts, 'and'), `either ${sides[0].fullNeed} or ${sides[1].fullNeed}, but not both`)
  }

  const comparison = neededComparison(blame)
  if (!comparison) return null
  const count = accountOfCount(comparison, site, depth)
  if (count) return count
  const { subject, limit } = comparison
  const words = RELATIONS[comparison.operator] ?? ''
  const relation = words + limitOf(limit, site)
  const need = words === '' ? relation : `a value ${words.startsWith('at ') ? 'of ' : ''}${relation}`
  const typed = [subject, limit].map((side) => argumentsOf(side, 'typeof')?.[0])
  if (typed[0] && typed[1]) {
    return account(
      `${typeFactOf(typed[0], site)} and ${typeFactOf(typed[1], site)}`,
      words === '' ? 'the same type' : 'different types',
    )
  }
  return account(factOf(subject, site), need, `${subjectOf(subject, site)} to be ${relation}`)
}

/** `0`, or `depth / 2 (0.5)`. */
function limitOf(limit: Expression, site: Site): string {
  const [subject, shown] = [subjectOf(limit, site), showValue(site.valueOf(limit))]
  return subject === shown ? shown : `${subject} (${shown})`
}

function accountOfMembership(member: Expression, collection: Expression, { site, wanted }: Blame): Account {
  const typed = argumentsOf(collection, 'typeof')?.[0]
  if (typed) {
    const name = site.valueOf(member)
    const type = withArticle(typeNameOf(name))
    const subject = subjectOf(typed, site)
    return wanted
      ? account(typeFactOf(typed, site), type, `${subject} to be ${type}`)
      : account(typeFactOf(typed, site), `it not to be ${type}`, `${subject} not to be ${type}`)
  }
  const subject = subjectOf(member, site)
  if (isLiteral(collection)) {
    const choices = listed(
      (aggregateOf(site.valueOf(collection))?.toArray() ?? []).map((choice) => showValue(choice)),
      'or',
      9,
    )
    const relation = wanted ? choices : `other than ${choices}`
    return account(factOf(member, site), wanted ? relation : `a value ${relation}`, `${subject} to be ${relation}`)
  }
  const [among, shown] = [
    `among ${collection.kind === 'query' ? plainTextOf(collection, site) : subjectOf(collection, site)}`,
    limitOf(member, site),
  ]
  return wanted
    ? account(`${shown} is not ${among}`, 'it to be', `${subject} to be ${among}`)
    : account(`${shown} is ${among}`, 'it not to be', `${subject} not to be ${among}`)
}
