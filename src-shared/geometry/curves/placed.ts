import { invert, pointFrom, vectorFrom, WORLD, type Frame } from '../../common/frame'
import { Z_AXIS, type Vec3 } from '../../common/vector'
import type { Tolerance } from '../tolerance'
import type { Curve } from './curve'
import { MappedCurve } from './mapped'

/** Unlike any other curve that is made from another, it needs no numerical methods. */
class PlacedCurve extends MappedCurve {
  readonly byDistance?: boolean
  readonly up?: (t: number) => Vec3

  constructor(
    basis: Curve,
    private readonly frame: Frame,
  ) {
    super(basis, (t) => pointFrom(frame, basis.point(t)))
    this.byDistance = basis.byDistance
    if (basis.up) this.up = (t) => vectorFrom(frame, basis.up?.(t) ?? Z_AXIS)
  }

  override derivative(t: number): Vec3 {
    return vectorFrom(this.frame, this.basis.derivative(t))
  }

  override parameterOf(point: Vec3): number {
    return this.basis.parameterOf(pointFrom(invert(this.frame), point))
  }

  override divide(from: number, to: number, tolerance: Tolerance): number[] {
    return this.basis.divide(from, to, tolerance)
  }
}

/** A curve that is given in a frame, with the same parameter. */
export function placedCurve(curve: Curve, frame: Frame): Curve {
  return frame === WORLD ? curve : new PlacedCurve(curve, frame)
}
