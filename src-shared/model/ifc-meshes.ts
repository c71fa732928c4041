import { add, cross, dot, ORIGIN, scale, subtract, type Vec3 } from '../common/vector'
import type { Parameter } from '../part21/record'
import type { Attribute } from './attributes'
import type { Instance } from './instance'

export const IFC_MESH = /^ifc(triangulatedfaceset|polygonalfaceset|facetedbrep(withvoids)?)$/

export interface IfcMesh {
  /** In millimetres. */
  points: Vec3[]
  /** How a loop names each of the points: by an index, or by an id. */
  names: string[]
  /** The loops of each, as places in `points`. A hole runs against its outline. Empty where there are `strays`. */
  faces: number[][][]
  isSolid: boolean
  /** The indexes that name nothing, each with the length of the list that it should be in. */
  strays: { index: number; length: number }[]
}

/** Of a B-rep with voids, the outer shell. Throws a DataFault where a value is missing. */
export function readIfcMesh(item: Instance, millimetres: number): IfcMesh {
  return item.is(/faceset$/) ? readFaceSet(item, millimetres) : readBrep(item, millimetres)
}

function readFaceSet(set: Instance, millimetres: number): IfcMesh {
  const list = set.get('ifctessellatedfaceset.coordinates')
  const points = list.list('ifccartesianpointlist3d.coordlist').map((value) => {
    const [x = 0, y = 0, z = 0] = list.numbers('coordlist', value)
    return scale([x, y, z], millimetres)
  })
  const strays: IfcMesh['strays'] = []
  const placesIn = (length: number, holder: Instance, attribute: Attribute, value?: Parameter): number[] =>
    holder.numbers(attribute, value).map((index) => {
      if (!Number.isInteger(index) || index < 1 || index > length) strays.push({ index, length })
      return index - 1
    })
  // The first release of IFC4 has triples of normals' indexes in this place.
  const written = set.value('pnindex')
  const isIndirect = written?.kind === 'list' && written.value.length > 0 && written.value[0].kind !== 'list'
  const indirect = isIndirect ? placesIn(points.length, set, 'pnindex') : undefined
  const loopOf = (holder: Instance, attribute: Attribute, value?: Parameter): number[] =>
    placesIn((indirect ?? points).length, holder, attribute, value).map((at) => indirect?.[at] ?? at)
  const holesOf = (face: Instance): number[][] =>
    face.has('innercoordindices')
      ? face.list('innercoordindices').map((hole) => loopOf(face, 'innercoordindices', hole))
      : []
  const faces = set.is('ifctriangulatedfaceset')
    ? set.list('coordindex').map((triangle) => [loopOf(set, 'coordindex', triangle)])
    : set.getAll('faces').map((face) => [loopOf(face, 'ifcindexedpolygonalface.coordindex'), ...holesOf(face)])
  // Closed is its only BOOLEAN, and drafts of IFC4X3 move it.
  const isSolid = set.values.some((value) => value.kind === 'enumeration' && value.value === 't')
  const names = points.map((_, at) => String(at + 1))
  indirect?.forEach((place, at) => (names[place] = String(at + 1)))
  return {
    points,
    names,
    faces: strays.length > 0 ? [] : faces.map((face) => withHolesTurned(face, points)),
    isSolid,
    strays,
  }
}

function readBrep(brep: Instance, millimetres: number): IfcMesh {
  const points: Vec3[] = []
  const places = new Map<number, number>()
  const placeOf = (point: Instance): number => {
    if (!places.has(point.row)) {
      const [x = 0, y = 0, z = 0] = point.numbers('ifccartesianpoint.coordinates')
      places.set(point.row, points.push(scale([x, y, z], millimetres)) - 1)
    }
    return places.get(point.row) ?? 0
  }
  const loopOf = (bound: Instance): number[] => {
    const loop = bound.get('ifcfacebound.bound').getAll('ifcpolyloop.polygon').map(placeOf)
    return bound.isFalse('ifcfacebound.orientation') ? loop.reverse() : loop
  }
  const faces = brep.get('ifcmanifoldsolidbrep.outer').getAll('ifcconnectedfaceset.cfsfaces')
  const loops = faces.map((face) => withHolesTurned(face.getAll('ifcface.bounds').map(loopOf), points))
  const names = Array.from(places.keys(), (row) => `#${brep.file.idOf(row)}`)
  return { points, names, faces: loops, isSolid: true, strays: [] }
}

/** Programs take the largest loop of a face for its outline and the others for holes, whichever way those run. */
function withHolesTurned(loops: number[][], points: readonly Vec3[]): number[][] {
  if (loops.length < 2) return loops
  const areas = loops.map((loop) => {
    const arms = loop.map((at) => subtract(points[at], points[loop[0]]))
    return arms.reduce((sum, arm, at) => add(sum, cross(arm, arms[(at + 1) % arms.length])), ORIGIN)
  })
  const outer = areas.reduce((best, area) => (dot(area, area) > dot(best, best) ? area : best))
  return loops.map((loop, at) => (areas[at] !== outer && dot(areas[at], outer) > 0 ? loop.toReversed() : loop))
}
