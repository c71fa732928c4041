import type { SceneShape } from '../../protocol/scene'
import { add, type Vec3 } from '../../common/vector'
import { pointAt } from '../mesh/measure'

/** The places in `positions` and `normals` of a face's vertices, each once. */
export function faceVertices({ triangles, faceEnds }: SceneShape, face: number): number[] {
  return [...new Set(triangles.subarray(face === 0 ? 0 : 3 * faceEnds[face - 1], 3 * faceEnds[face]))]
}

/** Two for each segment. */
export function edgePoints({ lines, edgeEnds }: SceneShape, edge: number): Vec3[] {
  return pointsOf(lines.subarray(edge === 0 ? 0 : 6 * edgeEnds[edge - 1], 6 * edgeEnds[edge]))
}

export function pointsOf(coordinates: Float32Array): Vec3[] {
  return Array.from({ length: coordinates.length / 3 }, (_, at) => pointAt(coordinates, at))
}

export function moved(points: Vec3[], by: Vec3): Vec3[] {
  return points.map((point) => add(point, by))
}
