import { pointFrom } from '../../common/frame'
import type { Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { readFrameByDistance } from '../ifc/linear-placements'
import { readPcurve } from './curves'
import { parameterUnit } from './parameters'
import type { GeometryReader } from './reader'

export const POINT =
  /^(cartesian_point|point_on_(curve|surface)|point_replica|(evaluated_)?degenerate_pcurve|ifcpointbydistanceexpression)$/

/** A point that is given by other geometry, and not by coordinates. */
export function readDerivedPoint(read: GeometryReader, instance: Instance): Vec3 {
  if (instance.is('ifcpointbydistanceexpression')) return readFrameByDistance(read, instance).origin
  if (instance.is('point_on_curve')) {
    const curve = read.curve(instance.get('basis_curve'))
    return curve.point(instance.number('point_parameter') * parameterUnit(read, curve))
  }
  if (instance.is('point_on_surface')) {
    const { surface, toOurs } = read.surface(instance.get('basis_surface'))
    return surface.point(...toOurs(instance.number('point_parameter_u'), instance.number('point_parameter_v')))
  }
  if (instance.is(/degenerate_pcurve$/)) {
    const curve = readPcurve(read, instance)
    return curve.point(Number.isFinite(curve.start) ? curve.start : 0)
  }
  if (!instance.is('point_replica')) throw instance.fault('is not a cartesian_point')
  return pointFrom(read.transformation(instance.get('transformation')), read.point(instance.get('parent_pt')))
}
