import { findEntity } from '../../express/reach'
import type { Entity, Schema } from '../../express/schema'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { RecordType } from '../../part21/record-types'
import { Aggregate, FORMS } from '../aggregate'
import { countInstances, type Combination, type Combinations } from './combination'
import { Dependencies, NO_NODE } from './dependencies'
import { byId, Instance, NODE } from './instance'
import { Records, type Readers } from './records'
import { movedColumn, newRowOf, type Column, type RowMove } from './row-move'
import type { Sieve } from './sieve'

interface Extent {
  node: number
  members: Aggregate | null
}

/** What is known about each row outside the population, and must follow the edits. */
export interface RowData {
  /** Called before the rows move. */
  usersChanged?(row: number): void
  values: Column
}

/** The instances of a file as values of a schema. Each is made when it is first met, and every read is tracked. */
export class Population {
  readonly dependencies: Dependencies
  readonly records: Records
  readonly rowData: RowData[] = []
  /** By the QUERY or the UNIQUE rule that each serves. */
  readonly sieves = new Map<object, Sieve>()
  /** The sieves can be trusted once every row has been checked, and until the next edit. */
  sieveState: 'empty' | 'current' | 'stale' = 'empty'
  private instances: Instance[] = []
  /** By row, its place in `instances`. It holds only if the instance there has that row. */
  private places: Int32Array
  /** By row, its first node. Empty where nothing is tracked. */
  private nodes: Int32Array
  private combinationsByType: (Combination | undefined)[] = []
  private counts?: Map<Entity, number>
  private readonly extents = new Map<Entity, Extent>()

  constructor(
    public file: ExchangeFile,
    readonly schema: Schema,
    private readonly combinations: Combinations,
    readers: Readers,
    tracksReads: boolean,
  ) {
    this.dependencies = new Dependencies(tracksReads)
    this.records = new Records(this, readers)
    this.places = new Int32Array(file.rowCount)
    this.nodes = new Int32Array(tracksReads ? file.rowCount : 0)
  }

  /** How many instances are held as objects. */
  get heldCount(): number {
    return this.instances.length
  }

  instanceAt(row: number): Instance {
    return this.heldInstanceAt(row) ?? this.addInstance(row)
  }

  heldInstanceAt(row: number): Instance | undefined {
    const place = this.places[row]
    const instance = place < this.instances.length ? this.instances[place] : undefined
    return instance?.row === row ? instance : undefined
  }

  instanceWithId(id: number): Instance | null {
    const row = this.file.rowOf(id)
    return row === NO_ROW ? null : this.instanceAt(row)
  }

  /** The first of the row's nodes. */
  nodeOf(row: number): number {
    if (!this.dependencies.tracks) return NO_NODE
    return (this.nodes[row] ||= this.dependencies.addNodes(NODE.count))
  }

  /** `offset` is one of `NODE`. */
  isStale(row: number, offset: number): boolean {
    return this.dependencies.tracks && this.dependencies.isStale(this.nodes[row] + offset)
  }

  combinationAt(row: number): Combination {
    return this.combinationOfType(this.file.typeIndexOf(row))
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

  /** The size of an extent. This read is not tracked. */
  countOf(entity: Entity): number {
    return (this.counts ??= countInstances(this.file, (type) => this.combinationOfType(type))).get(entity) ?? 0
  }

  /** The instances of an entity and of its subtypes, in the order of their ids. */
  extentOf(entity: Entity): Aggregate {
    let extent = this.extents.get(entity)
    if (!extent) this.extents.set(entity, (extent = { node: this.dependencies.addNodes(1), members: null }))
    this.dependencies.read(extent.node)
    if (extent.members) return extent.members
    const members: Instance[] = []
    for (const type of this.countOf(entity) > 0 ? this.file.usedTypes : []) {
      if (!this.combinationOfType(type).entities.has(entity)) continue
      for (const row of this.file.rowsOfType(type)) members.push(this.instanceAt(row))
    }
    return (extent.members = new Aggregate(FORMS.set, members.sort(byId)))
  }

  /** The only instances that can matter to a QUERY or a UNIQUE rule, in the order of their ids. Null if any can. */
  candidatesFor(asker: object): Instance[] | null {
    const sieve = this.sieveState === 'current' && this.sieves.get(asker)
    if (!sieve) return null
    this.dependencies.read(sieve.node)
    return sieve
      .candidates()
      .map((id) => this.instanceAt(this.file.rowOf(id)))
      .sort(byId)
  }

  /** Lets go of every instance. Nothing else may hold one, since the same row will then give another object. */
  release(): void {
    this.instances = []
    this.records.release()
    for (const extent of this.extents.values()) extent.members = null
  }

  /** Moves to a new version of the file. */
  moveTo(file: ExchangeFile, move: RowMove | null): void {
    if (file.types !== this.file.types) this.combinationsByType = []
    this.file = file
    this.records.follow()
    if (this.sieveState === 'current') this.sieveState = 'stale'
    if (!move) return
    this.counts = undefined
    this.nodes = movedColumn(this.nodes, move)
    for (const data of this.rowData) data.values = movedColumn(data.values, move)
    this.instances = this.instances.filter((instance) => newRowOf(instance.row, move) !== NO_ROW)
    if (this.places.length < file.rowCount) this.places = new Int32Array(file.rowCount)
    this.instances.forEach((instance, place) => (this.places[(instance.row = newRowOf(instance.row, move))] = place))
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

  private addInstance(row: number): Instance {
    const instance = new Instance(this.combinationAt(row), this.file.idOf(row), row, this.nodeOf(row))
    this.places[row] = this.instances.push(instance) - 1
    return instance
  }
}
