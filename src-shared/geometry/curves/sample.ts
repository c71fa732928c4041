import { distance, normalise, subtract, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import type { Tolerance } from '../tolerance'
import type { Curve } from './curve'
import { Polyline } from './lines'

/** Points along a smooth stretch of a curve, with the unit tangent at each. */
export interface Run {
  points: Vec3[]
  tangents: Vec3[]
}

/** How far inside a run its ends are evaluated. At the corner itself, the tangent and even the point are ambiguous. */
const INSET = 1e-10

/** The whole of a curve, from corner to corner. Stretches of no length are left out. */
export function sampleCurve(curve: Curve, tolerance: Tolerance): Run[] {
  if (!Number.isFinite(curve.end - curve.start)) throw new DataFault('it uses a curve that has no ends')
  if (curve instanceof Polyline) return straightRuns(curve.points)
  const ends = [curve.start, ...curve.corners(), curve.end]
  return ends
    .slice(1)
    .map((to, at) => sampleRun(curve, ends[at], to, tolerance))
    .filter(({ points }) => points.some((point) => distance(point, points[0]) > 0))
}

/** A run for each side that has a length. */
export function straightRuns(corners: readonly Vec3[]): Run[] {
  const runs: Run[] = []
  for (let at = 1; at < corners.length; at++) {
    const from = corners[at - 1]
    const to = corners[at]
    const tangent = normalise(subtract(to, from))
    if (distance(from, to) > 0) runs.push({ points: [from, to], tangents: [tangent, tangent] })
  }
  return runs
}

function sampleRun(curve: Curve, from: number, to: number, tolerance: Tolerance): Run {
  const inset = Math.max(INSET * (to - from), 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to)))
  const steps = [from + inset, ...curve.divide(from, to, tolerance).slice(1, -1), to - inset]
  return { points: steps.map((t) => curve.point(t)), tangents: steps.map((t) => normalise(curve.derivative(t))) }
}

export function runsLength(runs: readonly Run[]): number {
  let total = 0
  for (const { points } of runs)
    for (let at = 1; at < points.length; at++) total += distance(points[at - 1], points[at])
  return total
}

export function endOfRuns(runs: readonly Run[]): Vec3 {
  const { points } = runs[runs.length - 1]
  return points[points.length - 1]
}
