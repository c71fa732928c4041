import type { Frame } from '../../common/frame'
import {
  addScaled,
  cross,
  distance,
  distanceToSegment,
  dot,
  length,
  normalise,
  reject,
  subtract,
} from '../../common/vector'
import type { Bounds, Vec3 } from '../../common/vector'
import { centreThrough } from '../../geometry/curves/arcs'
import { pointAt } from '../../geometry/mesh/measure'
import type { DrawnFile } from '../../geometry/probe/drawn-file'
import type { Instance } from '../../model/instance'
import { NO_ROW } from '../../part21/links'

/** The box about a shape's centre, along the axes that `frame` leads to. `tips` are further points of it, and circular edges count exactly. */
export function extentOf({ scene, meshes, origins }: DrawnFile, at: number, { x, y, z }: Frame, tips: Vec3[]): Bounds {
  const source = meshes.sourceOf(scene.shapes[at])
  const { positions, lines, points, edgeEnds, edgeInstances } = source?.shape ?? scene.shapes[at]
  const item = source?.form?.stretch ? undefined : origins.get(at)?.item
  const arcs = Array.from(edgeEnds).flatMap((end, edge): Vec3[][] => {
    const start = edge > 0 ? edgeEnds[edge - 1] : 0
    const row = item && end - start > 1 ? item.file.rowOf(edgeInstances[edge]) : NO_ROW
    if (!item || row === NO_ROW || !isCircular(item.at(row))) return []
    return [Array.from({ length: 2 * (end - start) }, (_, place) => pointAt(lines, 2 * start + place))]
  })
  const [least, most] = [Infinity, -Infinity].map((value): [number, number, number] => [value, value, value])
  for (let axis = 0; axis < 3; axis++) {
    const along: Vec3 = [x[axis], y[axis], z[axis]]
    for (const all of [positions, lines, points, tips.flat(), arcs.flatMap((arc) => tipsOfArc(arc, along).flat())])
      for (let place = 0; place < all.length; place += 3) {
        const value = along[0] * all[place] + along[1] * all[place + 1] + along[2] * all[place + 2]
        if (value < least[axis]) least[axis] = value
        if (value > most[axis]) most[axis] = value
      }
  }
  return [least, most]
}

function isCircular(edge: Instance): boolean {
  return [edge, ...edge.targets(/^(surface|seam|intersection)_curve$/)].some(
    (each) => each.targets('circle').length > 0,
  )
}

/** Where an arc, given by the ends of its chords, reaches furthest in a direction and against it. */
function tipsOfArc(ends: Vec3[], direction: Vec3): Vec3[] {
  const chords = ends.length / 2
  const [a, b, c] =
    chords < 3 ? [ends[0], ends[1], ends[3]] : [0, 1, 2].map((n) => ends[2 * Math.floor((n * chords) / 3)])
  const centre = centreThrough(a, b, c)
  if (!centre) return []
  const normal = cross(subtract(b, a), subtract(c, a))
  const outwards = reject(direction, normalise(normal))
  if (!(length(outwards) > 1e-6)) return []
  const isOnArc = (tip: Vec3): boolean =>
    ends.some((from, at) => {
      if (at % 2 === 1) return false
      const to = ends[at + 1]
      return (
        dot(subtract(from, tip), subtract(to, tip)) < 0 && distanceToSegment(tip, from, to) < distance(from, to) / 4
      )
    })
  return [1, -1].map((sign) => addScaled(centre, normalise(outwards), sign * distance(centre, a))).filter(isOnArc)
}
