import { MathUtils, type Vector3 } from 'three'
import { areParallel, datumOf, footOn, nearestApproach, PARALLEL, roundOf, type MeasureBase } from './bases'
import type { Feature } from './features'
import { FIT } from './figures'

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

type Directed = Exclude<MeasureBase, { kind: 'point' }>

const ROUND_KINDS = ['circle', 'ellipse', 'cylinder', 'cone', 'sphere', 'torus']
const ARC_SEGMENTS = 24
const DIMENSIONS = { point: 0, line: 1, plane: 2 }

/** A measurement; or null while it needs another pick; or why the picks cannot be measured. */
export function measure(kind: Measure, picked: readonly Feature[]): Measurement | string | null {
  if (kind === 'radius') return radiusOf(picked[0])
  if (picked.length < 2) return null
  const [a, b, c] = picked.map(datumOf)
  if (kind === 'distance') return distanceAcross(picked[0], picked[1]) ?? distanceBetween(a, b)
  if (a.kind !== 'point' && b.kind !== 'point') return angleBetween(a, b)
  return picked.length < 3 ? null : angleAt(b.at, a.at, c.at, 'Three points')
}

export function formatNumber(value: number): string {
  // Rounded first, or a hair below zero would be written as -0.
  return (Number(value.toFixed(3)) + 0).toLocaleString('en-US', { maximumFractionDigits: 3 })
}

function distanceBetween(first: MeasureBase, second: MeasureBase): Measurement {
  const [a, b] = DIMENSIONS[first.kind] <= DIMENSIONS[second.kind] ? [first, second] : [second, first]
  let [from, to] = [a.at, b.at]
  let detail = namesOf(first, second)
  if (areParallel(a, b)) to = footOn(b, from)
  else if (a.kind === 'line' && b.kind === 'line') {
    from = nearestApproach(a, b)
    to = footOn(b, from)
    detail += ', where their lines are nearest'
  } else detail = 'Not parallel, so between the points picked'
  if (a.kind === 'plane' && formatNumber(from.distanceTo(to)) === '0' && areParallel(a, b))
    detail = `In one plane. The points picked are ${formatNumber(a.at.distanceTo(b.at))} mm apart`
  if (b.kind === 'point') {
    const steps = to.clone().sub(from).toArray()
    detail += steps.map((step, axis) => ` · Δ${'XYZ'[axis]} ${formatNumber(Math.abs(step))}`).join('')
  }
  return { ...span(from, to, detail), guides: [a.at, from, b.at, to] }
}

/** For picks that share a centre or an axis, the distance between those is zero, so this measures across them. */
function distanceAcross(first: Feature, second: Feature): Measurement | null {
  const [a, b] = [datumOf(first), datumOf(second)]
  const [one, other] = [roundOf(first), roundOf(second)]
  const isRound = ({ figure }: Feature): boolean => ROUND_KINDS.includes(figure?.kind ?? 'other')
  if (!isRound(first) || !isRound(second) || !areParallel(a, b)) return null
  const size = Math.min(first.point.distanceTo(a.at), second.point.distanceTo(b.at))
  if (distanceBetween(a, b).value > FIT * size) return null
  if (!one || !other || one.bend !== other.bend || !isAxisShared(first, second))
    return span(first.point, second.point, 'Concentric, so between the points picked')

  const isSameSize = Math.abs(one.radius - other.radius) <= FIT * size
  const isAcross = isSameSize || one.outward.dot(other.outward) < 0
  const rim = (radius: number): Vector3 => one.middle.clone().addScaledVector(one.outward, radius)
  const detail = isSameSize
    ? 'Concentric, so across the diameter'
    : `Concentric, so ${isAcross ? 'across the middle' : 'on one side'}, from R ${formatNumber(one.radius)} to R ${formatNumber(other.radius)} mm`
  const [from, to] = [rim(one.radius), rim(isAcross ? -other.radius : other.radius)]
  return { ...span(from, to, detail), guides: [first.point, from, second.point, to] }
}

function isAxisShared({ figure: a }: Feature, { figure: b }: Feature): boolean {
  return !a?.axis || !b?.axis || a.axis.clone().cross(b.axis).length() < PARALLEL
}

function span(from: Vector3, to: Vector3, detail: string): Measurement {
  const value = from.distanceTo(to)
  const labelAt = from.clone().lerp(to, 0.5)
  return { value, label: `${formatNumber(value)} mm`, detail, labelAt, dots: [from, to], lines: [from, to], guides: [] }
}

function radiusOf(feature: Feature): Measurement | string {
  const round = roundOf(feature)
  if (!round) return 'That has no one radius. Pick a circular edge, a cylinder, a sphere or a torus.'
  const { middle, outward, radius, bend } = round
  const rim = middle.clone().addScaledVector(outward, radius)
  const detail = `Diameter ${formatNumber(2 * radius)} mm${bend === null ? '' : `, bent to R ${formatNumber(bend)} mm`}`
  return { ...span(middle, rim, detail), value: radius, label: `R ${formatNumber(radius)} mm`, labelAt: rim }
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

function namesOf(first: MeasureBase, second: MeasureBase): string {
  return `${first.name[0].toUpperCase()}${first.name.slice(1)} to ${second.name}`
}
