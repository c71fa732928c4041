import { frameAt, pointFrom } from '../math/frame'
import { scale, type Vec3 } from '../math/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { cyclideSegment } from '../solids/cyclide'
import { convexPolyhedron, eccentricCone, ellipsoid } from '../solids/irregular-primitives'
import { attributes } from './attributes'
import type { Entity } from './entity'
import type { GeometryReader } from './reader'

const CONE = attributes(
  'eccentric_cone',
  1,
  'position',
  'semi_axis_1',
  'semi_axis_2',
  'height',
  'x_offset',
  'y_offset',
  'ratio',
)
const ELLIPSOID = attributes('ellipsoid', 1, 'position', 'semi_axis_1', 'semi_axis_2', 'semi_axis_3')
const PYRAMID = attributes('rectangular_pyramid', 1, 'position', 'xlength', 'ylength', 'height')
const CYCLIDE = attributes(
  'cyclide_segment_solid',
  1,
  'position',
  'radius1',
  'radius2',
  'cone_angle1',
  'cone_angle2',
  'turn_angle',
)
const FACETED = attributes('faceted_primitive', 1, 'points')

/** Each digit is a corner, and each word a face. */
const facesOf = (words: string): number[][] => words.split(' ').map((word) => Array.from(word, Number))
const TETRAHEDRON_FACES = facesOf('012 013 123 203')
const PYRAMID_FACES = facesOf('0123 014 124 234 304')
const HEXAHEDRON_FACES = facesOf('0123 4567 0154 1265 2376 3047')

export function meshEccentricCone(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const [a, b, height] = [CONE.semi_axis_1, CONE.semi_axis_2, CONE.height].map((size) =>
    read.positiveLength(entity, size),
  )
  const top: Vec3 = [read.length(entity, CONE.x_offset), read.length(entity, CONE.y_offset), height]
  const ratio = entity.number(CONE.ratio)
  if (ratio < 0) throw entity.fault('has a negative ratio')
  eccentricCone(mesh, read.placement(entity.entity(CONE.position)), [a, b], top, ratio, read.tolerance)
}

export function meshCyclide(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const ends = [
    { radius: read.positiveLength(entity, CYCLIDE.radius1), coneAngle: read.angle(entity, CYCLIDE.cone_angle1) },
    { radius: read.positiveLength(entity, CYCLIDE.radius2), coneAngle: read.angle(entity, CYCLIDE.cone_angle2) },
  ]
  // The y axis points into the solid, and z is normal to its plane of symmetry. It turns anticlockwise about z.
  const { origin, x, y } = read.placement(entity.entity(CYCLIDE.position))
  const frame = frameAt(origin, y, scale(x, -1))
  cyclideSegment(mesh, frame, ends, read.angle(entity, CYCLIDE.turn_angle), read.tolerance)
}

export function meshEllipsoid(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const [a, b, c] = [ELLIPSOID.semi_axis_1, ELLIPSOID.semi_axis_2, ELLIPSOID.semi_axis_3].map((size) =>
    read.positiveLength(entity, size),
  )
  ellipsoid(mesh, read.placement(entity.entity(ELLIPSOID.position)), [a, b, c], read.tolerance)
}

/** A corner of its base is at its position, and its apex is over the middle of the base. */
export function meshPyramid(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const [x, y, height] = [PYRAMID.xlength, PYRAMID.ylength, PYRAMID.height].map((size) =>
    read.positiveLength(entity, size),
  )
  const frame = read.placement(entity.entity(PYRAMID.position))
  const corners: Vec3[] = [
    [0, 0, 0],
    [x, 0, 0],
    [x, y, 0],
    [0, y, 0],
    [x / 2, y / 2, height],
  ]
  convexPolyhedron(
    mesh,
    corners.map((corner) => pointFrom(frame, corner)),
    PYRAMID_FACES,
  )
}

export function meshFacetedPrimitive(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const corners = entity.entities(FACETED.points).map((point) => read.point(point))
  const [count, faces] = entity.is('tetrahedron') ? [4, TETRAHEDRON_FACES] : [8, HEXAHEDRON_FACES]
  if (corners.length !== count) throw entity.fault(`has ${corners.length} points, not ${count}`)
  convexPolyhedron(mesh, corners, faces)
}
