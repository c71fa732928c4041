import type { Run } from '../curves/sample'
import { angleBetween, normalise, scale, type Vec3 } from '../../common/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { areaVector, loopPoints, triangulate, type Loop, type Profile } from './profile'

/** Where a profile is at one moment of its sweep. */
export interface Station {
  place: (point: Vec3) => Vec3
  /** Of the swept surface, outwards and of unit length, from a point of the profile and its tangent. */
  normal: (point: Vec3, tangent: Vec3) => Vec3
}

/** Stations in smooth stretches. Each stretch begins with the same `place` that the one before ended with. */
export interface Path {
  stretches: Station[][]
  /** The last `place` is the first, so there are no ends to cap. */
  closed: boolean
}

/** Faces that meet at less than this look like one, and get no line between them. */
export const CREASE_ANGLE = 0.02

/** A closed mesh of the solid. The profile's normal must point the way that the path sets out. */
export function sweep(mesh: MeshBuilder, profile: Profile, { stretches, closed }: Path): void {
  for (const stations of stretches) {
    for (const loop of profile.loops) {
      for (const run of loop) addSide(mesh, run, stations)
      for (const crease of creases(loop)) mesh.edge(stations.map(({ place }) => place(crease)))
    }
  }
  for (const [station] of stretches.slice(closed && stretches.length === 1 ? 1 : 0)) addOutline(mesh, profile, station)
  if (closed) return
  const stations = stretches.flat()
  const triangles = triangulate(profile)
  addCap(mesh, profile, triangles.toReversed(), stations[0], -1)
  addCap(mesh, profile, triangles, stations[stations.length - 1], 1)
  addOutline(mesh, profile, stations[stations.length - 1])
}

function addSide(mesh: MeshBuilder, { points, tangents }: Run, stations: Station[]): void {
  const rows = stations.map(({ place, normal }) =>
    points.map((point, at) => mesh.vertex(place(point), normal(point, tangents[at]))),
  )
  for (let row = 1; row < rows.length; row++) {
    const [behind, ahead] = [rows[row - 1], rows[row]]
    for (let at = 1; at < points.length; at++) {
      mesh.triangle(behind[at - 1], behind[at], ahead[at])
      mesh.triangle(behind[at - 1], ahead[at], ahead[at - 1])
    }
  }
  mesh.endFace()
}

function addCap(mesh: MeshBuilder, { loops }: Profile, triangles: number[], { place }: Station, side: number): void {
  const placed = loops.map((loop) => loopPoints(loop).map(place))
  const normal = scale(normalise(areaVector(placed[0])), side)
  const vertices = placed.flat().map((point) => mesh.vertex(point, normal))
  for (let at = 0; at < triangles.length; at += 3) {
    mesh.triangle(vertices[triangles[at]], vertices[triangles[at + 1]], vertices[triangles[at + 2]])
  }
  mesh.endFace()
}

function addOutline(mesh: MeshBuilder, { loops }: Profile, { place }: Station): void {
  for (const { points } of loops.flat()) mesh.edge(points.map(place))
}

function creases(loop: Loop): Vec3[] {
  return loop.flatMap(({ points, tangents }, at) => {
    const before = loop[(at + loop.length - 1) % loop.length].tangents
    return angleBetween(before[before.length - 1], tangents[0]) > CREASE_ANGLE ? [points[0]] : []
  })
}
