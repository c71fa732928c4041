import { WORLD } from '../../common/frame'
import { Z_AXIS } from '../../common/vector'
import { byEntity, type Instance } from '../../model/instance'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { facing, placedProfile } from '../solids/profile'
import type { GeometryReader } from '../step/reader'
import { isOpenProfile, readArea } from './profiles'
import { IFC_SOLIDS } from './solids'
import { addFlatFace, meshExtrusion, meshRevolution } from './sweeps'

const SHEETS = byEntity({
  ifcsurfaceoflinearextrusion: meshExtrusion,
  ifcsurfaceofrevolution: meshRevolution,
  'ifccurveboundedplane ifcannotationfillarea': meshBoundedPlane,
})
const SOLIDS = byEntity(IFC_SOLIDS)

/** A surface that IFC bounds in its own way, or a sweep that encloses nothing. */
export function isIfcSheet(item: Instance): boolean {
  if (!item.lookUp(SOLIDS)) return item.lookUp(SHEETS) !== undefined
  const section = item.find('sweptarea') ?? item.findAll('crosssections').at(0)
  return section !== undefined && (isOpenProfile(section) || item.findNumber('depth') === 0)
}

export function meshIfcSheet(read: GeometryReader, item: Instance, mesh: MeshBuilder): void {
  const draw = item.lookUp(SHEETS) ?? item.lookUp(SOLIDS)
  draw?.(read, item, mesh)
}

/** The boundaries of a bounded plane are in its coordinates. */
function meshBoundedPlane(read: GeometryReader, item: Instance, mesh: MeshBuilder): void {
  const inner = item.has('innerboundaries') ? item.getAll('innerboundaries') : []
  const area = facing(readArea(read, item, [item.get('outerboundary'), ...inner], mesh), Z_AXIS)
  addFlatFace(
    mesh,
    placedProfile(area, item.is('ifccurveboundedplane') ? read.position(item.get('basissurface')) : WORLD),
  )
}
