import { clamp, cross, distance, dot, length, normalise, scale, subtract, type Vec3 } from '../../common/vector'
import type { Tolerance } from '../tolerance'
import { divideFreeform } from './divide'
import { wrapped, type Axis, type Box, type Grid, type Range, type Surface, type UV } from './surface'

/** A point with its derivatives. */
export interface Jet {
  point: Vec3
  du: Vec3
  dv: Vec3
}

interface Foot {
  uv: UV
  miss: number
}

const MAX_ITERATIONS = 24
const MAX_HALVINGS = 6
const MANY_GUESSES = 48
/** Relative to the surface's size: the step at which a search has converged, and the miss that ends further tries. */
const ARRIVED = 1e-7
const ON_SURFACE = 1e-4
/** The sine of the angle below which two derivatives give no direction. */
const PARALLEL = 1e-7
const NUDGE = 1e-4

/** A surface that is inverted and divided by numerical means. */
export abstract class Freeform implements Surface {
  abstract readonly ranges: readonly [Range, Range]
  /** Roughly how far across it is. */
  protected abstract readonly size: number

  /** For parameters within the ranges. */
  protected abstract evaluate(u: number, v: number): Jet
  /** Ascending values within the range, between which the surface is smooth and simple. */
  abstract stations(axis: Axis): readonly number[]
  /** Where the tangent may jump. */
  abstract corners(axis: Axis): readonly number[]
  /** Where to start looking for a point, best first. */
  protected abstract guesses(point: Vec3, count?: number): UV[]

  get mayHaveCreases(): boolean {
    return this.corners(0).length + this.corners(1).length > 0
  }

  jet(u: number, v: number): Jet {
    return this.evaluate(wrapped(u, this.ranges[0]), wrapped(v, this.ranges[1]))
  }

  point(u: number, v: number): Vec3 {
    return this.jet(u, v).point
  }

  /** At a pole, that of a place just beside it. */
  normal(u: number, v: number): Vec3 {
    const { du, dv } = this.jet(u, v)
    const normal = cross(du, dv)
    const size = length(normal)
    if (size > PARALLEL * (dot(du, du) + dot(dv, dv))) return scale(normal, 1 / size)
    const beside = this.jet(nudged(u, this.ranges[0]), nudged(v, this.ranges[1]))
    return normalise(cross(beside.du, beside.dv))
  }

  parametersOf(point: Vec3, near?: UV): UV {
    let best = near && this.descend(point, near)
    if (best && best.miss < ON_SURFACE * this.size) return best.uv
    for (const guess of this.guesses(point)) {
      const foot = this.descend(point, guess)
      // An edge that is a little off its surface must not hop between two places that are about as near.
      if (!best || foot.miss < best.miss / 2) best = foot
      if (best.miss < ON_SURFACE * this.size) break
    }
    return best?.uv ?? [0, 0]
  }

  searchFor(point: Vec3): UV {
    const feet = this.guesses(point, MANY_GUESSES).map((guess) => this.descend(point, guess))
    return feet.sort((a, b) => a.miss - b.miss).at(0)?.uv ?? [0, 0]
  }

  divide(box: Box, tolerance: Tolerance): Grid {
    return [divideFreeform(this, 0, box, tolerance), divideFreeform(this, 1, box, tolerance)]
  }

  /** Gauss–Newton on the distance. A parameter that would leave its range stops at the end, and the other goes on. */
  private descend(target: Vec3, start: UV): Foot {
    const [uRange, vRange] = this.ranges
    const arrived = ARRIVED * this.size
    let [u, v] = start
    let jet = this.jet(u, v)
    let miss = distance(jet.point, target)
    for (let iteration = 0; iteration < MAX_ITERATIONS && miss > arrived; iteration++) {
      const { du, dv } = jet
      const gap = subtract(target, jet.point)
      const [uu, uv, vv, gu, gv] = [dot(du, du), dot(du, dv), dot(dv, dv), dot(gap, du), dot(gap, dv)]
      const determinant = uu * vv - uv * uv
      const isRegular = determinant > PARALLEL * PARALLEL * uu * vv
      const freeU = isRegular ? (gu * vv - gv * uv) / determinant : uu >= vv ? gu / uu || 0 : 0
      const freeV = isRegular ? (gv * uu - gu * uv) / determinant : vv > uu ? gv / vv : 0
      let stepU = allowedStep(u, freeU, uRange)
      let stepV = allowedStep(v, freeV, vRange)
      if (stepU !== freeU && stepV === freeV) stepV = allowedStep(v, (gv - uv * stepU) / vv || 0, vRange)
      else if (stepV !== freeV && stepU === freeU) stepU = allowedStep(u, (gu - uv * stepV) / uu || 0, uRange)
      if (stepU * stepU * uu + stepV * stepV * vv < arrived * arrived) break

      let next = this.jet(u + stepU, v + stepV)
      for (let halving = 0; halving < MAX_HALVINGS && !(distance(next.point, target) < miss); halving++)
        next = this.jet(u + (stepU /= 2), v + (stepV /= 2))
      const nextMiss = distance(next.point, target)
      if (!(nextMiss < miss)) break
      u += stepU
      v += stepV
      jet = next
      miss = nextMiss
    }
    return { uv: [u, v], miss }
  }
}

function allowedStep(from: number, step: number, { ends: [low, high], period }: Range): number {
  return period > 0 ? clamp(step, -period / 4, period / 4) : clamp(step, low - from, high - from)
}

function nudged(value: number, { ends: [low, high], period }: Range): number {
  if (period > 0) return value
  const step = NUDGE * (Number.isFinite(high - low) ? high - low : 1)
  return value - low < high - value ? value + step : value - step
}

/** The indices of the few least values, least first. */
export function leastOf(values: Float64Array, count: number): number[] {
  const found: number[] = []
  while (found.length < Math.min(count, values.length)) {
    let best = 0
    for (let at = 1; at < values.length; at++) if (values[at] < values[best]) best = at
    values[best] = Infinity
    found.push(best)
  }
  return found
}
