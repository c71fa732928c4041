import type { Scene } from '@shared/protocol/scene'
import {
  LineSegments,
  Matrix4,
  Mesh,
  Points,
  Scene as Stage,
  Sphere,
  Vector3,
  type Camera,
  type Material,
  type Object3D,
  type Plane,
} from 'three'
import type { Projection } from '../camera/projection'
import { isAnywhere, type Look } from '../looks/look'
import { channelsOf } from '../looks/palette'
import { cutFaces } from '../section/cut-faces'
import { batchesOf, batchScene, NO_PART, type Batch } from './batches'
import { createMaterials, PASS_ORDER, Uniforms, type PassName } from './materials'
import { copiesSeenBy, sketchOf, type SketchDetail } from './sketch'
import { paintTable, placementTable } from './tables'

/** A scene, and how each of its occurrences looks. */
export interface Painted {
  scene: Scene
  looks: readonly Look[]
}

/** A whole occurrence, or one face of it. */
export interface Hovered {
  occurrence: number
  face: number | null
}

interface DrawOptions {
  edges: boolean
  selectionColour: number
  /** What its normal points to is cut away. */
  cut: Plane | null
  hovered: Hovered | null
  /** Draws a quick likeness in place of the shapes. */
  sketch: SketchDetail | null
}

type Passes = Partial<Record<Batch['kind'], PassName[]>>

const SHAPE_PASSES: Passes = {
  faces: ['faces', 'clearFaces', 'coveredSelection', 'pickFaces'],
  edges: ['edges', 'pickLines'],
  curves: ['curves', 'coveredSelection', 'pickLines'],
  points: ['points', 'pickLines'],
}
const SKETCH_PASSES: Passes = {
  faces: ['faces', 'clearFaces', 'coveredSelection'],
  edges: ['edges'],
  curves: ['curves', 'coveredSelection'],
  points: ['points'],
  dots: ['dots'],
}
const PICK_PASSES: Passes = { faces: ['pickFaces'], edges: ['pickLines'], curves: ['pickLines'], points: ['pickLines'] }
const CUT_PASSES: Passes = { faces: ['cutFaces', 'pickCut'], edges: ['cutEdges'] }
const DRAWABLES: Record<Batch['kind'], new (geometry: Batch['geometry'], material: Material) => Object3D> = {
  faces: Mesh,
  edges: LineSegments,
  curves: LineSegments,
  points: Points,
  dots: Points,
}

interface Staged {
  batch: Batch
  objects: Object3D[]
}

/** A scene as the GPU holds it. Its materials outlast the scene, so that an edit compiles no shader. */
export class Model {
  readonly stage = new Stage()
  private readonly pickingStage = new Stage()
  private readonly uniforms = new Uniforms()
  private readonly materials = createMaterials(this.uniforms)
  private painted: Painted | null = null
  private cut: Plane | null = null
  private shapes: Staged[] = []
  private cutFaces: Staged[] = []
  private sketch: Staged[] = []
  private sketchDetail: SketchDetail | null = null
  private readonly sketchView = new Matrix4()
  private underPointer: Staged[] = []

  /** Makes ready to draw a frame, redoing only what differs from the last. */
  prepare(painted: Painted | null, options: DrawOptions, projection: Projection, pixelRatio: number): void {
    const { uniforms, materials } = this
    const { cut, hovered, sketch } = options
    if (painted?.scene !== this.painted?.scene) this.load(painted?.scene)
    if (painted && painted !== this.painted) this.paint(painted)
    if (painted !== this.painted || cut !== this.cut) {
      const batches = painted && cut ? batchesOf(cutFaces(painted.scene, painted.looks, cut)) : []
      this.cutFaces = this.replace(this.cutFaces, batches, CUT_PASSES)
    }
    const view = projection.camera.matrixWorld
    const isStale = sketch === 'resting' && !view.equals(this.sketchView)
    if (painted !== this.painted || sketch !== this.sketchDetail || isStale) {
      this.sketchView.copy(view)
      const batches = painted && sketch ? sketchOf(painted.scene, painted.looks, projection, sketch) : []
      this.sketch = this.replace(this.sketch, batches, SKETCH_PASSES)
      for (const { objects } of this.shapes) for (const object of objects) object.visible = !sketch
    }
    this.painted = painted
    this.cut = cut
    this.sketchDetail = sketch

    const { position } = projection.camera
    uniforms.eye.value.fromArray(position.toArray().map(Math.fround))
    uniforms.eyeRest.value.subVectors(position, uniforms.eye.value)
    if (cut) uniforms.cut.value.set(...cut.normal.toArray(), cut.distanceToPoint(position))
    else uniforms.cut.value.set(0, 0, 0, -1)
    uniforms.hovered.value.set(hovered?.occurrence ?? -1, hovered?.face ?? NO_PART)
    uniforms.selectionColour.value.set(...channelsOf(options.selectionColour))
    uniforms.pixelRatio.value = pixelRatio
    uniforms.halfHeight.value = (pixelRatio * projection.height) / 2

    const facesEye = cut !== null && projection.towardsEye(cut.coplanarPoint(new Vector3())).dot(cut.normal) > 0
    for (const pass of ['cutFaces', 'cutEdges', 'pickCut'] as const) materials[pass].visible = facesEye
    materials.edges.visible = options.edges
  }

  /** The shapes, drawn as their numbers. A sketch leaves them out, so then those in a camera's view are put in. */
  pickingStageFor(camera: Camera): Stage {
    const { painted, sketchDetail } = this
    const copies = painted && sketchDetail ? copiesSeenBy(camera, painted.scene) : []
    this.underPointer = this.replace(this.underPointer, batchesOf(copies), PICK_PASSES)
    return this.pickingStage
  }

  /** Frees what the GPU holds. The model can still be drawn, which uploads it again. */
  release(): void {
    for (const { batch } of [...this.shapes, ...this.sketch, ...this.underPointer, ...this.cutFaces])
      batch.geometry.dispose()
    for (const material of Object.values(this.materials)) material.dispose()
    this.uniforms.placements.value?.dispose()
    this.uniforms.paints.value?.dispose()
  }

  private load(scene: Scene | undefined): void {
    if (!scene || !this.painted || !differsOnlyInPlaces(scene, this.painted.scene))
      this.shapes = this.replace(this.shapes, scene ? batchScene(scene) : [], SHAPE_PASSES)
    this.uniforms.placements.value?.dispose()
    this.uniforms.placements.value = scene ? placementTable(scene) : null
  }

  private paint({ scene, looks }: Painted): void {
    const { materials, uniforms } = this
    uniforms.paints.value?.dispose()
    uniforms.paints.value = paintTable(scene, looks)
    materials.clearFaces.visible = looks.some(
      (look) => look.ghost || isAnywhere(look, ({ opacity = 1 }) => opacity < 1),
    )
    materials.coveredSelection.visible = looks.some((look) => isAnywhere(look, ({ selected = false }) => selected))
  }

  private replace(old: Staged[], batches: Batch[], passes: Passes): Staged[] {
    for (const { batch, objects } of old) {
      batch.geometry.dispose()
      for (const object of objects) object.removeFromParent()
    }
    return batches.map((batch) => ({ batch, objects: (passes[batch.kind] ?? []).map((pass) => this.add(batch, pass)) }))
  }

  private add({ kind, geometry }: Batch, pass: PassName): Object3D {
    // Three cannot cull or sort what the shader places, so it is spared measuring the vertices.
    geometry.boundingSphere = new Sphere()
    const object = new DRAWABLES[kind](geometry, this.materials[pass])
    object.frustumCulled = false
    object.renderOrder = PASS_ORDER.indexOf(pass)
    const stage = pass.startsWith('pick') ? this.pickingStage : this.stage
    stage.add(object)
    return object
  }
}

/** As when the model is exploded. Its batches then stay as they are. */
function differsOnlyInPlaces({ shapes, occurrences }: Scene, old: Scene): boolean {
  return (
    occurrences.length === old.occurrences.length &&
    occurrences.every(({ shape }, at) => shapes[shape] === old.shapes[old.occurrences[at].shape])
  )
}
