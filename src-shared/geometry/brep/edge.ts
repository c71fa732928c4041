import { diagonalOf, distance, distanceToSegment, length, midpoint, type Vec3 } from '../../common/vector'
import { Ellipse } from '../curves/conics'
import type { Curve } from '../curves/curve'
import { TrimmedCurve } from '../curves/trimmed'
import { evenSteps, segmentsInArc, type Tolerance } from '../tolerance'

/** Relative to the curve's size: a vertex this near an end of the curve is at that end. */
const AT_END = 1e-5
const ROUNDING = 1e-10
const CLEARANCE = 2e-3
/** An edge that bulges by less than this part of its length is one segment. */
const STRAIGHT = 1e-4

/** What the file says of an edge, beyond what drawing it needs. */
export interface EdgeSource {
  vertices: readonly [start: number, end: number]
  curveInstance: number
  /** Is read on demand, since a straight edge is drawn without it. */
  curve: () => Curve
}

/** The stretch of a curve between two vertices. It is sampled once, and both of its faces share those points. */
export class Edge {
  /** Both vertices included. */
  points: Vec3[]
  /** Null for a straight edge, and for one of no length. */
  readonly stretch: TrimmedCurve | null
  /** The parameters of the stretch at which it was last sampled. `points` may keep only some of them. */
  steps: number[] = []
  private sampled: Vec3[] = []

  /** A null curve is a straight line. */
  constructor(
    readonly instance: number,
    readonly start: Vec3,
    readonly end: Vec3,
    curve: Curve | null,
    readonly sameSense: boolean,
    readonly source?: EdgeSource,
  ) {
    this.stretch = curve && stretchOf(curve, start, end, sameSense)
    this.points = [start, end]
  }

  get isCurved(): boolean {
    return this.stretch !== null
  }

  /** A few points that show roughly how far it reaches. */
  landmarks(): Vec3[] {
    const { stretch } = this
    return stretch ? evenSteps(stretch.start, stretch.end, 4).map((t) => stretch.point(t)) : this.points
  }

  sample(tolerance: Tolerance): void {
    const { stretch, start, end } = this
    if (!stretch) return
    const { basis } = stretch
    const isCircle = basis instanceof Ellipse && basis.a === basis.b
    // Two segments at least, or an arc and its chord would enclose nothing.
    const steps = isCircle
      ? evenSteps(0, stretch.end, Math.max(2, segmentsInArc(basis.a, stretch.end, tolerance)))
      : stepsAlong(stretch, tolerance)
    const points = [start, ...steps.slice(1, -1).map((t) => stretch.point(t)), end]
    this.points = isCircle ? points : thinned(clearOfEnds(points), tolerance)
    this.steps = steps
    this.sampled = points
  }

  /** For each segment of `points`, the point of the curve half way along it. */
  middles(): Vec3[] {
    const { stretch, points, steps, sampled } = this
    if (!stretch) return [midpoint(this.start, this.end)]
    let from = 0
    return points.slice(1).map((point) => {
      const to = sampled.indexOf(point, from + 1)
      const middle = stretch.point((steps[from] + steps[to]) / 2)
      from = to
      return middle
    })
  }

  /** Along `points`, and so a little short for a curve. */
  get length(): number {
    return this.points.reduce((sum, point, at, all) => sum + (at && distance(all[at - 1], point)), 0)
  }

  /** A point of it that is away from both ends. */
  get middle(): Vec3 {
    return this.stretch?.point(this.stretch.end / 2) ?? midpoint(this.start, this.end)
  }

  distanceTo(point: Vec3): number {
    const { stretch } = this
    return stretch
      ? distance(point, stretch.point(stretch.parameterOf(point)))
      : distanceToSegment(point, this.start, this.end)
  }
}

function stretchOf(curve: Curve, start: Vec3, end: Vec3, sameSense: boolean): TrimmedCurve | null {
  const [first, last] = sameSense ? [curve.start, curve.end] : [curve.end, curve.start]
  const isBounded = Number.isFinite(last - first)
  const size =
    isBounded && !(curve instanceof Ellipse) ? distance(curve.point(first), curve.point((first + last) / 2)) : 0
  // Where the ends of the curve meet, or nearly, only the sense tells which of them a vertex is at.
  const parameterOf = (vertex: Vec3, likely: number): number => {
    const gap = size > 0 ? distance(vertex, curve.point(likely)) : Infinity
    if (gap <= AT_END * size) return likely
    const nearest = curve.parameterOf(vertex)
    return gap <= 2 * distance(vertex, curve.point(nearest)) ? likely : nearest
  }
  const isLoop =
    start === end && isBounded && !curve.periodic && distance(curve.point(first), curve.point(last)) < size / 10
  const [from, to] = isLoop ? [first, last] : [parameterOf(start, first), parameterOf(end, last)]
  const stretch = new TrimmedCurve(curve, from, start === end && curve.periodic ? from : to, sameSense)
  return stretch.end > 0 && !(distance(start, end) === 0 && isPoint(stretch)) ? stretch : null
}

/** Some writers close a loop at a pole with an edge of no length. */
function isPoint(curve: Curve): boolean {
  const points = evenSteps(curve.start, curve.end, 3).map((t) => curve.point(t))
  return diagonalOf(points) <= ROUNDING * (1 + length(points[0]))
}

function stepsAlong(curve: Curve, tolerance: Tolerance): number[] {
  const ends = [curve.start, ...curve.corners(), curve.end]
  const steps = ends.flatMap((end, at) => (at === 0 ? end : curve.divide(ends[at - 1], end, tolerance).slice(1)))
  return steps.length > 2 ? steps : evenSteps(curve.start, curve.end, 2)
}

/** A vertex is seldom exactly on its curve, so a point just beside it can make the edge double back. */
function clearOfEnds(points: Vec3[]): Vec3[] {
  const [start, end] = [points[0], points[points.length - 1]]
  const clearance = CLEARANCE * diagonalOf(points)
  return [
    start,
    ...points.slice(1, -1).filter((point) => Math.min(distance(point, start), distance(point, end)) > clearance),
    end,
  ]
}

/**
 * A spline is divided at every knot, and one that was fitted to an intersection has far more than its shape needs.
 * This keeps the points that matter, as Douglas and Peucker do.
 */
function thinned(points: Vec3[], { angle, chord }: Tolerance): Vec3[] {
  const kept = [points[0]]
  const ends = [points.length - 1]
  for (let from = 0; ends.length > 0;) {
    const to = ends[ends.length - 1]
    let [furthest, reach] = [from, 0]
    for (let at = from + 1; at < to; at++) {
      const aside = distanceToSegment(points[at], points[from], points[to])
      if (aside > reach) [furthest, reach] = [at, aside]
    }
    const span = distance(points[from], points[to])
    const isWhole = to - from === points.length - 1
    if (reach > Math.min(chord / 2, span * (isWhole ? STRAIGHT : angle / 16))) ends.push(furthest)
    else kept.push(points[(from = ends.pop() ?? to)])
  }
  return kept
}
