import { frameAt, pointFrom, type Frame } from '../../common/frame'
import { cross, length, type Vec3 } from '../../common/vector'
import { shortNumber } from '../../common/wording'
import type { Attribute } from '../../model/attributes'
import { DataFault } from '../../model/fault'
import type { Instance } from '../../model/instance'
import type { Offset } from '../curves/alignment'
import { byDistance, distanceAt, frameAlong, frameHeading } from '../curves/by-distance'
import type { Curve } from '../curves/curve'
import { parameterUnit } from '../step/parameters'
import type { GeometryReader } from '../step/reader'

const PARALLEL = 1e-9

/** The directions that an IfcAxis2PlacementLinear gives, in the coordinates that its curve is in. */
export interface Directions {
  axis?: Vec3
  reference?: Vec3
}

export function isParameter(instance: Instance, attribute: Attribute): boolean {
  const value = instance.value(attribute)
  return value?.kind === 'typed' && value.name === 'ifcparametervalue'
}

/** A place on a curve that is given as a length or as a parameter. */
export function readDistance(read: GeometryReader, instance: Instance, attribute: Attribute, curve: Curve): number {
  if (!isParameter(instance, attribute)) return read.length(instance, attribute)
  return distanceAt(curve, instance.number(attribute) * parameterUnit(read, curve))
}

/** What an IfcPointByDistanceExpression says, as measured on `curve`. */
export function readOffset(read: GeometryReader, point: Instance, curve: Curve): Offset {
  if (!point.is('ifcpointbydistanceexpression')) throw point.fault('is not a point by distance')
  const optional = (attribute: Attribute): number => (point.has(attribute) ? read.length(point, attribute) : 0)
  return {
    distance: point.blaming(() => readDistance(read, point, 'distancealong', curve)),
    by: [optional('offsetlongitudinal'), optional('offsetlateral'), optional('offsetvertical')],
  }
}

/** At an IfcPointByDistanceExpression, with the axes of its curve: ahead, left and up. */
export function readFrameByDistance(read: GeometryReader, point: Instance): Frame {
  if (!point.is('ifcpointbydistanceexpression')) throw point.fault('is not a point by distance')
  const basis = read.curve(point.get('basiscurve'))
  const { distance, by } = readOffset(read, point, basis)
  return point.blaming(() => {
    const curve = byDistance(basis)
    // Files do place things a little before and after their alignment.
    if (Math.max(curve.start - distance, distance - curve.end) > curve.end - curve.start)
      throw point.fault(`has ${shortNumber(point.number('distancealong'))} for distancealong, far beyond its curve`)
    const frame = frameAlong(curve, distance)
    return { ...frame, origin: pointFrom(frame, by) }
  })
}

export function readDirections(read: GeometryReader, placement: Instance): Directions {
  if (!placement.is('ifcaxis2placementlinear')) throw placement.fault('is not a linear placement')
  const optional = (attribute: Attribute): Vec3 | undefined =>
    placement.has(attribute) ? read.direction(placement.get(attribute)) : undefined
  return { axis: optional('axis'), reference: optional('refdirection') }
}

/** The frame of a curve, turned to those directions that are given. The axis holds exactly. */
export function directed(frame: Frame, { axis, reference }: Directions): Frame {
  if (!axis) return reference ? frameHeading(frame.origin, reference, frame.z) : frame
  if (reference && length(cross(axis, reference)) < PARALLEL)
    throw new DataFault('its axis lies along its refdirection')
  return frameAt(frame.origin, axis, reference ?? frame.x)
}

export function readAxesLinear(read: GeometryReader, placement: Instance): Frame {
  const directions = readDirections(read, placement)
  const frame = read.nested(placement, () => readFrameByDistance(read, placement.get('location')))
  return placement.blaming(() => directed(frame, directions))
}

/** Its cartesianposition is for readers that cannot follow the curve, so it serves only then. */
export function readLinearPlacement(read: GeometryReader, placement: Instance): Frame {
  try {
    return read.placement(placement.get('relativeplacement'))
  } catch (error) {
    if (!(error instanceof DataFault) || !placement.has('cartesianposition')) throw error
    return read.placement(placement.get('cartesianposition'))
  }
}
