import { kept } from '../../common/kept'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { SceneShape } from '../../protocol/scene'
import type { Vec3 } from '../math/vector'
import type { CentredShape } from '../mesh/mesh-builder'
import type { Entity } from '../step/entity'
import type { GeometryReader } from '../step/reader'
import type { Units } from '../step/units'

/** What ties a shape to the numbers in its records. */
export interface ShapeSource {
  units: Units
  centre: Vec3
}

/** Keeps meshes from one version of a file to the next. That is sound because a mesh reads only what is below its item. */
export class MeshStore {
  private file?: ExchangeFile
  private readonly meshes = new Map<string, CentredShape>()
  private readonly sources = new WeakMap<SceneShape, ShapeSource>()

  /** Forgets the items that have a changed record below them. */
  follow(file: ExchangeFile): void {
    const old = this.file
    this.file = file
    if (!old || old === file || this.meshes.size === 0) return
    const stale = staleRows(old, file)
    for (const [key, { shape }] of this.meshes) if (stale.has(old.rowOf(shape.instance))) this.meshes.delete(key)
  }

  mesh({ units, tolerance }: GeometryReader, item: Entity, make: () => CentredShape): CentredShape {
    if (item.file !== this.file) return make()
    return kept(this.meshes, [item.id, units.length, units.angle, tolerance.angle, tolerance.chord].join(), () => {
      const made = make()
      this.sources.set(made.shape, { units, centre: made.centre })
      return made
    })
  }

  keepOnly(shapes: readonly SceneShape[]): void {
    const wanted = new Set(shapes)
    for (const [key, { shape }] of this.meshes) if (!wanted.has(shape)) this.meshes.delete(key)
  }

  /** Undefined for a shape from another file. */
  sourceOf(shape: SceneShape): ShapeSource | undefined {
    return this.sources.get(shape)
  }
}

/** The rows of `old` that read differently in `file`, and all that use them, however indirectly. */
function staleRows(old: ExchangeFile, file: ExchangeFile): Set<number> {
  const stale = new Set<number>()
  const isSame = recordComparer(old, file)
  for (let row = 0; row < old.rowCount; row++) {
    const newRow = file.rowOf(old.idOf(row))
    if (!old.isDuplicate(row) && (newRow === NO_ROW || !isSame(row, newRow))) stale.add(row)
  }
  // A record that names a missing instance changes its meaning when that instance arrives.
  for (let row = 0; row < file.rowCount; row++) {
    if (old.rowOf(file.idOf(row)) !== NO_ROW) continue
    for (const user of file.usersOf(row)) stale.add(old.rowOf(file.idOf(user)))
  }
  stale.delete(NO_ROW)
  for (const row of stale) for (const user of old.usersOf(row)) stale.add(user)
  return stale
}

function recordComparer(old: ExchangeFile, file: ExchangeFile): (oldRow: number, row: number) => boolean {
  const [a, b] = [old, file].map(({ bytes }) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length))
  const [before, after] = [old.data.records, file.data.records]
  return (oldRow, row) => {
    const end = before.ends[oldRow]
    let at = before.starts[oldRow]
    const shift = after.starts[row] - at
    if (after.ends[row] !== end + shift) return false
    while (at + 4 <= end && a.getInt32(at, true) === b.getInt32(at + shift, true)) at += 4
    while (at < end && a.getUint8(at) === b.getUint8(at + shift)) at++
    return at === end
  }
}
