import type { PlantRole, Scene } from '@shared/protocol/scene'
import {
  LineSegments,
  Mesh,
  Points,
  Scene as Stage,
  Sphere,
  type Box3,
  type Material,
  type Object3D,
  type Vector3,
} from 'three'
import { batchScene, type Batch } from './batches'
import { unionOf } from './bounds'
import { Ground } from './ground'
import { createMaterials, type Materials } from './materials'
import { OccurrenceTable } from './occurrence-table'
import { channelsOf, type Palette } from './palette'
import { wallsOf } from './walls'

/** What the user can switch off. */
export interface Layers {
  edges: boolean
  grid: boolean
  seeThroughWalls: boolean
  hiddenRoles: readonly PlantRole[]
}

const DRAWABLES: Record<Batch['part'], new (geometry: Batch['geometry'], material: Material) => Object3D> = {
  faces: Mesh,
  edges: LineSegments,
  curves: LineSegments,
  points: Points,
}
const POINT_SIZE = 6

/** One scene as the GPU holds it. Everything here is measured from the `origin` that it was given. */
export class Model {
  readonly stage = new Stage()
  /** The same shapes, each in the colour of its number. */
  readonly pickingStage = new Stage()
  readonly bounds: Box3
  readonly boxes: Box3[]
  readonly walls: number[]
  private readonly table: OccurrenceTable
  private readonly materials: Materials
  private readonly batches: Batch[]
  private readonly ground: Ground

  constructor(
    private readonly scene: Scene,
    boxes: Box3[],
    origin: Vector3,
  ) {
    const shift = origin.clone().negate()
    this.boxes = boxes.map((box) => box.translate(shift))
    this.bounds = unionOf(this.boxes)
    this.walls = wallsOf(scene, this.boxes)
    this.table = new OccurrenceTable(scene, origin)
    this.materials = createMaterials(this.table.texture)
    this.batches = batchScene(scene)
    this.ground = new Ground(this.bounds)
    this.stage.add(this.ground)

    const { byUse } = this.materials
    for (const batch of this.batches) {
      this.stage.add(drawable(batch, byUse[batch.part]))
      if (batch.part === 'edges') continue
      if (batch.part === 'faces') this.stage.add(drawable(batch, byUse.glass))
      this.stage.add(drawable(batch, byUse.hiddenSelection))
      this.pickingStage.add(drawable(batch, byUse.picking))
    }
    this.select([])
  }

  paint(palette: Palette, layers: Layers): void {
    this.table.paint(palette)
    const walls = layers.seeThroughWalls ? this.walls : []
    const isHidden = (role: PlantRole | null): boolean => role !== null && layers.hiddenRoles.includes(role)
    this.table.mark('glass', walls)
    this.table.mark(
      'hidden',
      this.scene.occurrences.flatMap(({ role }, at) => (isHidden(role) ? at : [])),
    )
    this.materials.byUse.glass.visible = walls.length > 0
    this.ground.paint(palette.grid)
    this.ground.visible = layers.grid
    this.materials.byUse.edges.visible = layers.edges
    this.materials.uniforms.selectionColour.value.set(...channelsOf(palette.selection))
    this.materials.uniforms.pointSize.value = POINT_SIZE * devicePixelRatio
  }

  select(occurrences: readonly number[]): void {
    // Lighting up everything would tell nothing, and would hide the colours.
    const lit = occurrences.length === this.boxes.length && this.boxes.length > 1 ? [] : occurrences
    this.table.mark('selected', lit)
    this.materials.byUse.hiddenSelection.visible = lit.length > 0 && lit.length < this.boxes.length
  }

  /** Frees what the GPU holds. The model can still be drawn, which uploads it again. */
  release(): void {
    for (const { geometry } of [...this.batches, this.ground]) geometry.dispose()
    for (const material of [...Object.values(this.materials.byUse), this.ground.material]) material.dispose()
    this.table.texture.dispose()
  }
}

function drawable({ part, geometry }: Batch, material: Material): Object3D {
  // Three cannot cull or sort what the shader places, so it is spared measuring the vertices.
  geometry.boundingSphere = new Sphere()
  return Object.assign(new DRAWABLES[part](geometry, material), { frustumCulled: false })
}
