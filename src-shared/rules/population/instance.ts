import { plain, type Value } from '../values'
import type { Combination, Slot } from './combination'
import { NO_NODE, type Memo } from './dependencies'

/** An entity value: an `Instance` of the file, or one that a constructor built. */
export class EntityValue {
  constructor(
    readonly combination: Combination,
    /** By `Slot.index`. Read them through the machine, which decodes the record and tracks the dependency. */
    public values: (Value | undefined)[] | null,
    /** The first of its nodes, if reading it is tracked. */
    readonly node = NO_NODE,
  ) {}
}

/** The nodes of an instance in `Dependencies`, as offsets from its first. */
export const NODE = {
  /** Its references and the sizes of its aggregates: everything but its numbers, strings and enumeration items. */
  outline: 0,
  values: 1,
  users: 2,
  check: 3,
  count: 4,
} as const

/**
 * The attribute of each reference of a record, in order or, for a long or faulty one, by the id that is named. Null
 * stands for a value that belongs to no attribute.
 */
export type ReferenceSlots = Slot[] | Map<number, (Slot | null)[]>

/**
 * An instance of the file, made when a rule first meets its row. The first pass over a large file lets go of them as
 * it advances. After that the object lasts, through all edits that keep its id and its entities.
 */
export class Instance extends EntityValue {
  /** Derived and inverse values, and what functions gave for it. */
  memos: Memo<unknown> | null = null
  referenceSlots: ReferenceSlots | null = null
  /** The quick reader has found nothing wrong with its record. */
  isSound = false

  constructor(
    combination: Combination,
    readonly id: number,
    public row: number,
    node: number,
  ) {
    super(combination, null, node)
  }

  forgetValues(): void {
    this.values = this.referenceSlots = null
    this.isSound = false
  }
}

export function entityOf(value: Value): EntityValue | null {
  if (value instanceof EntityValue) return value
  const bare = plain(value)
  return bare instanceof EntityValue ? bare : null
}

/** Results do not depend on the order of the records, since every collection of instances is in this order. */
export function byId(a: Instance, b: Instance): number {
  return a.id - b.id
}
