import { counted, listed } from '../../common/wording'
import type { BinaryOperator, Expression, Query } from '../../express/syntax'
import { aggregateOf } from '../aggregate'
import { argumentsOf } from '../compile/analysis'
import { Instance } from '../model/instance'
import { logicalOf, numberOf, type Value } from '../values'
import { accountOf, type Account, type Comparison } from './account'
import { blamedLeaves } from './blame'
import { describeRange, showValue, withArticle } from './phrases'
import type { Site } from './site'
import { factOf, plainTextOf, subjectOf, typeFactOf, typeNameOf, usageIn } from './subjects'

/** `SIZEOF(collection)` compared with a number, as the range that the size must be in. */
export interface Count {
  collection: Expression
  low: number
  high: number | null
  members: Value[]
}

export function neededCount({ subject, operator, limit }: Comparison, site: Site): Count | null {
  const collection = (argumentsOf(subject, 'sizeof') ?? argumentsOf(subject, 'hiindex'))?.[0]
  if (!collection || limit.kind !== 'integer') return null
  const members = aggregateOf(site.valueOf(collection))
  const range = rangeOf(operator, numberOf(site.valueOf(limit)) ?? 0)
  return members && range && members.form.kind !== 'array' ? { collection, ...range, members: members.toArray() } : null
}

function rangeOf(operator: BinaryOperator, limit: number): Pick<Count, 'low' | 'high'> | null {
  switch (operator) {
    case '=':
      return { low: limit, high: limit }
    case '<>':
      return limit === 0 ? { low: 1, high: null } : null
    case '>':
      return { low: limit + 1, high: null }
    case '>=':
      return { low: limit, high: null }
    case '<':
      return { low: 0, high: limit - 1 }
    default:
      return operator === '<=' ? { low: 0, high: limit } : null
  }
}

const instancesIn = (members: Value[]): Instance[] => members.filter((member) => member instanceof Instance)
const showAll = (members: Value[]): string =>
  listed(
    members.slice(0, 200).map((member) => showValue(member)),
    'and',
    4,
  )

export function accountOfCount(comparison: Comparison, site: Site, depth: number): Account | null {
  const count = neededCount(comparison, site)
  if (!count) return null
  const { collection, low, high, members } = count
  const isTooMany = high !== null && members.length > high
  const types = accountOfTypes(count, site)
  if (types) return types
  if (collection.kind === 'query' && high === 0) return accountOfOffenders(collection, members, site, depth)
  if (collection.kind === 'query' && !isTooMany) return accountOfShortfall(collection, count, site, depth)

  const range = describeRange(low, high)
  const offenders = isTooMany ? instancesIn(members) : []
  if (collection.kind === 'query') {
    const what = `${describeSource(collection.source, site)} where ${plainTextOf(collection.condition, site)}`
    return {
      fact: `${showAll(members)} are each ${withArticle(what)}`,
      need: range,
      fullNeed: `${range} ${what}`,
      offenders,
    }
  }
  return {
    fact: factOfSize(collection, members, site),
    need: range,
    fullNeed: `${range} ${describeSource(collection, site)}`,
    offenders,
  }
}

/** What one member is called: `product`, `member of items`, `styled_item.item that refers to #4`. */
function describeSource(source: Expression, site: Site): string {
  if (source.kind === 'name' && source.target?.kind === 'entity') return source.name
  if (source.kind === 'query') return describeSource(source.source, site)
  const usage = usageIn(source, site)
  if (!usage) return `member of ${subjectOf(source, site)}`
  return `${usage.role === '' ? 'instance' : usage.role.split('.')[0]} that refers to ${subjectOf(usage.target, site)}`
}

function factOfSize(collection: Expression, members: Value[], site: Site): string {
  const which = members.length > 0 ? ` (${showAll(members)})` : ''
  if (collection.kind === 'name' && collection.target?.kind === 'entity') {
    return `the file has ${members.length === 0 ? `no ${collection.name}` : `${counted(members.length, 'instance')} of ${collection.name}`}${which}`
  }
  const usage = usageIn(collection, site)
  if (usage) {
    const target = subjectOf(usage.target, site)
    if (members.length === 0) return `${usage.role === '' ? 'nothing' : `no ${usage.role}`} refers to ${target}`
    return `${target} is used by ${counted(members.length, 'instance')}${which}${usage.role === '' ? '' : ` as ${usage.role}`}`
  }
  return members.length === 0
    ? factOf(collection, site)
    : `${subjectOf(collection, site)} has ${counted(members.length, 'member')}${which}`
}

/** `SIZEOF([…] * TYPEOF(x))`. */
function accountOfTypes({ collection, low, high }: Count, site: Site): Account | null {
  if (collection.kind !== 'binary' || collection.operator !== '*') return null
  const [typed, names] = argumentsOf(collection.left, 'typeof')
    ? [collection.left, collection.right]
    : [collection.right, collection.left]
  const subject = argumentsOf(typed, 'typeof')?.[0]
  const choices = argumentsOf(names, 'typeof') ? null : aggregateOf(site.valueOf(names))?.toArray().map(typeNameOf)
  if (!subject || !choices) return null
  const relation = `to be ${describeRange(low, high)} of ${listed(choices, high === 0 || low > 1 ? 'and' : 'or', 8)}`
  return {
    fact: typeFactOf(subject, site),
    need: `it ${relation}`,
    fullNeed: `${subjectOf(subject, site)} ${relation}`,
    offenders: [],
  }
}

/** `SIZEOF(QUERY(…)) = 0`: says what is wrong with the first member that it found. */
function accountOfOffenders(query: Query, members: Value[], site: Site, depth: number): Account {
  const blameFor = (member: Value) => ({
    expression: query.condition,
    site: site.with(query.variable, member),
    wanted: false,
  })
  const first = accountOf(blameFor(members[0]), depth)
  const offenders = instancesIn(members)
  const shown = showValue(members[0])
  const source = query.source.kind === 'query' ? null : query.source
  const namesMember = members[0] instanceof Instance && new RegExp(`${shown}\\b`).test(first.fact)
  const isPopulation = !source || (source.kind === 'name' && source.target?.kind === 'entity')
  const place = isPopulation ? '' : `in ${usageIn(source, site) ? 'its users' : subjectOf(source, site)}, `
  const others = members.length > 1 ? ` (and likewise ${showAll(members.slice(1))})` : ''
  const fact = `${place}${namesMember || !(members[0] instanceof Instance) ? '' : `for ${shown}, `}${first.fact}${others}`
  return { ...first, fact, offenders: offenders.length > 0 ? offenders : first.offenders }
}

/** A QUERY that finds too few. With one candidate, says why that one does not count. */
function accountOfShortfall(query: Query, { low, high, members }: Count, site: Site, depth: number): Account {
  const range = describeRange(low, high)
  const candidates = aggregateOf(site.valueOf(query.source))?.toArray() ?? []
  const what = `${range} ${describeSource(query.source, site)} where ${plainTextOf(query.condition, site, 110)}`
  if (candidates.length === 0) {
    const fact =
      query.source.kind === 'query'
        ? `there is no such ${describeSource(query.source, site)}`
        : factOfSize(query.source, [], site)
    return { fact, need: what, fullNeed: what, offenders: [] }
  }
  const blame = { expression: query.condition, site: site.with(query.variable, candidates[0]), wanted: true }
  if (
    candidates.length === 1 &&
    members.length === 0 &&
    candidates[0] instanceof Instance &&
    logicalOf(blame.site.valueOf(query.condition)) === false &&
    blamedLeaves(blame).length === 1
  ) {
    return { ...accountOf(blame, depth), offenders: [candidates[0]] }
  }
  const need = `${range} ${usageIn(query.source, site) || query.source.kind === 'query' || (query.source.kind === 'name' && query.source.target?.kind === 'entity') ? '' : 'member '}where ${plainTextOf(query.condition, site, 110)}`
  const isShown = query.source.kind !== 'query' && !usageIn(query.source, site) && !(candidates[0] instanceof Instance)
  const fact = isShown
    ? factOf(query.source, site)
    : query.source.kind === 'query'
      ? `the candidates are ${showAll(candidates)}`
      : factOfSize(query.source, candidates, site)
  return { fact, need, fullNeed: what, offenders: [] }
}
