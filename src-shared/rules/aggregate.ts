import type { AggregateKind } from '../express/syntax'
import { Bits, EnumItem, plain, type Value } from './values'

/** The kind and bounds that an aggregate has from its declared type. */
export interface AggregateForm {
  /** `aggregate` is for `[…]`, which takes its kind from where it is used. */
  kind: AggregateKind | 'aggregate'
  /** Of an ARRAY, the first and last index. */
  low: number | null
  high: number | null
  /** Tells `list + member` from `list + list` while the list is still empty. */
  holdsAggregates: boolean
}

const unbounded = (kind: AggregateForm['kind']): AggregateForm => ({
  kind,
  low: kind === 'array' ? 1 : 0,
  high: null,
  holdsAggregates: false,
})

export const FORMS = {
  set: unbounded('set'),
  bag: unbounded('bag'),
  list: unbounded('list'),
  array: unbounded('array'),
  aggregate: unbounded('aggregate'),
}

/** Up to this size, looking at each member is faster than hashing. */
const MAX_SCANNED_SIZE = 8

/** The first position of each key among the first `count` members. */
interface Index {
  positions: Map<unknown, number>
  count: number
}

/**
 * A SET, BAG, LIST or ARRAY: the first `size` entries of an array that may be shared. Functions build results with
 * `result := result + x`, so adding to the newest version extends the same array, and older versions still see only
 * their own part of it.
 */
export class Aggregate {
  constructor(
    readonly form: AggregateForm,
    private readonly members: Value[],
    readonly size = members.length,
    private index: Index | null = null,
  ) {}

  get firstIndex(): number {
    return this.form.kind === 'array' ? (this.form.low ?? 1) : 1
  }

  get isOrdered(): boolean {
    return this.form.kind === 'list' || this.form.kind === 'array'
  }

  /** From 0, below `size`. */
  at(position: number): Value {
    return this.members[position]
  }

  toArray(): Value[] {
    return this.members.slice(0, this.size)
  }

  withForm(form: AggregateForm): Aggregate {
    return form === this.form ? this : new Aggregate(form, this.members, this.size, this.index)
  }

  appended(member: Value): Aggregate {
    const isNewest = this.size > 0 && this.size === this.members.length
    const members = isNewest ? this.members : this.toArray()
    members.push(member)
    return new Aggregate(this.form, members, members.length, isNewest ? this.index : null)
  }

  /** The position of the first member that is instance equal to `value`, or -1. */
  positionOf(value: Value): number {
    const { members, size } = this
    const key = keyOf(value)
    if (size <= MAX_SCANNED_SIZE) {
      for (let at = 0; at < size; at++) if (members[at] === value || keyOf(members[at]) === key) return at
      return -1
    }
    const index = (this.index ??= { positions: new Map<unknown, number>(), count: 0 })
    for (; index.count < size; index.count++) {
      const other = keyOf(members[index.count])
      if (!index.positions.has(other)) index.positions.set(other, index.count)
    }
    const position = index.positions.get(key)
    return position !== undefined && position < size ? position : -1
  }

  has(value: Value): boolean {
    return this.positionOf(value) >= 0
  }
}

export function aggregateOf(value: Value): Aggregate | null {
  const bare = plain(value)
  return bare instanceof Aggregate ? bare : null
}

/** Two values are instance equal when their keys are the same. */
export function keyOf(value: Value): unknown {
  const bare = plain(value)
  if (typeof bare !== 'object' || bare === null || 'combination' in bare) return bare
  if (bare instanceof EnumItem) return bare.key
  if (bare instanceof Bits) return `\0%${bare.digits}`
  const keys = bare.toArray().map(textKeyOf)
  return `\0[${(bare.form.kind === 'set' || bare.form.kind === 'bag' ? keys.sort() : keys).join()}]`
}

const serials = new WeakMap<object, number>()
let lastSerial = 0

/** A key as text, so that several can be joined into one. */
export function textKeyOf(value: Value): string {
  const key = keyOf(value)
  if (typeof key === 'string') return `${key.length}'${key}`
  if (typeof key !== 'object' || key === null) return String(key)
  let serial = serials.get(key)
  if (serial === undefined) serials.set(key, (serial = ++lastSerial))
  return `#${serial}`
}
