import earcut from 'earcut'
import type { Vec3 } from '../../common/vector'
import { triangulate } from '../faces/triangulate'
import type { Sides } from './sides'

/** The triangles of a face, wound as it is, each corner given as the side that starts there. */
export function trianglesOfFace(face: number, points: readonly Vec3[], sides: Sides, areas: Float64Array): number[] {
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
  for (let at = 0; at < corners.length; at++) corners[at] += first
  return corners
}

/** Of an anticlockwise outline, given as x and y in turn, less the holes that start at some of its points. */
export function trianglesWithin(flat: number[], holes: number[]): number[] {
  return holes.length === 0 && isConvex(flat) ? fan(flat.length / 2) : concave(flat, holes)
}

function isConvex(flat: readonly number[]): boolean {
  for (let a = 0, size = flat.length; a < size; a += 2) {
    const b = (a + 2) % size
    const c = (a + 4) % size
    const turn = (flat[b] - flat[a]) * (flat[c + 1] - flat[b + 1]) - (flat[b + 1] - flat[a + 1]) * (flat[c] - flat[b])
    if (!(turn > 0)) return false
  }
  return true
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
