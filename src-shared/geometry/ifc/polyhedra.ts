import { getOrAdd } from '../../common/get-or-add'
import { clamp } from '../../common/vector'
import { formatCount } from '../../common/wording'
import type { Attribute } from '../../model/attributes'
import { asDataFault, DataFault } from '../../model/fault'
import { areFaceted, IFC_FACE_SET, readFacets, readIfcMesh } from '../../model/ifc-meshes'
import { byEntity, distinct, type Instance } from '../../model/instance'
import { packedColour } from '../mesh/colour'
import type { MeshBuilder, Paint } from '../mesh/mesh-builder'
import { meshPolyhedron } from '../polyhedra/mesh-polyhedron'
import type { GeometryReader } from '../step/reader'

const SHELL = /^ifc(connectedfaceset|(open|closed)shell)$/
const SHELLS = byEntity<Attribute[]>({
  ifcfacetedbrep: ['outer'],
  ifcfacetedbrepwithvoids: ['outer', 'voids'],
  ifcshellbasedsurfacemodel: ['sbsmboundary'],
  ifcfacebasedsurfacemodel: ['fbsmfaces'],
})

/** Those that the file has, each once. */
function shellsOf(item: Instance): Instance[] {
  if (item.is(SHELL)) return [item]
  return distinct(item.lookUp(SHELLS)?.flatMap((attribute) => item.findAll(attribute)) ?? [])
}

/** A face set, or shells whose faces are all polygons. Most of an IFC file is these, so they have a quicker way. */
export function isPolyhedron(item: Instance): boolean {
  if (item.is(IFC_FACE_SET)) return true
  if (!item.is(SHELL) && !item.lookUp(SHELLS)) return false
  const shells = shellsOf(item)
  const isComplete = item.is(SHELL) || item.targets(/./).length === item.file.referencesOf(item.row).length
  return shells.length > 0 && isComplete && areFaceted(shells)
}

export function meshIfcPolyhedron(read: GeometryReader, item: Instance, mesh: MeshBuilder): 'solid' | 'surface' {
  const shells = shellsOf(item)
  const isBrep = item.is('faceted_brep')
  const written =
    shells.length > 0 ? readFacets(shells, read.units.length, isBrep) : readIfcMesh(item, read.units.length)
  const { faults, strays } = written
  for (const { instance, fault } of faults) mesh.fail(instance, fault)
  if (strays.length > 0) {
    const [{ index, length }] = strays
    const lost = written.faces.some((loops) => loops.length > 0) ? ', so some of its facets are left out' : ''
    mesh.fail(item.id, item.fault(`names point ${index} of a list of ${formatCount(length)}${lost}`))
  }
  const isSolid = meshPolyhedron(mesh, {
    ...written,
    instance: item.id,
    isWhole: faults.length + strays.length === 0,
    paints: paintsOf(item, mesh),
    firstVoid: isBrep ? item.file.referencesOf(shells[0].row).length : undefined,
  })
  return isSolid ? 'solid' : 'surface'
}

/** It decides how the set is divided into faces, though it does not lie below the set. */
export function colourMapOf(item: Instance): Instance | undefined {
  return item.is(IFC_FACE_SET) ? item.users('ifcindexedcolourmap').at(0) : undefined
}

/** A face past the end of the map keeps the colour of its set. One wrong index casts doubt on all, as when they count from 0. */
function paintsOf(set: Instance, mesh: MeshBuilder): Paint[] | undefined {
  const map = colourMapOf(set)
  if (!map) return undefined
  try {
    const list = map.get('colours')
    const colours = list.list('ifccolourrgblist.colourlist')
    const opacity = clamp(map.findNumber('opacity') ?? 1, 0, 1)
    const paints = new Map<number, Paint>()
    return map.numbers('colourindex').map((index) => {
      if (!(index - 1 in colours)) throw map.fault(`names colour ${index} of a list of ${formatCount(colours.length)}`)
      const colour = packedColour(list.numbers('colourlist', colours[index - 1]))
      return getOrAdd(paints, colour, () => ({ colour, opacity }))
    })
  } catch (error) {
    mesh.fail(map.id, new DataFault(asDataFault(error).message, 'not-a-shape'))
    return undefined
  }
}
