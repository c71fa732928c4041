import { DisjointSets } from '../../common/disjoint-sets'
import { normalFrameOf, pointFrom, vectorFrom, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { groupedBy } from '../../common/grouped'
import {
  add,
  boundsOf,
  cross,
  diagonalOf,
  distance,
  dot,
  length,
  normalise,
  reject,
  scale,
  subtract,
} from '../../common/vector'
import { FULL_TURN, type Bounds, type Vec3 } from '../../common/vector'
import type { MeshedShell } from '../../geometry/brep/shell'
import { centroidOf, Integral, momentOfSegment, NO_MOMENT, sumOf, type Moment } from '../../geometry/inspect/moments'
import { vectorsOf } from '../../geometry/mesh/exact-mesh'
import { fittedFigures, surfaceFigures, type Figures } from '../../geometry/probe/face-figures'
import { meshItem } from '../../geometry/step/items'
import { GeometryReader } from '../../geometry/step/reader'
import { DEFAULT_TOLERANCE } from '../../geometry/tolerance'
import { DataFault, isLoss } from '../../model/fault'
import { facesAlike, isParallel, isRigid, SAME_PLACE } from './motion'
import type { Body } from './revision'

/** Of unit vectors that are fitted to a mesh in single precision. */
export const SLACK = 2e-4
/** What single precision leaves of a size. */
const PRECISION = 2e-6
/** Normals that differ by less meet smoothly. */
const SMOOTH = 0.03
/** A cylinder that lacks less of a full turn is whole, since its mesh has a normal only every 11°. */
const MAX_GAP = Math.PI / 6

/** Adjoining faces on one surface, so that it is no matter how an exporter splits them. A curve is one too. */
export interface Patch extends Figures {
  faces: number[]
  /** Or the length of a curve. */
  area: number
  centroid: Vec3
  /** The material lies outside it, as round a hole. */
  isConcave: boolean
  /** How far a cylinder goes round, in radians. */
  sweep: number
  points: Vec3[]
  neighbours: Set<Patch>
  /** The neighbours that it meets without an edge to be felt. */
  tangents: Set<Patch>
}

/** A shape, in the coordinates of its product. */
export interface Outline {
  patches: Patch[]
  area: number
  centroid: Vec3
  bounds: Bounds
  /** A solid of it has no volume that can be relied on. */
  isOpen: boolean
  /** Places that are nearer are the same. */
  tolerance: number
}

interface Piece extends Figures {
  face: number
  isOpen?: boolean
  moment: Moment
  points: Vec3[]
  normals: Vec3[]
}

/** Throws a DataFault unless all of it can be meshed. */
export function outlineOf(bodies: Body[], tick: () => void): Outline {
  const pieces = bodies.map((body) => {
    try {
      return piecesOf(body, tick)
    } catch (error) {
      // Such as the history of a solid, which stands beside it.
      if (error instanceof DataFault && !isLoss(error)) return []
      throw error
    }
  })
  const patches = pieces.flatMap(patchesOf)
  const bounds = boundsOf(patches.flatMap(({ points }) => boundsOf(points)))
  const total = totalOf(patches)
  return {
    patches,
    area: total.size,
    centroid: centroidOf(total),
    bounds,
    isOpen: pieces.some((some) => some.at(0)?.isOpen),
    tolerance: toleranceFor(distance(...bounds)),
  }
}

export function totalOf(patches: Patch[]): Moment {
  return patches.reduce(
    (sum, { area, centroid }) => sumOf(sum, { size: area, first: scale(centroid, area) }),
    NO_MOMENT,
  )
}

const toleranceFor = (size: number): number => SAME_PLACE + (Number.isFinite(size) ? PRECISION * size : 0)

export function placed<Some extends Figures>(figures: Some, frame: Frame): Some {
  const { centre, axis, normal } = figures
  return {
    ...figures,
    centre: centre && pointFrom(frame, centre),
    axis: axis && vectorFrom(frame, axis),
    normal: normal && vectorFrom(frame, normal),
  }
}

function piecesOf({ item, units, frame }: Body, tick: () => void): Piece[] {
  const shells: MeshedShell[] = []
  const read = new GeometryReader(units, DEFAULT_TOLERANCE)
  const { shape, centre, failures } = meshItem(read, item, tick, { onShell: (shell) => shells.push(shell) })
  const lost = failures.find(({ fault }) => isLoss(fault))
  if (lost) throw lost.fault
  const pointsOf = (coordinates: Float32Array): Vec3[] =>
    vectorsOf(coordinates).map((point) => pointFrom(frame, add(point, centre)))
  if (shape.kind === 'wireframe') {
    const [ends, dots] = [pointsOf(shape.lines), pointsOf(shape.points)]
    const segments = ends.flatMap((end, at) => (at % 2 === 1 ? momentOfSegment(ends[at - 1], end) : []))
    const moment = [...segments, ...dots.map((first) => ({ size: 1, first }))].reduce(sumOf, NO_MOMENT)
    return moment.size > 0 ? [{ kind: 'line', face: item.id, moment, points: [...ends, ...dots], normals: [] }] : []
  }
  const positions = pointsOf(shape.positions)
  const normalFrame = normalFrameOf(frame)
  const allNormals = vectorsOf(shape.normals).map((normal) => normalise(vectorFrom(normalFrame, normal)))
  const exact = groupedBy(isRigid(frame) ? shells.flatMap(({ meshes }) => [...meshes]) : [], ([face]) => face.instance)
  return Array.from(shape.faceInstances).flatMap((face, at): Piece | [] => {
    const corners = shape.triangles.subarray(3 * (at === 0 ? 0 : shape.faceEnds[at - 1]), 3 * shape.faceEnds[at])
    const nodes = [...new Set(corners)]
    if (nodes.length === 0) return []
    const [points, normals] = [nodes.map((node) => positions[node]), nodes.map((node) => allNormals[node])]
    const source = exact.get(face)?.length === 1 ? exact.get(face)?.[0] : undefined
    const integral = new Integral(source ? centre : points[0])
    if (source) integral.addFace(...source, true)
    else
      for (let corner = 0; corner < corners.length; corner += 3)
        integral.addTriangle([
          positions[corners[corner]],
          positions[corners[corner + 1]],
          positions[corners[corner + 2]],
        ])
    if (!(integral.area.size > 0)) return []
    const own = add(centroidOf(integral.area), integral.origin)
    const centroid = source ? pointFrom(frame, own) : own
    const stated = source?.[0].surface && placed(surfaceFigures(source[0].surface), frame)
    // Some exporters write cylinders and planes as splines.
    const figures = stated && stated.kind !== 'other' ? stated : fittedFigures(points, normals)
    const moment = { size: integral.area.size, first: scale(centroid, integral.area.size) }
    return {
      ...figures,
      ...(figures.kind === 'plane' && { normal: normals[0] }),
      face,
      moment,
      points,
      normals,
      isOpen: shape.volumeDoubt !== undefined,
    }
  })
}

function patchesOf(pieces: Piece[]): Patch[] {
  const tolerance = toleranceFor(diagonalOf(pieces.flatMap(({ points }) => boundsOf(points))))
  // Faces that share an edge share its points exactly.
  const byPoint = new Map<string, { piece: number; normal: Vec3 }[]>()
  pieces.forEach(({ points, normals }, piece) =>
    normals.forEach((normal, at) => getOrAdd(byPoint, points[at].join(), () => []).push({ piece, normal })),
  )
  const meetings = new Map<number, boolean>()
  for (const there of byPoint.values())
    // Each with the next few only, since very many facets may meet at a pole.
    there.forEach((one, at) => {
      for (const other of there.slice(at + 1, at + 6)) {
        const key = one.piece * pieces.length + other.piece
        if (one.piece !== other.piece)
          meetings.set(key, meetings.get(key) === true || distance(one.normal, other.normal) < SMOOTH)
      }
    })
  const ends = (key: number): [number, number] => [Math.floor(key / pieces.length), key % pieces.length]
  const sets = new DisjointSets()
  for (const [key, isSmooth] of meetings) {
    const [a, b] = ends(key)
    if (isSmooth && pieces[a].kind !== 'other' && isSameSurface(pieces[a], pieces[b], tolerance)) sets.join(a, b)
  }
  const patchOf: Patch[] = []
  for (const group of groupedBy(pieces.keys(), (at) => sets.rootOf(at)).values()) {
    const patch = joined(group.map((at) => pieces[at]))
    for (const at of group) patchOf[at] = patch
  }
  for (const [key, isSmooth] of meetings) {
    const [a, b] = ends(key).map((at) => patchOf[at])
    if (a === b) continue
    for (const side of isSmooth ? (['neighbours', 'tangents'] as const) : (['neighbours'] as const)) {
      a[side].add(b)
      b[side].add(a)
    }
  }
  return [...new Set(patchOf)]
}

function joined(pieces: Piece[]): Patch {
  const { kind, centre, axis, normal, radius, minorRadius, semiAngle } = pieces[0]
  const [points, normals] = [pieces.flatMap((each) => each.points), pieces.flatMap((each) => each.normals)]
  const moment = pieces.reduce((sum, each) => sumOf(sum, each.moment), NO_MOMENT)
  const outwards = centre && subtract(points[0], centre)
  const isConcave =
    kind !== 'plane' && kind !== 'torus' && !!outwards && dot(axis ? reject(outwards, axis) : outwards, normals[0]) < 0
  return {
    ...{ kind, centre, axis, normal, radius, minorRadius, semiAngle, points, isConcave },
    faces: [...new Set(pieces.map(({ face }) => face))],
    area: moment.size,
    centroid: centroidOf(moment),
    sweep: kind === 'cylinder' && axis ? sweepOf(normals, axis) : 0,
    neighbours: new Set(),
    tangents: new Set(),
  }
}

function sweepOf(normals: Vec3[], axis: Vec3): number {
  const across = cross(axis, normals[0])
  const angles = normals.map((normal) => Math.atan2(dot(normal, across), dot(normal, normals[0]))).sort((a, b) => a - b)
  const gap = angles.reduce(
    (widest, angle, at) => Math.max(widest, (angles.at(at + 1) ?? angles[0] + FULL_TURN) - angle),
    0,
  )
  return gap < MAX_GAP ? FULL_TURN : FULL_TURN - gap
}

export function isOnAxis(point: Vec3, { centre, axis }: Figures, tolerance: number): boolean {
  if (!centre || !axis) return false
  const offset = subtract(point, centre)
  return length(reject(offset, axis)) <= tolerance + SLACK * Math.abs(dot(offset, axis))
}

export function isCoaxial(a: Figures, b: Figures, tolerance: number): boolean {
  return !!a.axis && !!b.axis && !!b.centre && isParallel(a.axis, b.axis, SLACK) && isOnAxis(b.centre, a, tolerance)
}

/** Freeform surfaces are not told apart here. */
export function isSameSurface(a: Figures, b: Figures, tolerance: number): boolean {
  if (a.kind !== b.kind) return false
  if (!a.centre || !b.centre) return true
  const isNear = (one = 0, other = 0): boolean => Math.abs(one - other) <= tolerance
  if (a.normal && b.normal)
    return facesAlike(a.normal, b.normal, SLACK) && isNear(dot(subtract(a.centre, b.centre), a.normal))
  if (a.kind === 'cylinder') return isCoaxial(a, b, tolerance) && isNear(a.radius, b.radius)
  if (a.kind === 'cone') return isCoaxial(a, b, tolerance) && Math.abs((a.semiAngle ?? 0) - (b.semiAngle ?? 0)) <= SLACK
  return distance(a.centre, b.centre) <= tolerance && isNear(a.radius, b.radius) && isNear(a.minorRadius, b.minorRadius)
}
