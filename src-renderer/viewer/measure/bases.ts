import type { Vector3 } from 'three'
import type { Feature } from './features'

/** The point, line or plane that a feature is measured from. `at` is its point nearest to the pick. */
export type MeasureBase = { name: string; at: Vector3 } & (
  { kind: 'point' } | { kind: 'line' | 'plane'; direction: Vector3 }
)

/** The sine of the largest angle between directions that count as parallel. */
export const PARALLEL = 1e-4

export function datumOf({ point, figure }: Feature): MeasureBase {
  if (!figure) return { kind: 'point', name: 'vertex', at: point }
  const { kind, centre, axis: direction } = figure
  if (centre && ['circle', 'ellipse', 'sphere', 'torus'].includes(kind))
    return { kind: 'point', name: 'centre', at: centre }
  if (!direction || kind === 'other') return { kind: 'point', name: 'point', at: point }
  const through: MeasureBase =
    kind === 'plane'
      ? { kind, name: 'plane', at: centre ?? point, direction }
      : { kind: 'line', name: kind === 'line' ? 'edge' : 'axis', at: centre ?? point, direction }
  return { ...through, at: footOn(through, point) }
}

/** The circle through a pick. For a torus it is that of the tube, and `bend` is the other radius. */
interface Round {
  middle: Vector3
  /** Of length 1, towards the pick. */
  outward: Vector3
  radius: number
  bend: number | null
}

/** Null for what has no one radius. */
export function roundOf({ point, figure }: Feature): Round | null {
  const { kind, centre, axis, radius, minorRadius } = figure ?? {}
  if (!centre || radius === undefined || kind === 'cone' || kind === 'ellipse') return null
  const onAxis = axis ? footOn({ kind: 'line', name: 'axis', at: centre, direction: axis }, point) : centre
  const isTube = kind === 'torus' && minorRadius !== undefined
  const middle = isTube
    ? point.clone().sub(onAxis).setLength(radius).add(centre)
    : kind === 'cylinder'
      ? onAxis
      : centre
  const outward = point.clone().sub(middle).normalize()
  return { middle, outward, radius: isTube ? minorRadius : radius, bend: isTube ? radius : null }
}

/** The point of a datum that is nearest to `point`. */
export function footOn(datum: MeasureBase, point: Vector3): Vector3 {
  if (datum.kind === 'point') return datum.at
  const along = point.clone().sub(datum.at).dot(datum.direction)
  return datum.kind === 'line'
    ? datum.at.clone().addScaledVector(datum.direction, along)
    : point.clone().addScaledVector(datum.direction, -along)
}

/** Whether two datums keep the same distance all along. A point is parallel to anything. */
export function areParallel(a: MeasureBase, b: MeasureBase): boolean {
  if (a.kind === 'point' || b.kind === 'point') return true
  return (
    (a.kind === b.kind ? a.direction.clone().cross(b.direction).length() : Math.abs(a.direction.dot(b.direction))) <
    PARALLEL
  )
}

/** The point of the line `a` that is nearest to the line `b`, which is not parallel to it. */
export function nearestApproach(
  a: { at: Vector3; direction: Vector3 },
  b: { at: Vector3; direction: Vector3 },
): Vector3 {
  const across = b.direction.clone().cross(a.direction.clone().cross(b.direction))
  return a.at.clone().addScaledVector(a.direction, b.at.clone().sub(a.at).dot(across) / a.direction.dot(across))
}
