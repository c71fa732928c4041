import { pointFrom } from '../math/frame'
import type { Vec3 } from '../math/vector'
import { attributes } from './attributes'
import { parameterUnit, readCurve, readPcurve } from './curves'
import type { Entity } from './entity'
import type { GeometryReader } from './reader'
import { readSurface } from './surfaces'

const ON_CURVE = attributes('point_on_curve', 1, 'basis_curve', 'point_parameter')
const ON_SURFACE = attributes('point_on_surface', 1, 'basis_surface', 'point_parameter_u', 'point_parameter_v')
const REPLICA = attributes('point_replica', 1, 'parent_pt', 'transformation')
const DEGENERATE = attributes('degenerate_pcurve', 1, 'basis_surface', 'reference_to_curve')

export const POINT = /^(cartesian_point|point_on_(curve|surface)|point_replica|(evaluated_)?degenerate_pcurve)$/

/** A point that is given by other geometry, and not by coordinates. */
export function readDerivedPoint(read: GeometryReader, entity: Entity): Vec3 {
  if (entity.is('point_on_curve')) {
    const curve = readCurve(read, entity.entity(ON_CURVE.basis_curve))
    return curve.point(entity.number(ON_CURVE.point_parameter) * parameterUnit(read, curve))
  }
  if (entity.is('point_on_surface')) {
    const { surface, toOurs } = readSurface(read, entity.entity(ON_SURFACE.basis_surface))
    return surface.point(
      ...toOurs(entity.number(ON_SURFACE.point_parameter_u), entity.number(ON_SURFACE.point_parameter_v)),
    )
  }
  if (entity.is(/degenerate_pcurve$/)) {
    const curve = readPcurve(read, entity, DEGENERATE)
    return curve.point(Number.isFinite(curve.start) ? curve.start : 0)
  }
  if (!entity.is('point_replica')) throw entity.fault('is not a cartesian_point')
  return pointFrom(
    read.transformation(entity.entity(REPLICA.transformation)),
    read.point(entity.entity(REPLICA.parent_pt)),
  )
}
