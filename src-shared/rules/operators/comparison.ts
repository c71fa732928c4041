import { enumerationItems } from '../../express/types'
import { Aggregate, keyOf } from '../aggregate'
import type { Machine } from '../machine'
import { EntityValue } from '../population/instance'
import { Bits, EnumItem, plain, UNKNOWN, type Logical, type Plain, type Value } from '../values'
import { isSubset } from './aggregates'
import { and, or } from './logic'

type Equality = (left: Value, right: Value) => Logical

/** `:=:` (12.2.2). */
export function instanceEqual(left: Value, right: Value): Logical {
  const a = plain(left)
  const b = plain(right)
  if (a === null || b === null) return UNKNOWN
  if (a instanceof Aggregate && b instanceof Aggregate) return aggregatesEqual(a, b, instanceEqual)
  return a === b || keyOf(a) === keyOf(b)
}

/** `=` (12.2.1). `open` holds the pairs being compared, so that a cycle of references ends. */
export function valueEqual(
  machine: Machine,
  left: Value,
  right: Value,
  open?: Map<EntityValue, Set<EntityValue>>,
): Logical {
  const a = plain(left)
  const b = plain(right)
  if (a === null || b === null) return UNKNOWN
  if (typeof a !== 'object' || typeof b !== 'object') return a === b
  if (a instanceof Aggregate && b instanceof Aggregate) {
    return aggregatesEqual(a, b, (x, y) => valueEqual(machine, x, y, open))
  }
  if (!(a instanceof EntityValue && b instanceof EntityValue)) return keyOf(a) === keyOf(b)
  if (a === b || open?.get(a)?.has(b)) return true
  if (a.combination !== b.combination) return false

  const pairs = open ?? new Map<EntityValue, Set<EntityValue>>()
  const partners = pairs.get(a) ?? new Set()
  pairs.set(a, partners.add(b))
  machine.budget.spend(1)
  let equal: Logical = true
  for (const slot of a.combination.slots) {
    if (slot.role !== 'explicit' || equal === false) continue
    equal = and(equal, valueEqual(machine, machine.read(a, slot), machine.read(b, slot), pairs))
  }
  if (equal !== true) partners.delete(b)
  return equal
}

function aggregatesEqual(a: Aggregate, b: Aggregate, equality: Equality): Logical {
  if (a.size !== b.size) return false
  if (a.form.kind === 'array' && b.form.kind === 'array' && a.firstIndex !== b.firstIndex) return false
  let equal: Logical = true
  if (![a, b].some(({ form }) => form.kind === 'set' || form.kind === 'bag')) {
    for (let at = 0; at < a.size && equal !== false; at++) equal = and(equal, equality(a.at(at), b.at(at)))
    return equal
  }
  if (!a.has(null) && isSubset(a, b) && isSubset(b, a)) return true
  const unmatched = b.toArray()
  for (const member of a.toArray()) {
    let found: Logical = false
    for (let at = 0; at < unmatched.length && found !== true; at++) {
      found = or(found, equality(member, unmatched[at]))
      if (found === true) unmatched.splice(at, 1)
    }
    if (found === false) return false
    equal = and(equal, found)
  }
  return equal
}

function rankOf(value: Plain): number | null {
  return value === false ? 0 : value === UNKNOWN ? 1 : value === true ? 2 : null
}

/** Below 0 when `a` comes first. Null where the two have no order. */
function order(a: Plain, b: Plain): number | null {
  if (typeof a === 'number' && typeof b === 'number') return a - b
  if (typeof a === 'string' && typeof b === 'string') return a < b ? -1 : a > b ? 1 : 0
  if (a instanceof Bits && b instanceof Bits) return order(a.digits, b.digits)
  if (a instanceof EnumItem && b instanceof EnumItem) {
    const type = a.type ?? b.type
    const items = type ? enumerationItems(type) : []
    return items.includes(a.name) && items.includes(b.name) ? items.indexOf(a.name) - items.indexOf(b.name) : null
  }
  const [first, second] = [rankOf(a), rankOf(b)]
  return first === null || second === null ? null : first - second
}

export function less(left: Value, right: Value): Logical {
  const sign = order(plain(left), plain(right))
  return sign === null ? UNKNOWN : sign < 0
}

/** Of aggregates, the subset operator. */
export function lessOrEqual(left: Value, right: Value): Logical {
  const a = plain(left)
  const b = plain(right)
  if (a instanceof Aggregate && b instanceof Aggregate) return isSubset(a, b)
  const sign = order(a, b)
  return sign === null ? UNKNOWN : sign <= 0
}
