import { scale, Z_AXIS, type Vec3 } from '../../common/vector'
import type { Attribute } from '../../model/attributes'
import type { Instance } from '../../model/instance'
import type { EdgeUse } from '../brep/face'
import { sampleCurve, type Run } from '../curves/sample'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { facing, profileOf, runsThrough, type Profile } from '../solids/profile'
import { sweep } from '../solids/sweep'
import { extrude, revolve } from '../solids/swept-areas'
import { pathAlong, sweptDisk } from '../solids/swept-disk'
import { thicken } from '../solids/thicken'
import { meshSurface } from './bounded-surfaces'
import { readDirectrix } from './parameters'
import type { GeometryReader } from './reader'
import { isSheet, meshSheet } from './shells'
import { Topology } from './topology'

export function meshExtrusion(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const direction = read.direction(instance.get('extruded_direction'))
  extrude(mesh, readProfile(read, instance), scale(direction, read.positiveLength(instance, 'depth')))
}

export function meshRevolution(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const { origin, z: direction } = read.placement(instance.get('axis'))
  revolve(mesh, readProfile(read, instance), { origin, direction }, read.angle(instance, 'angle'), read.tolerance)
}

export function meshSweptDisk(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const radii: Attribute[] = instance.has('inner_radius') ? ['radius', 'inner_radius'] : ['radius']
  const sizes = read.positiveLengths(instance, ...radii)
  sweptDisk(mesh, readDirectrix(read, instance), sizes, read.tolerance)
}

/** The area is given in the plane z = 0. Its x axis follows the normal of the reference surface. */
export function meshSweepAlongSurface(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const { surface, isTurned } = read.surface(instance.get('reference_surface'))
  const normalAt = (point: Vec3): Vec3 => scale(surface.normal(...surface.parametersOf(point)), isTurned ? -1 : 1)
  const profile = facing(readProfile(read, instance), Z_AXIS)
  if (profile.normal[2] < 0.999) throw instance.fault('sweeps an area that does not lie in the plane z = 0')
  sweep(mesh, profile, pathAlong(readDirectrix(read, instance), read.tolerance, normalAt))
}

export function meshThickenedFace(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const base = instance.get('base_element')
  const offsets = [read.length(instance, 'offset1'), read.length(instance, 'offset2')]
  const draw = isSheet(base) ? meshSheet : meshSurface
  thicken(
    mesh,
    mesh.apart(instance.id, (part) => draw(read, base, part)),
    offsets,
  )
}

function readProfile(read: GeometryReader, solid: Instance): Profile {
  if (solid.is(/_face_solid_with_/)) throw solid.fault('has draft angles or trim conditions', 'unsupported-geometry')
  if (solid.is(/_face_solid$/)) {
    const { loops } = new Topology(read).face(solid.get('swept_face_solid.swept_face'))
    return profileOf(
      loops.filter(({ uses }) => uses.length > 0).map(({ uses }) => uses.flatMap((use) => runsAlong(read, use))),
    )
  }
  const area = solid.get('swept_area_solid.swept_area')
  if (!area.is('curve_bounded_surface')) throw area.fault('is not a curve_bounded_surface')
  const boundaries = area.getAll('boundaries')
  return profileOf(boundaries.map((curve) => sampleCurve(read.curve(curve), read.tolerance)))
}

function runsAlong({ tolerance }: GeometryReader, { edge, forward }: EdgeUse): Run[] {
  edge.sample(tolerance)
  return runsThrough(forward ? edge.points : edge.points.toReversed(), 2 * tolerance.angle)
}
