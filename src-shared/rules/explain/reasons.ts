import { counted, describeNumber, describeRange, listed, withArticle } from '../../common/wording'
import type { BinaryExpression, Expression, Query } from '../../express/syntax'
import { argumentsOf, isLiteral } from '../../express/walk'
import { aggregateOf } from '../aggregate'
import { splitAccess } from '../compile/attributes'
import { showAll, showValue } from '../format-value'
import { Instance } from '../population/instance'
import { logicalOf, type Value } from '../values'
import { blamedLeaves, blameWithin, MAX_BLAME_DEPTH, type Blame } from './blame'
import {
  neededComparison,
  neededCount,
  relationOf,
  sourceOf,
  typeChoiceIn,
  type Comparison,
  type Count,
} from './comparisons'
import type { Environment } from './environment'
import {
  clausesOf,
  describeTypeChoice,
  factOf,
  memberNoun,
  subjectOf,
  typeFactOf,
  typeNameOf,
  usageIn,
} from './subjects'

/** Why a condition failed, as the parts of the message "<fact>; the rule requires <need>. <postscript>" */
interface Reason {
  fact: string
  /** The requirement, worded to follow its own fact: `a value above 0`. */
  need: string
  /** The requirement, worded to stand alone: `radius to be above 0`. */
  fullNeed: string
  postscript?: string
  offenders: Instance[]
}

/** How many calls and QUERYs the condition is nested in. */
interface Depth {
  calls: number
  queries: number
}

const MAX_ALTERNATIVES = 3

export function reasonFor(blame: Blame, depth: Depth = { calls: 0, queries: 0 }): Reason {
  const leaves = blamedLeaves(blame).slice(0, 12)
  const premises = leaves.every(isPremise) ? leaves.slice(0, -1) : leaves.filter(isPremise)
  const reasons = leaves.filter((leaf) => !premises.includes(leaf)).map((leaf) => reasonForLeaf(leaf, depth))
  const main = reasons.length === 1 ? reasons[0] : eitherOf(reasons)
  // A premise that an attribute exists is left out once the message names its value.
  const circumstances = premises.flatMap((premise) => {
    const existing = argumentsOf(premise.expression, 'exists')?.[0]
    const subject = existing && subjectOf(existing, premise.env)
    const isSaid =
      subject && (main.fact.includes(subject) || premises.some((other) => !argumentsOf(other.expression, 'exists')))
    if (isSaid) return []
    // Two tests of one instance's type have the same fact.
    const { fact } = reasonForLeaf(premise, depth)
    return fact === main.fact ? [] : fact
  })
  if (circumstances.length === 0) return main
  return { ...main, fact: `${listed([...new Set(circumstances)].slice(0, 2), 'and')}, but ${main.fact}` }
}

/** Rules write "if a then b" as `NOT a OR b`. Making `a` false would satisfy them too, but is seldom what is meant. */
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

function eitherOf(reasons: Reason[]): Reason {
  const facts = [...new Set(reasons.map(({ fact }) => fact))]
  const joined = (needs: string[]): string => listed([...new Set(needs)], 'or', MAX_ALTERNATIVES + 1)
  const fullNeed = joined(reasons.map((one) => one.fullNeed))
  return {
    fact: listed(facts.slice(0, MAX_ALTERNATIVES), 'and'),
    need: facts.length === 1 ? joined(reasons.map(({ need }) => need)) : fullNeed,
    fullNeed,
    offenders: reasons.flatMap(({ offenders }) => offenders),
  }
}

function reason(fact: string, need: string, fullNeed = need): Reason {
  return { fact, need, fullNeed, offenders: [] }
}

function reasonForLeaf(blame: Blame, depth: Depth): Reason {
  const { expression, env, wanted } = blame
  const existing = argumentsOf(expression, 'exists')?.[0]
  if (existing) {
    const state = wanted ? 'to have a value' : 'to be unset'
    return reason(factOf(existing, env), wanted ? 'one' : `it ${state}`, `${subjectOf(existing, env)} ${state}`)
  }
  if (expression.kind === 'interval') {
    const { low, lowOperator, item, highOperator, high } = expression
    const range = `${relationOf(lowOperator === '<' ? '>' : '>=')}${limitOf(low, env)} and ${relationOf(highOperator)}${limitOf(high, env)}`
    const relation = wanted ? range : `not ${range}`
    return reason(factOf(item, env), `a value that is ${relation}`, `${subjectOf(item, env)} to be ${relation}`)
  }
  const special = expression.kind === 'binary' && reasonForOperation(expression, blame, depth)
  if (special) return special

  const within = expression.kind === 'call' && depth.calls < MAX_BLAME_DEPTH && blameWithin(expression, env, wanted)
  if (within) {
    const inner = reasonFor(within, { calls: depth.calls + 1, queries: depth.queries + 1 })
    return depth.calls > 0 ? inner : { ...inner, fact: `in ${subjectOf(expression, env)}, ${inner.fact}` }
  }
  const truth = wanted ? 'TRUE' : 'FALSE'
  return reason(factOf(expression, env), `it to be ${truth}`, `${subjectOf(expression, env)} to be ${truth}`)
}

function reasonForOperation(expression: BinaryExpression, blame: Blame, depth: Depth): Reason | null {
  const { env, wanted } = blame
  const { operator, left, right } = expression
  if (operator === 'IN') return reasonForMembership(left, right, blame)
  if (operator === 'LIKE') {
    const relation = `${wanted ? '' : 'not '}to match ${showValue(env.valueOf(right))}`
    return reason(factOf(left, env), `it ${relation}`, `${subjectOf(left, env)} ${relation}`)
  }
  if (operator === 'XOR') {
    const sides = [left, right].map((side) =>
      reasonFor({ expression: side, env, wanted: env.valueOf(side) !== true }, depth),
    )
    const { fact, fullNeed } = eitherOf(sides)
    return reason(fact, fullNeed)
  }
  const comparison = neededComparison(expression, wanted)
  const count = comparison && neededCount(comparison)
  return (count && reasonForCount(count, env, depth)) ?? (comparison && reasonForComparison(comparison, env))
}

function reasonForComparison({ subject, operator, limit }: Comparison, env: Environment): Reason {
  const words = relationOf(operator)
  const [first, second] = [subject, limit].map((side) => argumentsOf(side, 'typeof')?.[0])
  if (first && second) {
    const need = `them to be of ${words === '' ? 'the same type' : 'different types'}`
    return reason(`${typeFactOf(first, env)} and ${typeFactOf(second, env)}`, need)
  }
  const relation = words + limitOf(limit, env)
  const need = words === '' ? relation : `a value ${words.startsWith('at ') ? 'of ' : ''}${relation}`
  return reason(factOf(subject, env), need, `${subjectOf(subject, env)} to be ${relation}`)
}

/** `0`, or `depth / 2 (0.5)`. */
function limitOf(limit: Expression, env: Environment): string {
  const [subject, shown] = [subjectOf(limit, env), showValue(env.valueOf(limit))]
  return subject.toLowerCase() === shown.toLowerCase() ? shown : `${subject} (${shown})`
}

function reasonForMembership(member: Expression, collection: Expression, { env, wanted }: Blame): Reason {
  const typed = argumentsOf(collection, 'typeof')?.[0]
  if (typed) {
    const type = withArticle(typeNameOf(env.valueOf(member), env))
    const relation = `${wanted ? '' : 'not '}to be ${type}`
    return reason(typeFactOf(typed, env), wanted ? type : `it ${relation}`, `${subjectOf(typed, env)} ${relation}`)
  }
  const subject = subjectOf(member, env)
  if (isLiteral(collection)) {
    const choices = listed(
      env.membersOf(collection).map((choice) => showValue(choice)),
      'or',
      9,
    )
    const relation = wanted ? choices : `other than ${choices}`
    return reason(factOf(member, env), wanted ? relation : `a value ${relation}`, `${subject} to be ${relation}`)
  }
  const among = `among ${subjectOf(collection, env)}`
  return wanted
    ? reason(`${limitOf(member, env)} is not ${among}`, 'it to be', `${subject} to be ${among}`)
    : reason(`${limitOf(member, env)} is ${among}`, 'it not to be', `${subject} not to be ${among}`)
}

const instancesIn = (members: Value[]): Instance[] => members.filter((member) => member instanceof Instance)

function reasonForCount(count: Count, env: Environment, depth: Depth): Reason | null {
  const { collections, low, high } = count
  if (collections.some((collection) => aggregateOf(env.valueOf(collection))?.form.kind === 'array')) return null
  const choice = collections.length === 1 && typeChoiceIn(collections[0])
  if (choice) {
    const relation = `to be ${describeTypeChoice(choice.names, count, env)}`
    const fullNeed = `${subjectOf(choice.subject, env)} ${relation}`
    return { fact: typeFactOf(choice.subject, env), need: `it ${relation}`, fullNeed, offenders: [] }
  }

  const found = collections.map((collection) => env.membersOf(collection))
  const all = found.flat()
  const blamed = high === 0 ? found.findIndex(({ length }) => length > 0) : collections.length === 1 ? 0 : -1
  const query = blamed >= 0 && collections[blamed].kind === 'query' ? collections[blamed] : null
  const offenders = high !== null && all.length > high ? instancesIn(all) : []
  if (query && high === 0)
    return { ...reasonForOffenders(query, found[blamed], env, depth), ...(offenders.length > 0 && { offenders }) }
  const nearMiss = query && all.length === 0 && reasonForOnlyCandidate(query, env, depth)
  if (nearMiss) return nearMiss

  const fact = listed(
    [...new Set(collections.map((collection, at) => factOfCount(collection, found[at], env)))],
    'and',
    3,
  )
  const range = describeRange(low, high)
  if (collections.length > 1) return { fact, need: `${range} in all`, fullNeed: `${range} of those`, offenders }
  const { noun, plural } = memberNoun(collections[0], env)
  const number = describeNumber(low, high, noun, plural)
  const need = collections[0].kind === 'query' || usageIn(collections[0]) ? range : number
  return { fact, need, fullNeed: `${range} such ${noun}`, offenders }
}

function factOfCount(collection: Expression, members: Value[], env: Environment): string {
  const source = sourceOf(collection)
  const { noun, plural } = memberNoun(source, env)
  const usage = usageIn(source)
  const isPopulation = source.kind === 'name' && source.target?.kind === 'entity'
  const which = members.length > 0 ? ` (${showAll(members)})` : ''
  const number = `${members.length === 0 ? `no ${noun}` : counted(members.length, noun, plural)}${clausesOf(collection, env)}${which}`
  if (isPopulation) return `the file has ${number}`
  if (usage) {
    const [target, role] = [subjectOf(usage.target, env), typeNameOf(env.valueOf(usage.role), env)]
    if (role === '')
      return members.length === 0 && collection === source ? `nothing refers to ${target}` : `${target} has ${number}`
    return `${target} is used as ${role.slice(role.indexOf('.') + 1)} by ${number}`
  }
  const candidates = env.membersOf(source)
  if (candidates.length === 0 && (collection === source || splitAccess(source))) return factOf(source, env)
  const isShown = candidates.length > 0 && collection !== source && !(candidates[0] instanceof Instance)
  return isShown ? `${factOf(source, env)}, with ${number}` : `${subjectOf(source, env)} has ${number}`
}

/** `SIZEOF(QUERY(…)) = 0`: says what is wrong with the first member that it found. */
function reasonForOffenders(query: Query, members: Value[], env: Environment, depth: Depth): Reason {
  const [first, ...others] = members
  const blame = { expression: query.condition, env: env.with(query.variable, first), wanted: false }
  const inner = reasonFor(blame, { ...depth, queries: depth.queries + 1 })
  if (depth.queries > 0) return inner
  const source = sourceOf(query)
  const shown = showValue(first)
  const isNamed = !(first instanceof Instance) || new RegExp(`${shown}\\b`).test(inner.fact)
  const isOwn = usageIn(source) === null && !(source.kind === 'name' && source.target?.kind === 'entity')
  const places = [...(isNamed ? [] : [`for ${shown}`]), ...(isOwn ? [`in ${subjectOf(source, env)}`] : [])]
  const fact = places.length > 0 ? `${places.join(' ')}, ${inner.fact}` : inner.fact
  return { ...inner, fact, ...(others.length > 0 && { postscript: `So too for ${showAll(others)}.` }) }
}

/** When a QUERY has one candidate and it fails one test, the message names that test. */
function reasonForOnlyCandidate(query: Query, env: Environment, depth: Depth): Reason | null {
  const candidates = env.membersOf(query.source)
  if (candidates.length !== 1 || !(candidates[0] instanceof Instance)) return null
  const blame = { expression: query.condition, env: env.with(query.variable, candidates[0]), wanted: true }
  if (logicalOf(blame.env.valueOf(query.condition)) !== false || blamedLeaves(blame).length > 1) return null
  return { ...reasonFor(blame, { ...depth, queries: depth.queries + 1 }), offenders: [candidates[0]] }
}
