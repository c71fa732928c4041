import { spellingOf } from '../../express/spelling'
import { originalOf, ownExplicitAttributes } from '../../express/entities'
import type { Attribute, Entity } from '../../express/schema'
import type { UnderlyingType } from '../../express/syntax'
import { seenThrough, selectLeaves } from '../../express/types'
import { needsBoundsComputed } from './forms'

/** One attribute of a shape, with all that its entities redeclare about it. */
export class Slot {
  /** The declarations that no other one narrows. There are several only under multiple inheritance. */
  readonly declarations: Attribute[]
  /** The one of those that gives the value. */
  readonly attribute: Attribute
  readonly role: Attribute['role']
  /** False when it can hold nothing but references. */
  readonly holdsLiterals: boolean
  /** Derived, inverse, or written in the record but with bounds that other attributes give. */
  readonly isComputed: boolean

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

  /** For messages. */
  get spelling(): string {
    return spellingOf(this.attribute)
  }
}

function holdsLiterals(type: UnderlyingType): boolean {
  const actual = seenThrough(type)
  return !holdsOnlyEntities(actual.kind === 'aggregate' ? actual.element : type)
}

export function holdsOnlyEntities(type: UnderlyingType): boolean {
  if (type.kind !== 'named' || !type.target) return false
  return type.target.kind === 'entity' || selectLeaves(type.target).every(({ kind }) => kind === 'entity')
}

/** A combination of entities, with all their supertypes: what the instances of one type have in common. */
export class Shape {
  readonly entities: ReadonlySet<Entity>
  readonly slots: Slot[]
  /** How many slots a record writes, counting those written `*`. */
  readonly writtenCount: number
  private readonly byOriginal = new Map<Attribute, Slot>()
  private readonly byName = new Map<string, Slot>()

  constructor(
    readonly leaves: readonly Entity[],
    /** The names in the record that the schema does not have. */
    readonly unknownNames: readonly string[],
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

/** Gives one `Shape` for each combination, so that shapes can be compared by identity. */
export class Shapes {
  private readonly byKey = new Map<string, Shape>()

  of(entities: readonly Entity[], unknownNames: readonly string[] = []): Shape {
    const leaves = [...new Set(entities)]
      .filter((entity) => !entities.some((other) => other !== entity && other.lineage.includes(entity)))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
    const key = [...leaves.map(({ schema, name }) => `${schema.name}.${name}`), ...unknownNames].join()
    let shape = this.byKey.get(key)
    if (!shape) this.byKey.set(key, (shape = new Shape(leaves, unknownNames)))
    return shape
  }
}
