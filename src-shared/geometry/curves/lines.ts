import { addScaled, clamp, distanceToSegment, dot, subtract, type Vec3 } from '../../common/vector'
import type { Curve } from './curve'
import { indexOfLeast } from './numeric'

export class Line implements Curve {
  readonly start = -Infinity
  readonly end = Infinity
  readonly periodic = false

  constructor(
    readonly origin: Vec3,
    readonly velocity: Vec3,
  ) {}

  point(t: number): Vec3 {
    return addScaled(this.origin, this.velocity, t)
  }

  derivative(): Vec3 {
    return this.velocity
  }

  parameterOf(point: Vec3): number {
    return dot(subtract(point, this.origin), this.velocity) / dot(this.velocity, this.velocity) || 0
  }

  corners(): number[] {
    return []
  }

  divide(from: number, to: number): number[] {
    return [from, to]
  }
}

/** Each segment takes one unit of the parameter. */
export class Polyline implements Curve {
  readonly start = 0
  readonly end: number
  readonly periodic: boolean

  constructor(readonly points: readonly Vec3[]) {
    this.end = points.length - 1
    this.periodic = this.end > 2 && points[0].every((value, axis) => value === points[this.end][axis])
  }

  point(t: number): Vec3 {
    const at = this.segmentAt(t)
    return this.segment(at).point(t - at)
  }

  derivative(t: number): Vec3 {
    return this.segment(this.segmentAt(t)).velocity
  }

  parameterOf(point: Vec3): number {
    const at = indexOfLeast(this.points.slice(1).map((to, from) => distanceToSegment(point, this.points[from], to)))
    return at + clamp(this.segment(at).parameterOf(point), 0, 1)
  }

  corners(): number[] {
    return Array.from({ length: this.end - 1 }, (_, at) => at + 1)
  }

  divide(from: number, to: number): number[] {
    return [from, to]
  }

  private segmentAt(t: number): number {
    return clamp(Math.floor(t), 0, this.end - 1)
  }

  private segment(at: number): Line {
    return new Line(this.points[at], subtract(this.points[at + 1], this.points[at]))
  }
}
