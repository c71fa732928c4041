import type { Attribute } from '../../model/attributes'
import { byEntity, type Instance } from '../../model/instance'
import { impliedKnots, KnotVector } from '../curves/knots'
import { IFC_SURFACES } from '../ifc/surfaces'
import { BSplineSurface } from '../surfaces/b-spline'
import { OffsetSurface, PlacedSurface } from '../surfaces/derived'
import { Cone, Plane, Sphere, Torus } from '../surfaces/elementary'
import type { Box, Interval, Surface, UV } from '../surfaces/surface'
import { Extrusion, Revolution } from '../surfaces/swept'
import { parameterUnit } from './parameters'
import type { GeometryReader } from './reader'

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

export type SurfaceReader = (read: GeometryReader, instance: Instance) => ReadSurface

const scaled = (surface: Surface, uUnit: number, vUnit: number): ReadSurface => ({
  surface,
  toOurs: (u, v) => [u * uUnit, v * vUnit],
})

const SURFACES = byEntity<SurfaceReader>({
  plane: (read, plane) => scaled(new Plane(read.position(plane)), read.units.length, read.units.length),
  'cylindrical_surface conical_surface': readCone,
  spherical_surface: readSphere,
  'toroidal_surface degenerate_toroidal_surface': readTorus,
  'surface_of_linear_extrusion surface_of_revolution': readSwept,
  'b_spline_surface_with_knots uniform_surface quasi_uniform_surface bezier_surface': readSpline,
  offset_surface: readOffset,
  surface_replica: readReplica,
  rectangular_trimmed_surface: readTrimmed,
  curve_bounded_surface: (read, instance) => read.surface(instance.get('basis_surface')),
  ...IFC_SURFACES,
})

export function isSurface(instance: Instance): boolean {
  return instance.lookUp(SURFACES) !== undefined || instance.is('rectangular_composite_surface')
}

export function newSurface(read: GeometryReader, instance: Instance): ReadSurface {
  const reader = instance.lookUp(SURFACES)
  if (!reader) throw instance.fault('is not a surface that Stepbench can draw', 'unsupported-geometry')
  return instance.blaming(() => reader(read, instance))
}

function readCone(read: GeometryReader, instance: Instance): ReadSurface {
  const isCone = instance.is('conical_surface')
  const radius = isCone ? read.length(instance, 'radius') : read.positiveLength(instance, 'radius')
  const slope = isCone ? Math.tan(read.angle(instance, 'semi_angle')) : 0
  return scaled(new Cone(read.position(instance), radius, slope), read.units.angle, read.units.length)
}

function readSphere(read: GeometryReader, instance: Instance): ReadSurface {
  return scaled(
    new Sphere(read.position(instance), read.positiveLength(instance, 'radius')),
    read.units.angle,
    read.units.angle,
  )
}

function readTorus(read: GeometryReader, instance: Instance): ReadSurface {
  const [major, minor] = [read.length(instance, 'major_radius'), read.positiveLength(instance, 'minor_radius')]
  const isInner = instance.is('degenerate_toroidal_surface') && instance.isFalse('select_outer')
  const torus = new Torus(read.position(instance), major, minor, isInner || major < -minor ? -1 : 1)
  return scaled(torus, read.units.angle, read.units.angle)
}

function readSwept(read: GeometryReader, instance: Instance): ReadSurface {
  const curve = read.curve(instance.get('swept_curve'))
  const unit = parameterUnit(read, curve)
  return instance.is('surface_of_revolution')
    ? scaled(new Revolution(curve, read.placement(instance.get('axis_position'))), read.units.angle, unit)
    : scaled(new Extrusion(curve, read.vector(instance.get('extrusion_axis'))), unit, 1)
}

function readSpline(read: GeometryReader, instance: Instance): ReadSurface {
  const rows = instance.list('control_points_list').map((row) => instance.getAll('control_points_list', row))
  const form = instance.is('bezier_surface') ? 'bezier' : instance.is('uniform_surface') ? 'uniform' : 'quasi-uniform'
  const knotsOf = (degree: Attribute, count: number, knots: Attribute, multiplicities: Attribute): KnotVector =>
    instance.is('b_spline_surface_with_knots')
      ? new KnotVector(instance.number(degree), count, instance.numbers(knots), instance.numbers(multiplicities))
      : impliedKnots(form, instance.number(degree), count)
  const uKnots = knotsOf('u_degree', rows.length, 'u_knots', 'u_multiplicities')
  const vKnots = knotsOf('v_degree', rows[0].length, 'v_knots', 'v_multiplicities')
  const weights = instance.is('rational_b_spline_surface')
    ? instance.list('weights_data').flatMap((row) => instance.numbers('weights_data', row))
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

function readOffset(read: GeometryReader, instance: Instance): ReadSurface {
  const basis = read.surface(instance.get('basis_surface'))
  const offset = read.length(instance, 'distance') * (basis.isTurned ? -1 : 1)
  return { ...basis, surface: basis.surface.offsetBy?.(offset) ?? new OffsetSurface(basis.surface, offset) }
}

function readReplica(read: GeometryReader, instance: Instance): ReadSurface {
  const parent = read.surface(instance.get('parent_surface'))
  return {
    ...parent,
    surface: new PlacedSurface(parent.surface, read.transformation(instance.get('transformation'))),
  }
}

/** Its own parameters start at 0, in the corner (u1, v1). */
function readTrimmed(read: GeometryReader, instance: Instance): ReadSurface {
  const { surface, toOurs, isTurned = false } = read.surface(instance.get('basis_surface'))
  const [u1, u2, v1, v2] = (['u1', 'u2', 'v1', 'v2'] as const).map((limit) => instance.number(limit))
  const [uSign, vSign] = (['usense', 'vsense'] as const).map((sense) => (instance.isFalse(sense) ? -1 : 1))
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
