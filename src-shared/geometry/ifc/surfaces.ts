import { compose, vectorFrom } from '../../common/frame'
import { scale } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { placedCurve } from '../curves/placed'
import { parameterUnit } from '../step/parameters'
import type { GeometryReader } from '../step/reader'
import type { ReadSurface, SurfaceReader } from '../step/surfaces'
import { Extrusion, Revolution } from '../surfaces/swept'
import { positionOf, readSweptCurve } from './profiles'

/** The surfaces that IFC writes in its own way. */
export const IFC_SURFACES: Record<string, SurfaceReader> = {
  'ifcsurfaceoflinearextrusion ifcsurfaceofrevolution': readSwept,
  ifccurveboundedplane: (read, plane) => read.surface(plane.get('basissurface')),
}

function readSwept(read: GeometryReader, instance: Instance): ReadSurface {
  const frame = positionOf(read, instance)
  const curve = placedCurve(readSweptCurve(read, instance.get('sweptcurve')), frame)
  const unit = parameterUnit(read, curve)
  if (instance.is('ifcsurfaceofrevolution')) {
    const surface = new Revolution(curve, compose(frame, read.placement(instance.get('axisposition'))))
    return { surface, toOurs: (u, v) => [u * read.units.angle, v * unit] }
  }
  // A face or a directrix has bounds of its own, so some exporters give its surface no depth.
  const depth = (instance.findNumber('depth') || 1) * read.units.length
  const direction = vectorFrom(frame, read.direction(instance.get('extrudeddirection')))
  return { surface: new Extrusion(curve, scale(direction, depth)), toOurs: (u, v) => [u * unit, v] }
}
