import { getOrAdd } from '../../common/get-or-add'
import { add, angleBetween, cross, normalise, ORIGIN, subtract, type Vec3 } from '../../common/vector'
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
