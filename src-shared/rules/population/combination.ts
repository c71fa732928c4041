import { getOrAdd } from '../../common/get-or-add'
import { explicitAttributes, originalOf, ownExplicitAttributes } from '../../express/entities'
import { findEntity } from '../../express/reach'
import type { Attribute, Entity, Schema } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import type { UnderlyingType } from '../../express/syntax'
import { actualType, selectLeaves } from '../../express/types'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { InstanceRecord, Parameter, RecordPart } from '../../part21/record'
import type { Value } from '../values'
import { needsBoundsComputed } from './bounds'
import type { EntityValue } from './instance'

/** One attribute of a combination, together with all its redeclarations. */
export class Slot {
  /** The declarations that no other one narrows. There are several only under multiple inheritance. */
  readonly declarations: Attribute[]
  /** The declaration that gives the value. */
  readonly attribute: Attribute
  readonly role: Attribute['role']
  /** False when it can hold nothing but references. */
  readonly holdsLiterals: boolean
  /** Derived, inverse, or written in the record but with bounds that other attributes give. */
  readonly isComputed: boolean
  /** In how many more records its value is built on the way. What rules have just asked of one, they ask of the next. */
  demand = 0
  /** Rules have asked for its size, which costs nothing to note. */
  isSized = false
  /** Set by the machine when it first reads one that `isComputed`. */
  computation: ((entity: EntityValue) => Value) | null = null
  /** Shared by all that need a list of just this slot. */
  readonly alone: Slot[] = [this]

  constructor(
    readonly original: Attribute,
    all: Attribute[],
    /** Attributes that a record writes come first, in the order of a simple record. */
    readonly index: number,
  ) {
    const narrowed = (one: Attribute): boolean =>
      all.some((other) => other !== one && other.owner.lineage.includes(one.owner))
    this.declarations = all.filter((one) => !narrowed(one))
    this.attribute = all.findLast(({ role }) => role === 'derived') ?? this.declarations.at(0) ?? original
    this.role = this.attribute.role
    this.holdsLiterals = holdsLiterals(this.attribute.syntax.type)
    this.isComputed = this.role !== 'explicit' || needsBoundsComputed(this.attribute.syntax.type)
  }

  get name(): string {
    return this.attribute.name
  }

  /** Whether a record may write `$` for it. */
  get isOptional(): boolean {
    return this.declarations.every(({ syntax }) => syntax.optional)
  }

  /** The name as the schema spells it, for messages. */
  get spelling(): string {
    return spellingOf(this.attribute)
  }

  /** `items[2][1]` for the positions `[1, 0]`. */
  spellingAt(path: readonly number[]): string {
    return this.spelling + path.map((at) => `[${at + 1}]`).join('')
  }
}

function holdsLiterals(type: UnderlyingType): boolean {
  const actual = actualType(type)
  return !holdsOnlyEntities(actual.kind === 'aggregate' ? actual.element : type)
}

export function holdsOnlyEntities(type: UnderlyingType): boolean {
  if (type.kind !== 'named' || !type.target) return false
  return type.target.kind === 'entity' || selectLeaves(type.target).every(({ kind }) => kind === 'entity')
}

/** A combination of entities, with all their supertypes: what the instances of one type have in common. */
export class Combination {
  readonly entities: ReadonlySet<Entity>
  readonly slots: Slot[]
  /** How many slots a record writes, counting those written `*`. */
  readonly writtenCount: number
  /** In the order of a simple record. */
  readonly writtenSlots: Slot[]
  private readonly byOriginal = new Map<Attribute, Slot>()
  private readonly byName = new Map<string, Slot>()

  constructor(
    readonly leaves: readonly Entity[],
    /** The names in the record that the schema does not have. */
    readonly unknownNames: readonly string[],
    /** Its place among those of one `Combinations`, for tables that are faster than maps. */
    readonly index = 0,
  ) {
    this.entities = new Set(leaves.flatMap(({ lineage }) => lineage))
    const written = [...this.entities].flatMap(ownExplicitAttributes)
    const families = new Map<Attribute, Attribute[]>(written.map((attribute) => [attribute, []]))
    for (const attribute of [...this.entities].flatMap(({ attributes }) => attributes)) {
      const original = originalOf(attribute)
      families.set(original, [...(families.get(original) ?? []), attribute])
    }
    this.writtenCount = written.length
    this.slots = [...families].map(([original, all], index) => {
      const slot = new Slot(original, all, index)
      this.byOriginal.set(original, slot)
      for (const { name, owner } of all) {
        const namesake = this.byName.get(name)
        if (!namesake || owner.lineage.includes(namesake.original.owner)) this.byName.set(name, slot)
      }
      return slot
    })
    this.writtenSlots = this.slots.slice(0, written.length)
  }

  /** `cartesian_point`, or `length_unit + si_unit`. */
  get name(): string {
    return [...this.leaves.map(spellingOf), ...this.unknownNames].join(' + ')
  }

  slotOf(attribute: Attribute): Slot | undefined {
    return this.byOriginal.get(originalOf(attribute))
  }

  slotNamed(name: string): Slot | undefined {
    return this.byName.get(name)
  }
}

/** Gives one `Combination` object for each set of entities, so that they can be compared by identity. */
export class Combinations {
  private readonly byKey = new Map<string, Combination>()

  of(entities: readonly Entity[], unknownNames: readonly string[] = []): Combination {
    const leaves = [...new Set(entities)]
      .filter((entity) => !entities.some((other) => other !== entity && other.lineage.includes(entity)))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
    const key = [...leaves.map(({ schema, name }) => `${schema.name}.${name}`), ...unknownNames].join()
    return getOrAdd(this.byKey, key, () => new Combination(leaves, unknownNames, this.byKey.size))
  }
}

/** The instances of each entity, with those of its subtypes. A complex instance counts once for each. */
export function countInstances(file: ExchangeFile, combinationOf: (type: number) => Combination): Map<Entity, number> {
  const counts = new Map<Entity, number>()
  for (const [type, count] of file.typeCounts.entries()) {
    if (count === 0) continue
    for (const entity of combinationOf(type).entities) counts.set(entity, (counts.get(entity) ?? 0) + count)
  }
  return counts
}

const slotsByPartName = new WeakMap<Combination, Map<string, Slot[] | null>>()

/** The attributes that a part of a record writes, in order. Null where its entity is unknown. */
export function slotsOfPart(
  schema: Schema,
  combination: Combination,
  part: Pick<RecordPart, 'name'>,
  complex: boolean,
): Slot[] | null {
  let byName = slotsByPartName.get(combination)
  if (!byName) slotsByPartName.set(combination, (byName = new Map<string, Slot[] | null>()))
  const key = complex ? part.name : ''
  let slots = byName.get(key)
  if (slots !== undefined) return slots
  const entity = findEntity(schema, part.name)
  const attributes = entity && (complex ? ownExplicitAttributes(entity) : explicitAttributes(entity))
  slots = attributes?.flatMap((attribute) => combination.slotOf(attribute) ?? []) ?? null
  byName.set(key, slots)
  return slots
}

/** Where a record writes an attribute, if it does. */
export function parameterOf(
  schema: Schema,
  combination: Combination,
  record: InstanceRecord,
  slot: Slot,
): Parameter | undefined {
  for (const part of record.parts) {
    const position = slotsOfPart(schema, combination, part, record.complex)?.indexOf(slot) ?? -1
    if (position >= 0) return part.parameters.value.at(position)
  }
  return undefined
}
