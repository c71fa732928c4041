import { frameAt, pointFrom } from '../../common/frame'
import { scale, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { cyclideSegment } from '../solids/cyclide'
import { convexPolyhedron, eccentricCone, ellipsoid } from '../solids/irregular-primitives'
import type { GeometryReader } from './reader'

/** Each digit is a corner, and each word a face. */
const facesOf = (words: string): number[][] => words.split(' ').map((word) => Array.from(word, Number))
const TETRAHEDRON_FACES = facesOf('012 013 123 203')
const PYRAMID_FACES = facesOf('0123 014 124 234 304')
const HEXAHEDRON_FACES = facesOf('0123 4567 0154 1265 2376 3047')

export function meshEccentricCone(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const [a, b, height] = read.positiveLengths(instance, 'semi_axis_1', 'semi_axis_2', 'height')
  const top: Vec3 = [read.length(instance, 'x_offset'), read.length(instance, 'y_offset'), height]
  const ratio = instance.number('ratio')
  if (ratio < 0) throw instance.fault('has a negative ratio')
  eccentricCone(mesh, read.position(instance), [a, b], top, ratio, read.tolerance)
}

export function meshCyclide(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const ends = [
    { radius: read.positiveLength(instance, 'radius1'), coneAngle: read.angle(instance, 'cone_angle1') },
    { radius: read.positiveLength(instance, 'radius2'), coneAngle: read.angle(instance, 'cone_angle2') },
  ]
  // The y axis points into the solid, and z is normal to its plane of symmetry. It turns anticlockwise about z.
  const { origin, x, y } = read.position(instance)
  const frame = frameAt(origin, y, scale(x, -1))
  cyclideSegment(mesh, frame, ends, read.angle(instance, 'turn_angle'), read.tolerance)
}

export function meshEllipsoid(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const [a, b, c] = read.positiveLengths(instance, 'semi_axis_1', 'semi_axis_2', 'semi_axis_3')
  ellipsoid(mesh, read.position(instance), [a, b, c], read.tolerance)
}

/** A corner of its base is at its position, and its apex is over the middle of the base. */
export function meshPyramid(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const [x, y, height] = read.positiveLengths(instance, 'xlength', 'ylength', 'height')
  const frame = read.position(instance)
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

export function meshFacetedPrimitive(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const corners = instance.getAll('faceted_primitive.points').map((point) => read.point(point))
  const [count, faces] = instance.is('tetrahedron') ? [4, TETRAHEDRON_FACES] : [8, HEXAHEDRON_FACES]
  if (corners.length !== count) throw instance.fault(`has ${corners.length} points, not ${count}`)
  convexPolyhedron(mesh, corners, faces)
}
