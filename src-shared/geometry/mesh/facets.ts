import { getOrAdd } from '../../common/get-or-add'
import { add, angleBetween, cross, length, normalise, ORIGIN, subtract, type Vec3 } from '../../common/vector'
import type { MeshBuilder } from './mesh-builder'

/** Facets that meet at more than this are shaded apart. */
export const CREASE = Math.PI / 5

/** `corners` has three indices to a triangle. Without `normals`, one for each point, they are worked out. */
export function addFacets(mesh: MeshBuilder, points: Vec3[], corners: number[], normals?: Vec3[]): void {
  const vertices = normals ? sharedVertices(mesh, points, corners, normals) : creasedVertices(mesh, points, corners)
  for (let at = 0; at < vertices.length; at += 3) mesh.triangle(vertices[at], vertices[at + 1], vertices[at + 2])
}

/** Draws the sides that only one triangle has. Points in the same place count as one, so a seam is no border. */
export function addBorder(mesh: MeshBuilder, points: Vec3[], corners: number[]): void {
  const firstAt = new Map<string, number>()
  const placeOf = new Map<number, number>()
  const places = corners.map((corner) =>
    getOrAdd(placeOf, corner, () => getOrAdd(firstAt, points[corner].join(), () => corner)),
  )
  const sides = new Map<number, Vec3[]>()
  places.forEach((from, at) => {
    const to = places[at % 3 === 2 ? at - 2 : at + 1]
    const key = Math.min(from, to) * points.length + Math.max(from, to)
    if (!sides.delete(key)) sides.set(key, [points[from], points[to]])
  })
  for (const side of sides.values()) mesh.polyline(side)
}

/** Draws the sides where triangles meet at a crease, however they are wound, and those that only one has. */
function addCreases(mesh: MeshBuilder, points: Vec3[], corners: number[]): void {
  const open = new Map<number, { from: number; to: number; facing: Vec3 }>()
  for (let at = 0; at < corners.length; at += 3) {
    const first = points[corners[at]]
    const facing = cross(subtract(points[corners[at + 1]], first), subtract(points[corners[at + 2]], first))
    if (length(facing) === 0) continue
    for (let side = 0; side < 3; side++) {
      const [from, to] = [corners[at + side], corners[at + ((side + 1) % 3)]]
      const key = Math.min(from, to) * points.length + Math.max(from, to)
      const mate = open.get(key)
      if (!mate) open.set(key, { from, to, facing })
      else if (open.delete(key) && Math.sin(angleBetween(mate.facing, facing)) >= Math.sin(CREASE))
        mesh.polyline([points[from], points[to]])
    }
  }
  for (const { from, to } of open.values()) mesh.polyline([points[from], points[to]])
}

function sharedVertices(mesh: MeshBuilder, points: Vec3[], corners: number[], normals: Vec3[]): number[] {
  const made: (number | undefined)[] = []
  return corners.map((corner) => (made[corner] ??= mesh.vertex(points[corner], normals[corner])))
}

function creasedVertices(mesh: MeshBuilder, points: Vec3[], corners: number[]): number[] {
  const around: ({ point: Vec3; normal: Vec3; vertex?: number }[] | undefined)[] = []
  let facing = ORIGIN
  const patches = corners.map((corner, at) => {
    const point = points[corner]
    if (at % 3 === 0) facing = cross(subtract(points[corners[at + 1]], point), subtract(points[corners[at + 2]], point))
    const known = (around[corner] ??= [])
    const patch = known.find(({ normal }) => angleBetween(normal, facing) < CREASE)
    if (patch) patch.normal = add(patch.normal, facing)
    return patch ?? known[known.push({ point, normal: facing }) - 1]
  })
  return patches.map((patch) => (patch.vertex ??= mesh.vertex(patch.point, normalise(patch.normal))))
}

/** web-ifc gives each vertex a position and then a flat normal. */
const STRIDE = 6

/** Joins separate triangles where their corners meet, so that they can be shaded smoothly and given edges. */
export function addSoup(mesh: MeshBuilder, vertices: Float32Array, indices: Uint32Array, scale: number): void {
  const points: Vec3[] = []
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(indices.length + 2) + 1)).fill(-1)
  const bits = new Int32Array(vertices.buffer, vertices.byteOffset, vertices.length)
  const corners = Array.from(indices, (index) => {
    const at = STRIDE * index
    const [x, y, z] = [scale * vertices[at], scale * vertices[at + 1], scale * vertices[at + 2]]
    // The shift drops the sign, so that 0 and -0 meet.
    const hash =
      Math.imul(bits[at] << 1, 73856093) ^
      Math.imul(bits[at + 1] << 1, 19349663) ^
      Math.imul(bits[at + 2] << 1, 83492791)
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      const known = slots[(slot &= slots.length - 1)]
      if (known < 0) return (slots[slot] = points.push([x, y, z]) - 1)
      if (points[known][0] === x && points[known][1] === y && points[known][2] === z) return known
    }
  })
  addFacets(mesh, points, corners)
  mesh.endFace()
  addCreases(mesh, points, corners)
}
