import type { Expression } from '../../express/syntax'
import type { EntityValue } from '../population/instance'
import { logicalOf, type Value } from '../values'

// What a rule asks of the file, between its EXPRESS and its sentence. Doing all of it makes the rule hold, provided
// that only the subjects that it names are changed.

/** The truth value that a condition must have. Unless `isStrict`, UNKNOWN will do too, as it does for a whole rule. */
export interface Goal {
  wanted: boolean
  isStrict: boolean
}

export function meets(value: Value, { wanted, isStrict }: Goal): boolean {
  return isStrict ? logicalOf(value) === wanted : logicalOf(value) !== !wanted
}

/** Something in the file that can be changed: an attribute, one member of it, its size, or an instance's type or users. */
export interface Place {
  /** Null for any instance. */
  holder: EntityValue | null
  name: string
  part?: number | 'size'
}

/** `<subject> to <verb> <object>`, and how things are instead. */
export interface Words {
  subject: string
  verb: 'be' | 'have' | 'match' | 'include' | 'answer'
  object: string
  isNegated?: boolean
  /** The object as a list of alternatives, so that two lists for one subject can be joined. */
  choices?: string[]
  /** The object ends in a clause about other instances, to which any clause after it would seem to belong. */
  isOpenEnded?: boolean
  fact: () => string
  /** The need, where it directly follows its own fact: `a value above 0`. */
  short?: string
  /** Said after the need in place of the fact, where the fact would repeat a long clause: `now none`. */
  state?: () => string
  /** The fact is worth saying even while the need is met. */
  isSurprising?: boolean
  /** It can be met by unsetting the subject. */
  allowsUnset?: boolean
  /** A fact that shows how near the file comes. */
  hint?: () => string | null
  /** What the rule names and the schema lacks: `type named x`. */
  lacks?: string[]
  /** For that reason, nothing can meet it. */
  isImpossible?: boolean
}

/** One thing that is asked. Most are never said, so their words are made on demand. */
export interface Ask {
  kind: 'ask'
  /** Asks from one part of a rule are alike, whichever instance they are about. */
  origin: Expression
  words: () => Words
  changes: () => Place[]
  /** It asks that something not be so, as the first half of "if a then b" does. */
  isDenial?: boolean
  /** It is so already, and is said only because another change could upset it. */
  holds: boolean
}

/** A condition that holds. It is left unsaid unless something that it reads is to be changed. */
export interface Met {
  kind: 'met'
  reads: () => Place[]
  restate: () => Requirement
}

export interface Group {
  kind: 'all' | 'any'
  parts: Requirement[]
  /** Taking two of the ways would break the rule again. */
  isExclusive?: boolean
}

/** A member of a collection, or a turn of a loop, that fails. */
export interface Failure {
  /** Equal for the same member, reached twice. */
  identity: unknown
  label: () => string
  /** Puts a fact about the member in its place: `in items, …`. */
  locate?: (fact: string) => string
  requirement: Requirement
}

export interface Each {
  kind: 'each'
  failures: Failure[]
  /** Those that fail too, but were not looked into. */
  others: string[]
  /** That new members must pass too. It is said if members are to be added. */
  extent: Requirement
}

/** A requirement and its circumstances. */
export interface Framed {
  kind: 'framed'
  inner: Requirement
  /** Other ways out, which are seldom meant. Their facts say why the requirement applies. */
  premises?: Requirement[]
  locate?: Failure['locate']
  /** Those of which the same is required. */
  alike?: string[]
  /** Those that fail too, and are only named. */
  unlike?: string[]
  /** The search for faults was stopped. */
  isUnfinished?: boolean
  /** Called if the requirement is said. */
  onSaid?: () => void
}

export type Requirement = Ask | Met | Group | Each | Framed

/** Of the members that fail, this many are looked into. A message has no room for more, and each takes time. */
export const MAX_EXAMINED_FAILURES = 5

export const ALWAYS: Group = { kind: 'all', parts: [] }
export const NEVER: Group = { kind: 'any', parts: [] }

export function allOf(parts: readonly Requirement[]): Requirement {
  return parts.includes(NEVER) ? NEVER : grouped(ALWAYS, parts)
}

export function anyOf(parts: readonly Requirement[], isExclusive = false): Requirement {
  if (parts.includes(ALWAYS)) return ALWAYS
  const ways = parts.filter((part) => part !== NEVER)
  return isExclusive && ways.length > 1 ? { kind: 'any', parts: ways, isExclusive } : grouped(NEVER, ways)
}

function grouped(empty: Group, parts: readonly Requirement[]): Requirement {
  const flat: Requirement[] = []
  for (const part of parts)
    for (const each of part.kind === empty.kind && !part.isExclusive ? part.parts : [part]) flat.push(each)
  return flat.length > 1 ? { kind: empty.kind, parts: flat } : (flat.at(0) ?? empty)
}

export function framed(
  inner: Requirement,
  { premises, locate, alike, unlike, isUnfinished, onSaid }: Omit<Framed, 'kind' | 'inner'>,
): Requirement {
  return inner === ALWAYS || inner === NEVER
    ? inner
    : { kind: 'framed', inner, premises, locate, alike, unlike, isUnfinished, onSaid }
}

export function childrenOf(requirement: Requirement): Requirement[] {
  if (requirement.kind === 'each') return requirement.failures.map((failure) => failure.requirement)
  if (requirement.kind === 'framed') return [requirement.inner]
  return requirement.kind === 'ask' || requirement.kind === 'met' ? [] : requirement.parts
}

export function asksIn(requirement: Requirement, found: Ask[] = []): Ask[] {
  if (requirement.kind === 'ask') found.push(requirement)
  else for (const child of childrenOf(requirement)) asksIn(child, found)
  return found
}

/** Whether the file does all of it already. */
export function isMet(requirement: Requirement): boolean {
  if (requirement.kind === 'ask') return false
  return requirement.kind === 'any' ? requirement.parts.some(isMet) : childrenOf(requirement).every(isMet)
}

export function isDenial(requirement: Requirement): boolean {
  const asks = asksIn(requirement)
  return asks.length > 0 && asks.every((ask) => ask.isDenial)
}

/** Rules write "if a then b" as `NOT a OR b`. Making `a` false would satisfy them too, but is seldom what is meant. */
export function withPremises(either: Requirement): Requirement {
  if (either.kind !== 'any' || either.isExclusive || either === NEVER || isMet(either)) return either
  const denials = either.parts.filter(isDenial)
  const premises = denials.length === either.parts.length ? denials.slice(0, -1) : denials
  return premises.length === 0
    ? either
    : framed(anyOf(either.parts.filter((part) => !premises.includes(part))), { premises })
}

export function once<Result>(make: () => Result): () => Result {
  let made: { result: Result } | undefined
  return () => (made ??= { result: make() }).result
}
