import { endOfRuns } from '../curves/sample'
import {
  angleBetween,
  cross,
  distance,
  dot,
  midpoint,
  normalise,
  scale,
  subtract,
  type Vec3,
} from '../../common/vector'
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
  /** The profile may turn about the path, which warps the sides. */
  mayTwist?: boolean
}

/** Faces that meet at less than this look like one, and get no line between them. */
export const CREASE_ANGLE = 0.02

/** Relative to the cube of its diagonal, the volume between the two ways of splitting a side that counts as flat. */
const FLAT = 1e-9

/** A closed mesh of the solid. The profile's normal must point the way that the path sets out. */
export function sweep(mesh: MeshBuilder, profile: Profile, { stretches, closed, mayTwist = false }: Path): void {
  for (const stations of stretches) {
    for (const loop of profile.loops) {
      for (const { points, tangents } of loop) {
        const normals = stations.map(({ normal }) => points.map((point, at) => normal(point, tangents[at])))
        addSide(
          mesh,
          stations.map(({ place }) => points.map(place)),
          normals,
          mayTwist,
        )
      }
      for (const crease of creases(loop, profile.isOpen)) mesh.edge(stations.map(({ place }) => place(crease)))
    }
  }
  for (const [station] of stretches.slice(closed && stretches.length === 1 ? 1 : 0))
    addOutline(mesh, profile, station.place)
  if (closed) return
  const last = stretches[stretches.length - 1]
  const [start, end] = [stretches[0][0].place, last[last.length - 1].place]
  if (!profile.isOpen) {
    const triangles = triangulate(profile)
    addCap(mesh, profile, -1, triangles, start)
    addCap(mesh, profile, 1, triangles, end)
  }
  addOutline(mesh, profile, end)
}

/** A face through rows of points, one for each station. A warped piece is split at its middle, which keeps the volume. */
export function addSide(mesh: MeshBuilder, points: Vec3[][], normals: Vec3[][], mayTwist: boolean): void {
  const rows = points.map((row, station) => row.map((point, at) => mesh.vertex(point, normals[station][at])))
  for (let row = 1; row < rows.length; row++) {
    const behind = rows[row - 1]
    const ahead = rows[row]
    for (let at = 1; at < ahead.length; at++) {
      if (mayTwist && isWarped(cornersOf(points, row, at))) {
        const middle = mesh.vertex(meanOf(cornersOf(points, row, at)), normalise(meanOf(cornersOf(normals, row, at))))
        cornersOf(rows, row, at).forEach((corner, side, all) => mesh.triangle(corner, all[(side + 1) % 4], middle))
      } else {
        mesh.triangle(behind[at - 1], behind[at], ahead[at])
        mesh.triangle(behind[at - 1], ahead[at], ahead[at - 1])
      }
    }
  }
  mesh.endFace()
}

function cornersOf<Corner>(rows: Corner[][], row: number, at: number): Corner[] {
  return [rows[row - 1][at - 1], rows[row - 1][at], rows[row][at], rows[row][at - 1]]
}

function meanOf([a, b, c, d]: Vec3[]): Vec3 {
  return midpoint(midpoint(a, c), midpoint(b, d))
}

function isWarped([a, b, c, d]: Vec3[]): boolean {
  return Math.abs(dot(cross(subtract(b, a), subtract(d, a)), subtract(c, a))) > FLAT * distance(a, c) ** 3
}

const inPlace: Station['place'] = (point) => point

/** The area as a face, on the side of its normal (1) or against it (-1). */
export function addCap(
  mesh: MeshBuilder,
  profile: Profile,
  side: 1 | -1,
  triangles = triangulate(profile),
  place = inPlace,
): void {
  const placed = profile.loops.map((loop) => loopPoints(loop).map(place))
  const normal = scale(normalise(areaVector(placed[0])), side)
  const vertices: number[] = []
  for (const loop of placed) for (const point of loop) vertices.push(mesh.vertex(point, normal))
  const corners = side > 0 ? triangles : triangles.toReversed()
  for (let at = 0; at < corners.length; at += 3)
    mesh.triangle(vertices[corners[at]], vertices[corners[at + 1]], vertices[corners[at + 2]])
  mesh.endFace()
}

export function addOutline(mesh: MeshBuilder, { loops }: Profile, place = inPlace): void {
  for (const loop of loops) for (const { points } of loop) mesh.edge(points.map(place))
}

/** Whether there is a line where a run begins. */
export function startsAtCrease(loop: Loop, at: number): boolean {
  const before = loop[(at + loop.length - 1) % loop.length].tangents
  return angleBetween(before[before.length - 1], loop[at].tangents[0]) > CREASE_ANGLE
}

function creases(loop: Loop, isOpen = false): Vec3[] {
  const starts = loop.filter((_, at) => (isOpen && at === 0) || startsAtCrease(loop, at)).map(({ points }) => points[0])
  return isOpen ? [...starts, endOfRuns(loop)] : starts
}
