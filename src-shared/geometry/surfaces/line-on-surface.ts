import { distance, type Vec3 } from '../../common/vector'
import type { Curve } from '../curves/curve'
import { MappedCurve } from '../curves/mapped'
import { indexOfLeast } from '../curves/numeric'
import { evenSteps } from '../tolerance'
import { across, AXES, type Surface, type UV } from './surface'

/** A line that strays from a parameter's direction by less than this slope runs along it. */
const ALONG = 1e-9
/** How many turns of a helix are searched for a point, where both parameters are periodic. */
const TURNS = [0, ...evenSteps(-16, 16, 32)]

/** A straight line in the parameters of a surface. In space it may be a closed curve or a helix. */
export class LineOnSurface extends MappedCurve {
  override readonly start: number
  override readonly end: number
  override readonly periodic: boolean
  private readonly origin: UV
  private readonly rates: number[]

  constructor(
    line: Curve,
    private readonly surface: Surface,
    placeAt: (t: number) => UV,
  ) {
    super(line, (t) => surface.point(...placeAt(t)))
    this.origin = placeAt(0)
    const rates = placeAt(1).map((value, axis) => value - this.origin[axis])
    this.rates = AXES.map((axis) => (Math.abs(rates[axis]) > ALONG * Math.abs(rates[across(axis)]) ? rates[axis] : 0))
    const round = AXES.find((axis) => surface.ranges[axis].period > 0 && this.rates[across(axis)] === 0)
    this.periodic = round !== undefined
    this.start = round === undefined ? -Infinity : 0
    this.end = round === undefined ? Infinity : surface.ranges[round].period / Math.abs(rates[round])
  }

  override parameterOf(point: Vec3): number {
    const uv = this.surface.parametersOf(point)
    const candidates = AXES.filter((axis) => this.rates[axis] !== 0).flatMap((axis) => {
      const { period } = this.surface.ranges[axis]
      const turns = period > 0 && !this.periodic ? TURNS : [0]
      return turns.map((turn) => (uv[axis] + turn * period - this.origin[axis]) / this.rates[axis])
    })
    const t = candidates[indexOfLeast(candidates.map((each) => distance(this.point(each), point)))]
    return this.periodic ? t - this.end * Math.floor(t / this.end) : t
  }
}
