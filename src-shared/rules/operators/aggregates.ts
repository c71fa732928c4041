import { Aggregate, aggregateOf, FORMS, keyOf, type AggregateForm } from '../aggregate'
import { UNKNOWN, type Logical, type Value } from '../values'

// The aggregate operators of 12.6. They compare members by instance equality.

export function withoutRepeats(members: Aggregate, form: AggregateForm): Aggregate {
  let firstRepeat = 1
  while (firstRepeat < members.size && members.positionOf(members.at(firstRepeat)) === firstRepeat) firstRepeat++
  if (firstRepeat >= members.size) return members.withForm(form)
  return new Aggregate(
    form,
    members.toArray().filter((member, at) => members.positionOf(member) === at),
  )
}

export function isMember(value: Value, collection: Value): Logical {
  const members = aggregateOf(collection)
  if (value === null || !members) return UNKNOWN
  return members.has(value) || (members.has(null) ? UNKNOWN : false)
}

function depthOf(members: Aggregate | null): number {
  if (!members) return 0
  return 1 + (members.size > 0 ? depthOf(aggregateOf(members.at(0))) : Number(members.form.holdsAggregates))
}

/** The members that an operand adds to `other`: its own, or itself if it is nested one level less deeply. */
function membersBrought(operand: Value, other: Aggregate): Aggregate {
  const members = aggregateOf(operand)
  return members && (members.size === 0 || depthOf(members) >= depthOf(other))
    ? members
    : new Aggregate(FORMS.aggregate, [operand])
}

function added(result: Aggregate, member: Value): Aggregate {
  return result.form.kind === 'set' && result.has(member) ? result : result.appended(member)
}

export function union(left: Value, right: Value): Value {
  const [first, second] = [aggregateOf(left), aggregateOf(right)]
  if (first && !second) return added(first, right)
  if (!second) return null
  const isHead = !first || (first.size > 0 && depthOf(first) < depthOf(second))
  let result = isHead ? new Aggregate(second.form, [left]) : first
  if (result.form.kind === 'aggregate')
    result = second.form.kind === 'set' ? withoutRepeats(result, second.form) : result.withForm(second.form)
  const tail = isHead ? second : membersBrought(right, result)
  if (result.size === 0 && tail.form.kind === 'set') return tail.withForm(result.form)
  for (let at = 0; at < tail.size; at++) result = added(result, tail.at(at))
  return result
}

function countsOf(members: Aggregate): Map<unknown, number> {
  const counts = new Map<unknown, number>()
  for (let at = 0; at < members.size; at++) {
    const key = keyOf(members.at(at))
    counts.set(key, (counts.get(key) ?? 0) + 1)
  }
  return counts
}

/** Takes one from a member's count, if any is left. */
function take(counts: Map<unknown, number>, member: Value): boolean {
  const key = keyOf(member)
  const count = counts.get(key) ?? 0
  if (count > 0) counts.set(key, count - 1)
  return count > 0
}

export function difference(left: Aggregate, right: Value): Aggregate {
  const removed = membersBrought(right, left)
  const members = left.toArray()
  if (left.form.kind === 'set')
    return new Aggregate(
      left.form,
      members.filter((member) => !removed.has(member)),
    )
  const counts = countsOf(removed)
  return new Aggregate(
    left.form,
    members.filter((member) => !take(counts, member)),
  )
}

export function intersection(left: Aggregate, right: Aggregate): Aggregate {
  if (left.form.kind !== 'set' && right.form.kind !== 'set') {
    const counts = countsOf(right)
    return new Aggregate(
      FORMS.bag,
      left.toArray().filter((member) => take(counts, member)),
    )
  }
  const [small, large] = left.size <= right.size ? [left, right] : [right, left]
  const common: Value[] = []
  for (let at = 0; at < small.size; at++) if (large.has(small.at(at))) common.push(small.at(at))
  return withoutRepeats(new Aggregate(FORMS.bag, common), FORMS.set)
}

export function isSubset(part: Aggregate, whole: Aggregate): boolean {
  if (part.form.kind === 'set') return part.toArray().every((member) => whole.has(member))
  const counts = countsOf(whole)
  return part.toArray().every((member) => take(counts, member))
}
