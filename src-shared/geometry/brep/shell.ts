import { frameAt } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import {
  boundsOf,
  cross,
  diagonalOf,
  dot,
  length,
  liesWithin,
  normalise,
  scale,
  subtract,
  type Bounds,
  type Vec3,
} from '../../common/vector'
import { asDataFault, DataFault } from '../../model/fault'
import { meshFace, type FaceMesh, type Resolution } from '../faces/mesh-face'
import { meshArea } from '../faces/triangles'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { areaVector } from '../solids/profile'
import { Plane } from '../surfaces/elementary'
import type { Surface } from '../surfaces/surface'
import { forSize, type Tolerance } from '../tolerance'
import type { Edge } from './edge'
import { usesOf, type Face, type Loop } from './face'
import { likelyComplements, missesSeam, sensesOf } from './senses'

/** An open shell faces as it is written. A closed one faces outwards, unless it is a void inside these bounds. */
export type ShellKind = 'open' | 'outer' | { voidIn: Bounds }

/** A shell as it was meshed, which is what is inspected and measured. */
export interface MeshedShell {
  faces: readonly Face[]
  /** A face is there once for each use of the edge. */
  facesByEdge: Map<Edge, Face[]>
  /** Of the faces that could be meshed. */
  meshes: Map<Face, FaceMesh>
  /** Whether each of those faces the way of its surface, once neighbours agree. */
  senses: Map<Face, boolean>
  /** With those senses it faces the wrong way, so it is drawn turned round. */
  isInsideOut: boolean
  bounds: Bounds
}

/** How often the sampling of edges that cross is doubled before the crossing is accepted. */
const MAX_REFINEMENTS = 3
const MANY_EDGES = 500
/** Relative to the square of a loop's size. */
const NO_AREA = 1e-7

/** Meshes faces that share edges. A face that fails is reported to the builder, and the rest are drawn. */
export function meshShell(mesh: MeshBuilder, faces: readonly Face[], kind: ShellKind, general: Tolerance): MeshedShell {
  const facesByEdge = new Map<Edge, Face[]>()
  for (const face of faces) for (const { edge } of usesOf(face)) getOrAdd(facesByEdge, edge, () => []).push(face)
  const size = diagonalOf([...facesByEdge.keys()].flatMap((edge) => edge.landmarks()))
  const tolerance = forSize(general, size)
  for (const edge of facesByEdge.keys()) edge.sample(tolerance)

  const results = new Map<Face, FaceMesh | DataFault>()
  let pending = new Set(faces)
  for (let round = 1; pending.size > 0; round++) {
    const coarse = new Set<Edge>()
    for (const face of largestLast([...pending])) {
      mesh.tick()
      const result = attempt(face, { tolerance: general, size })
      results.set(face, result)
      if (round <= MAX_REFINEMENTS) for (const edge of suspectEdges(face, result)) coarse.add(edge)
    }
    for (const edge of coarse) edge.sample({ angle: tolerance.angle / 2 ** round, chord: tolerance.chord / 4 ** round })
    pending = new Set([...coarse].flatMap((edge) => facesByEdge.get(edge) ?? []))
  }

  const meshes = new Map<Face, FaceMesh>()
  for (const face of faces) {
    const result = results.get(face)
    if (result instanceof Error) mesh.fail(face.instance, result)
    else if (result) meshes.set(face, result)
  }
  for (const [face, written] of likelyComplements(meshes, facesByEdge)) {
    const rest = attempt({ ...face, sameSense: !face.sameSense }, { tolerance: general, size })
    if (rest instanceof Error || missesSeam(face, rest)) continue
    if (missesSeam(face, written) || meshArea(rest) < meshArea(written)) meshes.set(face, { ...rest, agrees: false })
  }
  const senses = sensesOf(meshes, facesByEdge)
  const bounds = boundsOf([...meshes.values()].flatMap(({ positions }) => boundsOf(positions)))
  // Some writers call the separate lumps of a solid its voids.
  const isVoid = typeof kind === 'object' && liesWithin(bounds, kind.voidIn)
  const isInsideOut = kind !== 'open' && meshes.size === faces.length && volumeOf(meshes, senses) < 0 !== isVoid
  for (const [face, faceMesh] of meshes) addFace(mesh, face.instance, faceMesh, senses.get(face) !== isInsideOut)
  for (const [edge, [first, ...others]] of facesByEdge) {
    const isSeam = others.length === 1 && others[0] === first && meshes.has(first)
    if (isSeam) continue
    mesh.polyline(edge.points)
    mesh.endEdge(edge.instance)
  }
  return { faces, facesByEdge, meshes, senses, isInsideOut, bounds }
}

/**
 * V8 compiles the loops of a long first call before the code after them has run. Each short call then enters that code
 * and bails out of it, which took as long as all the meshing.
 */
function largestLast(faces: Face[]): Face[] {
  const isLarge = ({ loops }: Face): boolean => loops.reduce((sum, { uses }) => sum + uses.length, 0) > MANY_EDGES
  return faces.sort((a, b) => Number(isLarge(a)) - Number(isLarge(b)))
}

export function addFace(
  mesh: MeshBuilder,
  instance: number,
  { positions, normals, triangles }: FaceMesh,
  sameSense: boolean,
): void {
  const indices = positions.map((position, at) =>
    mesh.vertex(position, sameSense ? normals[at] : scale(normals[at], -1)),
  )
  const [second, third] = sameSense ? [1, 2] : [2, 1]
  for (let at = 0; at < triangles.length; at += 3)
    mesh.triangle(indices[triangles[at]], indices[triangles[at + second]], indices[triangles[at + third]])
  mesh.endFace(instance)
}

function attempt({ surface, sameSense, loops }: Face, resolution: Resolution): FaceMesh | DataFault {
  const outlines = loops.map(pointsOf).filter((points) => points.length > 1)
  try {
    const basis = surface ?? planeOf(outlines)
    return meshFace(basis, sameSense || !surface ? outlines : outlines.map((points) => points.reverse()), resolution)
  } catch (error) {
    const isFlat = (points: Vec3[]): boolean => length(areaVector(points)) <= NO_AREA * diagonalOf(points) ** 2
    return outlines.length > 0 && outlines.every(isFlat)
      ? new DataFault('it has no area', 'empty-face')
      : asDataFault(error)
  }
}

/** Starts in the middle of an edge that is not a seam, where the surface parameters are unambiguous. */
function pointsOf({ uses: loop }: Loop): Vec3[] {
  const points: Vec3[] = []
  let start = 0
  loop.forEach(({ edge, forward }) => {
    const along = edge.points
    if (start === 0 && along.length > 2 && loop.filter((use) => use.edge === edge).length === 1)
      start = points.length + (along.length >> 1)
    for (let at = 0; at < along.length; at++) {
      const point = along[forward ? at : along.length - 1 - at]
      if (points.length === 0 || !coincide(point, points[points.length - 1])) points.push(point)
    }
  })
  if (points.length > 1 && coincide(points[0], points[points.length - 1])) points.pop()
  return [...points.slice(start), ...points.slice(0, start)]
}

const coincide = (a: Vec3, b: Vec3): boolean => a[0] === b[0] && a[1] === b[1] && a[2] === b[2]

function planeOf(outlines: Vec3[][]): Surface {
  const [largest] = outlines.map(areaVector).sort((a, b) => dot(b, b) - dot(a, a))
  return new Plane(frameAt(outlines[0][0], normalise(largest)))
}

function suspectEdges(face: Face, result: FaceMesh | DataFault): Edge[] {
  if (!(result instanceof Error) && result.tangled.length === 0) return []
  const tangled = result instanceof Error ? null : new Set(result.tangled)
  const curved = usesOf(face)
    .map(({ edge }) => edge)
    .filter(({ isCurved }) => isCurved)
  return curved.filter(({ points }) => !tangled || points.some((point) => tangled.has(point)))
}

/** Six times the volume. */
function volumeOf(meshes: Map<Face, FaceMesh>, senses: Map<Face, boolean>): number {
  let origin: Vec3 | undefined
  let volume = 0
  for (const [face, { positions, triangles }] of meshes) {
    const from = (origin ??= positions[0])
    const arms = positions.map((position) => subtract(position, from))
    const sign = senses.get(face) ? 1 : -1
    for (let at = 0; at < triangles.length; at += 3)
      volume += sign * dot(arms[triangles[at]], cross(arms[triangles[at + 1]], arms[triangles[at + 2]]))
  }
  return volume
}
