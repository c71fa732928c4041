import { compose, invert, pointFrom, vectorFrom, type Frame } from '../../common/frame'
import { FULL_TURN, scale, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import type { Tolerance } from '../tolerance'
import { byDistance, CurveByDistance, distancesInside, forAlignments, frameAlong, frameHeading } from './by-distance'
import { Ellipse } from './conics'
import type { Curve } from './curve'
import { Spiral } from './transitions'

/** Relative to its length, how far a segment may run past an end of its parent. */
const ROUNDING = 1e-3
const MAX_TURNS = 32

/** A piece of another curve, moved so that it sets out from the origin of `placement`, along its x axis. */
export class CurveSegment extends CurveByDistance {
  private readonly parent: Curve
  private readonly sign: -1 | 1
  private readonly move: Frame

  /** `from` is a distance along the parent. A negative `length` runs against it. */
  constructor(
    parent: Curve,
    private readonly from: number,
    length: number,
    readonly placement: Frame,
  ) {
    super(0, Math.abs(length))
    this.parent = parent instanceof Spiral ? parent.from(from) : byDistance(parent)
    this.sign = length < 0 ? -1 : 1
    const [least, most] = [Math.min(from, from + length), Math.max(from, from + length)]
    if (Math.max(this.parent.start - least, most - this.parent.end) > ROUNDING * this.end)
      throw new DataFault('it runs past an end of its parent curve')
    if (Math.abs(most - least - this.end) > ROUNDING * this.end)
      throw new DataFault('it starts too far along its parent curve')
    if (parent instanceof Ellipse && this.end > MAX_TURNS * FULL_TURN * Math.max(parent.a, parent.b))
      throw new DataFault(`it goes round its parent curve more than ${MAX_TURNS} times`)
    const { origin, x, z } = frameAlong(this.parent, from, this.sign)
    this.move = compose(placement, invert(frameHeading(origin, scale(x, this.sign), z)))
  }

  point(distance: number): Vec3 {
    return pointFrom(this.move, this.parent.point(this.toParent(distance)))
  }

  derivative(distance: number): Vec3 {
    return vectorFrom(this.move, scale(this.parent.derivative(this.toParent(distance)), this.sign))
  }

  /** That of a parent which is a spiral. */
  curvature(distance: number): number | undefined {
    return this.parent instanceof Spiral ? this.parent.curvature(this.toParent(distance)) : undefined
  }

  corners(): number[] {
    return distancesInside(this.fromParent(this.parent.corners()), 0, this.end)
  }

  divide(from: number, to: number, tolerance: Tolerance): number[] {
    const [low, high] = [this.toParent(from), this.toParent(to)].sort((a, b) => a - b)
    const steps = this.parent.divide(Math.max(low, this.parent.start), high, forAlignments(tolerance))
    return [from, ...distancesInside(this.fromParent(steps), from, to), to]
  }

  private toParent(distance: number): number {
    return this.from + this.sign * distance
  }

  private fromParent(distances: number[]): number[] {
    return distances.map((distance) => this.sign * (distance - this.from))
  }
}
