import { WORLD } from '../../common/frame'
import { byEntity, type Instance } from '../../model/instance'
import { sampleCurve } from '../curves/sample'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { placedProfile } from '../solids/profile'
import type { GeometryReader } from '../step/reader'
import { areasWithin } from './areas'
import { readJoined } from './outlines'
import { isOpenProfile } from './profiles'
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
  const curves = [item.get('outerboundary'), ...inner].map((curve) => readJoined(read, curve, true, mesh))
  const lines = curves.map((curve) => sampleCurve(curve, read.tolerance))
  const frame = item.is('ifccurveboundedplane') ? read.position(item.get('basissurface')) : WORLD
  for (const area of areasWithin(lines, item, mesh)) addFlatFace(mesh, placedProfile(area, frame))
}
