import { frameAt, pointFrom, pointIn, vectorFrom, type Frame } from '../../common/frame'
import { clamp, dot, FULL_TURN, modulo, normalise, subtract, type Vec3 } from '../../common/vector'
import { evenSteps, segmentsInArc, type Tolerance } from '../tolerance'
import { ENDLESS, ROUND, type Box, type Grid, type Interval, type Range, type Surface, type UV } from './surface'

export class Plane implements Surface {
  readonly ranges = [ENDLESS, ENDLESS] as const

  constructor(private readonly frame: Frame) {}

  point(u: number, v: number): Vec3 {
    return pointFrom(this.frame, [u, v, 0])
  }

  normal(): Vec3 {
    return this.frame.z
  }

  parametersOf(point: Vec3): UV {
    const [u, v] = pointIn(this.frame, point)
    return [u, v]
  }

  divide([us, vs]: Box): Grid {
    return [[...us], [...vs]]
  }
}

/** On the far sheet of a cone or a torus, the formula for the distance from the axis gives a negative number. */
type Sheet = 1 | -1

const arcSteps = ([low, high]: Interval, radius: number, tolerance: Tolerance): number[] =>
  evenSteps(low, high, segmentsInArc(radius, high - low, tolerance))

/** A cylinder is a cone with a slope of 0. */
export class Cone implements Surface {
  readonly ranges: readonly [Range, Range]

  constructor(
    private readonly frame: Frame,
    private readonly radius: number,
    private readonly slope: number,
    private readonly sheet: Sheet = 1,
  ) {
    const height = -radius / slope
    const apex = slope === 0 ? null : pointFrom(frame, [0, 0, height])
    const opensUpwards: Range = { ends: [height, Infinity], period: 0, poles: [apex, null] }
    const opensDownwards: Range = { ends: [-Infinity, height], period: 0, poles: [null, apex] }
    this.ranges = [ROUND, slope === 0 ? ENDLESS : slope * sheet > 0 ? opensUpwards : opensDownwards]
  }

  point(u: number, v: number): Vec3 {
    const radius = this.radiusAt(v)
    return pointFrom(this.frame, [radius * Math.cos(u), radius * Math.sin(u), v])
  }

  normal(u: number): Vec3 {
    const size = this.sheet / Math.sqrt(1 + this.slope * this.slope)
    return vectorFrom(this.frame, [size * Math.cos(u), size * Math.sin(u), -size * this.slope])
  }

  parametersOf(point: Vec3): UV {
    const { sheet, slope } = this
    const [x, y, z] = pointIn(this.frame, point)
    const v = (z + slope * (sheet * Math.sqrt(x * x + y * y) - this.radius)) / (1 + slope * slope)
    return [Math.atan2(sheet * y, sheet * x), v]
  }

  divide([us, vs]: Box, tolerance: Tolerance): Grid {
    return [arcSteps(us, Math.max(...vs.map((v) => Math.abs(this.radiusAt(v)))), tolerance), [...vs]]
  }

  fittedTo(points: readonly Vec3[]): Surface {
    if (this.slope === 0) return this
    const { origin, z } = this.frame
    const total = points.reduce((sum, point) => sum + this.radiusAt(dot(subtract(point, origin), z)), 0)
    return total * this.sheet < 0 ? new Cone(this.frame, this.radius, this.slope, this.sheet > 0 ? -1 : 1) : this
  }

  offsetBy(offset: number): Surface {
    const { frame, slope, sheet } = this
    const outwards = (sheet * offset) / Math.hypot(1, slope)
    const origin = pointFrom(frame, [0, 0, -outwards * slope])
    return new Cone({ ...frame, origin }, this.radius + outwards, slope, sheet)
  }

  private radiusAt(v: number): number {
    return this.radius + v * this.slope
  }
}

/** Relative to the tube's radius: a torus with a smaller hole is taken to touch its axis. */
const NO_HOLE = 1e-6

/** Where the tube crosses the axis, a torus is two closed sheets, one inside the other, each with two poles. */
export class Torus implements Surface {
  readonly ranges: readonly [Range, Range]

  constructor(
    protected readonly frame: Frame,
    private readonly major: number,
    protected readonly minor: number,
    private readonly sheet: Sheet = 1,
  ) {
    const crossing = Math.acos(clamp(-major / minor, -1, 1))
    const ends: Interval = sheet > 0 ? [-crossing, crossing] : [crossing, FULL_TURN - crossing]
    const pole = (v: number): Vec3 => pointFrom(frame, [0, 0, minor * Math.sin(v)])
    const hasHole = Math.abs(major) > minor * (1 + NO_HOLE)
    this.ranges = [ROUND, hasHole ? ROUND : { ends, period: 0, poles: [pole(ends[0]), pole(ends[1])] }]
  }

  point(u: number, v: number): Vec3 {
    const radius = this.major + this.minor * Math.cos(v)
    return pointFrom(this.frame, [radius * Math.cos(u), radius * Math.sin(u), this.minor * Math.sin(v)])
  }

  normal(u: number, v: number): Vec3 {
    const outwards = this.sheet * Math.cos(v)
    return vectorFrom(this.frame, [outwards * Math.cos(u), outwards * Math.sin(u), this.sheet * Math.sin(v)])
  }

  parametersOf(point: Vec3): UV {
    const { sheet } = this
    const [x, y, z] = pointIn(this.frame, point)
    const v = Math.atan2(z, sheet * Math.sqrt(x * x + y * y) - this.major)
    return [Math.atan2(sheet * y, sheet * x), sheet > 0 ? v : modulo(v, FULL_TURN)]
  }

  divide([us, vs]: Box, tolerance: Tolerance): Grid {
    return [arcSteps(us, Math.abs(this.major) + this.minor, tolerance), arcSteps(vs, this.minor, tolerance)]
  }

  offsetBy(offset: number): Surface | null {
    const minor = this.minor + this.sheet * offset
    return minor > 0 ? new Torus(this.frame, this.major, minor, this.sheet) : null
  }

  /** Writers use a plain torus, even one with a negative radius, for either sheet. */
  fittedTo(points: readonly Vec3[]): Surface {
    const { frame, major, minor, sheet } = this
    if (major > minor) return this
    let [ownMiss, otherMiss] = [0, 0]
    for (const point of points) {
      const [x, y, z] = pointIn(frame, point)
      const radius = sheet * Math.hypot(x, y)
      ownMiss += Math.abs(Math.hypot(radius - major, z) - minor)
      otherMiss += Math.abs(Math.hypot(radius + major, z) - minor)
    }
    return otherMiss < ownMiss / 2 ? new Torus(frame, major, minor, sheet > 0 ? -1 : 1) : this
  }
}

/** The cosine of the angle by which a boundary should keep clear of a pole. */
const CLEAR_OF_POLE = Math.cos(0.5)
/** The axes of a cube through its faces, edges and corners. */
const TRIAL_AXES = Array.from({ length: 13 }, (_, at) =>
  normalise([((at + 14) % 3) - 1, (Math.floor((at + 14) / 3) % 3) - 1, Math.floor((at + 14) / 9) - 1]),
)

export class Sphere extends Torus {
  constructor(frame: Frame, radius: number) {
    super(frame, 0, radius)
  }

  override offsetBy(offset: number): Surface | null {
    return this.minor + offset > 0 ? new Sphere(this.frame, this.minor + offset) : null
  }

  /** Any axis gives the same sphere, so the face gets one whose poles its boundary does not come near. */
  override fittedTo(points: readonly Vec3[]): Surface {
    const { frame, minor: radius } = this
    const directions = points.map((point) => normalise(subtract(point, frame.origin)))
    const nearness = (axis: Vec3): number =>
      directions.reduce((most, each) => Math.max(most, Math.abs(dot(each, axis))), 0)
    if (nearness(frame.z) < CLEAR_OF_POLE) return this
    const trials = TRIAL_AXES.map((local) => vectorFrom(frame, local)).map((axis) => ({
      axis,
      nearness: nearness(axis),
    }))
    return new Sphere(frameAt(frame.origin, trials.sort((a, b) => a.nearness - b.nearness)[0].axis), radius)
  }
}
