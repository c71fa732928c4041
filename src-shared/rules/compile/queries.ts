import type { Expression, Query, Variable } from '../../express/syntax'
import { chainOf, isLiteral, isVariable, mentions, someWithin } from '../../express/walk'
import { Aggregate, aggregateOf, FORMS, keyOf } from '../aggregate'
import type { Memo } from '../population/dependencies'
import { EntityValue } from '../population/instance'
import { logicalOf, plain, type Value } from '../values'
import type { Compiler, OpenQuery } from './compiler'
import { NOT_EVALUATED, type Code, type Frame } from './frame'

/** Gives, in order, at most `limit` of the members that meet the condition. An ARRAY keeps `?` in place of the rest. */
type Selection = (members: Aggregate, frame: Frame, limit: number) => Value[]

function compileSelection(query: Query, compiler: Compiler): Selection {
  const { budget, optimises } = compiler.machine
  const place = compiler.declare(query.variable)
  const candidatesIn = optimises ? compileJoin(query, compiler) : null
  const open: OpenQuery = { variable: query.variable, invariants: [] }
  const outer = compiler.queries
  compiler.queries = [...outer, open]
  const condition = compiler.compile(query.condition)
  compiler.queries = outer
  const { invariants } = open

  return (members, frame, limit) => {
    const isArray = members.form.kind === 'array'
    const positions = candidatesIn && !isArray ? candidatesIn(members, frame) : null
    const count = positions ? positions.length : members.size
    const selected: Value[] = []
    for (const invariant of invariants) frame[invariant] = NOT_EVALUATED
    for (let at = 0; at < count && selected.length < limit; at++) {
      budget.spend(1)
      const member = (frame[place] = members.at(positions ? positions[at] : at))
      if (member !== null && logicalOf(condition(frame)) === true) selected.push(member)
      else if (isArray) selected.push(null)
    }
    return selected
  }
}

/** QUERY (12.6.7). */
export function compileQuery(query: Query, compiler: Compiler): Code {
  const source = compiler.compile(query.source)
  const select = compileSelection(query, compiler)
  return (frame) => {
    const members = aggregateOf(source(frame))
    if (!members) return null
    const { form } = members
    const resultForm = form.kind === 'array' ? form : form.holdsAggregates ? { ...form, low: 0 } : FORMS[form.kind]
    return new Aggregate(resultForm, select(members, frame, Infinity))
  }
}

/** `SIZEOF(QUERY(…))`, which stops counting at `limit`. */
export function compileCount(query: Query, limit: number, compiler: Compiler): Code {
  const source = compiler.compile(query.source)
  const select = compileSelection(query, compiler)
  return (frame) => {
    const members = aggregateOf(source(frame))
    return members && select(members, frame, limit).length
  }
}

// A QUERY inside another, or inside a rule that runs for every instance, would look at every member every time. Where
// its condition ties the member to a value from outside, the members are indexed once and only the matches are tried.

/** Below this size, an index costs more than it saves. */
const MIN_INDEXED_SIZE = 12

/** The positions, in order, of the members that can meet the condition. Null when any can. */
type Candidates = (members: Aggregate, frame: Frame) => readonly number[] | null

/** A member can meet the condition only if its `key` is one of the `wanted` values. */
interface JoinKey {
  key: Expression
  /** The key is an aggregate of keys. */
  spreadsKey: boolean
  /** Gives null when the index cannot be used. */
  wanted: (frame: Frame) => Value[] | null
}

type Index = Map<unknown, number[]>

function compileJoin({ variable, condition }: Query, compiler: Compiler): Candidates | null {
  for (const conjunct of chainOf(condition, 'AND')) {
    // The outermost QUERY of a user's query runs once, so an index gains nothing, and would hide operands from
    // `onOperands`.
    const isWatched = compiler.onOperands !== null && compiler.queries.length === 0
    if (isWatched && conjunct.kind === 'binary' && [conjunct.left, conjunct.right].some(isLiteral)) continue
    const join = joinKeyIn(conjunct, variable, compiler)
    if (join) return candidatesBy(join, variable, compiler)
  }
  return null
}

function joinKeyIn(conjunct: Expression, variable: Variable, compiler: Compiler): JoinKey | null {
  const isOutside = (expression: Expression): boolean => !mentions(expression, variable)
  if (conjunct.kind === 'call' && conjunct.callee.target?.kind === 'function' && conjunct.args.length === 2) {
    const partners = compiler.machine.program.routineOf(conjunct.callee.target).native?.partners
    const [first, key] = conjunct.args
    if (!partners || !isOutside(first) || !isKey(key, variable)) return null
    const subject = compiler.compile(first)
    return { key, spreadsKey: false, wanted: (frame) => partners(subject(frame)) }
  }
  if (conjunct.kind !== 'binary') return null
  const { operator, left, right } = conjunct
  const [key, other] = isOutside(right) ? [left, right] : [right, left]
  if (!['=', ':=:', 'IN'].includes(operator) || !isOutside(other) || !isKey(key, variable)) return null
  const probe = compiler.compile(other)
  if (operator === 'IN' && key === left) {
    return { key, spreadsKey: false, wanted: (frame) => aggregateOf(probe(frame))?.toArray() ?? [] }
  }
  return { key, spreadsKey: operator === 'IN', wanted: singleKey(probe, operator === '=') }
}

/** Aggregates, and entities compared by value, can be equal without having the same key. */
function singleKey(probe: Code, byValue: boolean): JoinKey['wanted'] {
  return (frame) => {
    const value = probe(frame)
    return aggregateOf(value) || (byValue && plain(value) instanceof EntityValue) ? null : [value]
  }
}

/** Whether an expression depends on the member and on nothing else in the frame. */
function isKey(expression: Expression, variable: Variable): boolean {
  const needsFrame = (part: Expression): boolean =>
    part.kind === 'self' ||
    (part.kind === 'call' && part.callee.target?.kind === 'function' && part.callee.target.parent !== null) ||
    (part.kind === 'name' && part.target?.kind !== 'item' && !isVariable(part, variable))
  return mentions(expression, variable) && !someWithin(expression, needsFrame)
}

function candidatesBy({ key, spreadsKey, wanted }: JoinKey, variable: Variable, outer: Compiler): Candidates {
  const { machine } = outer
  const compiler = outer.forSource(outer.source)
  const place = compiler.declare(variable)
  const keyIn = compiler.compile(key)
  const build = (members: Aggregate): Index => {
    const index: Index = new Map()
    const frame = compiler.newFrame()
    for (let at = 0; at < members.size; at++) {
      machine.budget.spend(1)
      frame[place] = members.at(at)
      const value = keyIn(frame)
      const keys: Value[] = spreadsKey ? (aggregateOf(value)?.toArray() ?? []) : [value]
      for (const one of keys) {
        const positions = index.get(keyOf(one))
        if (!positions) index.set(keyOf(one), [at])
        else if (positions.at(-1) !== at) positions.push(at)
      }
    }
    return index
  }

  // An aggregate is indexed when it is met for the second time.
  const indexes = machine.perFile(() => new WeakMap<Aggregate, Memo<Index> | null>())
  return (members, frame) => {
    if (members.size < MIN_INDEXED_SIZE) return null
    const known = indexes()
    let memo = known.get(members)
    if (!memo) known.set(members, (memo = memo === null ? machine.newMemo<Index>() : null))
    const keys = memo && wanted(frame)
    if (!memo || !keys || memo.running) return null
    const index = machine.recall(memo, build, members, 'a QUERY')
    if (keys.length === 1) return index.get(keyOf(keys[0])) ?? []
    return [...new Set(keys.flatMap((one) => index.get(keyOf(one)) ?? []))].sort((a, b) => a - b)
  }
}
