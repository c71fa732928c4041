import { getOrAdd } from '../../common/get-or-add'
import type { Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import type { Instance } from '../../model/instance'
import type { Units } from '../../model/units/contexts'
import { recordComparer, spliceBetween } from '../../part21/delta'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { SceneShape } from '../../protocol/scene'
import type { CentredShape } from '../mesh/mesh-builder'
import { canMesh } from '../step/items'
import type { GeometryReader } from '../step/reader'
import { reversedCones } from '../step/reversed-cones'

/** What ties a shape to the numbers in its records. */
export interface ShapeSource {
  units: Units
  centre: Vec3
  /** As it was meshed, with the ids of its own file. */
  shape: SceneShape
  /** Set where it differs from what its records say. */
  form?: CentredShape['form']
  /** Set where that is not the file that was opened. */
  otherFile?: ExchangeFile
}

interface Entry {
  /** The ids of its item, and of whatever else it was made from. */
  sources: number[]
  outcome: CentredShape | DataFault
  /** Since the last finished build. */
  used: boolean
}

/** Keeps meshes from one version of a file to the next. That is sound because a mesh reads only what is below its sources. */
export class MeshStore {
  private file?: ExchangeFile
  private readonly entries = new Map<string, Entry>()
  private readonly otherFiles = new Map<string, MeshStore>()
  /** By positions, which a shape keeps when it is taken into another file's scene. */
  private readonly sources = new WeakMap<Float32Array, ShapeSource>()

  /** Forgets the items that have a changed record below them. */
  follow(file: ExchangeFile): void {
    const old = this.file
    this.file = file
    if (!old || old === file || this.entries.size === 0) return
    // How the limits of an IFC sweep are read depends on the schema.
    if (old.header.schemaIdentifiers.join() !== file.header.schemaIdentifiers.join()) return this.entries.clear()
    const stale = staleRows(old, file)
    for (const [key, { sources }] of this.entries)
      if (sources.some((id) => stale.has(old.rowOf(id)))) this.entries.delete(key)
  }

  forOtherFile(path: string): MeshStore {
    return getOrAdd(this.otherFiles, path, () => new MeshStore())
  }

  /** An item that failed fails again in the same way, without the work. `variant` tells apart the meshes of one item, and `others` are what it reads beside that. */
  mesh(
    { units, tolerance }: GeometryReader,
    item: Instance,
    make: () => CentredShape,
    variant = '',
    others: readonly Instance[] = [],
  ): CentredShape {
    const sources = [item, ...others].map(({ id }) => id)
    // Whether a construction history is drawn at all, and which way a cone widens, depend on other items.
    const key = `${sources.join()} ${canMesh(item)} ${reversedCones(item.file).length > 0} ${units.length} ${units.angle} ${tolerance.angle} ${tolerance.chord} ${variant}`
    const entry = getOrAdd(this.entries, key, () => ({ sources, outcome: this.outcomeOf(make, units), used: true }))
    entry.used = true
    if (entry.outcome instanceof DataFault) throw entry.outcome
    return entry.outcome
  }

  /** For the end of a build. One that was cancelled leaves all that it meshed to the next. */
  dropUnused(): void {
    for (const [key, entry] of this.entries) {
      if (entry.used) entry.used = false
      else this.entries.delete(key)
    }
    for (const [path, store] of this.otherFiles) {
      store.dropUnused()
      if (store.entries.size === 0) this.otherFiles.delete(path)
    }
  }

  /** Undefined for a shape that has no exact geometry, such as an annotation. */
  sourceOf({ positions }: SceneShape): ShapeSource | undefined {
    for (const { sources, file } of this.otherFiles.values()) {
      const source = sources.get(positions)
      if (source) return { ...source, otherFile: file }
    }
    return this.sources.get(positions)
  }

  private outcomeOf(make: () => CentredShape, units: Units): Entry['outcome'] {
    try {
      const made = make()
      this.sources.set(made.shape.positions, { units, centre: made.centre, shape: made.shape, form: made.form })
      return made
    } catch (error) {
      // Our own failure, such as a library that did not load, may not happen again.
      if (error instanceof DataFault && error.code !== 'meshing-failed') return error
      throw error
    }
  }
}

/** The rows of `old` that read differently in `file`, and all that use them, however indirectly. */
function staleRows(old: ExchangeFile, file: ExchangeFile): Set<number> {
  const stale = new Set<number>()
  const isSame = recordComparer(old, file)
  const { firstRow, oldEnd, newEnd } = spliceBetween(old, file)
  for (let row = firstRow; row < oldEnd; row++) {
    const newRow = file.rowOf(old.idOf(row))
    if (!old.isDuplicate(row) && (newRow === NO_ROW || !isSame(row, newRow))) stale.add(row)
  }
  // A record that names a missing instance changes its meaning when that instance arrives.
  for (let row = firstRow; row < newEnd; row++) {
    const oldRow = old.rowOf(file.idOf(row))
    if (oldRow === NO_ROW) for (const user of file.usersOf(row)) stale.add(old.rowOf(file.idOf(user)))
    // A second definition takes the place of one that comes later.
    else if (oldRow >= oldEnd) stale.add(oldRow)
  }
  stale.delete(NO_ROW)
  for (const row of stale) for (const user of old.usersOf(row)) stale.add(user)
  return stale
}
