import { clamp, scale, subtract, type Vec3 } from '../../common/vector'
import { evenSteps, type Tolerance } from '../tolerance'
import type { Curve } from './curve'
import { divideAdaptively, nearestOn } from './numeric'

const DIFFERENCE = 1e-6
const MIN_SEEDS = 4

/** A curve made point by point from another, with the same parameter: an offset, a replica, or a curve on a surface. */
export class MappedCurve implements Curve {
  readonly start: number
  readonly end: number
  readonly periodic: boolean

  constructor(
    readonly basis: Curve,
    readonly point: (t: number) => Vec3,
  ) {
    this.start = basis.start
    this.end = basis.end
    this.periodic = basis.periodic
  }

  derivative(t: number): Vec3 {
    const { start, end } = this
    const step = DIFFERENCE * (Number.isFinite(end - start) ? end - start : 1 + Math.abs(t))
    const [before, after] = [clamp(t - step, start, end), clamp(t + step, start, end)]
    return scale(subtract(this.point(after), this.point(before)), 1 / (after - before))
  }

  parameterOf(point: Vec3): number {
    return nearestOn(this, point)
  }

  corners(): number[] {
    return this.basis.corners()
  }

  divide(from: number, to: number, tolerance: Tolerance): number[] {
    const seeds = this.basis.divide(from, to, { ...tolerance, chord: Infinity })
    return divideAdaptively(this, seeds.length > MIN_SEEDS ? seeds : evenSteps(from, to, MIN_SEEDS), tolerance)
  }
}
