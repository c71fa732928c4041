import { determinant, invert, pointFrom, vectorFrom, type Frame } from '../../common/frame'
import type { Tolerance } from '../tolerance'
import { addScaled, normalise, scale, type Vec3 } from '../../common/vector'
import { across, uvOf, type Axis, type Box, type Grid, type Range, type Surface, type UV } from './surface'

/** The ranges of a basis, with its poles where they are on a surface made from it. */
function rangesLike(surface: Surface, { ranges }: Surface): readonly [Range, Range] {
  const moved = (axis: Axis): Range => {
    const { ends, poles } = ranges[axis]
    const poleAt = (side: 0 | 1): Vec3 | null =>
      poles[side] && surface.point(...uvOf(axis, ends[side], ranges[across(axis)].ends[0]))
    return { ...ranges[axis], poles: [poleAt(0), poleAt(1)] }
  }
  return [moved(0), moved(1)]
}

export class OffsetSurface implements Surface {
  readonly ranges: readonly [Range, Range]

  constructor(
    private readonly basis: Surface,
    private readonly offset: number,
  ) {
    this.ranges = rangesLike(this, basis)
  }

  point(u: number, v: number): Vec3 {
    return addScaled(this.basis.point(u, v), this.basis.normal(u, v), this.offset)
  }

  normal(u: number, v: number): Vec3 {
    return this.basis.normal(u, v)
  }

  /** The foot of a point on the basis has the same parameters. Taking the offset off then refines them. */
  parametersOf(point: Vec3, near?: UV): UV {
    const uv = this.basis.parametersOf(point, near)
    return this.basis.parametersOf(addScaled(point, this.basis.normal(...uv), -this.offset), uv)
  }

  divide(box: Box, tolerance: Tolerance): Grid {
    return this.basis.divide(box, tolerance)
  }

  fittedTo(points: readonly Vec3[]): Surface {
    const basis = this.basis.fittedTo?.(points) ?? this.basis
    return basis === this.basis ? this : new OffsetSurface(basis, this.offset)
  }
}

/** A replica, which may be scaled and mirrored. */
export class PlacedSurface implements Surface {
  readonly ranges: readonly [Range, Range]
  readonly mayHaveCreases?: boolean
  private readonly inverse: Frame

  constructor(
    private readonly basis: Surface,
    private readonly frame: Frame,
  ) {
    this.inverse = invert(frame)
    this.mayHaveCreases = basis.mayHaveCreases
    this.ranges = rangesLike(this, basis)
  }

  point(u: number, v: number): Vec3 {
    return pointFrom(this.frame, this.basis.point(u, v))
  }

  normal(u: number, v: number): Vec3 {
    return normalise(scale(vectorFrom(this.frame, this.basis.normal(u, v)), determinant(this.frame)))
  }

  parametersOf(point: Vec3, near?: UV): UV {
    return this.basis.parametersOf(pointFrom(this.inverse, point), near)
  }

  divide(box: Box, { angle, chord }: Tolerance): Grid {
    return this.basis.divide(box, { angle, chord: chord / Math.cbrt(Math.abs(determinant(this.frame))) })
  }

  fittedTo(points: readonly Vec3[]): Surface {
    const basis = this.basis.fittedTo?.(points.map((point) => pointFrom(this.inverse, point)))
    return basis ? new PlacedSurface(basis, this.frame) : this
  }
}
