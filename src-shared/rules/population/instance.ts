import { plain, type Value } from '../values'
import type { Combination, Slot } from './combination'
import type { Memo } from './dependencies'

/** An entity value: an `Instance` of the file, or one that a constructor built. */
export class EntityValue {
  constructor(
    readonly combination: Combination,
    /** By `Slot.index`. Read them through the machine, which decodes the record and tracks the dependency. */
    public values: Value[] | null,
  ) {}
}

/** The nodes of an instance in `Dependencies`, as offsets from its first. */
export const NODE = {
  /** Its references and the sizes of its aggregates: everything but its numbers, strings and enumeration items. */
  outline: 0,
  values: 1,
  users: 2,
  structureCheck: 3,
  ruleCheck: 4,
  count: 5,
} as const

/** An instance of the file. The object survives edits that keep its id and its entities. */
export class Instance extends EntityValue {
  /** Derived and inverse values, by `Slot.index`. */
  computed: (Memo<Value> | undefined)[] | null = null
  /** References that are written, but whose value is indeterminate. They still count as uses of their targets. */
  misplaced: [Slot | null, Instance][] | null = null
  /** For a record with many references, the attributes by which it names each. */
  rolesByTarget: Map<Instance, (Slot | null)[]> | null = null
  /** Saves looking up the faults of the many instances that never had any. */
  hasHadFaults = false

  constructor(
    combination: Combination,
    readonly id: number,
    public row: number,
    readonly node: number,
  ) {
    super(combination, null)
  }

  forgetValues(): void {
    this.values = this.misplaced = this.rolesByTarget = null
  }
}

export function entityOf(value: Value): EntityValue | null {
  if (value instanceof EntityValue) return value
  const bare = plain(value)
  return bare instanceof EntityValue ? bare : null
}
