import type { Vec3 } from '../../common/vector'
import type { SceneShape } from '../../protocol/scene'
import type { NumberList } from './number-list'

type Parts = Record<'positions' | 'normals' | 'triangles' | 'lines' | 'points', NumberList> &
  Record<'faceEnds' | 'faceInstances' | 'edgeEnds' | 'edgeInstances', readonly number[]>

/** In single precision, about `centre`. The arrays share one buffer, since each buffer costs more than a small shape. */
export function packedShape(
  instance: number,
  kind: SceneShape['kind'],
  { positions, normals, triangles, faceEnds, faceInstances, lines, edgeEnds, edgeInstances, points }: Parts,
  centre: Vec3,
): SceneShape {
  const parts = faceEnds.length + edgeEnds.length
  const buffer = new ArrayBuffer(
    12 * parts + 4 * (2 * positions.length + triangles.length + lines.length + points.length),
  )
  let used = 0
  const take = (bytes: number): number => (used += bytes) - bytes
  const ids = (list: readonly number[]): Float64Array =>
    filled(new Float64Array(buffer, take(8 * list.length), list.length), list)
  const indices = (list: ArrayLike<number>): Uint32Array =>
    filled(new Uint32Array(buffer, take(4 * list.length), list.length), list)
  const vectors = ({ length }: NumberList): Float32Array => new Float32Array(buffer, take(4 * length), length)
  return {
    instance,
    kind,
    // The widest come first, so that all are aligned.
    faceInstances: ids(faceInstances),
    edgeInstances: ids(edgeInstances),
    positions: centred(vectors(positions), positions, centre),
    normals: filled(vectors(normals), normals.view),
    triangles: indices(triangles.view),
    faceEnds: indices(faceEnds),
    lines: centred(vectors(lines), lines, centre),
    edgeEnds: indices(edgeEnds),
    points: centred(vectors(points), points, centre),
  }
}

function filled<Target extends Float64Array | Float32Array | Uint32Array>(
  target: Target,
  list: ArrayLike<number>,
): Target {
  target.set(list)
  return target
}

function centred(target: Float32Array, { values: coordinates, length }: NumberList, centre: Vec3): Float32Array {
  const x = centre[0]
  const y = centre[1]
  const z = centre[2]
  for (let at = 0; at < length; at += 3) {
    target[at] = coordinates[at] - x
    target[at + 1] = coordinates[at + 1] - y
    target[at + 2] = coordinates[at + 2] - z
  }
  return target
}
