import { cross, dot, length, subtract, type Vec3 } from '../math/vector'
import type { Surface } from '../surfaces/surface'
import type { Node } from './ring'

/** The cosine of the angle by which a vertex's normal may lean away from its triangle without being looked at again. */
const SMOOTH = Math.cos(0.35)
const INSIDE = 1e-3

interface Vertices {
  positions: Vec3[]
  normals: Vec3[]
  triangles: number[]
}

/** A vertex on a crease of a spline has a normal for each side. This gives each triangle the one of its own side. */
export function splitCreases(
  surface: Surface,
  nodes: readonly Node[],
  { positions, normals, triangles }: Vertices,
): void {
  for (let first = 0; first < triangles.length; first += 3) {
    const corners = [triangles[first], triangles[first + 1], triangles[first + 2]]
    const [a, b, c] = corners
    const facing = cross(subtract(positions[b], positions[a]), subtract(positions[c], positions[a]))
    const least = SMOOTH * length(facing)
    corners.forEach((vertex, at) => {
      if (dot(facing, normals[vertex]) >= least) return
      const [u, v] = nodes[vertex].uv.map(
        (own, axis) => own + INSIDE * (nodes[a].uv[axis] + nodes[b].uv[axis] + nodes[c].uv[axis] - 3 * own),
      )
      const normal = surface.normal(u, v)
      if (dot(normal, normals[vertex]) >= SMOOTH) return
      normals.push(normal)
      triangles[first + at] = positions.push(positions[vertex]) - 1
    })
  }
}
