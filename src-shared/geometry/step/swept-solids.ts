import type { EdgeUse } from '../brep/shell'
import type { Curve } from '../curves/curve'
import { sampleCurve, type Run } from '../curves/sample'
import { TrimmedCurve } from '../curves/trimmed'
import { scale, Z_AXIS, type Vec3 } from '../math/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { facing, profileOf, runsThrough, type Profile } from '../solids/profile'
import { sweep } from '../solids/sweep'
import { extrude, revolve } from '../solids/swept-areas'
import { pathAlong, sweptDisk } from '../solids/swept-disk'
import { thicken } from '../solids/thicken'
import { attributes, type Attribute } from './attributes'
import { meshSurface } from './bounded-surfaces'
import { parameterUnit, readCurve } from './curves'
import type { Entity } from './entity'
import type { GeometryReader } from './reader'
import { isSheet, meshSheet } from './shells'
import { CURVE_BOUNDED, readSurface } from './surfaces'
import { Topology } from './topology'

const SWEPT_AREA = attributes('swept_area_solid', 1, 'swept_area')
const SWEPT_FACE = attributes('swept_face_solid', 1, 'swept_face')
const [EXTRUDED_AREA, EXTRUDED_FACE] = ['area', 'face'].map((kind) =>
  attributes(`extruded_${kind}_solid`, 2, 'extruded_direction', 'depth'),
)
const [REVOLVED_AREA, REVOLVED_FACE] = ['area', 'face'].map((kind) =>
  attributes(`revolved_${kind}_solid`, 2, 'axis', 'angle'),
)
const DISK = attributes('swept_disk_solid', 1, 'directrix', 'radius', 'inner_radius', 'start_param', 'end_param')
const [AREA_ALONG_SURFACE, FACE_ALONG_SURFACE] = ['area', 'face'].map((kind) =>
  attributes(`surface_curve_swept_${kind}_solid`, 2, 'directrix', 'start_param', 'end_param', 'reference_surface'),
)
const THICKENED = attributes('thickened_face_solid', 1, 'base_element', 'offset1', 'offset2')

const isOfFace = (solid: Entity): boolean => solid.is(/_face_solid$/)

export function meshExtrusion(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const at = isOfFace(entity) ? EXTRUDED_FACE : EXTRUDED_AREA
  const direction = read.direction(entity.entity(at.extruded_direction))
  extrude(mesh, readProfile(read, entity), scale(direction, read.positiveLength(entity, at.depth)))
}

export function meshRevolution(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const at = isOfFace(entity) ? REVOLVED_FACE : REVOLVED_AREA
  const { origin, z: direction } = read.placement(entity.entity(at.axis))
  revolve(mesh, readProfile(read, entity), { origin, direction }, read.angle(entity, at.angle), read.tolerance)
}

export function meshSweptDisk(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const radii = entity.has(DISK.inner_radius) ? [DISK.radius, DISK.inner_radius] : [DISK.radius]
  const sizes = radii.map((radius) => read.positiveLength(entity, radius))
  sweptDisk(mesh, readDirectrix(read, entity, DISK), sizes, read.tolerance)
}

/** The area is given in the plane z = 0. Its x axis follows the normal of the reference surface. */
export function meshSweepAlongSurface(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const at = isOfFace(entity) ? FACE_ALONG_SURFACE : AREA_ALONG_SURFACE
  const { surface, isTurned } = readSurface(read, entity.entity(at.reference_surface))
  const normalAt = (point: Vec3): Vec3 => scale(surface.normal(...surface.parametersOf(point)), isTurned ? -1 : 1)
  const profile = facing(readProfile(read, entity), Z_AXIS)
  if (profile.normal[2] < 0.999) throw entity.fault('sweeps an area that does not lie in the plane z = 0')
  sweep(mesh, profile, pathAlong(readDirectrix(read, entity, at), read.tolerance, normalAt))
}

export function meshThickenedFace(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const base = entity.entity(THICKENED.base_element)
  const offsets = [THICKENED.offset1, THICKENED.offset2].map((offset) => read.length(entity, offset))
  const draw = isSheet(base) ? meshSheet : meshSurface
  thicken(
    mesh,
    mesh.apart(entity.id, (part) => draw(read, base, part)),
    offsets,
  )
}

function readDirectrix(
  read: GeometryReader,
  solid: Entity,
  at: Record<'directrix' | 'start_param' | 'end_param', Attribute>,
): Curve {
  const curve = readCurve(read, solid.entity(at.directrix))
  const parameter = (attribute: Attribute, otherwise: number): number =>
    solid.has(attribute) ? solid.number(attribute) * parameterUnit(read, curve) : otherwise
  return new TrimmedCurve(curve, parameter(at.start_param, curve.start), parameter(at.end_param, curve.end))
}

function readProfile(read: GeometryReader, solid: Entity): Profile {
  if (solid.is(/_face_solid_with_/)) throw solid.fault('has draft angles or trim conditions', 'unsupported-geometry')
  if (isOfFace(solid)) {
    const { loops } = new Topology(read).face(solid.entity(SWEPT_FACE.swept_face))
    return profileOf(loops.filter((loop) => loop.length > 0).map((loop) => loop.flatMap((use) => runsAlong(read, use))))
  }
  const area = solid.entity(SWEPT_AREA.swept_area)
  if (!area.is('curve_bounded_surface')) throw area.fault('is not a curve_bounded_surface')
  const boundaries = area.entities(CURVE_BOUNDED.boundaries)
  return profileOf(boundaries.map((curve) => sampleCurve(readCurve(read, curve), read.tolerance)))
}

function runsAlong({ tolerance }: GeometryReader, { edge, forward }: EdgeUse): Run[] {
  edge.sample(tolerance)
  return runsThrough(forward ? edge.points : edge.points.toReversed(), 2 * tolerance.angle)
}
