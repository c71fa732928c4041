import type { Scene } from '@shared/protocol/scene'
import { BufferAttribute, BufferGeometry, Frustum, Matrix4, Vector3, type Camera } from 'three'
import type { Projection } from '../camera/projection'
import type { Look } from '../looks/look'
import { diagonalOf, occurrenceBoxes, shapeBox } from '../scene/bounds'
import { batchesOf, NO_PART, vertexCount, type Batch, type Copy } from './batches'

/** With fewer occurrences, each is large enough on the screen for a dot to be a poor likeness. */
const MIN_OCCURRENCES = 10_000

/** How many pixels across an occurrence must be to be drawn as it is, and how many vertices all those may have. */
const DETAILS = {
  moving: { minPixels: 12, maxVertices: 50_000 },
  resting: { minPixels: 6, maxVertices: 600_000 },
}
export type SketchDetail = keyof typeof DETAILS

export const canBeSketched = ({ occurrences }: Scene): boolean => occurrences.length >= MIN_OCCURRENCES

/** The occurrences whose boxes a camera sees. */
export function copiesSeenBy(camera: Camera, scene: Scene): Copy[] {
  const view = new Matrix4().multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse)
  const frustum = new Frustum().setFromProjectionMatrix(view)
  const copies: Copy[] = []
  occurrenceBoxes(scene).forEach((box, occurrence) => {
    if (frustum.intersectsBox(box))
      copies.push({ shape: scene.shapes[scene.occurrences[occurrence].shape], occurrence })
  })
  return copies
}

/** A likeness that is quick to draw: what looks largest from here as it is, and each other occurrence as a dot. */
export function sketchOf(scene: Scene, looks: readonly Look[], projection: Projection, detail: SketchDetail): Batch[] {
  const { minPixels, maxVertices } = DETAILS[detail]
  const boxes = occurrenceBoxes(scene)
  const centre = new Vector3()
  const large = copiesSeenBy(projection.camera, scene)
    .map((copy) => {
      const box = boxes[copy.occurrence]
      return { copy, pixels: projection.pixelsAcross(diagonalOf(box), box.getCenter(centre)) }
    })
    .filter(({ copy, pixels }) => pixels >= minPixels && !looks[copy.occurrence].hidden)
    .sort((a, b) => b.pixels - a.pixels)
  const drawn = new Map<number, Copy>()
  let room = maxVertices
  for (const { copy } of large) {
    if (vertexCount(copy.shape) > room) continue
    room -= vertexCount(copy.shape)
    drawn.set(copy.occurrence, copy)
  }
  const dotted = [...boxes.keys()].filter((at) => !drawn.has(at))
  return [...batchesOf([...drawn.values()]), { kind: 'dots', geometry: dotsOf(scene, dotted) }]
}

/** A shape lies about its own centre, so each dot is at its origin. Its `normal` is as long as the dot is wide. */
function dotsOf({ shapes, occurrences }: Scene, dotted: number[]): BufferGeometry {
  // The middle one of the three extents, so that a long pipe is no large ball.
  const widths = shapes.map(
    (shape) =>
      shapeBox(shape)
        .getSize(new Vector3())
        .toArray()
        .sort((a, b) => a - b)[1],
  )
  const normals = new Float32Array(3 * dotted.length)
  dotted.forEach((occurrence, at) => (normals[3 * at] = widths[occurrences[occurrence].shape]))
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(new Float32Array(3 * dotted.length), 3))
    .setAttribute('normal', new BufferAttribute(normals, 3))
    .setAttribute('occurrence', new BufferAttribute(new Float32Array(dotted), 1))
    .setAttribute('part', new BufferAttribute(new Float32Array(dotted.length).fill(NO_PART), 1))
}
