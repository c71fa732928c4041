import { pointFrom, vectorFrom, type Frame } from '../../common/frame'
import { FULL_TURN, type Vec3 } from '../../common/vector'
import { evenSteps, type Tolerance } from '../tolerance'
import { CurveByDistance } from './by-distance'
import type { Curve } from './curve'
import { Integral } from './integral'
import { divideAdaptively, nearestOn, nearestParameter } from './numeric'

const SEEDS = 4
/** In millimetres. */
const MAX_REACH = 1e9
const REACH_STEP = 1.25

/** A share of a spiral's curvature, and of the heading that this adds up to, by the distance along it. */
export interface Term {
  curvature: (distance: number) => number
  heading: (distance: number) => number
}

/** Its curvature goes with a power of the distance, and is 1 / `constant` at the distance of that length. */
export function powerTerm(degree: number, constant: number): Term {
  const size = Math.abs(constant)
  return {
    curvature: (distance) => (distance / size) ** degree / constant,
    heading: (distance) => (Math.sign(constant) * (distance / size) ** (degree + 1)) / (degree + 1),
  }
}

/** Its curvature is a cosine, `phase` late, whose greatest value is 1 / `constant`. */
export function waveTerm(constant: number, wavelength: number, phase: number): Term {
  const rate = FULL_TURN / wavelength
  return {
    curvature: (distance) => Math.cos(rate * distance - phase) / constant,
    heading: (distance) => (Math.sin(rate * distance - phase) + Math.sin(phase)) / (rate * constant),
  }
}

/** A flat curve that is given by its curvature. */
export class Spiral extends CurveByDistance {
  private readonly x: Integral
  private readonly y: Integral

  /** `unit` is the distance that 1 stands for as a parameter in a file. The curve passes the frame's origin at `origin`. */
  constructor(
    private readonly frame: Frame,
    private readonly terms: Term[],
    readonly unit: number,
    origin = 0,
  ) {
    super(-Infinity, Infinity)
    this.x = new Integral((distance) => Math.cos(this.heading(distance)), [origin])
    this.y = new Integral((distance) => Math.sin(this.heading(distance)), [origin])
  }

  /** The same shape elsewhere, which spares a piece that lies far along it the turns before. */
  from(origin: number): Spiral {
    return new Spiral(this.frame, this.terms, this.unit, origin)
  }

  point(distance: number): Vec3 {
    return pointFrom(this.frame, [this.x.at(distance), this.y.at(distance), 0])
  }

  derivative(distance: number): Vec3 {
    const heading = this.heading(distance)
    return vectorFrom(this.frame, [Math.cos(heading), Math.sin(heading), 0])
  }

  curvature(distance: number): number {
    return this.terms.reduce((sum, term) => sum + term.curvature(distance), 0)
  }

  /** It is looked for where the spiral has not yet wound itself up. */
  override parameterOf(point: Vec3): number {
    const reach = (sign: number): number => {
      let distance = sign
      while (Math.abs(this.heading(distance)) < Math.PI && Math.abs(distance) < MAX_REACH) distance *= REACH_STEP
      return distance
    }
    return nearestParameter(this, point, evenSteps(reach(-1), reach(1), 16 * SEEDS))
  }

  corners(): number[] {
    return []
  }

  divide(from: number, to: number, tolerance: Tolerance): number[] {
    return divideAdaptively(this, evenSteps(from, to, SEEDS), tolerance)
  }

  private heading(distance: number): number {
    return this.terms.reduce((sum, term) => sum + term.heading(distance), 0)
  }
}

/** Each coordinate is a polynomial, whose coefficients ascend from the constant. */
export class PolynomialCurve implements Curve {
  readonly start = -Infinity
  readonly end = Infinity
  readonly periodic = false
  private readonly slopes: number[][]

  constructor(
    private readonly frame: Frame,
    private readonly coefficients: number[][],
  ) {
    this.slopes = coefficients.map((each) => each.map((value, power) => value * power).slice(1))
  }

  point(t: number): Vec3 {
    return pointFrom(this.frame, valuesAt(this.coefficients, t))
  }

  derivative(t: number): Vec3 {
    return vectorFrom(this.frame, valuesAt(this.slopes, t))
  }

  parameterOf(point: Vec3): number {
    return nearestOn(this, point)
  }

  corners(): number[] {
    return []
  }

  divide(from: number, to: number, tolerance: Tolerance): number[] {
    return divideAdaptively(this, evenSteps(from, to, SEEDS), tolerance)
  }
}

function valuesAt([x, y, z]: number[][], t: number): Vec3 {
  const valueOf = (coefficients: number[]): number => coefficients.reduceRight((sum, value) => sum * t + value, 0)
  return [valueOf(x), valueOf(y), valueOf(z)]
}
