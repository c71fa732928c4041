import { describeRange, listed } from '../../common/wording'
import type { BinaryOperator, Call, Interval } from '../../express/syntax'
import { keyOf } from '../aggregate'
import { showAll, showSome, showWhole } from '../format-value'
import { Instance } from '../population/instance'
import { logicalOf, numberOf, stringOf, type Value } from '../values'
import { relationOf } from './comparisons'
import { contentFactOf, factOf, typeFactOf, withValue } from './facts'
import { changesOf, readsOf, typeOf } from './places'
import { once, type Ask, type Place, type Words } from './requirement'
import { finiteOf } from './sentence'
import {
  argumentNames,
  calleeName,
  choicesIn,
  isCollection,
  isEntity,
  listChoices,
  nameOf,
  targetName,
  typeNamed,
  usageOf,
} from './subjects'
import { additionsTo, type Term } from './terms'

// The simple conditions, each as what it asks. An ask is always for TRUE or FALSE, never for UNKNOWN: "to be other than
// 0" is not met by a missing value. So it is enough in every context, whatever that makes of UNKNOWN.

/** The part of the rule, and the truth value that it must have. */
export interface Test {
  condition: Term
  wanted: boolean
}

type Predicate = Omit<Words, 'subject' | 'fact'> & Partial<Words>

export function ask(
  { condition, wanted }: Test,
  subject: Term,
  predicate: () => Predicate,
  isDenial = false,
  changes = (): Place[] => changesOf(subject),
): Ask {
  const words = (): Words => {
    const said = predicate()
    said.subject ??= nameOf(subject, condition.scope.context.it)
    said.fact ??= () => factOf(subject)
    return said as Words
  }
  return {
    kind: 'ask',
    origin: condition.expression,
    words: once(words),
    changes: once(changes),
    isDenial,
    holds: logicalOf(condition.value) === wanted,
  }
}

const limitOf = ({ condition }: Test, limit: Term): string =>
  withValue(limit, nameOf(limit, condition.scope.context.it))

/** To say that it is `#12` would then say nothing. */
const isNamedById = (term: Term): boolean => term.value instanceof Instance && nameOf(term) === showWhole(term.value)

export function askPresence(test: Test, subject: Term): Ask {
  const predicate = (): Predicate =>
    test.wanted ? { verb: 'have', object: 'a value', short: 'one' } : { verb: 'be', object: 'unset', allowsUnset: true }
  return ask(test, subject, predicate, !test.wanted)
}

export function askInterval(test: Test, { low, lowOperator, item, highOperator, high }: Interval): Ask {
  const { condition, wanted } = test
  return ask(test, condition.part(item), () => {
    const [from, to] = [low, high].map((limit) => limitOf(test, condition.part(limit)))
    const object = wanted
      ? `${relationOf(lowOperator === '<' ? '>' : '>=')}${from} and ${relationOf(highOperator)}${to}`
      : `${relationOf(lowOperator === '<' ? '<=' : '<')}${from} or ${relationOf(highOperator === '<' ? '>=' : '>')}${to}`
    return { verb: 'be', object, short: `a value that is ${object}` }
  })
}

/** `operator` is the one that must hold. */
export function askComparison(test: Test, subject: Term, operator: BinaryOperator, limit: Term): Ask {
  const relation = relationOf(operator)
  const predicate = (): Predicate => {
    const object = relation + limitOf(test, limit)
    const isByContent =
      isEntity(subject) && isEntity(limit) && subject.value !== limit.value && (operator === '=' || operator === '<>')
    if (isByContent) {
      const other = `${operator === '=' ? 'equal in value to' : 'different in value from'} ${limitOf(test, limit)}`
      return { verb: 'be', object: other, fact: () => contentFactOf(subject) }
    }
    if (relation === '') return { verb: 'be', object, choices: [object] }
    if (operator === '<>' || operator === ':<>:') {
      return {
        verb: 'be',
        object,
        ...(isNamedById(subject) && { fact: () => `${nameOf(subject)} is also ${nameOf(limit)}` }),
      }
    }
    return { verb: 'be', object, short: `a value ${relation.startsWith('at ') ? 'of ' : ''}${object}` }
  }
  const changes = (): Place[] => [...changesOf(subject), ...(limit.value === null ? changesOf(limit) : [])]
  return ask(test, subject, predicate, operator === '<>' && limit.isConstant, changes)
}

/** `part <= whole`, of aggregates. */
export function askSubset(test: Test, part: Term, whole: Term): Ask {
  const typed = whole.argumentOf('typeof')
  const names = part.isConstant ? part.members?.toArray() : undefined
  if (typed && names)
    return askTypes(
      test,
      typed,
      names,
      ...(test.wanted ? ([names.length, names.length] as const) : ([0, names.length - 1] as const)),
    )
  if (part.isConstant)
    return ask(test, whole, () => ({
      verb: 'include',
      isNegated: !test.wanted,
      object: `all of ${limitOf(test, part)}`,
    }))
  return ask(test, part, () => ({
    verb: 'have',
    object: `${test.wanted ? 'no' : 'a'} member beyond those of ${limitOf(test, whole)}`,
  }))
}

export function askMatch(test: Test, text: Term, pattern: Term): Ask {
  return ask(test, text, () => ({ verb: 'match', isNegated: !test.wanted, object: limitOf(test, pattern) }))
}

export function askParity(test: Test, number: Term): Ask {
  return ask(test, number, () => ({ verb: 'be', object: test.wanted ? 'odd' : 'even' }))
}

/** For a condition that is a plain value, such as a BOOLEAN attribute. */
export function askTruth(test: Test): Ask {
  return ask(test, test.condition, () => ({ verb: 'be', object: test.wanted ? 'TRUE' : 'FALSE' }))
}

/** What a collection was put together from, by statements, by `+` or between brackets. */
function piecesOf(collection: Term): Term[] {
  const { expression } = collection
  if (expression.kind === 'initializer') return expression.elements.map(({ value }) => collection.part(value))
  return (
    collection.operandsOf('+')?.flatMap((side) => (side.members ? piecesOf(side) : side)) ?? additionsTo(collection)
  )
}

export function askMembership(test: Test, member: Term, collection: Term): Ask {
  const { wanted, condition } = test
  const { it } = condition.scope.context
  const typed = collection.argumentOf('typeof')
  if (typed && member.isKnown) return askTypes(test, typed, [member.value], Number(wanted), wanted ? null : 0)
  const twin =
    wanted || (choicesIn(collection) && collection.scope === condition.scope)
      ? undefined
      : piecesOf(collection).find(
          ({ value, isConstant }) => !isConstant && value !== null && keyOf(value) === keyOf(member.value),
        )
  if (twin) {
    const fact = (): string =>
      `${factOf(member)}, ${nameOf(twin) === nameOf(member) ? 'which comes up twice' : `as is ${nameOf(twin)}`}`
    return ask(test, member, () => ({ verb: 'be', object: 'unique', fact }))
  }
  const isAboutCollection = member.isConstant || (it !== null && !member.uses((binding) => binding === it))
  if (isAboutCollection)
    return ask(
      test,
      collection,
      () => ({ verb: 'include', isNegated: !wanted, object: limitOf(test, member) }),
      !wanted,
    )
  const predicate = (): Predicate => {
    const choices = choicesIn(collection)
    if (choices?.length)
      return wanted
        ? { verb: 'be', object: listChoices(choices), choices }
        : { verb: 'be', object: `other than ${listChoices(choices)}` }
    const usage = usageOf(collection)
    if (usage && member.isKnown && usage.target.isKnown) {
      const words = { verb: 'be', object: `${usage.relation} ${limitOf(test, member)}` } as const
      const subject = withValue(usage.target, targetName(collection, usage))
      const fact = (): string => `${subject} ${finiteOf({ ...words, isNegated: wanted })}`
      return {
        ...words,
        subject,
        isNegated: !wanted,
        fact,
        short: wanted ? 'it to be' : 'it not to be',
        lacks: usage.lacks,
        isImpossible: wanted && usage.lacks.length > 0,
      }
    }
    const object = `in ${limitOf(test, collection)}`
    if (!isNamedById(member)) return { verb: 'be', isNegated: !wanted, object }
    const fact = (): string => `${nameOf(member)} ${finiteOf({ verb: 'be', object, isNegated: wanted })}`
    return { verb: 'be', isNegated: !wanted, object, fact, short: wanted ? 'it to be' : 'it not to be' }
  }
  return ask(test, member, predicate, !wanted)
}

/** That `low` to `high` of the names are among the types of the subject. */
export function askTypes(test: Test, subject: Term, texts: readonly Value[], low: number, high: number | null): Ask {
  const predicate = (): Predicate => {
    const { machine } = subject.scope.env
    const all = [...new Set(texts)].map((text) => typeNamed(stringOf(text) ?? showWhole(text), machine))
    const known = all.filter((type) => type.lacks.length === 0)
    const lacks = known.length === all.length ? undefined : all.flatMap((type) => type.lacks)
    const isImpossible = known.length < low
    const named = isImpossible || known.length === 0 ? all : known
    const fact = (): string => {
      const own = machine.typeNames.typeOf(subject.value)
      const matches = known.filter(({ text }) => own.has(text)).map(({ kind }) => kind)
      const plain = typeFactOf(subject)
      const isClear = matches.length === 0 || (matches.length === 1 && plain.endsWith(matches[0]))
      return isClear ? plain : `${plain}, which counts as ${listChoices(matches, 'and')}`
    }
    const kinds = named.map(({ kind }) => kind)
    const isAny = low === 1 && (high ?? Infinity) >= kinds.length
    const object =
      high === 0 || isAny
        ? listChoices(kinds)
        : low === kinds.length
          ? `${low === 2 ? 'both' : 'at once'} ${listChoices(kinds, 'and')}`
          : `${describeRange(low, high)} of ${listChoices(
              named.map(({ name }) => name),
              low > 1 ? 'and' : 'or',
            )}`
    const choices = isAny && !isImpossible ? kinds : undefined
    return { verb: 'be', object, isNegated: high === 0, choices, fact, lacks, isImpossible, allowsUnset: low === 0 }
  }
  return ask(test, subject, predicate, high === 0, () => [...changesOf(subject), ...typeOf(subject)])
}

/** `TYPEOF(a) = TYPEOF(b)`. The types of a missing value are the empty set, so this is never UNKNOWN. */
export function askSameType(test: Test, first: Term, second: Term, isSame: boolean): Ask {
  const predicate = (): Predicate => {
    const missing = [first, second].filter((side) => side.isKnown && side.value === null)
    const fact = (): string =>
      missing.length === 1
        ? `${factOf(missing[0])}, which the rule takes for a difference in type`
        : listed([...new Set([typeFactOf(first), typeFactOf(second)])], 'and')
    const object = `of ${isSame ? 'the same type as' : 'another type than'} ${nameOf(first, test.condition.scope.context.it)}`
    return { verb: 'be', object, fact, isSurprising: missing.length === 1, allowsUnset: true }
  }
  return ask(test, second, predicate, false, () =>
    [first, second].flatMap((side) => [...changesOf(side), ...typeOf(side)]),
  )
}

function repeatsIn<Item>(items: readonly Item[], valueOf: (item: Item) => Value): Item[][] {
  const byKey = new Map<unknown, Item[]>()
  for (const item of items) if (!byKey.get(keyOf(valueOf(item)))?.push(item)) byKey.set(keyOf(valueOf(item)), [item])
  return [...byKey.values()].filter(({ length }) => length > 1)
}

/** VALUE_UNIQUE. */
export function askUnique(test: Test, collection: Term): Ask {
  return ask(test, collection, () => ({ verb: 'have', object: `${test.wanted ? 'no ' : ''}two equal members` }))
}

/**
 * Rules find repeats by putting values in a SET and comparing its size with their number. Null unless repeats make up
 * the whole difference between the two sides.
 */
export function askDistinct(test: Test, sides: readonly [Term, Term]): Ask | null {
  const [left, right] = sides.map(({ value }) => numberOf(value))
  if (left === null || right === null) return null
  const smaller = left < right ? sides[0] : sides[1]
  for (const addend of smaller.chainOf('+')) {
    const set = addend.argumentOf('sizeof')
    if (!set) continue
    const source = set.argumentsOfFunction('bag_to_set')?.[0] ?? set
    const added = additionsTo(source)
    const whole = added.length === 1 && isCollection(added[0]) ? added[0] : added.length === 0 ? source : null
    const count = whole ? whole.members?.size : added.length
    if (count === undefined || left === right || count - (set.members?.size ?? NaN) !== Math.abs(left - right)) continue
    if (whole) return askUnique({ ...test, wanted: true }, whole)
    const repeats = repeatsIn(added, ({ value }) => value)
    if (repeats.length === 0) continue
    const [twins, ...others] = repeats
    const predicate = (): Predicate => {
      const names = [...new Set(twins.map((twin) => nameOf(twin)))]
      const [subject, shown] = [showSome(names, String), showWhole(twins[0].value)]
      const more =
        others.length > 0
          ? `, and ${showAll(others.map(([{ value }]) => value))} ${others.length > 1 ? 'are' : 'is'} repeated too`
          : ''
      const same =
        names.length === 1 ? `is ${shown}, which comes up twice` : `are ${names.length > 2 ? 'all' : 'both'} ${shown}`
      const object = `unique${more && ', like each of the other repeats'}`
      return { subject, verb: 'be', object, fact: () => `${subject} ${same}${more}`, short: 'each to be unique' }
    }
    return ask(test, twins[1], predicate, false, () => twins.flatMap(changesOf))
  }
  return null
}

/** For a function that cannot be followed: what it was given, and what it answered. */
export function askAnswer(test: Test, call: Call, isOtherWay = false): Ask {
  const { condition, wanted } = test
  const predicate = (): Predicate => {
    const given = argumentNames(condition, call)
    const answer = (value: Value): string => `${showWhole(value)}${given && ` for ${given}`}`
    const subject = `the schema's function ${calleeName(call)}`
    const fact = (): string => `${subject} answers ${answer(logicalOf(condition.value))}`
    const base = { subject, verb: 'answer', fact, allowsUnset: true } as const
    if (isOtherWay) return { ...base, object: `${answer(wanted)} on other grounds`, state: () => '' }
    return { ...base, object: answer(wanted), short: showWhole(wanted) }
  }
  return ask(test, condition, predicate, false, () => readsOf(condition))
}

/** ISO 10303-43's `item_in_context`, whose search through the users of an item is best said as a whole. */
export function askInContext(test: Test, call: Call, item: Term, context: Term): Ask {
  return ask(test, item, () => {
    argumentNames(test.condition, call)
    const object = `used in a representation whose context is ${limitOf(test, context)}`
    const subject = item.value instanceof Instance ? withValue(item) : nameOf(item)
    const fact = (): string => `${subject} ${finiteOf({ verb: 'be', object, isNegated: test.wanted })}`
    return {
      subject,
      verb: 'be',
      object,
      isNegated: !test.wanted,
      fact,
      short: test.wanted ? 'it to be' : 'it not to be',
    }
  })
}
