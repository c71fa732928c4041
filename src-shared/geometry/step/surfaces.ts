import { kept } from '../../common/kept'
import { impliedKnots, KnotVector } from '../curves/knots'
import type { Frame } from '../math/frame'
import { BSplineSurface } from '../surfaces/b-spline'
import { OffsetSurface, PlacedSurface } from '../surfaces/derived'
import { Cone, Plane, Sphere, Torus } from '../surfaces/elementary'
import type { Box, Interval, Surface, UV } from '../surfaces/surface'
import { Extrusion, Revolution } from '../surfaces/swept'
import { attributes, type Attribute } from './attributes'
import { parameterUnit, readCurve } from './curves'
import { each, type Entity } from './entity'
import type { GeometryReader } from './reader'

const ELEMENTARY = attributes('elementary_surface', 1, 'position')
const CYLINDER = attributes('cylindrical_surface', 2, 'radius')
const CONE = attributes('conical_surface', 2, 'radius', 'semi_angle')
const SPHERE = attributes('spherical_surface', 2, 'radius')
const TORUS = attributes('toroidal_surface', 2, 'major_radius', 'minor_radius')
const DEGENERATE = attributes('degenerate_toroidal_surface', 4, 'select_outer')
const SWEPT = attributes('swept_surface', 1, 'swept_curve')
const EXTRUSION = attributes('surface_of_linear_extrusion', 2, 'extrusion_axis')
const REVOLUTION = attributes('surface_of_revolution', 2, 'axis_position')
const SPLINE = attributes('b_spline_surface', 1, 'u_degree', 'v_degree', 'control_points_list')
const KNOTS = attributes('b_spline_surface_with_knots', 8, 'u_multiplicities', 'v_multiplicities', 'u_knots', 'v_knots')
const RATIONAL = attributes('rational_b_spline_surface', 8, 'weights_data')
const OFFSET = attributes('offset_surface', 1, 'basis_surface', 'distance')
const REPLICA = attributes('surface_replica', 1, 'parent_surface', 'transformation')
const TRIMMED = attributes(
  'rectangular_trimmed_surface',
  1,
  'basis_surface',
  'u1',
  'u2',
  'v1',
  'v2',
  'usense',
  'vsense',
)
export const CURVE_BOUNDED = attributes('curve_bounded_surface', 1, 'basis_surface', 'boundaries', 'implicit_outer')

/** A surface of the file, as one of ours. */
export interface ReadSurface {
  surface: Surface
  /** Our parameters for the file's, which are in its units of length and angle. */
  toOurs: (u: number, v: number) => UV
  /** The part that a rectangular_trimmed_surface keeps. */
  box?: Box
  /** Its normal is against that of ours. */
  isTurned?: boolean
}

type Reader = (read: GeometryReader, entity: Entity) => ReadSurface

const scaled = (surface: Surface, uUnit: number, vUnit: number): ReadSurface => ({
  surface,
  toOurs: (u, v) => [u * uUnit, v * vUnit],
})

const SURFACES = new Map<string, Reader>([
  ['plane', (read, plane) => scaled(new Plane(positionOf(read, plane)), read.units.length, read.units.length)],
  ...each('cylindrical_surface conical_surface', readCone),
  ['spherical_surface', readSphere],
  ...each('toroidal_surface degenerate_toroidal_surface', readTorus),
  ...each('surface_of_linear_extrusion surface_of_revolution', readSwept),
  ...each('b_spline_surface_with_knots uniform_surface quasi_uniform_surface bezier_surface', readSpline),
  ['offset_surface', readOffset],
  ['surface_replica', readReplica],
  ['rectangular_trimmed_surface', readTrimmed],
  ['curve_bounded_surface', (read, entity) => readSurface(read, entity.entity(CURVE_BOUNDED.basis_surface))],
])

const surfacesRead = new WeakMap<GeometryReader, Map<number, ReadSurface>>()

export function isSurface(entity: Entity): boolean {
  return entity.lookUp(SURFACES) !== undefined || entity.is('rectangular_composite_surface')
}

export function readSurface(read: GeometryReader, entity: Entity): ReadSurface {
  const reader = entity.lookUp(SURFACES)
  if (!reader) throw entity.fault('is not a surface that Stepbench can draw', 'unsupported-geometry')
  const known = kept(surfacesRead, read, () => new Map<number, ReadSurface>())
  return kept(known, entity.row, () => read.nested(entity, () => entity.blaming(() => reader(read, entity))))
}

function positionOf(read: GeometryReader, entity: Entity): Frame {
  return read.placement(entity.entity(ELEMENTARY.position))
}

function readCone(read: GeometryReader, entity: Entity): ReadSurface {
  const isCone = entity.is('conical_surface')
  const radius = isCone ? read.length(entity, CONE.radius) : read.positiveLength(entity, CYLINDER.radius)
  const slope = isCone ? Math.tan(read.angle(entity, CONE.semi_angle)) : 0
  return scaled(new Cone(positionOf(read, entity), radius, slope), read.units.angle, read.units.length)
}

function readSphere(read: GeometryReader, entity: Entity): ReadSurface {
  return scaled(
    new Sphere(positionOf(read, entity), read.positiveLength(entity, SPHERE.radius)),
    read.units.angle,
    read.units.angle,
  )
}

function readTorus(read: GeometryReader, entity: Entity): ReadSurface {
  const [major, minor] = [read.length(entity, TORUS.major_radius), read.positiveLength(entity, TORUS.minor_radius)]
  const isInner = entity.is('degenerate_toroidal_surface') && entity.isFalse(DEGENERATE.select_outer)
  const torus = new Torus(positionOf(read, entity), major, minor, isInner || major < -minor ? -1 : 1)
  return scaled(torus, read.units.angle, read.units.angle)
}

function readSwept(read: GeometryReader, entity: Entity): ReadSurface {
  const curve = readCurve(read, entity.entity(SWEPT.swept_curve))
  const unit = parameterUnit(read, curve)
  return entity.is('surface_of_revolution')
    ? scaled(new Revolution(curve, read.placement(entity.entity(REVOLUTION.axis_position))), read.units.angle, unit)
    : scaled(new Extrusion(curve, read.vector(entity.entity(EXTRUSION.extrusion_axis))), unit, 1)
}

function readSpline(read: GeometryReader, entity: Entity): ReadSurface {
  const rows = entity.list(SPLINE.control_points_list).map((row) => entity.entities(SPLINE.control_points_list, row))
  const form = entity.is('bezier_surface') ? 'bezier' : entity.is('uniform_surface') ? 'uniform' : 'quasi-uniform'
  const knotsOf = (degree: Attribute, count: number, knots: Attribute, multiplicities: Attribute): KnotVector =>
    entity.is('b_spline_surface_with_knots')
      ? new KnotVector(entity.number(degree), count, entity.numbers(knots), entity.numbers(multiplicities))
      : impliedKnots(form, entity.number(degree), count)
  const uKnots = knotsOf(SPLINE.u_degree, rows.length, KNOTS.u_knots, KNOTS.u_multiplicities)
  const vKnots = knotsOf(SPLINE.v_degree, rows[0].length, KNOTS.v_knots, KNOTS.v_multiplicities)
  const weights = entity.is('rational_b_spline_surface')
    ? entity.list(RATIONAL.weights_data).flatMap((row) => entity.numbers(RATIONAL.weights_data, row))
    : undefined
  return scaled(
    new BSplineSurface(
      [uKnots, vKnots],
      rows.flat().map((point) => read.point(point)),
      weights,
    ),
    1,
    1,
  )
}

function readOffset(read: GeometryReader, entity: Entity): ReadSurface {
  const basis = readSurface(read, entity.entity(OFFSET.basis_surface))
  const offset = read.length(entity, OFFSET.distance) * (basis.isTurned ? -1 : 1)
  return { ...basis, surface: basis.surface.offsetBy?.(offset) ?? new OffsetSurface(basis.surface, offset) }
}

function readReplica(read: GeometryReader, entity: Entity): ReadSurface {
  const parent = readSurface(read, entity.entity(REPLICA.parent_surface))
  return {
    ...parent,
    surface: new PlacedSurface(parent.surface, read.transformation(entity.entity(REPLICA.transformation))),
  }
}

/** Its own parameters start at 0, in the corner (u1, v1). */
function readTrimmed(read: GeometryReader, entity: Entity): ReadSurface {
  const { surface, toOurs, isTurned = false } = readSurface(read, entity.entity(TRIMMED.basis_surface))
  const [u1, u2, v1, v2] = [TRIMMED.u1, TRIMMED.u2, TRIMMED.v1, TRIMMED.v2].map((limit) => entity.number(limit))
  const [uSign, vSign] = [TRIMMED.usense, TRIMMED.vsense].map((sense) => (entity.isFalse(sense) ? -1 : 1))
  const [from, to] = [toOurs(u1, v1), toOurs(u2, v2)]
  const intervalOf = (axis: 0 | 1, sign: number): Interval => {
    const end = to[axis] + (sign * (to[axis] - from[axis]) > 0 ? 0 : sign * surface.ranges[axis].period)
    return [Math.min(from[axis], end), Math.max(from[axis], end)]
  }
  return {
    surface,
    toOurs: (u, v) => toOurs(u1 + uSign * u, v1 + vSign * v),
    box: [intervalOf(0, uSign), intervalOf(1, vSign)],
    isTurned: isTurned !== (uSign !== vSign),
  }
}
