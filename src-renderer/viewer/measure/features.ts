import type { Scene } from '@shared/protocol/scene'
import { Line3, Vector3 } from 'three'
import type { Hit } from '../picking/pick-buffer'
import { PlacedShape } from '../scene/parts'
import { fitCurve, fitSurface, most, type Figure } from './figures'

/** What was picked to be measured. */
export interface Feature {
  /** Where it was picked. */
  point: Vector3
  /** Null for a vertex. */
  figure: Figure | null
  /** Pairs of points along it, if it is an edge. */
  lines: Vector3[]
}

/** In radians. Where the lines of a shape turn by more than this, one edge ends and another starts. */
const CORNER = 0.7

/** `snapsTo` says whether a vertex is near enough to the pointer to be meant. */
export function featureAt(scene: Scene, hit: Hit, snapsTo: (vertex: Vector3) => boolean): Feature {
  const { kind, index, point } = hit
  const placed = new PlacedShape(scene, hit.occurrence)
  const nearest = (points: Vector3[]): Vector3 => most(points, (other) => -other.distanceTo(point))
  if (kind === 'cut') return { point, figure: { kind: 'other' }, lines: [] }
  if (kind === 'face') return { point, figure: fitSurface(placed.face(index)), lines: [] }
  if (kind === 'point') return { point: nearest(placed.points()), figure: null, lines: [] }

  const run = smoothRun(placed.edge(index), point)
  const [start, end] = [run[0].start, run[run.length - 1].end]
  const vertex = nearest([start, end])
  // The vertex of a closed curve is only where its writer happened to start it.
  if (!start.equals(end) && snapsTo(vertex)) return { point: vertex, figure: null, lines: [] }
  return {
    point: nearest(run.map((segment) => segment.closestPointToPoint(point, true, new Vector3()))),
    figure: fitCurve([start, ...run.map((segment) => segment.end)]),
    lines: run.flatMap((segment) => [segment.start, segment.end]),
  }
}

/** The segments round the one nearest to a point, as far as the next corner or gap each way. */
function smoothRun(pairs: readonly Vector3[], point: Vector3): Line3[] {
  const segments = Array.from({ length: pairs.length / 2 }, (_, at) => new Line3(pairs[2 * at], pairs[2 * at + 1]))
  const flowsInto = (at: number): boolean =>
    segments[at - 1].end.equals(segments[at].start) &&
    segments[at - 1].delta(new Vector3()).angleTo(segments[at].delta(new Vector3())) < CORNER
  let first = most(
    [...segments.keys()],
    (at) => -segments[at].closestPointToPoint(point, true, new Vector3()).distanceTo(point),
  )
  let end = first + 1
  while (first > 0 && flowsInto(first)) first--
  while (end < segments.length && flowsInto(end)) end++
  return segments.slice(first, end)
}
