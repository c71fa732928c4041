import type { Expression, Query, Variable } from '../../express/syntax'
import { chainOf, isLiteral, isVariable, mentions, someWithin } from '../../express/walk'
import { Aggregate, aggregateOf, FORMS, keyOf } from '../aggregate'
import type { Memo } from '../population/dependencies'
import { EntityValue } from '../population/instance'
import { plain, type Value } from '../values'
import type { Compiler } from './compiler'
import type { Code, Frame } from './frame'

// A QUERY inside another, or inside a rule that runs for every instance, would look at every member every time. Where
// its condition ties the member to a value from outside, the members are indexed once and only the matches are tried.

/** Below this size, an index costs more than it saves. */
export const MIN_INDEXED_SIZE = 12

/** The positions, in order, of the members that can meet the condition. Null when any can. */
type Candidates = (members: Aggregate, frame: Frame) => readonly number[] | null

/** A member can meet the condition only if its `key` is one of the `wanted` values. */
export interface Join {
  key: Expression
  /** The key is an aggregate of keys. */
  spreadsKey: boolean
  /** Gives null when the index cannot be used. */
  wanted: (frame: Frame) => Aggregate | null
}

type Index = Map<unknown, number[]>

export function joinIn({ variable, condition }: Query, compiler: Compiler): Join | null {
  for (const conjunct of chainOf(condition, 'AND')) {
    // The outermost QUERY of a user's query runs once, so an index gains nothing, and would hide operands from
    // `onOperands`.
    const isWatched = compiler.onOperands !== null && compiler.queries.length === 0
    if (isWatched && conjunct.kind === 'binary' && [conjunct.left, conjunct.right].some(isLiteral)) continue
    const join = joinBy(conjunct, variable, compiler)
    if (join) return join
  }
  return null
}

function joinBy(conjunct: Expression, variable: Variable, compiler: Compiler): Join | null {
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
    return { key, spreadsKey: false, wanted: (frame) => aggregateOf(probe(frame)) ?? new Aggregate(FORMS.bag, []) }
  }
  return { key, spreadsKey: operator === 'IN', wanted: singleKey(probe, operator === '=') }
}

/** Aggregates, and entities compared by value, can be equal without having the same key. */
function singleKey(probe: Code, byValue: boolean): Join['wanted'] {
  return (frame) => {
    const value = probe(frame)
    return aggregateOf(value) || (byValue && plain(value) instanceof EntityValue)
      ? null
      : new Aggregate(FORMS.bag, [value])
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

export function candidatesBy({ key, spreadsKey, wanted }: Join, variable: Variable, outer: Compiler): Candidates {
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
  const indexes = machine.withInstances(() => new WeakMap<Aggregate, Memo<Index> | null>())
  return (members, frame) => {
    const known = indexes()
    let memo = known.get(members)
    if (!memo) known.set(members, (memo = memo === null ? machine.newMemo<Index>() : null))
    const keys = memo && wanted(frame)
    if (!memo || !keys || memo.running) return null
    const index = machine.recall(memo, build, members, 'a QUERY')
    if (keys.size === 1) return index.get(keyOf(keys.at(0))) ?? []
    return [...new Set(keys.toArray().flatMap((one) => index.get(keyOf(one)) ?? []))].sort((a, b) => a - b)
  }
}
