import { distanceToSegment, midpoint, type Vec3 } from '../../common/vector'
import { counted } from '../../common/wording'
import { areaVectors, Sides, volumeUnder } from '../polyhedra/sides'
import type { Defect } from './defect'

/** Whether polygons enclose a volume. Points with the same coordinates count as one. */
export interface Closure {
  /** Pairs of points: the sides that have a polygon on one hand only, and those whose two polygons face opposite ways. */
  open: Vec3[]
  conflicting: Vec3[]
  /** Negative where the polygons face inwards. */
  volume: number
}

/** In millimetres, how near two free edges must lie to be one edge that is written twice. */
export const SAME_EDGE = 0.005
/** Past this many free edges, a search for their partners would take too long. */
export const MAX_FREE_EDGES = 2000

/** Each of `polygons` lists places in `points`, anticlockwise from outside. */
export function closureOf(points: readonly Vec3[], polygons: Iterable<readonly number[]>): Closure {
  const sides = new Sides({ points, faces: Array.from(polygons, (polygon) => [polygon]) })
  return closureOfSides(points, sides, areaVectors(points, sides))
}

/** It stops at `limit` open sides. */
export function closureOfSides(points: readonly Vec3[], sides: Sides, areas: Float64Array, limit = Infinity): Closure {
  const free: Side[] = []
  const conflicting: Vec3[] = []
  for (let at = 0; at < sides.count; at++) {
    if (sides.balances[at] === 0) continue
    const [from, to] = [sides.starts[at], sides.endOf(at)]
    const side: Side = [points[Math.min(from, to)], points[Math.max(from, to)]]
    if (sides.balances[at] % 2 === 0) conflicting.push(...side)
    else free.push(side)
  }
  let volume = 0
  for (let face = 0; 3 * face < areas.length; face++) volume += volumeUnder(face, points, sides, areas)
  return { open: uncovered(free, limit).flat(), conflicting, volume }
}

type Side = [Vec3, Vec3]

/** Leaves out the sides that lie along another, as where a long one meets two short ones. */
function uncovered(free: Side[], limit: number): Side[] {
  if (free.length > MAX_FREE_EDGES) return free
  const open: Side[] = []
  for (const side of free) {
    const middle = midpoint(...side)
    const isCovered = free.some((other) => other !== side && distanceToSegment(middle, other[0], other[1]) < SAME_EDGE)
    if (!isCovered && open.push(side) >= limit) break
  }
  return open
}

/** What is wrong with a mesh that is called a solid. */
export function closureDefect({ open, conflicting, volume }: Closure, instance: number, point: Vec3): Defect | null {
  const defect = (code: string, doubt: string, message: string, lines: Vec3[] = []): Defect => {
    return { code, instance, message, doubt, lines, point: lines.length > 0 ? midpoint(lines[0], lines[1]) : point }
  }
  const edges = (lines: Vec3[]): string => counted(lines.length / 2, 'edge')
  if (open.length > 0)
    return defect(
      'mesh-open',
      'its mesh is open',
      `This mesh is called a solid, but is open along ${edges(open)}.`,
      open,
    )
  if (conflicting.length > 0) {
    const message = `Some facets of this solid face inwards: they disagree with their neighbours along ${edges(conflicting)}.`
    return defect('mesh-inconsistent', 'some of its facets face inwards', message, conflicting)
  }
  if (volume >= 0) return null
  return defect('mesh-inside-out', 'it is inside out', 'This solid is inside out: all its facets face inwards.')
}
