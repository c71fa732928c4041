import { pointFrom, vectorFrom, type Frame } from '../../common/frame'
import { countAtMost } from '../../common/search'
import { addScaled, clamp, lerp, scale, subtract, Z_AXIS, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import { evenSteps, type Tolerance } from '../tolerance'
import { CurveByDistance, distancesInside, forAlignments, frameAlong, SAME_DISTANCE } from './by-distance'
import type { Curve } from './curve'
import type { CurveSegment } from './curve-segment'
import { solveAscending } from './integral'
import { divideAdaptively } from './numeric'

const MAX_SEEDS = 8
/** In millimetres: the step over which a slope is taken. */
const DIFFERENCE = 1

/** A curve that is laid over another by distance, and keeps the distances of that one. */
abstract class Overlay extends CurveByDistance {
  private readonly joints: number[]

  /** Its own pieces begin at `starts`. */
  constructor(
    protected readonly base: Curve,
    protected readonly starts: number[],
    start = base.start,
    end = base.end,
  ) {
    super(start, end)
    if (starts.length === 0) throw new DataFault('it has no segment of any length')
    if (starts.some((each, at) => each < starts[at - 1] - SAME_DISTANCE))
      throw new DataFault('its distances do not ascend')
    this.joints = distancesInside([...base.corners(), ...starts], start, end)
  }

  corners(): number[] {
    return this.joints
  }

  divide(from: number, to: number, tolerance: Tolerance): number[] {
    const seeds = Math.min(MAX_SEEDS, this.base.divide(from, to, tolerance).length - 1)
    return divideAdaptively(this, evenSteps(from, to, seeds), forAlignments(tolerance))
  }

  protected pieceAt(distance: number): number {
    return Math.max(0, countAtMost(this.starts, distance) - 1)
  }

  /** The derivative of something that is smooth between corners. */
  protected slopeOf(valueAt: (distance: number) => Vec3, distance: number): Vec3 {
    const next = countAtMost(this.joints, distance)
    const [from, to] = [this.joints[next - 1] ?? this.start, this.joints[next] ?? this.end]
    const margin = Math.min(2 * SAME_DISTANCE, (to - from) / 4)
    const [before, after] = [-DIFFERENCE, DIFFERENCE].map((by) => clamp(distance + by, from + margin, to - margin))
    return scale(subtract(valueAt(after), valueAt(before)), 1 / (after - before))
  }
}

/** A curve in plan, with heights. Its segments have the distance for x, and the height for y. */
export class GradientCurve extends Overlay {
  /** The distance at which each segment ends. */
  private readonly ends: number[]

  constructor(
    base: Curve,
    private readonly segments: Curve[],
  ) {
    const starts = segments.map((segment) => segment.point(segment.start)[0])
    const ends = segments.map((segment) => segment.point(segment.end)[0])
    super(base, starts, Math.max(base.start, starts[0]), Math.min(base.end, ends[ends.length - 1]))
    this.ends = ends
    if (!ends.every((end, at) => end > starts[at])) throw new DataFault('it has a segment that does not run forwards')
    if (!(this.end > this.start)) throw new DataFault('its segments lie beyond its base curve')
  }

  point(distance: number): Vec3 {
    const [x, y] = this.base.point(distance)
    const [segment, t] = this.placeOf(distance)
    const [reached, height] = segment.point(t)
    // Some writers give the length of a segment in plan, so that it ends a little before the next begins.
    const isShort = t === segment.end || t === segment.start
    return [x, y, height + (isShort ? (distance - reached) * gradientOf(segment, t) : 0)]
  }

  derivative(distance: number): Vec3 {
    const [x, y] = this.base.derivative(distance)
    return [x, y, gradientOf(...this.placeOf(distance))]
  }

  private placeOf(distance: number): [segment: Curve, t: number] {
    const at = this.pieceAt(distance)
    const segment = this.segments[at]
    const { start, end } = segment
    const share = (distance - this.starts[at]) / (this.ends[at] - this.starts[at])
    if (share <= 0 || share >= 1) return [segment, share <= 0 ? start : end]
    const [reach, rate] = [(t: number): number => segment.point(t)[0], (t: number): number => segment.derivative(t)[0]]
    return [segment, solveAscending(reach, rate, distance, start, end, start + share * (end - start))]
  }
}

function gradientOf(segment: Curve, t: number): number {
  const [run, rise] = segment.derivative(t)
  return rise / run
}

/**
 * A curve that is raised and tilted by cant. The placement of each segment has the distance for x and the rise for y,
 * and its z axis is up, in terms of ahead, left and up along the base.
 */
export class CantedCurve extends Overlay {
  /** `last` is where the last segment leads. */
  constructor(
    base: Curve,
    private readonly segments: CurveSegment[],
    private readonly last?: Frame,
  ) {
    const starts = segments.map(({ placement }) => placement.origin[0])
    super(base, starts)
  }

  point(distance: number): Vec3 {
    return addScaled(this.base.point(distance), Z_AXIS, this.cantAt(distance).rise)
  }

  derivative(distance: number): Vec3 {
    const [slope] = this.slopeOf((each) => [this.cantAt(each).rise, 0, 0], distance)
    return addScaled(this.base.derivative(distance), Z_AXIS, slope)
  }

  up(distance: number): Vec3 {
    return vectorFrom(frameAlong(this.base, distance), this.cantAt(distance).up)
  }

  /** It passes from one placement to the next as the curvature of the segment's spiral does, or else evenly. */
  private cantAt(distance: number): { rise: number; up: Vec3 } {
    const at = this.pieceAt(distance)
    const segment = this.segments[at]
    const [from, to] = [segment.placement, this.segments.at(at + 1)?.placement ?? this.last]
    const along = clamp(distance - this.starts[at], 0, segment.end)
    const [first = 0, here = 0, final = 0] = [0, along, segment.end].map((each) => segment.curvature(each))
    // With no placement to lead to, the rise is the curvature times the square of the length.
    if (!to) return { rise: from.origin[1] + (here - first) * segment.end ** 2, up: from.z }
    const share = final === first ? along / segment.end : (here - first) / (final - first)
    return { rise: lerp(from.origin, to.origin, share)[1], up: lerp(from.z, to.z, share) }
  }
}

export interface Offset {
  distance: number
  /** Ahead, left and up. */
  by: Vec3
}

/** Its offset changes evenly from one that is given to the next, and stays the same before the first and after the last. */
export class OffsetCurve extends Overlay {
  constructor(
    base: Curve,
    private readonly offsets: Offset[],
  ) {
    const starts = offsets.map(({ distance }) => distance)
    super(base, starts)
  }

  point(distance: number): Vec3 {
    const at = this.pieceAt(distance)
    const [from, to = from] = this.offsets.slice(at, at + 2)
    const share = clamp((distance - from.distance) / (to.distance - from.distance) || 0, 0, 1)
    const side = distance < (this.corners()[countAtMost(this.corners(), distance + SAME_DISTANCE) - 1] ?? 0) ? -1 : 1
    return pointFrom(frameAlong(this.base, distance, side), lerp(from.by, to.by, share))
  }

  derivative(distance: number): Vec3 {
    return this.slopeOf((each) => this.point(each), distance)
  }

  up(distance: number): Vec3 {
    return this.base.up?.(distance) ?? Z_AXIS
  }
}
