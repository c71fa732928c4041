import { distance, distanceToSegment, lerp, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'

/** The sweep is askew, since many sides of a drawn outline share an x or a y. */
const [SWEEP_X, SWEEP_Y] = [Math.cos(0.4), Math.sin(0.4)]
const MAX_PAIRS = 20_000_000

/**
 * A point where a path in the xy plane crosses itself, doubles back, or comes nearer to itself than `reach`. Its last side
 * may meet its first, so a closed path ends with its first point.
 */
export function selfContactOf(path: readonly Vec3[], reach: number): Vec3 | undefined {
  const corners: Vec3[] = []
  for (const point of path)
    if (corners.length === 0 || distance(point, corners[corners.length - 1]) >= reach) corners.push(point)
  const count = corners.length - 1
  if (count < 2) return undefined
  const isClosed = distance(path[0], path[path.length - 1]) < reach
  const touching = (point: Vec3, side: number): Vec3 | undefined =>
    distanceToSegment(point, corners[side], corners[side + 1]) < reach ? point : undefined
  const doubling = (side: number, next: number): Vec3 | undefined =>
    touching(corners[next + 1], side) ?? touching(corners[side], next)
  const contact = (side: number, later: number): Vec3 | undefined => {
    if (later === side + 1) return doubling(side, later)
    if (later - side === count - 1) return isClosed ? doubling(later, side) : undefined
    return (
      crossing(corners[side], corners[side + 1], corners[later], corners[later + 1]) ??
      doubling(side, later) ??
      doubling(later, side)
    )
  }

  const along = corners.map(([x, y]) => x * SWEEP_X + y * SWEEP_Y)
  const startOf = (side: number): number => Math.min(along[side], along[side + 1])
  const order = Array.from({ length: count }, (_, side) => side).sort((a, b) => startOf(a) - startOf(b))
  let pairs = 0
  for (let at = 0; at < count; at++) {
    const side = order[at]
    const end = Math.max(along[side], along[side + 1]) + reach
    for (let next = at + 1; next < count && startOf(order[next]) <= end; next++) {
      if (++pairs > MAX_PAIRS) throw new DataFault('its outline has too many sides that lie close together')
      const found = contact(Math.min(side, order[next]), Math.max(side, order[next]))
      if (found) return found
    }
  }
  return undefined
}

const turn = (from: Vec3, to: Vec3, point: Vec3): number =>
  (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0])

function crossing(a: Vec3, b: Vec3, c: Vec3, d: Vec3): Vec3 | undefined {
  const [before, after] = [turn(c, d, a), turn(c, d, b)]
  if (!(before * after < 0 && turn(a, b, c) * turn(a, b, d) < 0)) return undefined
  // For two sides of one line the signs are only rounding.
  const point = lerp(a, b, before / (before - after))
  return distanceToSegment(point, c, d) <= 1e-9 * distance(c, d) ? point : undefined
}
