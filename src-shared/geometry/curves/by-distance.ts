import { frameAt, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { countAtMost } from '../../common/search'
import { addScaled, clamp, length, normalise, scale, Z_AXIS, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import type { Tolerance } from '../tolerance'
import { Ellipse } from './conics'
import type { Curve } from './curve'
import { Integral } from './integral'
import { Line } from './lines'
import { nearestOn, stepsAlong } from './numeric'

/** In millimetres. */
export const SAME_DISTANCE = 1e-3
const MAX_SAG = 5
const FOR_LENGTHS = { angle: Math.PI / 32, chord: Infinity }

/** Roads and railways bend so gently that an angle alone would let a chord stray by metres. */
export const forAlignments = ({ angle, chord }: Tolerance): Tolerance => ({
  angle: angle / 4,
  chord: Math.min(chord, MAX_SAG),
})

/** A curve whose parameter is the distance along it. */
export abstract class CurveByDistance implements Curve {
  readonly byDistance = true
  readonly periodic = false

  constructor(
    readonly start: number,
    readonly end: number,
  ) {}

  abstract point(distance: number): Vec3
  abstract derivative(distance: number): Vec3
  abstract corners(): number[]
  abstract divide(from: number, to: number, tolerance: Tolerance): number[]

  parameterOf(point: Vec3): number {
    return nearestOn(this, point)
  }
}

type Lengths = Pick<Integral, 'at' | 'inverse'>

/** A conic has no ends here, and goes round as often as is asked. */
class Measured extends CurveByDistance {
  private joints?: number[]

  constructor(
    private readonly basis: Curve,
    readonly lengths: Lengths,
  ) {
    super(hasEnds(basis) ? 0 : -Infinity, hasEnds(basis) ? lengths.at(basis.end) : Infinity)
  }

  point(distance: number): Vec3 {
    return this.basis.point(this.lengths.inverse(clamp(distance, this.start, this.end)))
  }

  derivative(distance: number): Vec3 {
    return normalise(this.basis.derivative(this.lengths.inverse(clamp(distance, this.start, this.end))))
  }

  corners(): number[] {
    return (this.joints ??= this.basis.corners().map((t) => this.lengths.at(t)))
  }

  divide(from: number, to: number, tolerance: Tolerance): number[] {
    const { basis, lengths } = this
    const steps = basis.divide(lengths.inverse(from), lengths.inverse(Math.min(to, this.end)), tolerance)
    return [from, ...steps.slice(1, -1).map((t) => lengths.at(t)), to]
  }
}

const hasEnds = (curve: Curve): boolean => Number.isFinite(curve.end - curve.start) && !(curve instanceof Ellipse)

function lengthsOf(curve: Curve): Lengths {
  const speedAt = (t: number): number => length(curve.derivative(t))
  if (!(curve instanceof Line || (curve instanceof Ellipse && curve.a === curve.b)))
    return new Integral(speedAt, hasEnds(curve) ? stepsAlong(curve, FOR_LENGTHS) : [0])
  const speed = speedAt(0)
  if (!(speed > 0)) throw new DataFault('it uses a line that points nowhere')
  return { at: (t) => t * speed, inverse: (distance) => distance / speed }
}

const measured = new WeakMap<Curve, Measured>()
const measure = (curve: Curve): Measured => getOrAdd(measured, curve, () => new Measured(curve, lengthsOf(curve)))

/** The same curve, by the distance from its start, or from its parameter 0 if it has none. */
export const byDistance = (curve: Curve): Curve => (curve.byDistance ? curve : measure(curve))

export const distanceAt = (curve: Curve, t: number): number => (curve.byDistance ? t : measure(curve).lengths.at(t))

export const parameterAt = (curve: Curve, distance: number): number =>
  curve.byDistance ? distance : measure(curve).lengths.inverse(distance)

/** With x along `heading`, and z as near to `up` as it can be. */
export function frameHeading(origin: Vec3, heading: Vec3, up: Vec3 = Z_AXIS): Frame {
  if (!(length(heading) > 0)) throw new DataFault('it uses a curve where that has no direction')
  const { x, y, z } = frameAt(origin, normalise(heading), normalise(up))
  return { origin, x: z, y: scale(y, -1), z: x }
}

/**
 * Ahead, left and up, on a curve by distance. At a corner it is the frame of the stretch that ends there, or with `side` 1
 * of the one that begins. Past its ends the curve goes straight on.
 */
export function frameAlong(curve: Curve, distance: number, side: -1 | 1 = -1): Frame {
  const within = clamp(distance, curve.start, curve.end)
  const corners = curve.corners()
  const corner = corners[countAtMost(corners, within + SAME_DISTANCE) - 1] ?? -Infinity
  const clear = corner > within - SAME_DISTANCE ? corner + (side * SAME_DISTANCE) / 10 : within
  const heading = curve.derivative(clear)
  return frameHeading(addScaled(curve.point(clear), heading, distance - clear), heading, curve.up?.(clear))
}

/** Ascending and each once, those of some distances that lie inside a range. */
export function distancesInside(distances: number[], from: number, to: number): number[] {
  const inside: number[] = []
  for (const distance of distances.toSorted((a, b) => a - b))
    if (distance > (inside.at(-1) ?? from) + SAME_DISTANCE && distance < to - SAME_DISTANCE) inside.push(distance)
  return inside
}
