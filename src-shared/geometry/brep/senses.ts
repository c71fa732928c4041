import { getOrAdd } from '../../common/get-or-add'
import { dot, scale, type Vec3 } from '../../common/vector'
import type { FaceMesh } from '../faces/mesh-face'
import { isClosed } from '../surfaces/surface'
import type { Edge } from './edge'
import { usesOf, type Face } from './face'

/** The cosine of the angle between the normals of two faces that lie against each other. */
const FOLDED = -0.999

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
  for (const [face, { agrees }] of meshes) {
    if (!agrees) return false
    for (const { edge, forward } of usesOf(face)) {
      if (directions.get(edge) === forward) return false
      directions.set(edge, forward)
    }
  }
  return true
}

/** Whether the triangles run forwards along each edge. The loops cannot say, since they may be wrong. */
export function coursesOf(face: Face, { positions, triangles }: FaceMesh): Map<Edge, boolean> {
  const followers = new Map<Vec3, Vec3[]>()
  triangles.forEach((vertex, at) => {
    const corners = [0, 1, 2].map((step) => positions[triangles[at - (at % 3) + ((at + step) % 3)]])
    if (new Set(corners).size === 3) getOrAdd(followers, positions[vertex], () => []).push(corners[1])
  })
  const leads = (from: Vec3, to: Vec3): boolean => followers.get(from)?.includes(to) ?? false
  const courses = new Map<Edge, boolean>()
  for (const { edge } of usesOf(face)) {
    const [from, to] = edge.points
    if (leads(from, to) !== leads(to, from)) courses.set(edge, leads(from, to))
  }
  return courses
}

/** Those that two loops run along in the same direction. */
export function conflictingEdges(faces: Iterable<Face>, facesByEdge: Map<Edge, Face[]>): Set<Edge> {
  const directions = new Map<Edge, boolean>()
  const conflicts = new Set<Edge>()
  for (const face of faces) {
    for (const { edge, forward } of usesOf(face)) {
      if (directions.get(edge) === forward && facesByEdge.get(edge)?.length === 2 && edge.length > 0)
        conflicts.add(edge)
      directions.set(edge, forward)
    }
  }
  return conflicts
}

/**
 * On a sphere or a torus, a face with one wrong flag is still a face: it is the rest of the surface. These are the faces
 * that look so: they miss their own seam, their loops run the way of their neighbours', or they lie against what they
 * should be tangent to.
 */
export function likelyComplements(meshes: Map<Face, FaceMesh>, facesByEdge: Map<Edge, Face[]>): [Face, FaceMesh][] {
  const closed = [...meshes].filter(([, { layout, agrees }]) => agrees && isClosed(layout.surface))
  const conflicts = conflictingEdges(closed.length > 0 ? meshes.keys() : [], facesByEdge)
  const outwardAt = (face: Face, point: Vec3): Vec3 | undefined => {
    const mesh = meshes.get(face)
    const normal = mesh?.normals[mesh.positions.indexOf(point)]
    return normal && scale(normal, face.sameSense ? 1 : -1)
  }
  return closed.filter(([face, mesh]) => {
    if (missesSeam(face, mesh)) return true
    const borders = usesOf(face).flatMap(({ edge }) => {
      const neighbour = facesByEdge.get(edge)?.find((other) => other !== face && meshes.get(other)?.agrees)
      const point = edge.points[edge.points.length >> 1]
      const [ours, theirs] = [outwardAt(face, point), neighbour && outwardAt(neighbour, point)]
      return ours && theirs ? { edge, cosine: dot(ours, theirs) } : []
    })
    if (borders.length === 0) return false
    const folds = borders.filter(({ cosine }) => cosine < FOLDED).length
    // A face with both signs has both flags wrong, and so is the part of the surface that was meant.
    if (borders.every(({ edge }) => conflicts.has(edge))) return folds === 0
    return folds >= Math.min(2, borders.length) && borders.every(({ cosine }) => cosine <= -FOLDED)
  })
}

/** A seam runs through its face, so a mesh that has none of its inner points is of the other side of the bounds. */
export function missesSeam(face: Face, { positions, triangles }: FaceMesh): boolean {
  const seen = new Set<Edge>()
  const inner = usesOf(face).flatMap(({ edge }) => (seen.size === seen.add(edge).size ? edge.points.slice(1, -1) : []))
  if (inner.length === 0) return false
  const corners = new Set(triangles.map((at) => positions[at]))
  return !inner.some((point) => corners.has(point))
}
