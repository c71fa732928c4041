import { countAtMost } from '../../common/search'
import { DataFault } from '../../model/fault'
import { clamp } from '../../common/vector'

const HIGHEST_DEGREE = 64

/** The basis functions of a B-spline in one direction. Algorithm numbers are those of Piegl and Tiller's NURBS Book. */
export class KnotVector {
  readonly start: number
  readonly end: number
  /** After `evaluate`: the functions that are not zero, and their derivatives. */
  readonly values: Float64Array
  readonly slopes: Float64Array
  private readonly knots: Float64Array

  constructor(
    readonly degree: number,
    readonly pointCount: number,
    private readonly distinct: readonly number[],
    private readonly multiplicities: readonly number[],
  ) {
    checkKnots(degree, pointCount, distinct, multiplicities)
    this.knots = new Float64Array(pointCount + degree + 1)
    let filled = 0
    distinct.forEach((knot, at) => this.knots.fill(knot, filled, (filled += multiplicities[at])))
    this.start = this.knots[degree]
    this.end = this.knots[pointCount]
    if (!(this.end > this.start)) throw new DataFault('its knots leave no range of parameters')
    this.values = new Float64Array(degree + 1)
    this.slopes = new Float64Array(degree + 1)
  }

  /** Fills `values` and `slopes`, and gives the index of the first control point that they weigh (A2.2, eq. 2.7). */
  evaluate(t: number): number {
    const { degree, knots, values, slopes } = this
    const span = this.spanAt(t)
    values[0] = 1
    for (let order = 1; order <= degree; order++) {
      let carried = 0
      let previousShare = 0
      for (let at = 0; at < order; at++) {
        const high = knots[span + at + 1]
        const low = knots[span + at + 1 - order]
        const share = values[at] / (high - low)
        values[at] = carried + (high - t) * share
        slopes[at] = order * (previousShare - share)
        carried = (t - low) * share
        previousShare = share
      }
      values[order] = carried
      slopes[order] = order * previousShare
    }
    return span - degree
  }

  /** The distinct knots strictly between two parameters. */
  between(from: number, to: number): number[] {
    return [...new Set(this.distinct.filter((knot) => knot > from && knot < to))]
  }

  /** The inner knots at which the first derivative may jump. */
  corners(): number[] {
    const { start, end, degree, multiplicities } = this
    return this.distinct.filter((knot, at) => knot > start && knot < end && multiplicities[at] >= degree)
  }

  /** Whether an inner knot is there more often than the degree, so that the spline need not be continuous. */
  get isBroken(): boolean {
    const { knots, degree, start, end } = this
    return knots.some((knot, at) => knot > start && knot < end && knots[at + degree] === knot)
  }

  /** Never an empty span (A2.1). */
  private spanAt(t: number): number {
    const { knots, degree, pointCount } = this
    let span = clamp(countAtMost(knots, Math.max(t, this.start)) - 1, degree, pointCount - 1)
    while (knots[span] === knots[span + 1]) span--
    return span
  }
}

export type KnotForm = 'uniform' | 'quasi-uniform' | 'bezier'

/** The knots that ISO 10303-42 implies for a spline that lists none. */
export function impliedKnots(form: KnotForm, degree: number, pointCount: number): KnotVector {
  checkDegree(degree, pointCount)
  const spans = pointCount - degree
  const count = { uniform: pointCount + degree, 'quasi-uniform': spans, bezier: Math.floor((pointCount - 1) / degree) }
  const knots = Array.from({ length: count[form] + 1 }, (_, at) => (form === 'uniform' ? at - degree : at))
  const multiplicities = knots.map((_, at) => {
    if (form !== 'uniform' && (at === 0 || at === count[form])) return degree + 1
    return form === 'bezier' ? degree : 1
  })
  return new KnotVector(degree, pointCount, knots, multiplicities)
}

function checkDegree(degree: number, pointCount: number): void {
  if (!Number.isInteger(degree) || degree < 1 || degree > HIGHEST_DEGREE || degree >= pointCount) {
    throw new DataFault(`a degree of ${degree} does not suit ${pointCount} control points`)
  }
}

function checkKnots(degree: number, points: number, knots: readonly number[], multiplicities: readonly number[]): void {
  checkDegree(degree, points)
  if (knots.length !== multiplicities.length || multiplicities.some((each) => !Number.isInteger(each) || each < 1)) {
    throw new DataFault('each of its knots needs one whole, positive multiplicity')
  }
  const total = multiplicities.reduce((sum, each) => sum + each, 0)
  if (total !== points + degree + 1) {
    throw new DataFault(`its knot multiplicities add up to ${total}, not ${points + degree + 1}`)
  }
  if (knots.some((knot, at) => at > 0 && knot < knots[at - 1])) throw new DataFault('its knots do not ascend')
}
