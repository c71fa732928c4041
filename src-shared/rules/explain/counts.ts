import { counted, listed } from '../../common/wording'
import type { Expression, Query } from '../../express/syntax'
import { aggregateOf } from '../aggregate'
import { splitAccess } from '../compile/attributes'
import { Instance } from '../model/instance'
import { logicalOf, type Value } from '../values'
import { accountOf, type Account, type Depth } from './account'
import { blamedLeaves } from './blame'
import { clausesOf, describeTypeChoice, memberNoun } from './clauses'
import { typeChoiceIn, type Count } from './comparisons'
import { describeNumber, describeRange, showAll, showValue } from './phrases'
import type { Site } from './site'
import { factOf, subjectOf, typeFactOf, typeNameOf, usageIn } from './subjects'

const instancesIn = (members: Value[]): Instance[] => members.filter((member) => member instanceof Instance)

export function membersOf(collection: Expression, site: Site): Value[] {
  return aggregateOf(site.valueOf(collection))?.toArray() ?? []
}

/** The collection that nested QUERYs select from. */
export function sourceOf(collection: Expression): Expression {
  return collection.kind === 'query' ? sourceOf(collection.source) : collection
}

export function accountOfCount(count: Count, site: Site, depth: Depth): Account | null {
  const { collections, low, high } = count
  if (collections.some((collection) => aggregateOf(site.valueOf(collection))?.form.kind === 'array')) return null
  const choice = collections.length === 1 && typeChoiceIn(collections[0])
  if (choice) {
    const relation = `to be ${describeTypeChoice(choice.names, count, site)}`
    const fullNeed = `${subjectOf(choice.subject, site)} ${relation}`
    return { fact: typeFactOf(choice.subject, site), need: `it ${relation}`, fullNeed, offenders: [] }
  }

  const found = collections.map((collection) => membersOf(collection, site))
  const all = found.flat()
  const blamed = high === 0 ? found.findIndex(({ length }) => length > 0) : collections.length === 1 ? 0 : -1
  const query = blamed >= 0 && collections[blamed].kind === 'query' ? collections[blamed] : null
  const offenders = high !== null && all.length > high ? instancesIn(all) : []
  if (query && high === 0)
    return { ...accountOfOffenders(query, found[blamed], site, depth), ...(offenders.length > 0 && { offenders }) }
  const nearMiss = query && all.length === 0 && accountOfOnlyCandidate(query, site, depth)
  if (nearMiss) return nearMiss

  const fact = listed(
    [...new Set(collections.map((collection, at) => factOfCount(collection, found[at], site)))],
    'and',
    3,
  )
  const range = describeRange(low, high)
  if (collections.length > 1) return { fact, need: `${range} in all`, fullNeed: `${range} of those`, offenders }
  const { noun, plural } = memberNoun(collections[0], site)
  const number = describeNumber(low, high, noun, plural)
  const need = collections[0].kind === 'query' || usageIn(collections[0]) ? range : number
  return { fact, need, fullNeed: `${range} such ${noun}`, offenders }
}

function factOfCount(collection: Expression, members: Value[], site: Site): string {
  const source = sourceOf(collection)
  const { noun, plural } = memberNoun(source, site)
  const usage = usageIn(source)
  const isPopulation = source.kind === 'name' && source.target?.kind === 'entity'
  const which = members.length > 0 ? ` (${showAll(members)})` : ''
  const number = `${members.length === 0 ? `no ${noun}` : counted(members.length, noun, plural)}${clausesOf(collection, site)}${which}`
  if (isPopulation) return `the file has ${number}`
  if (usage) {
    const [target, role] = [subjectOf(usage.target, site), typeNameOf(site.valueOf(usage.role), site)]
    if (role === '')
      return members.length === 0 && collection === source ? `nothing refers to ${target}` : `${target} has ${number}`
    return `${target} is used as ${role.slice(role.indexOf('.') + 1)} by ${number}`
  }
  const candidates = membersOf(source, site)
  if (candidates.length === 0 && (collection === source || splitAccess(source))) return factOf(source, site)
  const isShown = candidates.length > 0 && collection !== source && !(candidates[0] instanceof Instance)
  return isShown ? `${factOf(source, site)}, with ${number}` : `${subjectOf(source, site)} has ${number}`
}

/** `SIZEOF(QUERY(…)) = 0`: says what is wrong with the first member that it found. */
function accountOfOffenders(query: Query, members: Value[], site: Site, depth: Depth): Account {
  const [first, ...others] = members
  const blame = { expression: query.condition, site: site.with(query.variable, first), wanted: false }
  const inner = accountOf(blame, { ...depth, queries: depth.queries + 1 })
  if (depth.queries > 0) return inner
  const source = sourceOf(query)
  const shown = showValue(first)
  const isNamed = !(first instanceof Instance) || new RegExp(`${shown}\\b`).test(inner.fact)
  const isOwn = usageIn(source) === null && !(source.kind === 'name' && source.target?.kind === 'entity')
  const places = [...(isNamed ? [] : [`for ${shown}`]), ...(isOwn ? [`in ${subjectOf(source, site)}`] : [])]
  const fact = places.length > 0 ? `${places.join(' ')}, ${inner.fact}` : inner.fact
  return { ...inner, fact, ...(others.length > 0 && { postscript: `So too for ${showAll(others)}.` }) }
}

/** Where there is one candidate, and one thing wrong with it, that is what the user needs to hear. */
function accountOfOnlyCandidate(query: Query, site: Site, depth: Depth): Account | null {
  const candidates = membersOf(query.source, site)
  if (candidates.length !== 1 || !(candidates[0] instanceof Instance)) return null
  const blame = { expression: query.condition, site: site.with(query.variable, candidates[0]), wanted: true }
  if (logicalOf(blame.site.valueOf(query.condition)) !== false || blamedLeaves(blame).length > 1) return null
  return { ...accountOf(blame, { ...depth, queries: depth.queries + 1 }), offenders: [candidates[0]] }
}
