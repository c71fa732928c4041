import { countAtMost } from '../../common/search'
import { DataFault } from '../../model/fault'

type Rate = (t: number) => number

/** Gauss-Legendre with five points, on -1 to 1. */
const [INNER, OUTER] = [-1, 1].map((sign) => Math.sqrt(5 + sign * 2 * Math.sqrt(10 / 7)) / 3)
const [INNER_WEIGHT, OUTER_WEIGHT] = [1, -1].map((sign) => (322 + sign * 13 * Math.sqrt(70)) / 900)
const CENTRE_WEIGHT = 128 / 225

const ACCURACY = 1e-10
const ROUNDING = 8 * Number.EPSILON
const MAX_STEPS = 2000
const MAX_HALVINGS = 30
const MAX_ITERATIONS = 50

function integrate(rate: Rate, from: number, to: number): number {
  const [middle, half] = [(from + to) / 2, (to - from) / 2]
  const pair = (node: number): number => rate(middle - half * node) + rate(middle + half * node)
  return half * (CENTRE_WEIGHT * rate(middle) + INNER_WEIGHT * pair(INNER) + OUTER_WEIGHT * pair(OUTER))
}

/** Where an ascending function, whose slope is `rate`, has `value` between two bounds: Newton's method, or else halving. */
export function solveAscending(at: Rate, rate: Rate, value: number, low: number, high: number, guess: number): number {
  const range = high - low
  let t = guess
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const excess = at(t) - value
    if (Math.abs(excess) <= ROUNDING * Math.abs(value)) return t
    const step = excess / rate(t)
    if (Math.abs(step) <= ACCURACY * Math.min(range, 1 + Math.abs(t))) return t - step
    if (excess > 0) high = t
    else low = t
    t = t - step > low && t - step < high ? t - step : (low + high) / 2
  }
  return t
}

/** The integral from the first knot upwards. */
class Table {
  private readonly sums = [0]
  private step = 1
  private added = 0

  constructor(
    private readonly rate: Rate,
    private readonly knots: number[],
  ) {
    for (let at = 1; at < knots.length; at++)
      this.sums.push(this.sums[at - 1] + integrate(rate, knots[at - 1], knots[at]))
  }

  at(t: number): number {
    const row = this.rowOf(this.knots, t)
    return this.sums[row] + integrate(this.rate, this.knots[row], t)
  }

  inverse(value: number): number {
    const { knots, sums, rate } = this
    const row = this.rowOf(sums, value)
    if (value === sums[row]) return knots[row]
    const [low, high] = [knots[row], knots[row + 1]]
    const guess = low + ((high - low) * (value - sums[row])) / (sums[row + 1] - sums[row])
    return solveAscending((t) => integrate(rate, low, t), rate, value - sums[row], low, high, guess)
  }

  private rowOf(column: number[], value: number): number {
    while (!(value <= column[column.length - 1])) this.grow()
    return countAtMost(column, value) - 1
  }

  /** By the longest step for which two half steps give the same. */
  private grow(): void {
    const { knots, sums, rate } = this
    const from = knots[knots.length - 1]
    this.step *= 2
    for (let halving = 0; halving < MAX_HALVINGS && this.added < MAX_STEPS; halving++, this.step /= 2) {
      const [middle, to] = [from + this.step / 2, from + this.step]
      const part = integrate(rate, from, middle) + integrate(rate, middle, to)
      const scale = Math.max(this.step, Math.abs(part), Math.abs(sums[sums.length - 1]))
      if (!(Math.abs(part - integrate(rate, from, to)) <= ACCURACY * scale)) continue
      knots.push(to)
      sums.push(sums[sums.length - 1] + part)
      this.added++
      return
    }
    throw new DataFault('it uses a curve that winds too much or runs too far')
  }
}

/** The integral of a function from an origin, either way. It is tabulated once, as far as it is asked for. */
export class Integral {
  private readonly ahead: Table
  private readonly behind: Table
  private readonly origin: number

  /** `knots` ascend from the origin. They are for a function that is smooth only between them. */
  constructor(rate: Rate, knots: number[]) {
    this.origin = knots[0]
    this.ahead = new Table(rate, knots)
    this.behind = new Table((t) => rate(-t), [-this.origin])
  }

  at(t: number): number {
    return t < this.origin ? -this.behind.at(-t) : this.ahead.at(t)
  }

  /** For a function that is never negative. */
  inverse(value: number): number {
    return value < 0 ? -this.behind.inverse(-value) : this.ahead.inverse(value)
  }
}
