import { angleBetween, distance, distanceToSegment, dot, subtract, type Vec3 } from '../../common/vector'
import type { Tolerance } from '../tolerance'
import type { Curve } from './curve'

type Evaluable = Pick<Curve, 'point' | 'derivative'>

const MAX_HALVINGS = 10
const MAX_ITERATIONS = 60
const SEEDS_TO_REFINE = 3
const CONVERGED = 1e-14
/** A stretch this small a part of the whole cannot be seen, however sharply it turns. */
const NEGLIGIBLE = 1e-5
const OUTLINE_TOLERANCE = { angle: Math.PI / 16, chord: Infinity }
/** How far along a curve without ends a point is looked for. */
const FAR_AND_WIDE = Array.from({ length: 61 }, (_, at) => Math.sinh((at - 30) / 2) / 10)

/** Halves the stretches between `seeds` until each is within the tolerance. */
export function divideAdaptively(curve: Evaluable, seeds: number[], { angle, chord }: Tolerance): number[] {
  const points = seeds.map((t) => curve.point(t))
  const negligible = NEGLIGIBLE * points.reduce((most, point) => Math.max(most, distance(point, points[0])), 0)
  const parameters = [seeds[0]]
  const refine = (from: number, first: Vec3, to: number, last: Vec3, depth: number): void => {
    const half = (from + to) / 2
    const middle = curve.point(half)
    const [before, after] = [subtract(middle, first), subtract(last, middle)]
    // The half chords of an arc differ by half its turn. An S-bend shows only in the tangent between them.
    const turn = 2 * Math.max(angleBetween(before, after), angleBetween(subtract(last, first), curve.derivative(half)))
    const visible = distance(first, middle) + distance(middle, last) > negligible
    if (depth < MAX_HALVINGS && visible && (turn > angle || distanceToSegment(middle, first, last) > chord)) {
      refine(from, first, half, middle, depth + 1)
      refine(half, middle, to, last, depth + 1)
    } else parameters.push(to)
  }
  for (let at = 1; at < seeds.length; at++) refine(seeds[at - 1], points[at - 1], seeds[at], points[at], 0)
  return parameters
}

/** Inverts any curve, given ascending parameters close enough together to follow its shape, and their points. */
export function nearestParameter(
  curve: Evaluable,
  target: Vec3,
  seeds: number[],
  points: Vec3[] = seeds.map((t) => curve.point(t)),
): number {
  const gaps = points.slice(1).map((point, at) => distanceToSegment(target, points[at], point))
  const candidates: number[] = []
  while (candidates.length < Math.min(SEEDS_TO_REFINE, gaps.length)) {
    const at = indexOfLeast(gaps)
    gaps[at] = Infinity
    candidates.push(nearestBetween(curve, target, seeds[at], seeds[at + 1]))
  }
  return candidates[indexOfLeast(candidates.map((t) => distance(curve.point(t), target)))]
}

/** Inverts a curve that has no better way. */
export function nearestOn(curve: Curve, target: Vec3): number {
  const hasEnds = Number.isFinite(curve.end - curve.start)
  return nearestParameter(curve, target, hasEnds ? stepsAlong(curve, OUTLINE_TOLERANCE) : FAR_AND_WIDE)
}

/** Ascending parameters from one end of a curve to the other, or of a stretch of it, with all its corners. */
export function stepsAlong(curve: Curve, tolerance: Tolerance, from = curve.start, to = curve.end): number[] {
  const ends = [from, ...curve.corners().filter((t) => t > from && t < to), to]
  return ends.flatMap((end, at) => (at === 0 ? end : curve.divide(ends[at - 1], end, tolerance).slice(1)))
}

export function indexOfLeast(values: readonly number[]): number {
  let best = 0
  for (let at = 1; at < values.length; at++) if (values[at] < values[best]) best = at
  return best
}

/** Newton's method on the slope of the distance, falling back on bisection when it leaves the bracket. */
function nearestBetween(curve: Evaluable, target: Vec3, from: number, to: number): number {
  let [low, high, t] = [from, to, (from + to) / 2]
  const enough = CONVERGED * Math.max(Math.abs(from), Math.abs(to))
  let previous: { t: number; slope: number } | undefined
  for (let iteration = 0; iteration < MAX_ITERATIONS && high - low > enough; iteration++) {
    const tangent = curve.derivative(t)
    const slope = dot(subtract(curve.point(t), target), tangent)
    const step = slope / (previous ? (slope - previous.slope) / (t - previous.t) : dot(tangent, tangent))
    if (Math.abs(step) <= enough) break
    if (slope > 0) high = t
    else low = t
    previous = { t, slope }
    t = t - step > low && t - step < high ? t - step : (low + high) / 2
  }
  return t
}
