import { compose, vectorFrom } from '../../common/frame'
import { scale } from '../../common/vector'
import type { Instance } from '../../model/instance'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { placedProfile } from '../solids/profile'
import { extrude, revolve } from '../solids/swept-areas'
import type { GeometryReader } from '../step/reader'
import type { MeshSolid } from '../step/solids'
import { meshSweptDisk } from '../step/swept-solids'
import { positionOf, readProfiles } from './profiles'

/** IFC's sweeps and primitives. */
export const IFC_SOLIDS: Record<string, MeshSolid> = {
  ifcextrudedareasolid: meshExtrusion,
  ifcrevolvedareasolid: meshRevolution,
  ifcsweptdisksolid: meshSweptDisk,
}

function meshExtrusion(read: GeometryReader, solid: Instance, mesh: MeshBuilder): void {
  const frame = positionOf(read, solid)
  const offset = scale(vectorFrom(frame, read.direction(solid.get('extrudeddirection'))), read.length(solid, 'depth'))
  for (const profile of readProfiles(read, solid.get('sweptarea'), mesh))
    extrude(mesh, placedProfile(profile, frame), offset)
}

function meshRevolution(read: GeometryReader, solid: Instance, mesh: MeshBuilder): void {
  const frame = positionOf(read, solid)
  const { origin, z: direction } = compose(frame, read.placement(solid.get('axis')))
  for (const profile of readProfiles(read, solid.get('sweptarea'), mesh))
    revolve(mesh, placedProfile(profile, frame), { origin, direction }, read.angle(solid, 'angle'), read.tolerance)
}
