import { addScaled, distance, scale, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import { DEFAULT_TOLERANCE, evenSteps, type Tolerance } from '../tolerance'
import type { Curve } from './curve'
import type { KnotVector } from './knots'
import { divideAdaptively, nearestParameter } from './numeric'

const ENDS_MEET = 1e-7

export class BSplineCurve implements Curve {
  readonly start: number
  readonly end: number
  readonly periodic: boolean
  private readonly weighted: Float64Array
  private outline?: { seeds: number[]; points: Vec3[] }

  constructor(
    readonly knots: KnotVector,
    points: readonly Vec3[],
    weights?: readonly number[],
  ) {
    this.weighted = weightedPoints(points, weights)
    this.start = knots.start
    this.end = knots.end
    const size = points.reduce((most, point) => Math.max(most, distance(point, points[0])), 0)
    this.periodic = distance(this.point(this.start), this.point(this.end)) < ENDS_MEET * size
  }

  point(t: number): Vec3 {
    const [x, y, z, w] = this.blend(this.knots.evaluate(t), this.knots.values)
    return [x / w, y / w, z / w]
  }

  derivative(t: number): Vec3 {
    const first = this.knots.evaluate(t)
    const [x, y, z, w] = this.blend(first, this.knots.values)
    const [dx, dy, dz, dw] = this.blend(first, this.knots.slopes)
    return scale(addScaled([dx, dy, dz], [x, y, z], -dw / w), 1 / w)
  }

  parameterOf(point: Vec3): number {
    if (!this.outline) {
      const seeds = this.divide(this.start, this.end, DEFAULT_TOLERANCE)
      this.outline = { seeds, points: seeds.map((t) => this.point(t)) }
    }
    return nearestParameter(this, point, this.outline.seeds, this.outline.points)
  }

  corners(): number[] {
    return this.knots.corners()
  }

  divide(from: number, to: number, tolerance: Tolerance): number[] {
    const ends = [from, ...this.knots.between(from, to), to]
    // A span of a higher degree can have more inflections.
    const pieces = Math.ceil(this.knots.degree / 3)
    const seeds = ends.flatMap((end, at) => (at === 0 ? end : evenSteps(ends[at - 1], end, pieces).slice(1)))
    return this.knots.degree === 1 ? seeds : divideAdaptively(this, seeds, tolerance)
  }

  private blend(first: number, shares: Float64Array): [number, number, number, number] {
    const { weighted } = this
    let x = 0
    let y = 0
    let z = 0
    let w = 0
    for (let at = 0, from = 4 * first; at < shares.length; at++, from += 4) {
      x += shares[at] * weighted[from]
      y += shares[at] * weighted[from + 1]
      z += shares[at] * weighted[from + 2]
      w += shares[at] * weighted[from + 3]
    }
    return [x, y, z, w]
  }
}

/** wx, wy, wz and w of each control point. */
export function weightedPoints(points: readonly Vec3[], weights?: readonly number[]): Float64Array {
  if (weights && (weights.length !== points.length || weights.some((weight) => weight <= 0))) {
    throw new DataFault('each of its control points needs one positive weight')
  }
  const weighted = new Float64Array(4 * points.length)
  points.forEach((point, at) => {
    const weight = weights?.[at] ?? 1
    for (let axis = 0; axis < 3; axis++) weighted[4 * at + axis] = point[axis] * weight
    weighted[4 * at + 3] = weight
  })
  return weighted
}
