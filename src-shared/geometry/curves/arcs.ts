import { frameAt } from '../../common/frame'
import { add, addScaled, cross, dot, length, normalise, scale, subtract, type Vec3 } from '../../common/vector'
import { Ellipse } from './conics'
import type { Curve } from './curve'
import { TrimmedCurve } from './trimmed'

/** The sine of a turn that is only rounding. */
const STRAIGHT = 1e-6

/** Undefined for three points in a line. */
export function arcThrough(from: Vec3, via: Vec3, to: Vec3): Curve | undefined {
  const [a, b] = [subtract(via, from), subtract(to, from)]
  const normal = cross(a, b)
  if (!(length(normal) > STRAIGHT * length(a) * length(b))) return undefined
  const toCentre = scale(cross(addScaled(scale(b, dot(a, a)), a, -dot(b, b)), normal), 0.5 / dot(normal, normal))
  const frame = frameAt(add(from, toCentre), normalise(normal), normalise(scale(toCentre, -1)))
  const circle = new Ellipse(frame, length(toCentre))
  return new TrimmedCurve(circle, 0, circle.parameterOf(to))
}
