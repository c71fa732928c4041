import type { Attribute } from '../../model/attributes'
import type { Instance } from '../../model/instance'
import { Ellipse } from '../curves/conics'
import type { Curve } from '../curves/curve'
import { MappedCurve } from '../curves/mapped'
import { Spiral } from '../curves/transitions'
import { TrimmedCurve } from '../curves/trimmed'
import type { GeometryReader } from './reader'

/** What one unit of the curve's parameter in the file is in ours, which counts radians and millimetres. */
export function parameterUnit(read: GeometryReader, curve: Curve): number {
  if (curve instanceof TrimmedCurve || curve instanceof MappedCurve) return parameterUnit(read, curve.basis)
  if (curve.byDistance) return curve instanceof Spiral ? curve.unit : read.units.length
  return curve instanceof Ellipse ? read.units.angle : 1
}

/** The stretch of its directrix that a solid is swept along. */
export function readDirectrix(read: GeometryReader, solid: Instance): Curve {
  const curve = read.curve(solid.get('directrix'))
  const parameter = (attribute: Attribute, otherwise: number): number =>
    solid.has(attribute) ? solid.number(attribute) * parameterUnit(read, curve) : otherwise
  return new TrimmedCurve(curve, parameter('start_param', curve.start), parameter('end_param', curve.end))
}
