import type { Scene, SceneShape } from '@shared/protocol/scene'
import { Matrix3, Matrix4, Triangle, Vector3 } from 'three'

/** A shape where one occurrence puts it. Gives its faces and edges in the coordinates of the file. */
export class PlacedShape {
  readonly shape: SceneShape
  private readonly matrix: Matrix4

  constructor({ shapes, occurrences }: Scene, occurrence: number) {
    this.shape = shapes[occurrences[occurrence].shape]
    this.matrix = new Matrix4().fromArray(occurrences[occurrence].matrix)
  }

  face(index: number): { points: Vector3[]; normals: Vector3[] } {
    const { positions, normals, triangles, faceEnds } = this.shape
    const [first, end] = rangeOf(faceEnds, index)
    const vertices = [...new Set(triangles.subarray(3 * first, 3 * end))]
    const turning = new Matrix3().getNormalMatrix(this.matrix)
    return {
      points: vertices.map((vertex) => this.placed(positions, vertex)),
      normals: vertices.map((vertex) => new Vector3().fromArray(normals, 3 * vertex).applyNormalMatrix(turning)),
    }
  }

  /** Wound so that its normal points out of the material. Null for a face that has no triangles. */
  largestTriangle(index: number): Triangle | null {
    const { positions, triangles, faceEnds } = this.shape
    const [first, end] = rangeOf(faceEnds, index)
    const order = this.matrix.determinant() < 0 ? [0, 2, 1] : [0, 1, 2]
    let largest: Triangle | null = null
    for (let at = first; at < end; at++) {
      const triangle = new Triangle(...order.map((corner) => this.placed(positions, triangles[3 * at + corner])))
      if (triangle.getArea() > (largest?.getArea() ?? 0)) largest = triangle
    }
    return largest
  }

  /** Pairs of points round a face: the sides of its triangles that no other runs back along. */
  border(index: number): Vector3[] {
    const { positions, triangles, faceEnds } = this.shape
    const [first, end] = rangeOf(faceEnds, index)
    // By place, since the two sides of a seam have vertices of their own.
    const placeOf = (vertex: number): string => positions.subarray(3 * vertex, 3 * vertex + 3).join()
    const sides = new Map<string, number[]>()
    for (let at = 3 * first; at < 3 * end; at++) {
      const side = [triangles[at], triangles[at % 3 === 2 ? at - 2 : at + 1]]
      const [from, to] = side.map(placeOf)
      if (!sides.delete(`${to} ${from}`)) sides.set(`${from} ${to}`, side)
    }
    return [...sides.values()].flat().map((vertex) => this.placed(positions, vertex))
  }

  /** Pairs of points. */
  edge(index: number): Vector3[] {
    const [first, end] = rangeOf(this.shape.edgeEnds, index)
    return this.allPlaced(this.shape.lines.subarray(6 * first, 6 * end))
  }

  /** Pairs of points. */
  lines(): Vector3[] {
    return this.allPlaced(this.shape.lines)
  }

  points(): Vector3[] {
    return this.allPlaced(this.shape.points)
  }

  private allPlaced(coordinates: Float32Array): Vector3[] {
    return Array.from({ length: coordinates.length / 3 }, (_, at) => this.placed(coordinates, at))
  }

  private placed(coordinates: Float32Array, at: number): Vector3 {
    return new Vector3().fromArray(coordinates, 3 * at).applyMatrix4(this.matrix)
  }
}

/** The first triangle of a face or segment of an edge, and the one after its last. */
function rangeOf(ends: Uint32Array, index: number): [number, number] {
  return [index > 0 ? ends[index - 1] : 0, ends[index]]
}

/** Whether the instance is the shape itself, or one of its faces or edges. */
export function holds({ instance: own, faceInstances, edgeInstances }: SceneShape, instance: number): boolean {
  return own === instance || faceInstances.includes(instance) || edgeInstances.includes(instance)
}
