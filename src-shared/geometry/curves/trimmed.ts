import { DataFault } from '../../model/fault'
import type { Tolerance } from '../tolerance'
import { clamp, distance, modulo, scale, Z_AXIS, type Vec3 } from '../../common/vector'
import type { Curve } from './curve'

/** Trims nearer than this part of a period are the same place, and mean the whole of a closed curve. */
const SAME_PLACE = 1e-7
/** A full turn may be written as 6.2832, which is a little more. */
const ROUNDED_UP = 2e-4

/** The stretch of a curve from one parameter to another, with or against its sense. Its own parameter starts at 0. */
export class TrimmedCurve implements Curve {
  readonly start = 0
  readonly end: number
  readonly periodic = false
  readonly byDistance?: boolean
  readonly up?: (t: number) => Vec3
  private readonly from: number
  private readonly sign: number
  private readonly period: number

  /** `forward` tells which way round a closed curve to go. On an open one there is only one way. */
  constructor(
    readonly basis: Curve,
    from: number,
    to: number,
    forward = true,
  ) {
    this.byDistance = basis.byDistance
    if (basis.up) this.up = (t) => basis.up?.(this.toBasis(t)) ?? Z_AXIS
    this.period = basis.end - basis.start
    if (basis.periodic) {
      this.from = from
      this.sign = forward ? 1 : -1
      const sweep = modulo(this.sign * (to - from), this.period)
      const overshoots = this.sign * (to - from) > this.period && sweep < ROUNDED_UP * this.period
      this.end = overshoots || Math.min(sweep, this.period - sweep) < SAME_PLACE * this.period ? this.period : sweep
    } else {
      this.from = clamp(from, basis.start, basis.end)
      this.sign = to < from ? -1 : 1
      this.end = Math.abs(clamp(to, basis.start, basis.end) - this.from)
    }
    if (!Number.isFinite(this.end)) throw new DataFault('it uses a curve that has no ends')
  }

  point(t: number): Vec3 {
    return this.basis.point(this.toBasis(t))
  }

  derivative(t: number): Vec3 {
    return scale(this.basis.derivative(this.toBasis(t)), this.sign)
  }

  parameterOf(point: Vec3): number {
    const t = this.fromBasis(this.basis.parameterOf(point))
    if (t >= 0 && t <= this.end) return t
    return distance(point, this.point(0)) <= distance(point, this.point(this.end)) ? 0 : this.end
  }

  /** The seam of a closed basis counts, so that no stretch to be divided crosses it. */
  corners(): number[] {
    const margin = SAME_PLACE * this.end
    return [...this.basis.corners(), ...(this.basis.periodic ? [this.basis.start] : [])]
      .map((t) => this.fromBasis(t))
      .filter((t) => t > margin && t < this.end - margin)
      .sort((a, b) => a - b)
  }

  divide(from: number, to: number, tolerance: Tolerance): number[] {
    const [middle, half] = [(from + to) / 2, (to - from) / 2]
    const centre = this.toBasis(middle)
    const steps = this.basis.divide(centre - half, centre + half, tolerance).slice(1, -1)
    const inner = steps.map((t) => middle + this.sign * (t - centre))
    return [from, ...(this.sign > 0 ? inner : inner.reverse()), to]
  }

  private toBasis(t: number): number {
    const { start, periodic } = this.basis
    const unwrapped = this.from + this.sign * t
    return periodic ? start + modulo(unwrapped - start, this.period) : unwrapped
  }

  private fromBasis(t: number): number {
    const along = this.sign * (t - this.from)
    return this.basis.periodic ? modulo(along, this.period) : along
  }
}

export function reversed(curve: Curve): Curve {
  return new TrimmedCurve(curve, curve.end, curve.start, false)
}
