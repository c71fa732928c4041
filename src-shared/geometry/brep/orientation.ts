import { kept } from '../../common/kept'
import type { FaceMesh } from '../faces/mesh-face'
import type { Vec3 } from '../math/vector'
import type { Edge } from './edge'
import type { Face } from './shell'

/**
 * Whether each face is to face the way of its surface. That is what the file says, unless the file contradicts itself.
 * Then neighbours are turned to match each other, and each connected patch faces as most of its faces are written.
 */
export function sensesOf(meshes: Map<Face, FaceMesh>, facesByEdge: Map<Edge, Face[]>): Map<Face, boolean> {
  if (isConsistent(meshes)) return new Map([...meshes.keys()].map((face) => [face, face.sameSense]))
  const courses = new Map([...meshes].map(([face, mesh]) => [face, coursesOf(face, mesh)]))
  const senses = new Map<Face, boolean>()
  for (const first of meshes.keys()) {
    if (senses.has(first)) continue
    // A map's iterator goes on to the entries that are added on the way.
    const patch = new Map([[first, first.sameSense]])
    let votes = 0
    for (const [face, sense] of patch) {
      votes += (sense === face.sameSense ? 1 : -1) * (meshes.get(face)?.agrees ? 2 : 1)
      for (const [edge, course] of courses.get(face) ?? []) {
        const sharers = facesByEdge.get(edge) ?? []
        if (sharers.length !== 2) continue
        const neighbour = sharers[sharers[0] === face ? 1 : 0]
        const itsCourse = courses.get(neighbour)?.get(edge)
        if (itsCourse !== undefined && !patch.has(neighbour)) patch.set(neighbour, sense === (itsCourse !== course))
      }
    }
    for (const [face, sense] of patch) senses.set(face, sense === votes >= 0)
  }
  return senses
}

/** Each face lies to the left of its loops, and no two loops in a row run the same way along an edge. */
function isConsistent(meshes: Map<Face, FaceMesh>): boolean {
  const directions = new Map<Edge, boolean>()
  for (const [{ loops }, { agrees }] of meshes) {
    if (!agrees) return false
    for (const loop of loops) {
      for (const { edge, forward } of loop) {
        if (directions.get(edge) === forward) return false
        directions.set(edge, forward)
      }
    }
  }
  return true
}

/** Whether the triangles run forwards along each edge. They are asked, because the loops are in doubt. */
function coursesOf({ loops }: Face, { positions, triangles }: FaceMesh): Map<Edge, boolean> {
  const followers = new Map<Vec3, Vec3[]>()
  triangles.forEach((vertex, at) => {
    const corners = [0, 1, 2].map((step) => positions[triangles[at - (at % 3) + ((at + step) % 3)]])
    if (new Set(corners).size === 3) kept(followers, positions[vertex], () => []).push(corners[1])
  })
  const leads = (from: Vec3, to: Vec3): boolean => followers.get(from)?.includes(to) ?? false
  const courses = new Map<Edge, boolean>()
  for (const { edge } of loops.flat()) {
    const [from, to] = edge.points
    if (leads(from, to) !== leads(to, from)) courses.set(edge, leads(from, to))
  }
  return courses
}
