import { addScaled, distance, subtract, type Vec3 } from '../../common/vector'
import { usesOf, type Face } from '../brep/face'
import type { FaceMesh } from '../faces/mesh-face'
import { Cone, Plane } from '../surfaces/elementary'

const AXES = [0, 1, 2] as const
/** So that a point on the side of a triangle is not lost to rounding. */
const SLACK = 1e-6

/** The points at which a shape reaches furthest along each axis, and against it. They mostly lie between those of its mesh. */
export class Tips {
  readonly points: Vec3[] = []

  add(point: Vec3): void {
    const { points } = this
    if (points.length === 0) points.push(...AXES.flatMap(() => [point, point]))
    for (const axis of AXES) {
      if (point[axis] < points[2 * axis][axis]) points[2 * axis] = point
      if (point[axis] > points[2 * axis + 1][axis]) points[2 * axis + 1] = point
    }
  }

  addFace(face: Face, { layout: { surface, nodes, triangles }, normals }: FaceMesh): void {
    for (const { edge } of usesOf(face))
      edge.middles().forEach((middle, at) => this.addBend(edge.points[at], middle, edge.points[at + 1]))
    // Their straight lines end at edges.
    if (surface instanceof Plane || surface instanceof Cone) return
    for (let at = 0; at < triangles.length; at += 3) {
      const corners = triangles.slice(at, at + 3)
      for (const axis of AXES) {
        const shares = sharesFacing(axis, normals[corners[0]], normals[corners[1]], normals[corners[2]])
        if (!shares) continue
        const [u, v] = [0, 1].map((n) => corners.reduce((sum, node, k) => sum + shares[k] * nodes[node].uv[n], 0))
        this.add(surface.point(u, v))
      }
    }
  }

  /** Of the parabola through three points of a curve. Its parameter is the distance, so that it cannot overshoot a straight line. */
  private addBend(from: Vec3, middle: Vec3, to: Vec3): void {
    const [before, after] = [distance(from, middle), distance(middle, to)]
    if (!(Math.min(before, after) > Math.max(before, after) / 4)) return
    const [back, forth] = [subtract(from, middle), subtract(to, middle)]
    const whole = before + after
    for (const axis of AXES) {
      const slope = ((forth[axis] * before) / after - (back[axis] * after) / before) / whole
      const at = -slope / ((2 * (forth[axis] / after + back[axis] / before)) / whole)
      if (!(at > -before && at < after)) continue
      const [ofBack, ofForth] = [(at * (at - after)) / (before * whole), (at * (at + before)) / (after * whole)]
      this.add(addScaled(addScaled(middle, back, ofBack), forth, ofForth))
    }
  }
}

/** Where in a triangle, as the shares of its corners, their normals blend to one along an axis. */
function sharesFacing(axis: number, a: Vec3, b: Vec3, c: Vec3): number[] | undefined {
  const [x, y] = [(axis + 1) % 3, (axis + 2) % 3]
  const areas = [b[x] * c[y] - b[y] * c[x], c[x] * a[y] - c[y] * a[x], a[x] * b[y] - a[y] * b[x]]
  const whole = areas[0] + areas[1] + areas[2]
  if (!(Math.abs(whole) > SLACK ** 2) || areas.some((area) => area / whole < -SLACK)) return undefined
  return areas.map((area) => area / whole)
}
