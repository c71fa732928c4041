import { fromMatrix, pointFrom } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { boundsOf, liesWithin, type Bounds, type Vec3 } from '../../common/vector'
import type { Scene, SceneOccurrence, SceneShape } from '../../protocol/scene'
import { vectorsOf } from './exact-mesh'

/** The box round the meshes of the model, without aids and what starts hidden. Null when that leaves nothing. */
export function extentOf({ shapes, occurrences, layers = [] }: Scene): Bounds | null {
  const isShown = (each: SceneOccurrence): boolean => !each.aid && (each.layers ?? []).every((at) => layers[at].visible)
  const cornersByShape = new Map<SceneShape, Vec3[]>()
  const placed = occurrences.filter(isShown).flatMap(({ shape: at, matrix }) => {
    const [shape, frame] = [shapes[at], fromMatrix(matrix)]
    const boxOf = (points: Vec3[]): Bounds => boundsOf(points.map((point) => pointFrom(frame, point)))
    const corners = getOrAdd(cornersByShape, shape, () => cornersOf(pointsOf(shape)))
    return corners.length === 0 ? [] : { loose: boxOf(corners), tight: () => boxOf(pointsOf(shape)) }
  })
  if (placed.length === 0) return null

  // Only a shape whose own box sticks out has its points placed. Those that stick out most go first, so few do.
  const [least, most] = boundsOf(placed.flatMap(({ loose }) => loose))
  const depthOf = ([from, to]: Bounds): number =>
    Math.min(...from.map((value, axis) => value - least[axis]), ...to.map((value, axis) => most[axis] - value))
  const outermostFirst = placed
    .map((each) => ({ ...each, depth: depthOf(each.loose) }))
    .sort((a, b) => a.depth - b.depth)
  let extent = outermostFirst[0].tight()
  for (const { loose, tight } of outermostFirst.slice(1))
    if (!liesWithin(loose, extent)) extent = boundsOf([...extent, ...tight()])
  return extent
}

function pointsOf({ positions, lines, points }: SceneShape): Vec3[] {
  return [positions, lines, points].flatMap(vectorsOf)
}

function cornersOf(points: Vec3[]): Vec3[] {
  if (points.length === 0) return []
  const box = boundsOf(points)
  return Array.from({ length: 8 }, (_, bits) => [box[bits & 1][0], box[(bits >> 1) & 1][1], box[bits >> 2][2]])
}
