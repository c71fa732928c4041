import { distance, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import { weightedPoints } from '../curves/b-spline'
import type { KnotVector } from '../curves/knots'
import { evenSteps } from '../tolerance'
import { Freeform, leastOf, type Jet } from './freeform'
import { across, uvOf, type Axis, type Range, type UV } from './surface'

/** Relative to the way across: two sides this near are one, and a side this short is a point. */
const TOUCHING = 1e-4
const SIDE_SAMPLES = 4
const MAX_SAMPLES = 4000
const GUESSES = 6

export class BSplineSurface extends Freeform {
  readonly ranges: readonly [Range, Range]
  protected readonly size: number
  /** wx, wy, wz and w of each control point, v running fastest. */
  private readonly weighted: Float64Array
  private samples?: { places: UV[]; points: Vec3[] }

  /** `points` and `weights` hold the rows one after another. */
  constructor(
    readonly knots: readonly [KnotVector, KnotVector],
    points: readonly Vec3[],
    weights?: readonly number[],
  ) {
    super()
    if (points.length !== knots[0].pointCount * knots[1].pointCount)
      throw new DataFault('its rows of control points differ in length')
    this.weighted = weightedPoints(points, weights)
    this.size = points.reduce((most, point) => Math.max(most, distance(point, points[0])), 0)
    this.ranges = [this.rangeOf(0), this.rangeOf(1)]
  }

  stations(axis: Axis): number[] {
    const knots = this.knots[axis]
    const ends = [knots.start, ...knots.between(knots.start, knots.end), knots.end]
    const pieces = Math.min(knots.degree, ends.length > 8 ? 2 : 4)
    return ends.flatMap((end, at) => (at === 0 ? end : evenSteps(ends[at - 1], end, pieces).slice(1)))
  }

  corners(axis: Axis): number[] {
    return this.knots[axis].corners()
  }

  /** The NURBS Book's A3.6 and A4.4, for first derivatives. */
  protected evaluate(u: number, v: number): Jet {
    const { weighted } = this
    const [uKnots, vKnots] = this.knots
    const first = uKnots.evaluate(u) * vKnots.pointCount + vKnots.evaluate(v)
    const { values: vValues, slopes: vSlopes } = vKnots
    SUMS.fill(0)
    for (let row = 0; row <= uKnots.degree; row++) {
      const share = uKnots.values[row]
      const slope = uKnots.slopes[row]
      const from = 4 * (first + row * vKnots.pointCount)
      let [x, y, z, w, dx, dy, dz, dw] = [0, 0, 0, 0, 0, 0, 0, 0]
      for (let column = 0, at = from; column < vValues.length; column++, at += 4) {
        const value = vValues[column]
        const change = vSlopes[column]
        x += value * weighted[at]
        y += value * weighted[at + 1]
        z += value * weighted[at + 2]
        w += value * weighted[at + 3]
        dx += change * weighted[at]
        dy += change * weighted[at + 1]
        dz += change * weighted[at + 2]
        dw += change * weighted[at + 3]
      }
      addTo(0, share, x, y, z, w)
      addTo(4, slope, x, y, z, w)
      addTo(8, share, dx, dy, dz, dw)
    }
    const w = SUMS[3]
    const x = SUMS[0] / w
    const y = SUMS[1] / w
    const z = SUMS[2] / w
    return {
      point: [x, y, z],
      du: [(SUMS[4] - SUMS[7] * x) / w, (SUMS[5] - SUMS[7] * y) / w, (SUMS[6] - SUMS[7] * z) / w],
      dv: [(SUMS[8] - SUMS[11] * x) / w, (SUMS[9] - SUMS[11] * y) / w, (SUMS[10] - SUMS[11] * z) / w],
    }
  }

  protected guesses(point: Vec3, count = GUESSES): UV[] {
    const { places, points } = (this.samples ??= this.sample())
    const gaps = new Float64Array(points.length)
    for (let at = 0; at < gaps.length; at++) gaps[at] = distance(points[at], point)
    return leastOf(gaps, count).map((at) => places[at])
  }

  /** In the middles of cells, since a search that starts on a pole or a seam does not know which way to go. */
  private sample(): { places: UV[]; points: Vec3[] } {
    const [us, vs] = [this.stations(0), this.stations(1)].map((all) =>
      all.slice(1).map((value, at) => (value + all[at]) / 2),
    )
    const stride = Math.ceil(Math.sqrt((us.length * vs.length) / MAX_SAMPLES))
    const thinned = (values: number[]): number[] => values.filter((_, at) => values.length < 16 || at % stride === 0)
    const places = thinned(us).flatMap((u) => thinned(vs).map((v): UV => [u, v]))
    return { places, points: places.map(([u, v]) => this.evaluate(u, v).point) }
  }

  /** The file's own flags are often unknown or wrong, so the sides are compared. */
  private rangeOf(axis: Axis): Range {
    const [{ start, end }, other] = [this.knots[axis], this.knots[across(axis)]]
    const tracks = evenSteps(other.start, other.end, SIDE_SAMPLES - 1)
    const [first, middle, last] = [start, (start + end) / 2, end].map((value) =>
      tracks.map((track) => this.evaluate(...uvOf(axis, value, track)).point),
    )
    const widest = (a: Vec3[], b: Vec3[]): number =>
      Math.max(...a.map((point, at) => distance(point, b[at % b.length])))
    const touching = TOUCHING * widest(first, middle)
    const poleOf = (side: Vec3[]): Vec3 | null =>
      widest(side, [side[0]]) < TOUCHING * widest(middle, [middle[0]]) ? side[0] : null
    const poles = [poleOf(first), poleOf(last)] as const
    return { ends: [start, end], period: !poles[0] && widest(first, last) < touching ? end - start : 0, poles }
  }
}

/** The point, and its changes with u and with v, each as wx, wy, wz and w. */
const SUMS = new Float64Array(12)

function addTo(at: number, factor: number, x: number, y: number, z: number, w: number): void {
  SUMS[at] += factor * x
  SUMS[at + 1] += factor * y
  SUMS[at + 2] += factor * z
  SUMS[at + 3] += factor * w
}
