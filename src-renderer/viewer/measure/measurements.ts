import { MathUtils, type Vector3 } from 'three'
import { areParallel, datumOf, footOn, nearestApproach, PARALLEL, type Datum } from './datums'
import type { Feature } from './features'

export const MEASURES = { distance: 'Distance', radius: 'Radius', angle: 'Angle' }
export type Measure = keyof typeof MEASURES

export interface Measurement {
  /** In millimetres or degrees. */
  value: number
  label: string
  /** What was measured, in words. */
  detail: string
  labelAt: Vector3
  dots: Vector3[]
  /** Pairs of points: the dimension itself, and what leads to it. */
  lines: Vector3[]
  guides: Vector3[]
}

type Directed = Exclude<Datum, { kind: 'point' }>

const ARC_SEGMENTS = 24
const DIMENSIONS = { point: 0, line: 1, plane: 2 }

/** A measurement; or null while it needs another pick; or why the picks cannot be measured. */
export function measure(kind: Measure, picked: readonly Feature[]): Measurement | string | null {
  if (kind === 'radius') return radiusOf(picked[0])
  if (picked.length < 2) return null
  const [a, b, c] = picked.map(datumOf)
  if (kind === 'distance') return distanceBetween(a, b)
  if (a.kind !== 'point' && b.kind !== 'point') return angleBetween(a, b)
  return picked.length < 3 ? null : angleAt(b.at, a.at, c.at, 'Three points')
}

export function formatNumber(value: number): string {
  // Rounded first, or a hair below zero would be written as -0.
  return (Number(value.toFixed(3)) + 0).toLocaleString('en-US', { maximumFractionDigits: 3 })
}

function distanceBetween(first: Datum, second: Datum): Measurement {
  const [a, b] = DIMENSIONS[first.kind] <= DIMENSIONS[second.kind] ? [first, second] : [second, first]
  let [from, to] = [a.at, b.at]
  let detail = namesOf(first, second)
  if (areParallel(a, b)) to = footOn(b, from)
  else if (a.kind === 'line' && b.kind === 'line') {
    from = nearestApproach(a, b)
    to = footOn(b, from)
    detail += ', where their lines are nearest'
  } else detail = 'Not parallel, so between the points picked'
  if (b.kind === 'point') {
    const steps = to.clone().sub(from).toArray()
    detail += steps.map((step, axis) => ` · Δ${'XYZ'[axis]} ${formatNumber(Math.abs(step))}`).join('')
  }
  const value = from.distanceTo(to)
  const label = `${formatNumber(value)} mm`
  const labelAt = from.clone().lerp(to, 0.5)
  return { value, label, detail, labelAt, dots: [from, to], lines: [from, to], guides: [a.at, from, b.at, to] }
}

function radiusOf({ point, figure }: Feature): Measurement | string {
  const { kind, centre, axis, radius, minorRadius } = figure ?? {}
  if (!centre || radius === undefined || kind === 'cone' || kind === 'ellipse')
    return 'That has no one radius. Pick a circular edge, a cylinder, a sphere or a torus.'
  const onAxis = axis ? footOn({ kind: 'line', name: 'axis', at: centre, direction: axis }, point) : centre
  const isTube = kind === 'torus' && minorRadius !== undefined
  const middle = isTube
    ? point.clone().sub(onAxis).setLength(radius).add(centre)
    : kind === 'cylinder'
      ? onAxis
      : centre
  const value = isTube ? minorRadius : radius
  const rim = point.clone().sub(middle).setLength(value).add(middle)
  const detail = `Diameter ${formatNumber(2 * value)} mm${isTube ? `, bent to R ${formatNumber(radius)} mm` : ''}`
  return {
    value,
    label: `R ${formatNumber(value)} mm`,
    detail,
    labelAt: rim,
    dots: [middle, rim],
    lines: [middle, rim],
    guides: [],
  }
}

/** The angle that opens towards the two picks. */
function angleBetween(first: Directed, second: Directed): Measurement | string {
  const [a, b] = first.kind === 'line' ? [first, second] : [second, first]
  const detail = namesOf(first, second)
  if (areParallel(a, b)) {
    const ends = [a.at, b.at]
    const labelAt = a.at.clone().lerp(b.at, 0.5)
    return { value: 0, label: '0°', detail: `${detail}: parallel`, labelAt, dots: ends, lines: [], guides: ends }
  }
  const reach = a.at.distanceTo(b.at) || 1
  // A pick at the very corner shows no side, so either will do.
  const arm = (corner: Vector3, direction: Vector3, pick: Vector3): Vector3 => {
    const along = pick.clone().sub(corner).dot(direction)
    return corner.clone().addScaledVector(direction, Math.abs(along) > PARALLEL * reach ? along : reach)
  }
  const hinge = a.direction.clone().cross(b.direction)
  const within = ({ kind, direction }: Directed): Vector3 => {
    if (kind === 'line') return direction
    // A line that stands square on a plane leans no way, so the pick on the plane gives one.
    return hinge.length() < PARALLEL
      ? b.at.clone().sub(footOn(b, a.at)).normalize()
      : hinge.clone().cross(direction).normalize()
  }
  const [one, other] = [within(a), within(b)]
  const corner =
    b.kind === 'line'
      ? nearestApproach(a, b)
      : a.at.clone().addScaledVector(one, b.at.clone().sub(a.at).dot(b.direction) / one.dot(b.direction))
  return angleAt(corner, arm(corner, one, a.at), arm(corner, other, b.at), detail)
}

function angleAt(corner: Vector3, first: Vector3, second: Vector3, detail: string): Measurement | string {
  const [from, to] = [first.clone().sub(corner), second.clone().sub(corner)]
  const radius = 0.6 * Math.min(from.length(), to.length())
  if (radius === 0) return 'Those picks are in one place, and make no angle.'
  const angle = from.angleTo(to)
  const axis = from.clone().cross(to).normalize()
  const onArc = (step: number): Vector3 =>
    from
      .clone()
      .applyAxisAngle(axis, (angle * step) / ARC_SEGMENTS)
      .setLength(radius)
      .add(corner)
  const arc = Array.from({ length: ARC_SEGMENTS }, (_, step) => [onArc(step), onArc(step + 1)]).flat()
  const value = MathUtils.radToDeg(angle)
  const guides = [corner, first, corner, second]
  return {
    value,
    label: `${formatNumber(value)}°`,
    detail,
    labelAt: onArc(ARC_SEGMENTS / 2),
    dots: [first, second],
    lines: arc,
    guides,
  }
}

function namesOf(first: Datum, second: Datum): string {
  return `${first.name[0].toUpperCase()}${first.name.slice(1)} to ${second.name}`
}
