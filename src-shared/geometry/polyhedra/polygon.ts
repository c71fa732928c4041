import earcut from 'earcut'
import { groupedBy } from '../../common/grouped'
import type { Vec3 } from '../../common/vector'
import { triangulate } from '../faces/triangulate'
import type { Sides } from './sides'

const ROUNDING = 1e-6

/**
 * The triangles of a face, wound as it is, each corner given as the side that starts there. Where its loops cross, or a
 * hole lies outside it, `onCrossing` is told roughly how much area is covered wrongly.
 */
export function trianglesOfFace(
  face: number,
  points: readonly Vec3[],
  sides: Sides,
  areas: Float64Array,
  onCrossing: (face: number, excess: number) => void,
): number[] {
  const first = sides.firsts[face]
  const count = sides.firsts[face + 1] - first
  if (count < 3) return []
  if (count === 3) return [first, first + 1, first + 2]
  // It is seen along the axis that is nearest to its normal, from the side on which it runs anticlockwise.
  let axis = 0
  for (let other = 1; other < 3; other++)
    if (Math.abs(areas[3 * face + other]) > Math.abs(areas[3 * face + axis])) axis = other
  const step = areas[3 * face + axis] < 0 ? 2 : 1
  const u = (axis + step) % 3
  const v = (u + step) % 3
  const origin = points[sides.starts[first]]
  const flat: number[] = []
  const holes: number[] = []
  for (let side = first; side < first + count; side++) {
    const point = points[sides.starts[side]]
    flat.push(point[u] - origin[u], point[v] - origin[v])
    if (sides.nexts[side] <= side && side + 1 < first + count) holes.push(side + 1 - first)
  }
  const corners = trianglesWithin(flat, holes, (excess) => onCrossing(face, excess))
  for (let at = 0; at < corners.length; at++) corners[at] += first
  return corners
}

/** Of an anticlockwise outline, given as x and y in turn, less the holes that start at some of its points. */
export function trianglesWithin(flat: number[], holes: number[], onCrossing?: (excess: number) => void): number[] {
  const count = flat.length / 2
  if (holes.length === 0 && isConvex(flat)) return fan(count)
  const starts = [0, ...holes, count]
  const edges: number[] = []
  for (let loop = 1; loop < starts.length; loop++) {
    for (let at = starts[loop - 1]; at < starts[loop]; at++)
      edges.push(at, at + 1 < starts[loop] ? at + 1 : starts[loop - 1])
  }
  let enclosed = 0
  for (let at = 0; at < edges.length; at += 2) enclosed += turnAt(flat, 0, 2 * edges[at], 2 * edges[at + 1]) / 2
  const fits = (corners: number[]): boolean => Math.abs(coveredArea(flat, corners) - enclosed) <= ROUNDING * enclosed

  const ring = holes.length === 1 ? ringBetween(flat, holes[0]) : undefined
  if (ring && fits(ring)) return ring
  const cut = earcut(flat, holes)
  const quick =
    cut.length === 3 * (count + 2 * holes.length - 2) || cut.length === 0 ? cut : withGapsFilled(cut, edges, count)
  if (fits(quick) || coveredArea(flat, quick) === 0) return quick
  const exact = triangulate(flat, edges, 0)
  if (exact && fits(exact)) return exact
  // Either folds over, but closes the mesh and so keeps the volume.
  const best = ring ?? quick
  onCrossing?.(Math.abs(coveredArea(flat, best) - enclosed))
  return best
}

/** Earcut may skip a point that lies in line with others, which would open the mesh. This adds slivers to close it. */
function withGapsFilled(corners: number[], edges: readonly number[], count: number): number[] {
  const open = new Set<number>()
  const add = (from: number, to: number): void => {
    if (!open.delete(to * count + from)) open.add(from * count + to)
  }
  for (let at = 0; at < edges.length; at += 2) add(edges[at], edges[at + 1])
  corners.forEach((corner, at) => add(corners[at % 3 === 2 ? at - 2 : at + 1], corner))
  const onward = groupedBy([...open], (side) => Math.floor(side / count))
  const slivers: number[] = []
  for (const start of onward.keys()) {
    // Each time that the way meets itself, it has gone round one gap.
    const way = [start]
    for (let side = onward.get(start)?.pop(); side !== undefined; side = onward.get(way[way.length - 1])?.pop()) {
      const met = way.lastIndexOf(side % count)
      const gap = met < 0 ? [] : way.splice(met + 1)
      if (met < 0) way.push(side % count)
      for (let at = 1; at < gap.length; at++) slivers.push(way[met], gap[at - 1], gap[at])
    }
  }
  return corners.concat(slivers)
}

/** Laces an outline to its one hole, as at the end of a pipe, always by the shorter stitch. */
function ringBetween(flat: readonly number[], hole: number): number[] {
  const size = flat.length / 2 - hole
  const span = (a: number, b: number): number =>
    (flat[2 * a] - flat[2 * b]) ** 2 + (flat[2 * a + 1] - flat[2 * b + 1]) ** 2
  let nearest = 0
  for (let at = 1; at < size; at++) if (span(0, hole + at) < span(0, hole + nearest)) nearest = at
  const inner = (step: number): number => hole + ((nearest + 2 * size - step) % size)
  const corners: number[] = []
  for (let out = 0, within = 0; out < hole || within < size;) {
    const from = out % hole
    const next = (out + 1) % hole
    if (within === size || (out < hole && span(next, inner(within)) <= span(from, inner(within + 1)))) {
      corners.push(from, next, inner(within))
      out++
    } else corners.push(from, inner(within + 1), inner(within++))
  }
  return corners
}

function isConvex(flat: readonly number[]): boolean {
  for (let at = 0, size = flat.length; at < size; at += 2)
    if (!(turnAt(flat, at, (at + 2) % size, (at + 4) % size) > 0)) return false
  return true
}

function coveredArea(flat: readonly number[], corners: readonly number[]): number {
  let area = 0
  for (let at = 0; at < corners.length; at += 3)
    area += Math.abs(turnAt(flat, 2 * corners[at], 2 * corners[at + 1], 2 * corners[at + 2])) / 2
  return area
}

/** Positive to the left, and twice the area of the triangle. */
function turnAt(flat: readonly number[], a: number, b: number, c: number): number {
  return (flat[b] - flat[a]) * (flat[c + 1] - flat[b + 1]) - (flat[b + 1] - flat[a + 1]) * (flat[c] - flat[b])
}

function fan(count: number): number[] {
  const corners: number[] = []
  for (let at = 2; at < count; at++) corners.push(0, at - 1, at)
  return corners
}
