import { frameAt } from '../../common/frame'
import { addScaled, cross, dot, length, normalise, scale, subtract, type Vec3 } from '../../common/vector'
import { Ellipse } from './conics'
import type { Curve } from './curve'
import { TrimmedCurve } from './trimmed'

/** The sine of a turn that is only rounding. */
const STRAIGHT = 1e-6

/** Undefined for three points in a line. */
export function centreThrough(from: Vec3, via: Vec3, to: Vec3): Vec3 | undefined {
  const [a, b] = [subtract(via, from), subtract(to, from)]
  const normal = cross(a, b)
  if (!(length(normal) > STRAIGHT * length(a) * length(b))) return undefined
  return addScaled(from, cross(addScaled(scale(b, dot(a, a)), a, -dot(b, b)), normal), 0.5 / dot(normal, normal))
}

/** Undefined for three points in a line. */
export function arcThrough(from: Vec3, via: Vec3, to: Vec3): Curve | undefined {
  const centre = centreThrough(from, via, to)
  if (!centre) return undefined
  const [arm, normal] = [subtract(from, centre), cross(subtract(via, from), subtract(to, from))]
  const circle = new Ellipse(frameAt(centre, normalise(normal), normalise(arm)), length(arm))
  return new TrimmedCurve(circle, 0, circle.parameterOf(to))
}
