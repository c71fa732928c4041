import { pointFrom, vectorFrom, type Frame } from '../../common/frame'
import { add, cross, normalise, scale, type Vec3 } from '../../common/vector'
import type { Run } from '../curves/sample'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { triangulate, type Profile } from './profile'
import { startsAtCrease } from './sweep'

// This is `sweep` along a straight line. Most shapes of a building are prisms, so each point is worked out only once.

/** The points of one run, at the start and at the end. */
type Side = readonly [Vec3[], Vec3[]]

/** The profile, which faces the way of the offset, and the offset are given in `frame`. */
export function addPrism(mesh: MeshBuilder, profile: Profile, offset: Vec3, frame: Frame): void {
  const { loops, isOpen = false } = profile
  const rise = vectorFrom(frame, offset)
  const sides: Side[] = []
  for (const loop of loops) {
    for (let at = 0; at < loop.length; at++) {
      const side = addWall(mesh, loop[at], frame, rise)
      sides.push(side)
      if ((isOpen && at === 0) || startsAtCrease(loop, at)) mesh.edge([side[0][0], side[1][0]])
      if (isOpen && at === loop.length - 1) mesh.edge(side.map((points) => points[points.length - 1]))
    }
  }
  for (const side of sides) mesh.edge(side[0])
  for (const side of sides) mesh.edge(side[1])
  if (isOpen) return
  const triangles = triangulate(profile)
  const normal = vectorFrom(frame, profile.normal)
  addEnd(mesh, sides, 0, scale(normal, -1), triangles)
  addEnd(mesh, sides, 1, normal, triangles)
}

function addWall(mesh: MeshBuilder, { points, tangents }: Run, frame: Frame, rise: Vec3): Side {
  const starts: Vec3[] = []
  const ends: Vec3[] = []
  for (let at = 0; at < points.length; at++) {
    const start = pointFrom(frame, points[at])
    const end = add(start, rise)
    const normal = normalise(cross(vectorFrom(frame, tangents[at]), rise))
    const low = mesh.vertex(start, normal)
    const high = mesh.vertex(end, normal)
    starts.push(start)
    ends.push(end)
    if (at === 0) continue
    mesh.triangle(low - 2, low, high)
    mesh.triangle(low - 2, high, high - 2)
  }
  mesh.endFace()
  return [starts, ends]
}

function addEnd(mesh: MeshBuilder, sides: Side[], end: 0 | 1, normal: Vec3, triangles: readonly number[]): void {
  let first = -1
  for (const side of sides) {
    const points = side[end]
    for (let at = 1; at < points.length; at++) {
      const vertex = mesh.vertex(points[at - 1], normal)
      if (first < 0) first = vertex
    }
  }
  for (let at = 0; at < triangles.length; at += 3)
    mesh.triangle(first + triangles[at], first + triangles[at + 2 - end], first + triangles[at + 1 + end])
  mesh.endFace()
}
