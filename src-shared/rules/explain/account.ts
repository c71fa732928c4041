import { listed } from '../../common/wording'
import type { BinaryExpression, Expression } from '../../express/syntax'
import { argumentsOf, isLiteral } from '../compile/analysis'
import type { Instance } from '../model/instance'
import { blamedLeaves, blameWithin, DEEPEST_BLAME, type Blame } from './blame'
import { neededComparison, neededCount, relationOf, type Comparison } from './comparisons'
import { accountOfCount, membersOf } from './counts'
import { showValue, withArticle } from './phrases'
import type { Site } from './site'
import { factOf, subjectOf, typeFactOf, typeNameOf } from './subjects'

/** A failed condition in words: "<fact>; the rule requires <need>. <postscript>" */
export interface Account {
  fact: string
  /** The need as it reads straight after its own fact: `a value above 0`. */
  need: string
  /** The need as it reads anywhere else: `radius to be above 0`. */
  fullNeed: string
  postscript?: string
  offenders: Instance[]
}

/** How many calls and QUERYs the account is inside. */
export interface Depth {
  calls: number
  queries: number
}

const MOST_ALTERNATIVES = 3

export function accountOf(blame: Blame, depth: Depth = { calls: 0, queries: 0 }): Account {
  const leaves = blamedLeaves(blame).slice(0, 12)
  const premises = leaves.every(isPremise) ? leaves.slice(0, -1) : leaves.filter(isPremise)
  const accounts = leaves.filter((leaf) => !premises.includes(leaf)).map((leaf) => accountOfLeaf(leaf, depth))
  const main = accounts.length === 1 ? accounts[0] : eitherOf(accounts)
  // That an attribute has a value goes without saying once the value has been spoken of.
  const circumstances = premises.flatMap((premise) => {
    const existing = argumentsOf(premise.expression, 'exists')?.[0]
    const subject = existing && subjectOf(existing, premise.site)
    const isSaid =
      subject && (main.fact.includes(subject) || premises.some((other) => !argumentsOf(other.expression, 'exists')))
    if (isSaid) return []
    // Two tests of one instance's type have the same fact.
    const { fact } = accountOfLeaf(premise, depth)
    return fact === main.fact ? [] : fact
  })
  if (circumstances.length === 0) return main
  return { ...main, fact: `${listed([...new Set(circumstances)].slice(0, 2), 'and')}, but ${main.fact}` }
}

/** Rules write "if a then b" as `NOT a OR b`. Making `a` false would mend them too, but is seldom what is meant. */
function isPremise({ expression, wanted }: Blame): boolean {
  const comparison = neededComparison(expression, wanted)
  if (comparison) {
    const count = neededCount(comparison)
    if (count) return count.high === 0
    return comparison.operator === '<>' && isLiteral(comparison.limit)
  }
  const isTest =
    argumentsOf(expression, 'exists') !== null || (expression.kind === 'binary' && expression.operator === 'IN')
  return isTest && !wanted
}

function eitherOf(accounts: Account[]): Account {
  const facts = [...new Set(accounts.map(({ fact }) => fact))]
  const joined = (needs: string[]): string => listed([...new Set(needs)], 'or', MOST_ALTERNATIVES + 1)
  const fullNeed = joined(accounts.map((one) => one.fullNeed))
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

function accountOfLeaf(blame: Blame, depth: Depth): Account {
  const { expression, site, wanted } = blame
  const existing = argumentsOf(expression, 'exists')?.[0]
  if (existing) {
    const state = wanted ? 'to have a value' : 'to be unset'
    return account(factOf(existing, site), wanted ? 'one' : `it ${state}`, `${subjectOf(existing, site)} ${state}`)
  }
  if (expression.kind === 'interval') {
    const { low, lowOperator, item, highOperator, high } = expression
    const range = `${relationOf(lowOperator === '<' ? '>' : '>=')}${limitOf(low, site)} and ${relationOf(highOperator)}${limitOf(high, site)}`
    const relation = wanted ? range : `not ${range}`
    return account(factOf(item, site), `a value that is ${relation}`, `${subjectOf(item, site)} to be ${relation}`)
  }
  const special = expression.kind === 'binary' && accountOfOperation(expression, blame, depth)
  if (special) return special

  const within = expression.kind === 'call' && depth.calls < DEEPEST_BLAME && blameWithin(expression, site, wanted)
  if (within) {
    const inner = accountOf(within, { calls: depth.calls + 1, queries: depth.queries + 1 })
    return depth.calls > 0 ? inner : { ...inner, fact: `in ${subjectOf(expression, site)}, ${inner.fact}` }
  }
  const truth = wanted ? 'TRUE' : 'FALSE'
  return account(factOf(expression, site), `it to be ${truth}`, `${subjectOf(expression, site)} to be ${truth}`)
}

function accountOfOperation(expression: BinaryExpression, blame: Blame, depth: Depth): Account | null {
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
    const { fact, fullNeed } = eitherOf(sides)
    return account(fact, fullNeed)
  }
  const comparison = neededComparison(expression, wanted)
  const count = comparison && neededCount(comparison)
  return (count && accountOfCount(count, site, depth)) ?? (comparison && accountOfComparison(comparison, site))
}

function accountOfComparison({ subject, operator, limit }: Comparison, site: Site): Account {
  const words = relationOf(operator)
  const [first, second] = [subject, limit].map((side) => argumentsOf(side, 'typeof')?.[0])
  if (first && second) {
    const need = `them to be of ${words === '' ? 'the same type' : 'different types'}`
    return account(`${typeFactOf(first, site)} and ${typeFactOf(second, site)}`, need)
  }
  const relation = words + limitOf(limit, site)
  const need = words === '' ? relation : `a value ${words.startsWith('at ') ? 'of ' : ''}${relation}`
  return account(factOf(subject, site), need, `${subjectOf(subject, site)} to be ${relation}`)
}

/** `0`, or `depth / 2 (0.5)`. */
function limitOf(limit: Expression, site: Site): string {
  const [subject, shown] = [subjectOf(limit, site), showValue(site.valueOf(limit))]
  return subject.toLowerCase() === shown.toLowerCase() ? shown : `${subject} (${shown})`
}

function accountOfMembership(member: Expression, collection: Expression, { site, wanted }: Blame): Account {
  const typed = argumentsOf(collection, 'typeof')?.[0]
  if (typed) {
    const type = withArticle(typeNameOf(site.valueOf(member), site))
    const relation = `${wanted ? '' : 'not '}to be ${type}`
    return account(typeFactOf(typed, site), wanted ? type : `it ${relation}`, `${subjectOf(typed, site)} ${relation}`)
  }
  const subject = subjectOf(member, site)
  if (isLiteral(collection)) {
    const choices = listed(
      membersOf(collection, site).map((choice) => showValue(choice)),
      'or',
      9,
    )
    const relation = wanted ? choices : `other than ${choices}`
    return account(factOf(member, site), wanted ? relation : `a value ${relation}`, `${subject} to be ${relation}`)
  }
  const among = `among ${subjectOf(collection, site)}`
  return wanted
    ? account(`${limitOf(member, site)} is not ${among}`, 'it to be', `${subject} to be ${among}`)
    : account(`${limitOf(member, site)} is ${among}`, 'it not to be', `${subject} not to be ${among}`)
}
