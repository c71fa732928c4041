import { findEntity, reachedTypes } from '../express/reach'
import type { Entity, Schema } from '../express/schema'
import { spellingOf } from '../express/spelling'
import type { UnderlyingType } from '../express/syntax'
import type { RecordPart } from '../part21/record'
import type { RecordType } from '../part21/record-types'
import { Combinations, slotsOfPart, type Combination, type Slot } from '../rules/population/combination'
import type { Attribute } from './attributes'
import type { Naming } from './lookups'

const UNREADABLE_TYPE = '(unreadable)'

/** What the record types of a file are called and are a kind of: from the schema, or else from the names alone. */
export class Vocabulary implements Naming {
  private readonly names: (string | undefined)[] = []
  private readonly spellings: (string | undefined)[] = []
  private readonly combinationsByType: (Combination | undefined)[] = []
  private readonly combinations = new Combinations()
  private readonly entityNames: (string[] | undefined)[] = []
  private readonly positions: (Map<string, number> | undefined)[] = []

  constructor(
    private readonly types: readonly RecordType[],
    readonly schema: Schema | null,
  ) {}

  /** The leaves, joined with ` + `. */
  nameOf(type: number): string {
    return (this.names[type] ??= this.leafNames(type).join(' + ') || UNREADABLE_TYPE)
  }

  /** The same, for people to read. */
  spellingOf(type: number): string {
    return (this.spellings[type] ??= this.nameOf(type).replace(/\w+/g, (name) => this.spelt(name)))
  }

  /** The name of an entity or a type, as the schema spells it. */
  spelt(name: string): string {
    const declared = this.schema && reachedTypes(this.schema).get(name)
    return declared?.name === name ? spellingOf(declared) : name
  }

  /** Those that the record writes, and their supertypes. */
  entityNamesOf(type: number): string[] {
    return (this.entityNames[type] ??= [...this.types[type].names, ...this.supertypesOf(type).map(({ name }) => name)])
  }

  /** Nearest first. */
  supertypesOf(type: number): Entity[] {
    const supertypes = new Set(this.combinationOf(type).leaves.flatMap((leaf) => leaf.supertypes))
    for (const entity of supertypes) for (const further of entity.supertypes) supertypes.add(further)
    return [...supertypes]
  }

  /** Without a schema it has no entities, only unknown names. */
  combinationOf(type: number): Combination {
    const entityNamed = (name: string): Entity | undefined => (this.schema ? findEntity(this.schema, name) : undefined)
    const { names } = this.types[type]
    return (this.combinationsByType[type] ??= this.combinations.of(
      names.flatMap((name) => entityNamed(name) ?? []),
      names.filter((name) => !entityNamed(name)),
    ))
  }

  /** The attributes that a part of a record writes, in order; none where its entity is unknown. */
  slotsOf(type: number, part: RecordPart): Slot[] {
    return (this.schema && slotsOfPart(this.schema, this.combinationOf(type), part, this.types[type].complex)) ?? []
  }

  /** Where the schema has a qualified attribute in a simple record. */
  positionOf(type: number, attribute: Attribute): number | undefined {
    const { slots, writtenCount } = this.combinationOf(type)
    const written = (): Slot[] => slots.slice(0, writtenCount)
    this.positions[type] ??= new Map(
      written().map(({ original }, at) => [`${original.owner.name}.${original.name}`, at]),
    )
    return this.positions[type].get(attribute)
  }

  /** What the name of a typed parameter stands for. */
  typeNamed(name: string): UnderlyingType | undefined {
    const declared = this.schema && reachedTypes(this.schema).get(name)
    return declared?.kind === 'type' ? declared.syntax.underlying : undefined
  }

  private leafNames(type: number): string[] {
    const { names, complex } = this.types[type]
    if (!complex) return names
    const { leaves, unknownNames } = this.combinationOf(type)
    return [...leaves.map(({ name }) => name), ...likelyLeaves(unknownNames)]
  }
}

/** A subtype is nearly always named by adding words to its supertype. */
function likelyLeaves(names: readonly string[]): string[] {
  return names.filter((name) => !names.some((other) => other !== name && `_${other}_`.includes(`_${name}_`)))
}
