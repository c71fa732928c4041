import { getOrAdd } from '../common/get-or-add'
import { add, cross, dot, ORIGIN, subtract, type Vec3 } from '../common/vector'
import { counted } from '../common/wording'
import type { ExchangeFile } from '../part21/exchange-file'
import { NO_ROW } from '../part21/links'
import { RepeatCache } from '../part21/record-cache'
import { closingFlag, closingVector, plainValues, type PlainValue } from '../part21/scan-values'
import { layoutOf, type Attribute } from './attributes'
import { DataFault } from './fault'
import { countOf, type Instance } from './instance'
import { typeTest } from './lookups'

export const IFC_FACE_SET = /^ifc(triangulated(faceset|irregularnetwork)|polygonalfaceset)$/
export const IFC_MESH = /^ifc(triangulated(faceset|irregularnetwork)|polygonalfaceset|facetedbrep(withvoids)?)$/

export interface IfcMesh {
  /** In millimetres. */
  points: Vec3[]
  /** One for each point, where the file gives them. */
  normals?: Vec3[]
  /** How a loop names one of the points: by an index, or by an id. */
  nameOf: (place: number) => string
  /** The loops of each, as places in `points`. A hole runs against its outline. A face that cannot be read has none. */
  faces: number[][][]
  /** The id of each face. Triangles have none. */
  ids?: number[]
  /** Whether the file calls it closed. */
  isSolid: boolean
  /** The indexes that name nothing, each with the length of the list that it should be in. */
  strays: { index: number; length: number }[]
  faults: { instance: number; fault: DataFault }[]
}

interface Reading {
  /** Leaves holes running as they are written, and the loops of a face in their order. */
  keepsHoles?: boolean
  /** For a caller that has read the points of facets already. */
  pointAt?: (user: Instance, row: number, millimetres: number) => Vec3
}

/** A face set, a closed shell, or the outer shell of a B-rep. Throws a DataFault where nothing can be read. */
export function readIfcMesh(item: Instance, millimetres: number, reading: Reading = {}): IfcMesh {
  if (item.is(IFC_FACE_SET)) return readFaceSet(item, millimetres, reading)
  return readFacets([outerShellOf(item)], millimetres, true, reading)
}

export function outerShellOf(item: Instance): Instance {
  return item.is('ifcclosedshell') ? item : item.get('ifcmanifoldsolidbrep.outer')
}

/** The rows of a list of lists of numbers. A list of numbers is one row. */
function rowsOf(holder: Instance, attribute: Attribute, plain?: PlainValue[]): number[][] {
  const scanned = plain?.[layoutOf(holder.names[0])?.positions.get(attribute) ?? -1]
  if (Array.isArray(scanned)) return scanned
  const members = holder.list(attribute)
  return members.at(0)?.kind === 'list'
    ? members.map((row) => holder.numbers(attribute, row))
    : [holder.numbers(attribute)]
}

const pointLists = new WeakMap<ExchangeFile, RepeatCache<number[][]>>()

const coordinatesIn = (list: Instance): number[][] => rowsOf(list, 'coordlist', plainValues(list))

/** Of a list of 2D or 3D points, in millimetres. */
export function readPointList(list: Instance, millimetres: number): Vec3[] {
  return coordinatesIn(list).map((values) => pointOf(list, values, millimetres))
}

/** The point in a row of the file of `user`, in millimetres. */
export function readCartesianPoint(user: Instance, row: number, millimetres: number): Vec3 {
  if (!user.file.typeOf(row).names.includes('ifccartesianpoint')) throw user.at(row).fault('is not a cartesian point')
  return (
    closingVector(user.file, row, millimetres) ??
    pointOf(user.at(row), user.at(row).numbers('coordinates'), millimetres)
  )
}

function readFaceSet(set: Instance, millimetres: number, { keepsHoles }: Reading): IfcMesh {
  const { file } = set
  const plain = plainValues(set)
  const list = (plain && set.targets('ifccartesianpointlist3d').at(0)) ?? set.get('ifctessellatedfaceset.coordinates')
  const cache = getOrAdd(pointLists, file, () => new RepeatCache<number[][]>(file))
  const coordinates = cache.get(list.row, () => coordinatesIn(list))
  // Drafts of IFC4X3 have Closed and Normals the other way round, and the first release of IFC4 has triples of
  // normals' indexes in the place of PnIndex.
  const values = plain ?? set.values.map((_, at) => plainValueAt(set, at))
  const isTriangulated = !set.is('ifcpolygonalfaceset')
  const pnIndex = values.at(isTriangulated ? 4 : 3)
  const indirect = Array.isArray(pnIndex) && pnIndex.length === 1 && pnIndex[0].length > 0 ? pnIndex[0] : undefined
  const given = isTriangulated ? values.slice(1, 3).find((value) => Array.isArray(value)) : undefined
  const count = (indirect ?? coordinates).length
  const normals = given?.length === count && (indirect || !Array.isArray(pnIndex)) ? given : undefined

  // Many sets may share one long list, so only the points that are used are taken.
  const indexes: number[] = []
  const places = new Map<number, number>()
  const mesh = emptyMesh(values.includes('t'), (place) => String(indexes[place]))
  const isIn = (index: number, length: number): boolean => {
    if (Number.isInteger(index) && index >= 1 && index <= length) return true
    mesh.strays.push({ index, length })
    return false
  }
  const placeOf = (index: number): number => {
    const known = places.get(index)
    if (known !== undefined) return known
    if (!isIn(index, count) || (indirect && !isIn(indirect[index - 1], coordinates.length))) return -1
    mesh.points.push(pointOf(list, coordinates[(indirect?.[index - 1] ?? index) - 1], millimetres))
    places.set(index, indexes.length)
    return indexes.push(index) - 1
  }
  const faceOf = (written: number[][]): number[][] => {
    const strays = mesh.strays.length
    const loops = written.map((loop) => loop.map(placeOf))
    return mesh.strays.length > strays ? [] : keepsHoles ? loops : withHolesTurned(loops, mesh.points)
  }

  if (isTriangulated) mesh.faces = rowsOf(set, 'coordindex', plain).map((triangle) => faceOf([triangle]))
  else addFaces(mesh, set, 'faces', (face) => faceOf(loopsOf(face)))
  if (normals) mesh.normals = indexes.map((index) => vectorOf(normals[index - 1], 1))
  return mesh
}

function plainValueAt(holder: Instance, at: number): PlainValue {
  const value = holder.values[at]
  if (value.kind !== 'list') return value.kind === 'enumeration' ? value.value : '$'
  const rows = value.value.at(0)?.kind === 'list' ? value.value : [value]
  return rows.map((row) =>
    (row.kind === 'list' ? row.value : []).map((each) => holder.findNumber('coordindex', each) ?? NaN),
  )
}

function pointOf(holder: Instance, values: number[], millimetres: number): Vec3 {
  if (values.length < 2 || values.length > 3)
    throw holder.fault(`has a point of ${counted(values.length, 'coordinate')}`)
  return vectorOf(values, millimetres)
}

function vectorOf(values: number[], factor: number): Vec3 {
  return [(values.at(0) ?? 0) * factor, (values.at(1) ?? 0) * factor, (values.at(2) ?? 0) * factor]
}

function loopsOf(face: Instance): number[][] {
  if (!face.is(/^ifcindexedpolygonalface/)) throw face.fault('is not an indexed polygonal face')
  const plain = plainValues(face)
  const outline = rowsOf(face, 'coordindex', plain)
  const hasHoles = plain ? Array.isArray(plain[1]) : face.has('innercoordindices')
  return hasHoles ? outline.concat(rowsOf(face, 'innercoordindices', plain)) : outline
}

function emptyMesh(isSolid: boolean, nameOf: IfcMesh['nameOf']): IfcMesh {
  return { points: [], nameOf, faces: [], isSolid, strays: [], faults: [] }
}

/** A face that is missing or broken costs only itself. */
function addFaces(mesh: IfcMesh, holder: Instance, attribute: Attribute, read: (face: Instance) => number[][]): void {
  const ids = (mesh.ids ??= [])
  const rows = holder.file.referencesOf(holder.row).subarray(attribute === 'faces' ? 1 : 0)
  const isPlain = rows.length > 0 && !rows.includes(NO_ROW)
  const members = isPlain ? [] : holder.list(attribute)
  for (let at = 0; at < (isPlain ? rows : members).length; at++) {
    let id = holder.id
    try {
      const face = isPlain ? holder.at(rows[at]) : holder.get(attribute, members[at])
      id = face.id
      mesh.faces.push(read(face))
    } catch (fault) {
      if (!(fault instanceof DataFault)) throw fault
      mesh.faces.push([])
      mesh.faults.push({ instance: id, fault })
    }
    ids.push(id)
  }
}

const hasEdgeLoops = new WeakMap<ExchangeFile, boolean>()

/** Whether the faces of some shells are all bounded by polygons. */
export function areFaceted(shells: readonly Instance[]): boolean {
  return shells.every(({ file, row }) => {
    if (!getOrAdd(hasEdgeLoops, file, () => countOf(file, /^ifc(advancedface|facesurface|edgeloop)$/) > 0)) return true
    const [isCurved, hasEdges] = [/^ifc(advancedface|facesurface)$/, 'ifcedgeloop'].map((kind) => typeTest(file, kind))
    const first = (from: number): number => (from === NO_ROW ? NO_ROW : (file.referencesOf(from).at(0) ?? NO_ROW))
    return !file.referencesOf(row).some((face) => isCurved.passes(face) || hasEdges.passes(first(first(face))))
  })
}

/** The faces of some shells, one after another. They are millions, so they are read from the index where they can be. */
export function readFacets(
  shells: readonly Instance[],
  millimetres: number,
  isSolid: boolean,
  { keepsHoles, pointAt = readCartesianPoint }: Reading = {},
): IfcMesh {
  const [{ file }] = shells
  const [isLoop, isBound, isFace] = ['ifcpolyloop', /^ifcface(outer)?bound$/, 'ifcface'].map((kind) =>
    typeTest(file, kind),
  )
  const rows: number[] = []
  const places = new Map<number, number>()
  const mesh = emptyMesh(isSolid, (place) => `#${file.idOf(rows[place])}`)
  const at = (row: number): Instance => shells[0].at(row)
  const placeOf = (row: number): number => {
    const known = places.get(row)
    if (known !== undefined) return known
    mesh.points.push(pointAt(shells[0], row, millimetres))
    places.set(row, rows.length)
    return rows.push(row) - 1
  }
  const membersOf = (row: number, isPlain: boolean, attribute: Attribute): ArrayLike<number> => {
    const named = file.referencesOf(row)
    if (isPlain && named.length > 0 && !named.includes(NO_ROW)) return named
    const holder = at(row)
    return (attribute === 'ifcfacebound.bound' ? [holder.get(attribute)] : holder.getAll(attribute)).map(
      ({ row }) => row,
    )
  }
  const loopOf = (row: number): number[] => {
    const polygon = membersOf(row, isBound.passes(row), 'ifcfacebound.bound')[0]
    const corners = membersOf(polygon, isLoop.passes(polygon), 'ifcpolyloop.polygon')
    const loop = new Array<number>(corners.length)
    for (let corner = 0; corner < corners.length; corner++) loop[corner] = placeOf(corners[corner])
    return (closingFlag({ file, row }) ?? !at(row).isFalse('ifcfacebound.orientation')) ? loop : loop.reverse()
  }
  const faceOf = ({ row }: Instance): number[][] => {
    const bounds = membersOf(row, isFace.passes(row), 'ifcface.bounds')
    if (bounds.length === 1) return [loopOf(bounds[0])]
    const loops = Array.from(bounds, loopOf)
    return keepsHoles ? loops : withHolesTurned(loops, mesh.points)
  }
  for (const shell of shells) {
    if (!shell.is(/^ifc(connectedfaceset|(open|closed)shell)$/)) throw shell.fault('is not a shell')
    addFaces(mesh, shell, 'ifcconnectedfaceset.cfsfaces', faceOf)
  }
  return mesh
}

/** Programs take the largest loop of a face for its outline and the others for holes, whichever way those run. */
function withHolesTurned(loops: number[][], points: readonly Vec3[]): number[][] {
  if (loops.length < 2) return loops
  const areas = loops.map((loop) => {
    const arms = loop.map((at) => subtract(points[at], points[loop[0]]))
    return arms.reduce((sum, arm, at) => add(sum, cross(arm, arms[(at + 1) % arms.length])), ORIGIN)
  })
  const outer = areas.reduce((best, area) => (dot(area, area) > dot(best, best) ? area : best))
  const turned = loops.map((loop, at) => (areas[at] !== outer && dot(areas[at], outer) > 0 ? loop.toReversed() : loop))
  const first = areas.indexOf(outer)
  return [turned[first], ...turned.toSpliced(first, 1)]
}
