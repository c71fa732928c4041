import { determinant, normalFrameOf, pointFrom, vectorFrom, type Frame } from '../../common/frame'
import { normalise, type Vec3 } from '../../common/vector'
import type { MeshBuilder } from './mesh-builder'

/** What a builder has gathered, still in double precision. The fields are those of a `SceneShape`. */
export type ExactMesh = Record<
  'positions' | 'normals' | 'triangles' | 'faceEnds' | 'faceInstances' | 'lines' | 'edgeEnds' | 'edgeInstances',
  readonly number[]
>

export function vectorsOf(coordinates: ArrayLike<number>): Vec3[] {
  const vectors: Vec3[] = []
  for (let at = 0; at < coordinates.length; at += 3)
    vectors.push([coordinates[at], coordinates[at + 1], coordinates[at + 2]])
  return vectors
}

/** Adds a copy of `source`. The frame may scale and mirror. */
export function addPlaced(mesh: MeshBuilder, source: ExactMesh, frame: Frame): void {
  const across = normalFrameOf(frame)
  const normals = vectorsOf(source.normals).map((normal) => normalise(vectorFrom(across, normal)))
  const vertices = vectorsOf(source.positions).map((point, at) => mesh.vertex(pointFrom(frame, point), normals[at]))
  const corners = source.triangles.map((corner) => vertices[corner])
  const [second, third] = determinant(frame) < 0 ? [2, 1] : [1, 2]
  source.faceEnds.forEach((end, face) => {
    for (let at = 3 * (source.faceEnds[face - 1] ?? 0); at < 3 * end; at += 3)
      mesh.triangle(corners[at], corners[at + second], corners[at + third])
    mesh.endFace(source.faceInstances[face])
  })
  const ends = vectorsOf(source.lines).map((point) => pointFrom(frame, point))
  source.edgeEnds.forEach((end, edge) => {
    for (let at = 2 * (source.edgeEnds[edge - 1] ?? 0); at < 2 * end; at += 2) mesh.polyline([ends[at], ends[at + 1]])
    mesh.endEdge(source.edgeInstances[edge])
  })
}
