import { distance, distanceToSegment } from '../../common/vector'
import type { Polyhedron, Sides } from './sides'

/**
 * Makes free sides that lie along each other into shared ones: points within `reach` become one, and a long side gets the
 * corners of the short ones beside it. Booleans need that. It takes the square of the number of free sides.
 */
export function stitched({ points, faces }: Polyhedron, sides: Sides, reach: number): Polyhedron['faces'] {
  const isFree = (side: number): boolean => sides.edges[side] >= 0 && sides.balances[sides.edges[side]] % 2 !== 0
  const corners: number[] = []
  const merged = new Map<number, number>()
  for (let side = 0; side < sides.count; side++) {
    for (const place of isFree(side) ? [sides.starts[side], sides.endOf(side)] : []) {
      if (merged.has(place)) continue
      const near = corners.find((other) => distance(points[other], points[place]) < reach)
      merged.set(place, near ?? place)
      if (near === undefined) corners.push(place)
    }
  }
  const cornersAlong = (side: number): number[] => {
    const [from, to] = [sides.starts[side], sides.endOf(side)].map((place) => merged.get(place) ?? place)
    return corners
      .filter((at) => at !== from && at !== to && distanceToSegment(points[at], points[from], points[to]) < reach)
      .sort((a, b) => distance(points[a], points[from]) - distance(points[b], points[from]))
  }
  let next = 0
  return faces.map((loops) =>
    loops.map((loop) =>
      loop.flatMap((place) => {
        const side = next++
        return [merged.get(sides.starts[side]) ?? place, ...(isFree(side) ? cornersAlong(side) : [])]
      }),
    ),
  )
}
