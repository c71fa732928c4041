import { countAtMost } from '../../common/search'
import { clamp, distance, scale, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import type { Tolerance } from '../tolerance'
import type { Curve } from './curve'
import { indexOfLeast } from './numeric'

export interface Segment {
  curve: Curve
  /** How much of the composite's parameter it takes. */
  span: number
}

const ENDS_MEET = 1e-6
/** Nested composite curves multiply their segments. */
const MAX_PIECES = 200_000

export class CompositeCurve implements Curve {
  readonly start = 0
  readonly end: number
  readonly periodic: boolean
  readonly byDistance: boolean
  readonly segments: Segment[]
  private readonly starts: number[] = []
  private readonly joints: number[] = []

  constructor(segments: readonly Segment[]) {
    this.segments = segments.filter(({ span }) => span > 0)
    this.byDistance = this.segments.every(({ curve, span }) => curve.byDistance && span === curve.end - curve.start)
    let end = 0
    for (const { curve, span } of this.segments) {
      if (!Number.isFinite(curve.end - curve.start)) throw new DataFault('it has a segment without ends')
      const at = this.starts.push(end) - 1
      if (at > 0) this.joints.push(end)
      for (const t of curve.corners()) this.joints.push(this.fromSegment(at, t))
      if (this.joints.length > MAX_PIECES) throw new DataFault('it has too many pieces')
      end += span
    }
    if (end === 0) throw new DataFault('it has no segment of any length')
    this.end = end
    const gapAt = (t: number): number => distance(this.point(0), this.point(t))
    this.periodic = gapAt(end) < ENDS_MEET * gapAt(end / 2)
  }

  point(t: number): Vec3 {
    const at = this.segmentAt(t)
    return this.segments[at].curve.point(this.toSegment(at, t))
  }

  derivative(t: number): Vec3 {
    const at = this.segmentAt(t)
    return scale(this.segments[at].curve.derivative(this.toSegment(at, t)), this.rate(at))
  }

  parameterOf(point: Vec3): number {
    const nearest = this.segments.map(({ curve }, at) => this.fromSegment(at, curve.parameterOf(point)))
    return nearest[indexOfLeast(nearest.map((t) => distance(this.point(t), point)))]
  }

  corners(): number[] {
    return this.joints
  }

  divide(from: number, to: number, tolerance: Tolerance): number[] {
    const at = this.segmentAt((from + to) / 2)
    const steps = this.segments[at].curve.divide(this.toSegment(at, from), this.toSegment(at, to), tolerance)
    return [from, ...steps.slice(1, -1).map((t) => this.fromSegment(at, t)), to]
  }

  private segmentAt(t: number): number {
    return clamp(countAtMost(this.starts, t) - 1, 0, this.segments.length - 1)
  }

  private rate(at: number): number {
    const { curve, span } = this.segments[at]
    return (curve.end - curve.start) / span
  }

  private toSegment(at: number, t: number): number {
    return this.segments[at].curve.start + (t - this.starts[at]) * this.rate(at)
  }

  private fromSegment(at: number, t: number): number {
    return this.starts[at] + ((t - this.segments[at].curve.start) / this.rate(at) || 0)
  }
}
