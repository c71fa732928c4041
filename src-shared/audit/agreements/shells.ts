import { DisjointSets } from '../../common/disjoint-sets'
import { midpoint, type Vec3 } from '../../common/vector'
import { coordinates, counted, listed } from '../../common/wording'
import { NO_SIDE, Sides, welded, type Polyhedron } from '../../geometry/polyhedra/sides'
import { unevennessOf } from '../../geometry/polyhedra/unevenness'
import { areFaceted, IFC_FACE_SET, readCartesianPoint, readFacets, readIfcMesh } from '../../model/ifc-meshes'
import type { Instance } from '../../model/instance'
import { typeTest } from '../../model/lookups'
import type { CheckFinding } from '../check'
import type { Batch, InstanceRule } from './coded-rule'
import { brokenAgreement } from './finding'

// Lengths are in the file's unit, as its precision is. Points with the same coordinates count as one.

interface Faces extends Polyhedron {
  ids?: number[]
}

const AS_WRITTEN = { keepsHoles: true }

export const shells: InstanceRule = {
  codes: ['brp002', 'brp003', 'gem001'],
  kind: 'ifcconnectedfaceset',
  *check(shell, batch) {
    const quick = areFaceted([shell])
      ? readFacets([shell], 1, false, { ...AS_WRITTEN, pointAt: batch.pointAt })
      : undefined
    const mesh = quick?.faults.length === 0 ? quick : cornersOf(shell.getAll('cfsfaces'))
    yield* checkFlatness(mesh, batch)
    yield* checkPieces(shell, mesh, batch)
    const solids = shell.is('ifcclosedshell') ? shell.users(/^ifcfacetedbrep/) : []
    if (solids.length > 0) yield* checkEdges(shell, mesh, batch, [solids[0].id])
  },
}

export const faceSets: InstanceRule = {
  codes: ['gem001'],
  kind: IFC_FACE_SET,
  check(set, batch) {
    const mesh = readIfcMesh(set, 1, AS_WRITTEN)
    if (!mesh.isSolid) return []
    if (mesh.faults.length > 0) throw mesh.faults[0].fault
    if (mesh.strays.length > 0) throw set.fault(`names point ${mesh.strays[0].index}, which its list lacks`)
    return checkEdges(set, mesh, batch)
  },
}

/** The others are checked with their shells, which reads each point once. */
export const looseFaces: InstanceRule = {
  codes: ['brp003'],
  kind: 'ifcface',
  check(face, batch) {
    const isShell = typeTest(face.file, 'ifcconnectedfaceset', batch.model)
    if (face.file.usersOf(face.row).some((user) => isShell.passes(user))) return []
    return checkFlatness(cornersOf([face]), batch)
  },
}

/** Of faces with loops of any kind. A curved edge gives only its start. */
function cornersOf(faces: Instance[]): Faces {
  const points: Vec3[] = []
  const placeOf = (point: Instance): number => points.push(readCartesianPoint(point, point.row, 1)) - 1
  const loopOf = (bound: Instance): number[] => {
    const loop = bound.get('bound')
    const corners = loop.is('ifcpolyloop')
      ? loop.getAll('polygon')
      : (loop.is('ifcvertexloop') ? loop.targets('ifcvertex') : loop.getAll('edgelist').map(startOf)).map((vertex) =>
          vertex.get('vertexgeometry'),
        )
    return (bound.isFalse('orientation') ? corners.reverse() : corners).map(placeOf)
  }
  return { points, faces: faces.map((face) => face.getAll('bounds').map(loopOf)), ids: faces.map(({ id }) => id) }
}

const startOf = (edge: Instance): Instance =>
  edge.get('edgeelement').get(edge.isFalse('orientation') ? 'edgeend' : 'edgestart')

function* checkFlatness({ points, faces, ids = [] }: Faces, { model, owners }: Batch): Generator<CheckFinding> {
  for (let at = 0; at < faces.length; at++) {
    const worst = unevennessOf(faces[at], points)
    if (!worst || !(worst.distance > owners.range.least)) continue
    const face = model.at(model.file.rowOf(ids[at]))
    if (face.names[0] !== 'ifcface' || worst.distance <= owners.precisionOf(face)) continue
    const message = `This face${owners.whereIs(face)} has a corner at ${coordinates(worst.point)} that is ${Number(worst.distance.toPrecision(3))} off its plane, where the precision is ${owners.precisionOf(face)}. Split it into triangles, or move its corners into one plane.`
    yield brokenAgreement('brp003', message, { instance: face.id })
  }
}

function* checkPieces(shell: Instance, { points, faces, ids = [] }: Faces, { owners }: Batch): Generator<CheckFinding> {
  const places = welded(points)
  // A face takes the number of a piece that it touches, so that few pieces are ever made and joined.
  const pieceAt = new Int32Array(points.length).fill(-1)
  const pieces = new DisjointSets()
  const seeds: number[] = []
  for (let face = 0; face < faces.length; face++) {
    let piece = -1
    for (const loop of faces[face]) {
      for (const corner of loop) {
        const other = pieceAt[places[corner]]
        if (piece < 0) piece = other
        else if (other >= 0 && other !== piece) pieces.join(piece, other)
      }
    }
    if (piece < 0 && faces[face].some((loop) => loop.length > 0)) seeds.push((piece = face))
    for (const loop of faces[face]) for (const corner of loop) pieceAt[places[corner]] = piece
  }
  const related = seeds.filter((face) => pieces.rootOf(face) === face).map((face) => ids[face])
  if (related.length < 2) return
  const samples = listed(
    related.map((id) => `#${id}`),
    'and',
  )
  const message = `This shell${owners.whereIs(shell)} is in ${counted(related.length, 'piece')} that share no corner, those with the faces ${samples}. Each piece needs a shell of its own.`
  yield brokenAgreement('brp002', message, { instance: shell.id, related })
}

const EDGE_FAULTS = [
  'with a face on one side only',
  'with more than two faces',
  'along which both faces run the same way',
  'of no length',
]

function* checkEdges(item: Instance, mesh: Faces, { owners }: Batch, related?: number[]): Generator<CheckFinding> {
  const sides = new Sides(mesh)
  const { edges, uses, balances } = sides
  const counts = EDGE_FAULTS.map(() => 0)
  let first = NO_SIDE
  for (let side = 0; side < sides.count; side++) {
    const hasLength = edges[side] !== NO_SIDE
    if (hasLength && (edges[side] !== side || (uses[side] === 2 && balances[side] === 0))) continue
    counts[!hasLength ? 3 : uses[side] === 1 ? 0 : uses[side] > 2 ? 1 : 2]++
    if (first === NO_SIDE) first = side
  }
  if (first === NO_SIDE) return
  const faults = counts.flatMap((count, at) => (count > 0 ? `${counted(count, 'edge')} ${EDGE_FAULTS[at]}` : []))
  const place = coordinates(midpoint(mesh.points[sides.starts[first]], mesh.points[sides.endOf(first)]))
  const message = `This closed ${related ? 'shell' : 'face set'}${owners.whereIs(item)} has ${listed(faults, 'and')}, the first at ${place}. Each edge must have two faces, which run along it in opposite directions.`
  yield brokenAgreement('gem001', message, { instance: item.id, ...(related && { related }) })
}
