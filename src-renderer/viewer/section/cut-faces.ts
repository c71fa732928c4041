import type { Scene, SceneShape } from '@shared/protocol/scene'
import { Matrix4, Quaternion, ShapeUtils, Vector2, Vector3, type Plane } from 'three'
import type { Copy } from '../drawing/batches'
import type { Look } from '../looks/look'
import { diagonalOf, occurrenceBoxes, shapeBox } from '../scene/bounds'
import { crossings, loopsOf } from './outlines'

/** As a part of a shape's size. */
const MAX_CRACK = 0.002

/** For each occurrence that a plane cuts, the outline of the cut, filled if it is of a solid. */
export function cutFaces(scene: Scene, looks: readonly Look[], plane: Plane): Copy[] {
  const boxes = occurrenceBoxes(scene)
  return scene.occurrences.flatMap(({ shape, matrix, aid }, occurrence) => {
    const { hidden, ghost } = looks[occurrence]
    if (hidden || ghost || aid || !boxes[occurrence].intersectsPlane(plane)) return []
    const own = plane.clone().applyMatrix4(new Matrix4().fromArray(matrix).invert())
    return { shape: cutOf(scene.shapes[shape], own), occurrence }
  })
}

function cutOf(shape: SceneShape, plane: Plane): SceneShape {
  const segments = crossings(shape, plane)
  const loops = shape.kind === 'solid' ? loopsOf(segments, MAX_CRACK * diagonalOf(shapeBox(shape))) : []
  const corners = fill(loops, plane.normal)
  const coordinates = (points: Vector3[]): Float32Array => new Float32Array(points.flatMap((point) => point.toArray()))
  return {
    instance: shape.instance,
    kind: 'surface',
    positions: coordinates(corners),
    normals: coordinates(corners.map(() => plane.normal)),
    triangles: Uint32Array.from(corners.keys()),
    lines: coordinates(segments.flatMap(({ from, to }) => [from, to])),
    points: new Float32Array(),
    faceEnds: new Uint32Array(),
    faceInstances: new Float64Array(),
    edgeEnds: new Uint32Array(),
    edgeInstances: new Float64Array(),
  }
}

/** The corners of triangles that cover the loops. A loop that runs against the largest one is a hole. */
function fill(loops: Vector3[][], normal: Vector3): Vector3[] {
  const flattening = new Quaternion().setFromUnitVectors(normal, new Vector3(0, 0, 1))
  const outlines = loops
    .map((points) => {
      const flat = points.map((point) => new Vector2().copy(point.clone().applyQuaternion(flattening)))
      return { points, flat, area: ShapeUtils.area(flat), holes: [] as { points: Vector3[]; flat: Vector2[] }[] }
    })
    .sort((a, b) => Math.abs(a.area) - Math.abs(b.area))
  const sense = Math.sign(outlines.at(-1)?.area ?? 1)
  const outers = outlines.filter(({ area }) => area * sense > 0)
  for (const hole of outlines.filter(({ area }) => area * sense < 0))
    outers.find(({ flat, area }) => (area + hole.area) * sense > 0 && encloses(flat, hole.flat[0]))?.holes.push(hole)

  return outers.flatMap(({ holes, ...outer }) => {
    const triangles = ShapeUtils.triangulateShape(
      outer.flat,
      holes.map(({ flat }) => flat),
    )
    // Three has dropped the last point of any loop that ends where it starts.
    const all = [outer, ...holes].flatMap(({ points, flat }) => points.slice(0, flat.length))
    return triangles.flat().map((corner) => all[corner])
  })
}

function encloses(outline: readonly Vector2[], { x, y }: Vector2): boolean {
  return outline.reduce((inside, a, at) => {
    const b = outline[(at + 1) % outline.length]
    return inside !== (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y))
  }, false)
}
