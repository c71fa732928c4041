import earcut from 'earcut'
import type { Vec3 } from '../../common/vector'
import { triangulate } from '../faces/triangulate'
import type { Sides } from './sides'

const ROUNDING = 1e-6

/**
 * The triangles of a face, wound as it is, each corner given as the side that starts there. Where its loops cross, or a
 * hole lies outside it, `onCrossing` is told roughly by how far.
 */
export function trianglesOfFace(
  face: number,
  points: readonly Vec3[],
  sides: Sides,
  areas: Float64Array,
  onCrossing: (face: number, width: number) => void,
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
  const corners = trianglesWithin(flat, holes)
  const enclosed = Math.abs(areas[3 * face + axis])
  const excess = Math.abs(coveredArea(flat, corners) - enclosed)
  if (excess > ROUNDING * enclosed)
    onCrossing(face, excess / flat.reduce((most, each) => Math.max(most, Math.abs(each)), 0))
  for (let at = 0; at < corners.length; at++) corners[at] += first
  return corners
}

/** Of an anticlockwise outline, given as x and y in turn, less the holes that start at some of its points. */
export function trianglesWithin(flat: number[], holes: number[]): number[] {
  return holes.length === 0 && isConvex(flat) ? fan(flat.length / 2) : concave(flat, holes)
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

/** Earcut is quick, but may skip a point that lies in line with others, which would open the mesh there. */
function concave(flat: number[], holes: number[]): number[] {
  const count = flat.length / 2
  const quick = earcut(flat, holes)
  if (quick.length === 3 * (count + 2 * holes.length - 2)) return quick
  const edges = [0, ...holes].flatMap((start, at) => {
    const length = (holes.at(at) ?? count) - start
    return Array.from({ length }, (_, step) => [start + step, start + ((step + 1) % length)]).flat()
  })
  return triangulate(flat, edges) ?? quick
}
