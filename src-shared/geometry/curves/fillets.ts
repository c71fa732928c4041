import { frameAt } from '../../common/frame'
import { addScaled, angleBetween, cross, distance, normalise, scale, subtract, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import { CompositeCurve, type Segment } from './composite'
import { Ellipse } from './conics'
import type { Curve } from './curve'
import { Polyline } from './lines'
import { TrimmedCurve } from './trimmed'

export interface Corner {
  point: Vec3
  /** Of the arc that rounds it, or 0. */
  radius: number
}

export interface Filleted {
  curve: Curve
  /** An arc had no room, and was made smaller. */
  isCramped: boolean
}

/** An angle that is only rounding, and a part of a side that is. */
const ROUNDING = 1e-6
/** Arcs that lack no more than this part of their room were meant to fill it. */
const SNUG = 1e-3

/** A polygon with its corners rounded. A closed one does not list its first corner again. */
export function filleted(listed: readonly Corner[], isClosed: boolean): Filleted {
  const corners = listed.filter(({ point }, at) => {
    const next = at + 1 < listed.length || isClosed ? listed[(at + 1) % listed.length] : undefined
    return !next || distance(point, next.point) > 0
  })
  const points = corners.map(({ point }) => point)
  if (corners.every(({ radius }) => radius === 0) || corners.length < 3)
    return { curve: new Polyline(isClosed ? [...points, ...points.slice(0, 1)] : points), isCramped: false }

  const { length: count } = corners
  const before = (at: number): number => (at + count - 1) % count
  const after = (at: number): number => (at + 1) % count
  const sides = points.map((point, at) => distance(point, points[after(at)]))
  if (!sides.every(Number.isFinite)) throw new DataFault('its coordinates are out of range')
  const headings = points.map((point, at) => normalise(subtract(points[after(at)], point)))
  const turns = headings.map((heading, at) => angleBetween(headings[before(at)], heading))
  const wanted = turns.map((turn, at) => {
    const isEnd = !isClosed && (at === 0 || at === count - 1)
    return isEnd || turn < ROUNDING || turn > Math.PI - ROUNDING ? 0 : corners[at].radius * Math.tan(turn / 2)
  })
  const rooms = sides.map((side, at) => Math.min(1, side / (wanted[at] + wanted[after(at)]) || 1))
  const setBacks = wanted.map((setBack, at) => setBack * Math.min(rooms[before(at)], rooms[at]))

  const segments: Segment[] = []
  points.forEach((point, at) => {
    if (setBacks[at] > 0) segments.push(arcAt(point, headings[before(at)], headings[at], setBacks[at]))
    const span = sides[at] - setBacks[at] - setBacks[after(at)]
    if (span < ROUNDING * sides[at] || (!isClosed && at === count - 1)) return
    const from = addScaled(point, headings[at], setBacks[at])
    segments.push({
      curve: new Polyline([from, addScaled(points[after(at)], headings[at], -setBacks[after(at)])]),
      span,
    })
  })
  return { curve: new CompositeCurve(segments), isCramped: rooms.some((room) => room < 1 - SNUG) }
}

function arcAt(corner: Vec3, arriving: Vec3, leaving: Vec3, setBack: number): Segment {
  const turn = angleBetween(arriving, leaving)
  const radius = setBack / Math.tan(turn / 2)
  const axis = normalise(cross(arriving, leaving))
  const inwards = cross(axis, arriving)
  const centre = addScaled(addScaled(corner, arriving, -setBack), inwards, radius)
  const circle = new Ellipse(frameAt(centre, axis, scale(inwards, -1)), radius)
  return { curve: new TrimmedCurve(circle, 0, turn), span: radius * turn }
}
