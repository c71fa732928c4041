import { describeNumber, describeRange } from '../../common/wording'
import type { BinaryOperator } from '../../express/syntax'
import { keyOf } from '../aggregate'
import { showAll } from '../format-value'
import { entityOf, Instance } from '../population/instance'
import { numberOf, type Value } from '../values'
import { ask, askComparison, askTypes, type Test } from './asks'
import { rangeOf } from './comparisons'
import { factOf } from './facts'
import { changesOf, MAX_WATCHED_MEMBERS, readsOf, readsOfMembers } from './places'
import {
  allOf,
  ALWAYS,
  anyOf,
  asksIn,
  isMet,
  MAX_EXAMINED_FAILURES,
  NEVER,
  once,
  type Ask,
  type Failure,
  type Goal,
  type Place,
  type Requirement,
  type Words,
} from './requirement'
import { Facts, finiteOf, isImpossible, lacksIn } from './sentence'
import {
  criterionOf,
  describeSelected,
  nameOf,
  populationIn,
  selectionOf,
  targetName,
  usageOf,
  type Selection,
} from './subjects'
import { conditionFor, type Term } from './terms'
import { trimmed } from './trim'

// Conditions on the size of a collection, which is how EXPRESS says "all", "some" and "none".

const MAX_NEAR_MISSES = 3

function countedBy(term: Term): Term | null {
  const collection = term.argumentOf('sizeof') ?? term.argumentOf('hiindex')
  // A QUERY of an ARRAY keeps its size, and HIINDEX is not its size.
  return collection && collection.members?.form.kind !== 'array' ? collection : null
}

/** What `total operator limit` asks. Null unless it is about sizes. */
export function requireCount(test: Test, total: Term, operator: BinaryOperator, limit: Term): Requirement | null {
  const collections = total.chainOf('+').map(countedBy)
  if (!collections.every((collection) => collection !== null)) return null
  const [first] = collections
  const number = limit.isConstant ? numberOf(limit.value) : null
  if (number === null || !Number.isInteger(number)) {
    const whole = collections.length === 1 && operator === '=' ? countedBy(limit) : null
    return whole && (requireAll(test, first, whole) ?? requireAll(test, whole, first))
  }
  const within = (low: number, high: number | null): Requirement => {
    if (high !== null && high < Math.max(low, 0)) return NEVER
    if (high === 0) return allOf(collections.map((collection) => requireNone(test, collection)))
    if (collections.length === 1) return askCount(test, first, Math.max(low, 0), high)
    return askSum(askComparison(test, total, operator, limit), collections, low, high)
  }
  const range = rangeOf(operator, number)
  if (range) return within(...range)
  if (operator !== '<>' || collections.length > 1) return null
  if (test.condition.scope.context.it) return negated(askCount(test, first, number, number))
  const fewest = first.access ? (first.members?.form.low ?? 0) : 0
  return anyOf([number > fewest ? askCount(test, first, 0, number - 1) : NEVER, within(number + 1, null)])
}

function negated(count: Ask): Ask {
  const words = (): Words => ({ ...count.words(), isNegated: true, choices: undefined, isImpossible: false })
  return { ...count, words }
}

/** For `[…] * TYPEOF(x)`: x, and the names. */
function typeChoiceOf(collection: Term): { subject: Term; names: Value[] } | null {
  const sides = collection.operandsOf('*')
  for (const [typed, names] of sides ? [sides, sides.toReversed()] : []) {
    const subject = typed.argumentOf('typeof')
    if (subject && names.members) return { subject, names: names.members.toArray() }
  }
  return null
}

function requireNone(test: Test, collection: Term): Requirement {
  const general = once(() => askCount(test, collection, 0, 0))
  if (test.condition.scope.context.it || !collection.members) return general()
  if (collection.members.size === 0) return { kind: 'met', reads: once(() => readsOf(collection)), restate: general }
  if (collection.expression.kind !== 'query') return general()
  return requireOfMembers(collection, collection.members.toArray(), { wanted: false, isStrict: false }, general)
}

/** `SIZEOF(QUERY(x <* whole | …)) = SIZEOF(whole)`. */
function requireAll(test: Test, selected: Term, whole: Term): Requirement | null {
  const { expression } = selected
  if (expression.kind !== 'query' || test.condition.scope.context.it) return null
  const source = selected.part(expression.source)
  const [passed, all] = [selected.members, source.members]
  if (!passed || !all || nameOf(source) !== nameOf(whole)) return null
  const general = once(() => askComparison(test, ...sidesOf(test.condition)))
  const failed = all.toArray().filter((member) => !passed.has(member))
  return failed.length > 0 ? requireOfMembers(selected, failed, { wanted: true, isStrict: true }, general) : general()
}

function sidesOf(condition: Term): [Term, '=', Term] {
  const [left, right] = condition.operandsOf('=') ?? condition.operandsOf('<>') ?? [condition, condition]
  return [left, '=', right]
}

/** Finds each member's index, where equal values stand in several places. */
function positionsIn(source: Term, members: readonly Value[]): (at: number) => number {
  const positions = once(() => {
    const all = source.members?.toArray().map(keyOf) ?? []
    let from = 0
    return members.map((member) => (from = all.indexOf(keyOf(member), from) + 1))
  })
  return (at) => positions()[at]
}

/** What each member that fails must do. `general` says the same of all members, for where that is not enough. */
function requireOfMembers(query: Term, failed: readonly Value[], goal: Goal, general: () => Ask): Requirement {
  const { source, queries } = selectionOf(query)
  const positionOf = positionsIn(source, failed)
  const failures = new Map<unknown, Failure>()
  const kept: Requirement[] = []
  const memberAt = (at: number): [Term, Term] => conditionFor(query, source, failed[at], () => positionOf(at))
  let unexamined: string[] = []
  for (const [at, value] of failed.entries()) {
    if (failures.size >= MAX_EXAMINED_FAILURES) {
      unexamined.push(value instanceof Instance ? `#${value.id}` : nameOf(memberAt(at)[1]))
      continue
    }
    const [condition, member] = memberAt(at)
    const requirement = condition.require(goal)
    if (requirement === NEVER || isMet(requirement)) return general()
    const locate = (fact: string): string => located(fact, member, source)
    const parts = requirement.kind === 'all' ? requirement.parts : [requirement]
    const [inner, ...others] = parts.filter((part) => part.kind !== 'met')
    // Of nested collections, the innermost members are the ones to change.
    const isNested = others.length === 0 && inner.kind === 'each'
    if (isNested) kept.push(...parts.filter((part) => part !== inner), inner.extent)
    if (isNested) unexamined = unexamined.concat(inner.others)
    const own = isNested
      ? inner.failures.map((failure) => (populationIn(source) ? failure : { ...failure, locate }))
      : [{ identity: value instanceof Instance ? value : member, label: () => nameOf(member), locate, requirement }]
    for (const failure of own) if (!failures.has(failure.identity)) failures.set(failure.identity, failure)
  }
  const all = source.members
  if (all && all.size > failed.length && all.size <= MAX_WATCHED_MEMBERS) {
    // A member passes by failing any one of nested QUERYs.
    const passes = (member: Value, at: number): Requirement =>
      failed.includes(member)
        ? ALWAYS
        : anyOf(queries.map((one) => conditionFor(one, source, member, () => at + 1)[0].require(goal)))
    const reads = once(() => readsOfMembers(query, failed).filter(({ holder }) => holder))
    kept.push({ kind: 'met', reads, restate: once(() => allOf(all.toArray().map(passes))) })
  }
  const size = (): Place[] =>
    source.access || usageOf(source) ? changesOf(source).map((place) => ({ ...place, part: 'size' })) : []
  const extent: Requirement = { kind: 'met', reads: once(size), restate: general }
  return allOf([{ kind: 'each', failures: [...failures.values()], others: unexamined, extent }, ...kept])
}

function located(fact: string, member: Term, source: Term): string {
  if (!entityOf(member.value)) return fact
  const label = nameOf(member)
  const usage = usageOf(source)
  if (usage) {
    const target = targetName(source, usage)
    const own = `${label} is `
    if (fact.startsWith(own)) return `${label}, which ${usage.verb(target, false)}, is ${fact.slice(own.length)}`
    const [, holder, attribute, rest] = /^(#\d+)\.(\w+(?: \(#\d+\))?) (is .*)/s.exec(fact) ?? []
    if (holder === label) return `the ${attribute} of ${label}, which ${usage.verb(target, false)}, ${rest}`
    return `for ${label}, which ${usage.verb(target, false)}, ${fact}`
  }
  if (!(member.value instanceof Instance)) return fact
  const isNamed = fact.match(/#\d+/g)?.includes(label) ?? false
  const isInFile = source.access !== null || source.expression.kind === 'self'
  const places = [...(isNamed ? [] : [`for ${label}`]), ...(isInFile ? [`in ${nameOf(source)}`] : [])]
  return places.length > 0 ? `${places.join(' ')}, ${fact}` : fact
}

/** `#1`, `be`, `used as holds by `: what comes before the number. */
function leadOf({ source }: Selection, it: Term['scope']['context']['it']): Pick<Words, 'subject' | 'verb' | 'object'> {
  const usage = usageOf(source)
  if (usage) return { subject: targetName(source, usage, it), verb: 'be', object: `${usage.relation} ` }
  return { subject: populationIn(source) ? 'the file' : nameOf(source, it), verb: 'have', object: '' }
}

function countFactOf(collection: Term, selection: Selection, criterion: Requirement): string {
  const { source } = selection
  const usage = usageOf(source)
  const members = collection.members?.toArray()
  if (!members) return factOf(usage?.target ?? source)
  const lead = leadOf(selection, null)
  const isPlain = source === collection
  if (isPlain && members.length === 0) {
    if (usage?.noun === 'instance') return `nothing refers to ${lead.subject}`
    if (source.access) return factOf(source)
  }
  const number =
    members.length === 0
      ? describeSelected(selection, criterion, 0, 0)
      : `${describeSelected(selection, criterion, members.length, members.length).replace('exactly ', '')} (${showAll(members)})`
  const candidates = source.members
  const showsValues = !isPlain && source.access && candidates && (candidates.size === 0 || !entityOf(candidates.at(0)))
  return showsValues
    ? `${factOf(source)}, with ${number}`
    : `${lead.subject} ${finiteOf({ ...lead, object: lead.object + number })}`
}

function askCount(test: Test, collection: Term, low: number, high: number | null): Ask {
  const choice = typeChoiceOf(collection)
  const size = collection.members?.size ?? NaN
  const holds = size >= low && size <= (high ?? Infinity)
  if (choice) return Object.assign(askTypes(test, choice.subject, choice.names, low, high), { holds })
  const selection = selectionOf(collection)
  const { source, noun, plural, queries } = selection
  const predicate = (): Words => {
    const criterion = criterionOf(selection)
    const lead = leadOf(selection, test.condition.scope.context.it)
    const missingRole = usageOf(source)?.lacks ?? []
    const members = collection.members?.toArray() ?? []
    const isLong = queries.length > 0 || usageOf(source) !== null
    const isAnyUser = queries.length === 0 && noun === 'instance'
    const short = isAnyUser
      ? describeNumber(low, high, 'reference', 'references')
      : isLong
        ? describeRange(low, high)
        : describeNumber(low, high, noun, plural)
    return {
      subject: lead.subject,
      verb: lead.verb,
      object: lead.object + describeSelected(selection, criterion, low, high),
      isOpenEnded: queries.length > 0,
      fact: () => countFactOf(collection, selection, criterion),
      short: collection.members ? short : undefined,
      state:
        collection.members && isLong
          ? () => (members.length === 0 ? 'now none' : `now ${showAll(members)}`)
          : undefined,
      hint: () => (members.length < low ? nearMissOf(collection, source) : null),
      lacks: [...missingRole, ...lacksIn(criterion)],
      isImpossible: low > 0 && (missingRole.length > 0 || isImpossible(criterion)),
    }
  }
  const changes = (): Place[] =>
    queries.length > 0 && !populationIn(source)
      ? [...changesOf(source), ...readsOfMembers(collection)]
      : changesOf(source)
  return Object.assign(ask(test, collection, predicate, high === 0, changes), { holds })
}

/** Several sizes added up. `comparison` says it in full, and this adds the short way. */
function askSum(comparison: Ask, collections: readonly Term[], low: number, high: number | null): Ask {
  if (collections.some(({ members }) => !members)) return comparison
  const words = (): Words => {
    const selections = collections.map(selectionOf)
    const criteria = selections.map(criterionOf)
    const fact = (): string => {
      const facts = collections.map((collection, at) => countFactOf(collection, selections[at], criteria[at]))
      const [shared = ''] = /^\S+ is used as \S+ (?=by )|^the file has |^\S+ is /.exec(facts[0]) ?? []
      return facts
        .map((text, at) => (at > 0 && text.startsWith(shared) ? text.slice(shared.length) : text))
        .join(', and ')
    }
    const count = collections.reduce((sum, { members }) => sum + (members?.size ?? 0), 0)
    const missingRoles = selections.map(({ source }) => usageOf(source)?.lacks ?? [])
    return {
      ...comparison.words(),
      choices: undefined,
      fact,
      short: `${describeRange(low, high)} in all`,
      state: () => `now ${count}`,
      lacks: [...missingRoles.flat(), ...criteria.flatMap(lacksIn)],
      isImpossible:
        low > 0 && criteria.every((criterion, at) => missingRoles[at].length > 0 || isImpossible(criterion)),
    }
  }
  return { ...comparison, words: once(words) }
}

/** Where there are few candidates and one fails a single test of a value, that value. */
function nearMissOf(query: Term, source: Term): string | null {
  const { expression } = query
  const candidates = expression.kind === 'query' ? query.part(expression.source).members : null
  if (!candidates || candidates.size > MAX_NEAR_MISSES) return null
  for (const candidate of candidates.toArray()) {
    if (!(candidate instanceof Instance)) continue
    const [condition] = conditionFor(query, source, candidate, () => 0)
    const requirement = trimmed(condition.require({ wanted: true, isStrict: true }))
    const asks = asksIn(requirement)
      .filter(({ holds }) => !holds)
      .map((one) => one.words())
    if (asks.length === 0 || asks.some(({ subject }) => subject !== asks[0].subject)) continue
    const [{ hint: inner, subject, lacks }] = asks
    const isOfValue = subject.startsWith(`#${candidate.id}.`) && !lacks
    const hint = inner ? inner() : isOfValue ? new Facts(requirement).main[0] : null
    if (hint) return hint
  }
  return null
}
