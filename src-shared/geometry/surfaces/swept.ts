import { frameAt, pointIn, type Frame } from '../../common/frame'
import {
  add,
  addScaled,
  cross,
  distance,
  distanceToSegment,
  dot,
  FULL_TURN,
  length,
  normalise,
  reject,
  rotate,
  subtract,
  type Vec3,
} from '../../common/vector'
import type { Curve } from '../curves/curve'
import { indexOfLeast } from '../curves/numeric'
import { evenSteps } from '../tolerance'
import { Freeform, leastOf, type Jet } from './freeform'
import { ENDLESS, ROUND, type Axis, type Interval, type Range, type Surface, type UV } from './surface'

const GUESSES = 3
const STATION_TOLERANCE = { angle: Math.PI / 8, chord: Infinity }
/** Stations for a curve without ends, which must suit a face of any size. */
const FAR_AND_WIDE = Array.from({ length: 41 }, (_, at) => Math.sinh((at - 20) / 1.5) / 10)
const ON_AXIS = 1e-5

function stationsOf(curve: Curve, [low, high]: Interval): number[] {
  if (!Number.isFinite(high - low)) {
    const inner = FAR_AND_WIDE.map((t) => t + ([low, high].find(Number.isFinite) ?? 0))
    return inner.filter((t) => t >= low && t <= high && length(curve.point(t)) < 1e12)
  }
  const ends = [low, ...curve.corners().filter((t) => t > low && t < high), high]
  return ends.flatMap((end, at) => (at === 0 ? end : curve.divide(ends[at - 1], end, STATION_TOLERANCE).slice(1)))
}

/** What a swept surface knows of its curve. */
class Outline {
  readonly stations: number[]
  readonly points: Vec3[]
  readonly range: Range
  readonly size: number

  constructor(
    readonly curve: Curve,
    ends: Interval = [curve.start, curve.end],
  ) {
    this.stations = stationsOf(curve, ends)
    this.points = this.stations.map((t) => curve.point(t))
    const isBounded = Number.isFinite(ends[1] - ends[0])
    this.size = isBounded ? this.points.reduce((most, point) => Math.max(most, distance(point, this.points[0])), 0) : 1
    const isClosed = isBounded && distance(this.points[0], this.points[this.points.length - 1]) < ON_AXIS * this.size
    this.range = { ends, period: isClosed ? ends[1] - ends[0] : 0, poles: [null, null] }
  }

  /** The middles of the curve's stretches that are nearest to a point, after both are projected along the sweep. */
  nearest(point: Vec3, flatten: (point: Vec3) => Vec3, count = GUESSES): { t: number; gap: number }[] {
    const [target, flat] = [flatten(point), this.points.map(flatten)]
    const gaps = Float64Array.from(flat.slice(1), (to, at) => distanceToSegment(target, flat[at], to))
    return leastOf(gaps.slice(), count).map((at) => ({
      t: (this.stations[at] + this.stations[at + 1]) / 2,
      gap: gaps[at],
    }))
  }
}

export class Extrusion extends Freeform {
  readonly ranges: readonly [Range, Range]
  protected readonly size: number
  private readonly outline: Outline

  constructor(
    private readonly curve: Curve,
    private readonly sweep: Vec3,
  ) {
    super()
    this.outline = new Outline(curve)
    this.size = this.outline.size
    this.ranges = [this.outline.range, ENDLESS]
  }

  stations(axis: Axis): number[] {
    return axis === 0 ? this.outline.stations : []
  }

  corners(axis: Axis): number[] {
    return axis === 0 ? this.curve.corners() : []
  }

  protected evaluate(u: number, v: number): Jet {
    return { point: addScaled(this.curve.point(u), this.sweep, v), du: this.curve.derivative(u), dv: this.sweep }
  }

  protected guesses(point: Vec3, count?: number): UV[] {
    const { sweep, curve } = this
    const along = normalise(sweep)
    return this.outline
      .nearest(point, (each) => reject(each, along), count)
      .map(({ t }) => [t, dot(subtract(point, curve.point(t)), sweep) / dot(sweep, sweep)])
  }
}

export class Revolution extends Freeform {
  readonly ranges: readonly [Range, Range]
  protected readonly size: number
  private readonly outline: Outline

  /** It turns about the z axis of the frame. `stretch` is the part of the curve that is used. */
  constructor(
    private readonly curve: Curve,
    private readonly frame: Frame,
    stretch?: Interval,
  ) {
    super()
    const { range, size } = (this.outline = new Outline(curve, stretch))
    this.size = size
    const poleAt = (t: number): Vec3 | null =>
      Number.isFinite(t) && this.flatten(curve.point(t))[0] < ON_AXIS * size ? curve.point(t) : null
    const poles = [poleAt(range.ends[0]), poleAt(range.ends[1])] as const
    this.ranges = [ROUND, poles[0] || poles[1] ? { ends: range.ends, period: 0, poles } : range]
  }

  stations(axis: Axis): number[] {
    return axis === 0 ? evenSteps(0, FULL_TURN, 8) : this.outline.stations
  }

  corners(axis: Axis): number[] {
    return axis === 0 ? [] : this.curve.corners()
  }

  /** A curve that crosses the axis sweeps one sheet for each stretch between crossings. */
  fittedTo(points: readonly Vec3[]): Surface {
    const { curve, frame } = this
    const crossings = this.crossings()
    if (crossings.length === 0 || points.length === 0) return this
    const period = curve.periodic ? curve.end - curve.start : 0
    const ends = period > 0 ? [...crossings, crossings[0] + period] : [curve.start, ...crossings, curve.end]
    const sheets = ends.slice(1).map((end, at) => new Revolution(curve, frame, [ends[at], end]))
    const missOf = ({ outline }: Revolution): number =>
      points.reduce((sum, point) => sum + (outline.nearest(point, this.flatten).at(0)?.gap ?? Infinity), 0)
    return sheets[indexOfLeast(sheets.map(missOf))]
  }

  protected evaluate(u: number, v: number): Jet {
    const { origin, z } = this.frame
    const arm = rotate(subtract(this.curve.point(v), origin), z, u)
    return { point: add(origin, arm), du: cross(z, arm), dv: rotate(this.curve.derivative(v), z, u) }
  }

  protected guesses(point: Vec3, count?: number): UV[] {
    const angleOf = (each: Vec3): number => {
      const [x, y] = pointIn(this.frame, each)
      return Math.atan2(y, x)
    }
    return this.outline
      .nearest(point, this.flatten, count)
      .map(({ t }) => [angleOf(point) - angleOf(this.curve.point(t)), t])
  }

  /** The distance from the axis, and the height along it. */
  private readonly flatten = (point: Vec3): Vec3 => {
    const [x, y, z] = pointIn(this.frame, point)
    return [Math.hypot(x, y), z, 0]
  }

  private crossings(): number[] {
    const { stations, points } = this.outline
    const radii = points.map((point) => -this.flatten(point)[0])
    const side = frameAt(this.frame.origin, this.frame.z, subtract(points[indexOfLeast(radii)], this.frame.origin))
    const isBehind = (t: number): boolean => pointIn(side, this.curve.point(t))[0] < 0
    const [first, last] = this.outline.range.ends
    return stations.slice(1).flatMap((end, at) => {
      let [low, high] = [stations[at], end]
      if (isBehind(low) === isBehind(high)) return []
      for (let middle; (middle = (low + high) / 2) > low && middle < high;) {
        if (isBehind(middle) === isBehind(low)) low = middle
        else high = middle
      }
      const isAtEnd =
        !this.curve.periodic &&
        [first, last].some((t) => distance(this.curve.point(t), this.curve.point(low)) < ON_AXIS * this.size)
      return !isAtEnd && this.flatten(this.curve.point(low))[0] < ON_AXIS * this.size ? low : []
    })
  }
}
