import { pointFrom, pointIn, vectorFrom, type Frame } from '../../common/frame'
import { evenSteps, segmentsInArc, type Tolerance } from '../tolerance'
import { FULL_TURN, modulo, type Vec3 } from '../../common/vector'
import type { Curve } from './curve'
import { divideAdaptively, nearestParameter } from './numeric'

const SEEDS = 16

/** A circle is an ellipse with equal axes. */
export class Ellipse implements Curve {
  readonly start = 0
  readonly end = FULL_TURN
  readonly periodic = true

  constructor(
    readonly frame: Frame,
    readonly a: number,
    readonly b: number = a,
  ) {}

  point(t: number): Vec3 {
    return pointFrom(this.frame, [this.a * Math.cos(t), this.b * Math.sin(t), 0])
  }

  derivative(t: number): Vec3 {
    return vectorFrom(this.frame, [-this.a * Math.sin(t), this.b * Math.cos(t), 0])
  }

  parameterOf(point: Vec3): number {
    if (this.a !== this.b) return nearestParameter(this, point, evenSteps(0, FULL_TURN, SEEDS))
    const [x, y] = pointIn(this.frame, point)
    return modulo(Math.atan2(y, x), FULL_TURN)
  }

  corners(): number[] {
    return []
  }

  divide(from: number, to: number, tolerance: Tolerance): number[] {
    const steps = evenSteps(from, to, segmentsInArc(this.a, to - from, tolerance))
    return this.a === this.b ? steps : divideAdaptively(this, steps, tolerance)
  }
}

abstract class OpenConic implements Curve {
  readonly start = -Infinity
  readonly end = Infinity
  readonly periodic = false

  abstract point(t: number): Vec3
  abstract derivative(t: number): Vec3
  /** The parameter of the point on the curve that has the same y. */
  protected abstract levelWith(point: Vec3): number

  parameterOf(point: Vec3): number {
    const reach = 2 * Math.abs(this.levelWith(point)) + 1
    return nearestParameter(this, point, evenSteps(-reach, reach, SEEDS))
  }

  corners(): number[] {
    return []
  }

  divide(from: number, to: number, tolerance: Tolerance): number[] {
    return divideAdaptively(this, evenSteps(from, to, 2), tolerance)
  }
}

export class Parabola extends OpenConic {
  constructor(
    readonly frame: Frame,
    readonly focalDistance: number,
  ) {
    super()
  }

  point(t: number): Vec3 {
    return pointFrom(this.frame, [this.focalDistance * t * t, 2 * this.focalDistance * t, 0])
  }

  derivative(t: number): Vec3 {
    return vectorFrom(this.frame, [2 * this.focalDistance * t, 2 * this.focalDistance, 0])
  }

  protected levelWith(point: Vec3): number {
    return pointIn(this.frame, point)[1] / (2 * this.focalDistance)
  }
}

export class Hyperbola extends OpenConic {
  constructor(
    readonly frame: Frame,
    readonly a: number,
    readonly b: number,
  ) {
    super()
  }

  point(t: number): Vec3 {
    return pointFrom(this.frame, [this.a * Math.cosh(t), this.b * Math.sinh(t), 0])
  }

  derivative(t: number): Vec3 {
    return vectorFrom(this.frame, [this.a * Math.sinh(t), this.b * Math.cosh(t), 0])
  }

  protected levelWith(point: Vec3): number {
    return Math.asinh(pointIn(this.frame, point)[1] / this.b)
  }
}
