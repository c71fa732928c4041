import { getOrAdd } from '../../common/get-or-add'
import { listed, withArticle } from '../../common/wording'
import { showSome } from '../format-value'
import { asksIn, childrenOf, type Ask, type Group, type Requirement, type Words } from './requirement'
import { trimmed } from './trim'

// A requirement in words. Parts are joined by ", and" or ", or", while a list within one part has no comma before its
// last item, and a group within a group is in brackets. So a sentence can be read in only one way.

const MAX_FACTS = 4
const MAX_PREMISES = 2
/** The values or types that a rule allows are named in full up to this many. */
export const MAX_CHOICES = 100

const unique = (texts: readonly string[]): string[] => [...new Set(texts)]
const inFull = (texts: readonly string[], conjunction: 'and' | 'or'): string => listed(texts, conjunction, Infinity)
const labelsOf = (labels: readonly string[]): string => showSome(labels, String)

/** `<facts>; <owner> requires <need>.`, and any notes. Null where nothing is asked. */
export function sentenceFor(whole: Requirement, owner: string): string | null {
  const full = trimmed(whole)
  const requirement = possibleOf(full)
  const asks = asksIn(requirement)
  if (asks.length === 0) return null

  const lacks = listed(lacksIn(full), 'or', MAX_CHOICES)
  if (isImpossible(full))
    return `${new Facts(requirement).text()}; ${owner} tests for ${withArticle(lacks)}, which the schema does not have, so the rule itself is at fault.`

  const only = asks.length === 1 ? asks[0].words() : null
  const facts = new Facts(requirement, only !== null)
  const notes: string[] = []
  let core = requirement
  for (; core.kind === 'framed'; core = core.inner) {
    if (core.alike?.length && notes.length > 0) break
    if (core.alike?.length) notes.push(`So too for ${labelsOf(core.alike)}.`)
  }
  const need = only && !hasAlike(core) ? shortNeedOf(only, facts.main[0]) : needOf(core, only === null).text
  const hint = only?.hint?.()
  if (hint) notes.unshift(`As it is, ${hint}.`)
  if (facts.unlike.length > 0) notes.push(`It also fails for ${labelsOf(unique(facts.unlike))}.`)
  if (facts.isUnfinished) notes.push('It may fail for others too.')
  if (lacks) notes.push(`The rule also tests for ${withArticle(lacks)}, which the schema does not have.`)
  const lead = facts.text()
  return [`${lead && `${lead}; `}${owner} requires ${need}.`, ...notes].join(' ')
}

function hasAlike(requirement: Requirement): boolean {
  return (requirement.kind === 'framed' && !!requirement.alike?.length) || childrenOf(requirement).some(hasAlike)
}

export function lacksIn(requirement: Requirement): string[] {
  return unique(asksIn(requirement).flatMap((ask) => ask.words().lacks ?? []))
}

export function isImpossible(requirement: Requirement): boolean {
  if (requirement.kind === 'ask') return requirement.words().isImpossible ?? false
  return requirement.kind === 'any' ? requirement.parts.every(isImpossible) : childrenOf(requirement).some(isImpossible)
}

/** Without the ways that the schema bars, and without `to have a value` beside a need that says which. */
function possibleOf(requirement: Requirement): Requirement {
  if (requirement.kind === 'framed') return { ...requirement, inner: possibleOf(requirement.inner) }
  if (requirement.kind !== 'any' && requirement.kind !== 'all') return requirement
  const all = requirement.parts.map(possibleOf)
  const left = all.filter((part) => (requirement.kind === 'any' ? !isImpossible(part) : !isImplied(part, all)))
  const parts = left.length > 0 ? left : all
  return parts.length === 1 ? parts[0] : { ...requirement, parts }
}

const isPresence = ({ verb, object }: Words): boolean => verb === 'have' && object === 'a value'

function isImplied(part: Requirement, siblings: readonly Requirement[]): boolean {
  if (part.kind !== 'ask' || !isPresence(part.words())) return false
  const { subject } = part.words()
  const needsValue = (other: Requirement): boolean => {
    if (other.kind === 'any') return other.parts.every(needsValue)
    if (other.kind !== 'ask') return childrenOf(other).some(needsValue)
    const words = other.words()
    return words.subject === subject && !words.allowsUnset && !isPresence(words)
  }
  return siblings.some(needsValue)
}

/** How things are: what makes the requirement apply, and what falls short of it. */
export class Facts {
  readonly main: string[]
  unlike: string[] = []
  isUnfinished = false
  private readonly premises: { words: Words; fact: string }[] = []

  constructor(
    requirement: Requirement,
    private readonly isAlone = true,
  ) {
    this.main = unique(this.of(requirement))
  }

  text(): string {
    // `#1 is a valve, which counts as a part` has said that it is a valve.
    const main = joinedFacts(
      this.main.filter(
        (fact) =>
          !this.premises.slice(0, MAX_PREMISES).some((premise) => premise.fact.includes(`${fact}, which counts`)),
      ),
    )
    const telling = this.premises.filter(({ words }) => words.object !== 'unset')
    // That an attribute has a value goes without saying once anything else is said of it.
    const said = telling.length > 0 ? telling : this.premises.filter(({ words }) => !main.includes(words.subject))
    const premises = unique(said.map(({ fact }) => fact)).filter((fact) => !main.includes(fact))
    return [inFull(premises.slice(0, MAX_PREMISES), 'and'), main].filter((text) => text !== '').join(', but ')
  }

  private of(requirement: Requirement): string[] {
    if (requirement.kind === 'ask') {
      const { fact, state, isSurprising } = requirement.words()
      return (requirement.holds ? isSurprising : this.isAlone || !state) ? [fact()] : []
    }
    if (requirement.kind !== 'framed') return childrenOf(requirement).flatMap((part) => this.of(part))
    const { inner, premises = [], locate, unlike = [], onSaid } = requirement
    const before = this.premises.length
    const facts = unique(this.of(inner))
    const own = premises.slice(0, MAX_FACTS).flatMap((premise) => {
      const said = trimmed(premise)
      const fact = new Facts(said).main.at(0)
      return fact === undefined ? [] : { words: asksIn(said)[0].words(), fact }
    })
    this.premises.splice(before, 0, ...own)
    if (unlike.length > 0) this.unlike = this.unlike.concat(unlike)
    if (requirement.isUnfinished) this.isUnfinished = true
    onSaid?.()
    if (!locate || facts.length === 0) return facts
    const first = this.premises.slice(before).find(({ words }) => words.object !== 'unset')
    if (!first || facts.includes(first.fact)) return facts.with(0, locate(facts[0]))
    first.fact = locate(first.fact)
    return facts
  }
}

const UNSET = ' has no value'

function joinedFacts(facts: readonly string[]): string {
  if (facts.length > 1 && facts.every((fact) => fact.endsWith(UNSET)))
    return `${inFull(
      facts.map((fact) => fact.slice(0, -UNSET.length)),
      'and',
    )} have no value`
  const said = facts.slice(0, MAX_FACTS)
  return said.some((fact) => / and |, /.test(fact)) ? said.join(', and ') : inFull(said, 'and')
}

function infinitiveOf({ verb, object, isNegated }: Words): string {
  return `${isNegated ? 'not ' : ''}to ${verb} ${object}`.trimEnd()
}

/** `is above 0`, `does not match 'P#'`. */
export function finiteOf(
  { verb, object, isNegated }: Pick<Words, 'verb' | 'object' | 'isNegated'>,
  isPlural = false,
): string {
  if (verb === 'be') return `${isPlural ? 'are' : 'is'} ${isNegated ? 'not ' : ''}${object}`
  if (isNegated) return `${isPlural ? 'do' : 'does'} not ${verb} ${object}`
  return `${isPlural ? verb : verb === 'have' ? 'has' : verb === 'match' ? 'matches' : `${verb}s`} ${object}`
}

function shortNeedOf(words: Words, fact = ''): string {
  const isIt = [' ', ', which'].some((next) => `, ${fact}`.includes(`, ${words.subject}${next}`))
  if (words.short !== undefined && (isIt || words.state)) return words.short
  return `${isIt ? 'it' : words.subject} ${infinitiveOf(words)}`
}

interface Phrase {
  text: string
  /** It needs brackets beside another. */
  isCompound: boolean
}

const bracketed = ({ text, isCompound }: Phrase): string => (isCompound ? `(${text})` : text)

function needOf(requirement: Requirement, saysState: boolean): Phrase {
  if (requirement.kind === 'ask') {
    const words = requirement.words()
    const state = saysState && !requirement.holds ? words.state?.() : ''
    const still = requirement.holds && !words.isSurprising ? 'still ' : ''
    return { text: `${words.subject} ${still}${infinitiveOf(words)}${state ? ` (${state})` : ''}`, isCompound: false }
  }
  if (requirement.kind === 'framed') {
    const inner = needOf(requirement.inner, saysState)
    const { alike = [] } = requirement
    return alike.length > 0 ? { text: `${bracketed(inner)} (so too for ${labelsOf(alike)})`, isCompound: false } : inner
  }
  if (requirement.kind !== 'all' && requirement.kind !== 'any') return { text: '', isCompound: false }
  const isKept = (part: Requirement): number => Number(asksIn(part).every(({ holds }) => holds))
  const phrases = withSubjectsJoined(requirement)
    .sort((a, b) => isKept(a) - isKept(b))
    .map((part) => needOf(part, saysState))
  const texts = unique(phrases.map(bracketed))
  if (texts.length === 1) return phrases[0]
  if (requirement.kind === 'all') return { text: texts.join(', and '), isCompound: true }
  const limit = !requirement.isExclusive ? '' : texts.length === 2 ? ', but not both' : ', but only one of these'
  return { text: `either ${texts.join(', or ')}${limit}`, isCompound: true }
}

/** The parts of a group, with those of groups of its own kind, and with the choices for one subject as one list. */
function partsOf(group: Group): Requirement[] {
  const bare = (part: Requirement): Requirement =>
    part.kind === 'framed' && !part.alike?.length ? bare(part.inner) : part
  const parts = group.parts
    .map(bare)
    .flatMap((part) => (part.kind === group.kind && !part.isExclusive && !group.isExclusive ? partsOf(part) : part))
  if (group.kind === 'all' || group.isExclusive) return parts
  return joined(
    parts,
    ({ subject, choices }) => choices && subject,
    (all) => {
      const choices = unique(all.flatMap((words) => words.choices ?? []))
      return { choices, object: listed(choices, 'or', MAX_CHOICES) }
    },
  )
}

/** `a or b to have a value`. */
function withSubjectsJoined(group: Group): Requirement[] {
  if (group.isExclusive) return partsOf(group)
  return joined(
    partsOf(group),
    (words) => (isPresence(words) ? '' : undefined),
    (all) => ({ subject: inFull(unique(all.map(({ subject }) => subject)), group.kind === 'all' ? 'and' : 'or') }),
  )
}

/** Makes one ask of those that have the same key. */
function joined(
  parts: readonly Requirement[],
  keyOf: (words: Words) => string | undefined,
  join: (all: Words[]) => Partial<Words>,
): Requirement[] {
  const byKey = new Map<unknown, Requirement[]>()
  for (const part of parts)
    getOrAdd(byKey, (part.kind === 'ask' && !part.holds ? keyOf(part.words()) : null) ?? part, () => []).push(part)
  return Array.from(byKey.values(), (same) => {
    if (same.length === 1) return same[0]
    const asks = same as Ask[]
    return { ...asks[0], words: () => ({ ...asks[0].words(), ...join(asks.map((ask) => ask.words())) }) }
  })
}

/** What is asked of any member, as in `whose name is 'a' and that is a valve`. */
export function clauseOf(requirement: Requirement, isPlural: boolean): string {
  return clausePhraseOf(requirement, isPlural).text
}

function clausePhraseOf(requirement: Requirement, isPlural: boolean): Phrase {
  if (requirement.kind === 'framed') return clausePhraseOf(requirement.inner, isPlural)
  if (requirement.kind === 'ask') {
    const words = requirement.words()
    const { subject } = words
    const lead =
      subject === 'it' ? 'that' : subject.startsWith('its ') ? `whose ${subject.slice(4)}` : `for which ${subject}`
    return { text: `${lead} ${finiteOf(words, isPlural && subject === 'it')}`, isCompound: words.isOpenEnded ?? false }
  }
  if (requirement.kind !== 'all' && requirement.kind !== 'any') return { text: '', isCompound: false }
  if (requirement.parts.length === 0)
    return { text: requirement.kind === 'all' ? '' : 'for which the impossible holds', isCompound: false }
  const phrases = partsOf(requirement).map((part) => clausePhraseOf(part, isPlural))
  if (phrases.length === 1) return phrases[0]
  return { text: unique(phrases.map(bracketed)).join(requirement.kind === 'all' ? ' and ' : ' or '), isCompound: true }
}
