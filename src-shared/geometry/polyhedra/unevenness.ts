import { add, cross, dot, length, ORIGIN, subtract, type Vec3 } from '../../common/vector'

/**
 * The corner of a face that is furthest from its plane, which has the mean normal of the largest loop and passes through
 * the mean of that loop's corners. Undefined for a triangle, and for a face with no area.
 */
export function unevennessOf(
  loops: readonly (readonly number[])[],
  points: readonly Vec3[],
): { point: Vec3; distance: number } | undefined {
  if (loops.length === 1 && loops[0].length < 4) return undefined
  let [outline, normal] = [loops[0], ORIGIN]
  for (const loop of loops) {
    const area = twiceAreaOf(loop, points)
    if (length(area) > length(normal)) [outline, normal] = [loop, area]
  }
  const size = length(normal)
  if (!(size > 0)) return undefined
  // Measured from a corner, so that a model far from the origin loses no digits.
  const origin = points[outline[0]]
  const heightOf = (corner: number): number => dot(subtract(points[corner], origin), normal) / size
  const mean = outline.reduce((sum, corner) => sum + heightOf(corner), 0) / outline.length
  const worst = { point: origin, distance: 0 }
  for (const loop of loops) {
    for (const corner of loop) {
      const distance = Math.abs(heightOf(corner) - mean)
      if (distance > worst.distance) [worst.point, worst.distance] = [points[corner], distance]
    }
  }
  return worst
}

function twiceAreaOf(loop: readonly number[], points: readonly Vec3[]): Vec3 {
  const origin = points[loop[0]]
  let area = ORIGIN
  for (let at = 2; at < loop.length; at++)
    area = add(area, cross(subtract(points[loop[at - 1]], origin), subtract(points[loop[at]], origin)))
  return area
}
