import { findEntity } from '../../express/reach'
import type { Entity, Schema } from '../../express/schema'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import { forEachReference, type InstanceRecord, type Parameter } from '../../part21/record'
import type { RecordType } from '../../part21/record-types'
import { Aggregate, FORMS } from '../aggregate'
import type { Value } from '../values'
import { slotsOfPart, type Combination, type Combinations, type Slot } from './combination'
import type { Decoders, Decoding, Inspector } from './decoders'
import { Dependencies } from './dependencies'
import { Instance, NODE } from './instance'

/** Decoded values take many times the room of their text, so those of a large file are dropped and read again. */
const MAX_DECODED_BYTES = 24_000_000

/** Called for each attribute of a record as it is decoded. */
export interface RecordInspector extends Inspector {
  /** `isInPlace` is false when the record has the wrong number of values, so this one may be misplaced. */
  attribute(slot: Slot, parameter: Parameter, isInPlace: boolean): void
}

interface Extent {
  node: number
  members: Aggregate | null
}

/** The instances of a file as values of a schema. Each is decoded when first read, and every read is tracked. */
export class Population {
  readonly dependencies: Dependencies
  private instances: (Instance | undefined)[]
  private combinationsByType: (Combination | undefined)[] = []
  private readonly extents = new Map<Entity, Extent>()
  private decoded: Instance[] = []
  private decodedBytes = 0
  private readonly decoding: Decoding = {
    instanceWithId: (id) => this.instanceWithId(id),
    inspector: null,
    dropped: false,
  }

  constructor(
    public file: ExchangeFile,
    readonly schema: Schema,
    private readonly combinations: Combinations,
    private readonly decoders: Decoders,
    tracksReads: boolean,
  ) {
    this.dependencies = new Dependencies(tracksReads)
    this.instances = new Array<undefined>(file.rowCount).fill(undefined)
  }

  instanceAt(row: number): Instance {
    return (this.instances[row] ??= new Instance(
      this.combinationOfType(this.file.typeIndexOf(row)),
      this.file.idOf(row),
      row,
      this.dependencies.addNodes(NODE.count),
    ))
  }

  /** Undefined while nothing has asked for the instance. */
  knownInstanceAt(row: number): Instance | undefined {
    return this.instances[row]
  }

  instanceWithId(id: number): Instance | null {
    const row = this.file.rowOf(id)
    return row === NO_ROW ? null : this.instanceAt(row)
  }

  combinationOfType(typeIndex: number): Combination {
    return (this.combinationsByType[typeIndex] ??= this.combinationOf(this.file.types[typeIndex]))
  }

  combinationOf({ names }: RecordType): Combination {
    const entities = names.flatMap((name) => findEntity(this.schema, name) ?? [])
    return this.combinations.of(
      entities,
      names.filter((name) => !findEntity(this.schema, name)),
    )
  }

  /** The instances of an entity and of its subtypes, in the order of their ids. */
  extentOf(entity: Entity): Aggregate {
    let extent = this.extents.get(entity)
    if (!extent) this.extents.set(entity, (extent = { node: this.dependencies.addNodes(1), members: null }))
    this.dependencies.read(extent.node)
    if (extent.members) return extent.members
    const members: Instance[] = []
    for (let type = 0; type < this.file.types.length; type++) {
      if (!this.combinationOfType(type).entities.has(entity)) continue
      for (const row of this.file.rowsOfType(type)) members.push(this.instanceAt(row))
    }
    return (extent.members = new Aggregate(FORMS.set, members.sort(byId)))
  }

  /** The explicit values. This read is not tracked. */
  valuesOf(instance: Instance): Value[] {
    return instance.values ?? this.decode(instance, this.file.record(instance.row), null)
  }

  decode(instance: Instance, record: InstanceRecord, inspector: RecordInspector | null): Value[] {
    // An inspector evaluates bounds, which can decode other records meanwhile.
    const decoding = inspector ? { ...this.decoding, inspector } : this.decoding
    const values = new Array<Value>(instance.combination.writtenCount).fill(null)
    const misplaced: [Slot | null, Instance][] = []
    for (const part of record.parts) {
      const slots = slotsOfPart(this.schema, instance.combination, part, record.complex) ?? []
      const parameters = part.parameters.value
      const isInPlace = parameters.length === slots.length && !record.damaged
      for (let position = 0; position < parameters.length; position++) {
        const parameter = parameters[position]
        const slot = position < slots.length ? slots[position] : null
        if (slot) inspector?.attribute(slot, parameter, isInPlace)
        decoding.dropped = slot?.role !== 'explicit'
        if (slot && !decoding.dropped && parameter.kind !== 'unset') {
          values[slot.index] = this.decodeSlot(slot, parameter, decoding)
        }
        if (!decoding.dropped) continue
        forEachReference(parameter, (id) => {
          const target = this.instanceWithId(id)
          if (target) misplaced.push([slot, target])
        })
      }
    }
    if (!instance.values) this.keep(instance, record)
    instance.misplaced = misplaced.length > 0 ? misplaced : null
    return (instance.values = values)
  }

  /** Moves to a new version of the file. `kept` has, by new row, the instances that live on. */
  moveTo(file: ExchangeFile, cached: (Instance | undefined)[]): void {
    if (file.types !== this.file.types) this.combinationsByType = []
    this.file = file
    this.instances = cached
  }

  /** Call when an instance of this combination is added or removed. */
  invalidateExtents(combination: Combination): void {
    for (const entity of combination.entities) {
      const extent = this.extents.get(entity)
      if (!extent) continue
      extent.members = null
      this.dependencies.invalidate(extent.node)
    }
  }

  private decodeSlot({ declarations }: Slot, parameter: Parameter, decoding: Decoding): Value {
    const value = this.decoders.of(declarations[0].syntax.type)(parameter, decoding)
    for (let other = 1; other < declarations.length && value !== null; other++) {
      if (this.decoders.of(declarations[other].syntax.type)(parameter, decoding) === null) return null
    }
    return value
  }

  private keep(instance: Instance, { start, end }: InstanceRecord): void {
    if (this.decodedBytes > MAX_DECODED_BYTES) {
      for (const other of this.decoded) other.forgetValues()
      this.decoded = []
      this.decodedBytes = 0
    }
    this.decoded.push(instance)
    this.decodedBytes += end - start
  }
}

/** Results do not depend on the order of the records, since every collection of instances is in this order. */
export function byId(a: Instance, b: Instance): number {
  return a.id - b.id
}
