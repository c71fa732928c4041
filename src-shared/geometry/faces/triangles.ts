import { cross, distance, length, subtract, type Vec3 } from '../../common/vector'
import type { FaceMesh } from './mesh-face'

export type Triangle = [Vec3, Vec3, Vec3]

export function trianglesOf({ positions, triangles }: { positions: Vec3[]; triangles: ArrayLike<number> }): Triangle[] {
  const all: Triangle[] = []
  for (let at = 0; at < triangles.length; at += 3)
    all.push([positions[triangles[at]], positions[triangles[at + 1]], positions[triangles[at + 2]]])
  return all
}

export function areaOf([a, b, c]: Triangle): number {
  return length(cross(subtract(b, a), subtract(c, a))) / 2
}

export function meshArea(mesh: FaceMesh): number {
  return trianglesOf(mesh).reduce((sum, each) => sum + areaOf(each), 0)
}

/** Its least height. */
export function widthOf(triangle: Triangle): number {
  const [a, b, c] = triangle
  return (2 * areaOf(triangle)) / Math.max(distance(a, b), distance(b, c), distance(c, a)) || 0
}

/** The middle of the largest triangle, which unlike the centroid lies on the face. */
export function pointOn(mesh: FaceMesh): Vec3 {
  const [a, b, c] = trianglesOf(mesh).reduce((best, each) => (areaOf(each) > areaOf(best) ? each : best))
  return [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3, (a[2] + b[2] + c[2]) / 3]
}
