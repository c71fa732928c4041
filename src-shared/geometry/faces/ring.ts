import { distance, distanceToSegment, modulo, type Vec3 } from '../../common/vector'
import { across, AXES, uvOf, type Axis, type Surface, type UV } from '../surfaces/surface'

export interface Node {
  uv: UV
  /** Null if it is to be evaluated on the surface. A point of an edge is given, since the neighbouring face shares it. */
  position: Vec3 | null
}

export interface Segment {
  from: Node
  to: Node
  /** It runs along a pole, a cut or a side of the surface, where no other face meets this one. So it may be divided. */
  isFree: boolean
}

/** A loop in the parameters of its surface, running on past the end of a period instead of jumping back. */
export interface Ring {
  segments: Segment[]
  /** How many periods away from its beginning it ends: 1 for a circle round a cylinder. */
  turns: number
  /** Positive when it runs anticlockwise. */
  area: number
  poles: Pole[]
}

export interface Pole {
  axis: Axis
  side: 0 | 1
  point: Vec3
}

/** A point this near a pole, relative to the way to its neighbours, is at the pole. */
const AT_POLE = 0.02
/** Relative to a period: edges that reach a pole this near each other are the two sides of a seam. */
const SAME_WAY = 1e-6

function polesOf({ ranges }: Surface): Pole[] {
  return AXES.flatMap((axis) =>
    AXES.flatMap((side) => {
      const point = ranges[axis].poles[side]
      return point ? { axis, side, point } : []
    }),
  )
}

/** `points` go once round, with the face on their left, and do not repeat the first. Null if all are at poles. */
export function ringOf(surface: Surface, points: readonly Vec3[]): Ring | null {
  const poles = polesOf(surface)
  const pointAt = (at: number): Vec3 => points[(at + points.length) % points.length]
  const poleAt = (at: number): Pole | undefined =>
    poles.find(({ point }) => {
      const here = pointAt(at)
      return (
        distance(here, point) <= AT_POLE * Math.min(distance(here, pointAt(at - 1)), distance(here, pointAt(at + 1)))
      )
    })
  const poleBefore = (at: number): Pole | undefined =>
    poles.find(({ point }) => {
      const [from, to] = [pointAt(at - 1), pointAt(at)]
      return distanceToSegment(point, from, to) < AT_POLE * Math.min(distance(from, point), distance(to, point))
    })
  const start = points.findIndex((_, at) => !poleAt(at))
  if (start < 0) return null

  const first: Node = { uv: surface.parametersOf(points[start]), position: points[start] }
  const ring: Ring = { segments: [], turns: 0, area: 0, poles: [] }
  let last = first
  const reach = (to: Node, isFree = false): void => {
    ring.segments.push({ from: last, to, isFree })
    ring.area +=
      ((last.uv[0] - first.uv[0]) * (to.uv[1] - first.uv[1]) - (to.uv[0] - first.uv[0]) * (last.uv[1] - first.uv[1])) /
      2
    last = to
  }
  let passed: { pole: Pole; position: Vec3 } | undefined
  for (let at = start + 1; at <= start + points.length; at++) {
    const position = pointAt(at)
    const pole = poles.length > 0 ? poleAt(at) : undefined
    if (pole) {
      passed = { pole, position }
      continue
    }
    const skipped = poles.length > 0 && !passed ? poleBefore(at) : undefined
    if (skipped) passed = { pole: skipped, position }
    const isBack = at === start + points.length
    const uv = continued(
      surface,
      isBack ? first.uv : surface.parametersOf(position, passed ? undefined : last.uv),
      last.uv,
    )
    if (passed) {
      const along = across(passed.pole.axis)
      const level = surface.ranges[passed.pole.axis].ends[passed.pole.side]
      uv[along] = pastPole(surface, passed.pole, last.uv[along], uv[along], position === last.position)
      reach({ uv: uvOf(along, last.uv[along], level), position: passed.position })
      reach({ uv: uvOf(along, uv[along], level), position: passed.position }, true)
      ring.poles.push(passed.pole)
      passed = undefined
    }
    if (isBack) ring.turns = turnsBetween(surface, first.uv, uv)
    reach(isBack && ring.turns === 0 ? first : { uv, position })
  }
  return ring
}

function turnsBetween({ ranges }: Surface, from: UV, to: UV): number {
  const along = (axis: Axis): number => Math.round(Math.abs(to[axis] - from[axis]) / (ranges[axis].period || Infinity))
  return Math.max(along(0), along(1))
}

/** The same place, in the period that is nearest to the place before. */
function continued({ ranges }: Surface, [u, v]: UV, before: UV): UV {
  const [uPeriod, vPeriod] = [ranges[0].period, ranges[1].period]
  return [
    uPeriod > 0 ? u + uPeriod * Math.round((before[0] - u) / uPeriod) : u,
    vPeriod > 0 ? v + vPeriod * Math.round((before[1] - v) / vPeriod) : v,
  ]
}

/** A pole is a whole side of the parameter box. The ring follows that side with the face on its left. */
function pastPole({ ranges }: Surface, { axis, side }: Pole, from: number, to: number, turnsBack: boolean): number {
  const { period } = ranges[across(axis)]
  if (period === 0) return to
  const sign = (side === 0) === (axis === 1) ? 1 : -1
  const sweep = modulo(sign * (to - from), period)
  return from + sign * (turnsBack ? period : sweep < SAME_WAY * period ? sweep + period : sweep)
}
