import { modulo } from '../../common/vector'
import { AXES, isClosed, uvOf, type Axis, type Box, type Interval, type Surface, type UV } from '../surfaces/surface'
import type { Node, Ring, Segment } from './ring'

/** The part of a surface's parameters that a face covers: what lies inside an odd number of its outlines. */
export interface Region {
  segments: Segment[]
  /** The box that a closed surface was opened out into. Its opposite sides are the same place. */
  sheet: Box | null
  /** False when the loops have the face on their right, against the standard. */
  agrees: boolean
}

/** A loop that takes up this much of a closed surface is its outline, whichever way it runs. */
const NEARLY_ALL = 0.9
const NO_AREA = 1e-12

/** Null when the rings leave the face without an end. With `fillsSurface`, the surface's own sides bound it too. */
export function regionOf(surface: Surface, rings: Ring[], fillsSurface: boolean): Region | null {
  // The stretch along a pole cancels the winding of the rim, unless the rim runs backwards.
  if (rings.some(({ turns, poles }) => turns > 1 && poles.length > 0)) return null
  const outer = rings.reduce<Ring | null>(
    (best, ring) => (best && Math.abs(best.area) >= Math.abs(ring.area) ? best : ring),
    null,
  )
  if (!outer || fillsSurface || rings.some(({ turns }) => turns > 0))
    return openedOut(surface, rings, fillsSurface || !outer)
  const whole = surface.ranges.reduce((area, { ends }) => area * (ends[1] - ends[0]), 1)
  if (isClosed(surface) && outer.area < NO_AREA * whole && outer.area > -NEARLY_ALL * whole && !isBand(surface, outer))
    return openedOut(surface, rings, true)
  const middle = middleOf(outer.segments)
  const segments = rings.flatMap((ring) => (ring === outer ? ring.segments : movedNear(middle, ring.segments, surface)))
  return { segments, sheet: null, agrees: outer.area > 0 }
}

/** A ring that goes once round a torus and back along a seam holds the band between, whichever way it runs. */
function isBand({ ranges }: Surface, { segments }: Ring): boolean {
  const spans = boxOf(segments).map(([low, high], axis) => (high - low) / ranges[axis].period)
  return (
    spans.every(Number.isFinite) &&
    spans.some((span) => Math.abs(span - 1) < 1e-6) &&
    spans.every((span) => span > 1e-6)
  )
}

export function boxOf(segments: readonly Segment[]): Box {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity]
  for (const { from, to } of segments) {
    left = Math.min(left, from.uv[0], to.uv[0])
    right = Math.max(right, from.uv[0], to.uv[0])
    bottom = Math.min(bottom, from.uv[1], to.uv[1])
    top = Math.max(top, from.uv[1], to.uv[1])
  }
  return [
    [left, right],
    [bottom, top],
  ]
}

function middleOf(segments: readonly Segment[]): number[] {
  return boxOf(segments).map(([low, high]) => (low + high) / 2)
}

/** Moves a hole by whole periods into the outline. */
function movedNear(target: number[], segments: Segment[], { ranges }: Surface): Segment[] {
  const middle = middleOf(segments)
  const [du, dv] = ranges.map(
    ({ period }, axis) => period && period * Math.round((target[axis] - middle[axis]) / period),
  )
  const moved = ({ uv, position }: Node): Node => ({ uv: [uv[0] + du, uv[1] + dv], position })
  return du === 0 && dv === 0
    ? segments
    : segments.map(({ from, to, isFree }) => ({ from: moved(from), to: moved(to), isFree }))
}

/**
 * Cuts a closed surface open, folds the rings into that one sheet, and closes them along its sides. This one way
 * serves faces with no seam, loops that wrap, caps round a pole, and faces that have only holes.
 */
function openedOut(surface: Surface, rings: Ring[], fillsSurface: boolean): Region | null {
  let segments = rings.flatMap((ring) => ring.segments)
  const drawn = boxOf(segments)
  const passed = rings.flatMap(({ poles }) => poles)
  /** Whether the face is known not to reach an end of the surface, so that the end can be moved clear of it. */
  const isBeyond = (axis: Axis, side: 0 | 1): boolean => {
    const { ends, period, poles } = surface.ranges[axis]
    if (period > 0) return false
    return poles[side]
      ? passed.some((pole) => pole.axis === axis && pole.side === side)
      : !fillsSurface || !Number.isFinite(ends[side])
  }
  const extentOf = (axis: Axis): Interval => {
    const { ends, period } = surface.ranges[axis]
    const [low, high] = drawn[axis]
    if (period === 0) return [isBeyond(axis, 0) ? low - 1 : ends[0], isBeyond(axis, 1) ? high + 1 : ends[1]]
    const cut = segments.length > 0 ? cutFor(segments, axis, period) : ends[0]
    segments = segments.flatMap((segment) => folded(segment, axis, cut, period))
    return [cut, cut + period]
  }
  const sheet: Box = [extentOf(0), extentOf(1)]
  if (!sheet.flat().every(Number.isFinite)) return null

  const stops = stopsRound(sheet, segments)
  let isOdd = false
  let votes = 0
  const outside = new Set<boolean>()
  const stretches = stops.map(({ node, side, leaves }, at) => {
    if (leaves !== null) votes += (isOdd = !isOdd) === leaves ? 1 : -1
    if (isBeyond(SIDES[side][0], SIDES[side][1])) outside.add(isOdd)
    return { from: node, to: stops[(at + 1) % stops.length].node, isFree: true, isOdd }
  })
  if (outside.size > 1) return null
  const isOddInside = outside.size > 0 ? outside.has(false) : votes > 0
  const closing = stretches.filter((stretch) => stretch.isOdd === isOddInside)
  return { segments: [...segments, ...closing], sheet, agrees: votes === 0 || votes > 0 === isOddInside }
}

/** A little way into the widest gap between the points, so that the cut meets none of them. */
function cutFor(segments: Segment[], axis: Axis, period: number): number {
  const values = Float64Array.from(segments, ({ from }) => modulo(from.uv[axis], period)).sort()
  let [start, width] = [values[values.length - 1], values[0] + period - values[values.length - 1]]
  for (let at = 1; at < values.length; at++) {
    if (values[at] - values[at - 1] > width) [start, width] = [values[at - 1], values[at] - values[at - 1]]
  }
  return start + width / 16
}

/**
 * A point made by the cut takes the position of the nearer end of its segment. The triangle between the two then
 * vanishes, and the neighbouring face, which knows nothing of the cut, still fits.
 */
function folded({ from, to, isFree }: Segment, axis: Axis, cut: number, period: number): Segment[] {
  const other = axis === 0 ? 1 : 0
  const tileOf = ({ uv }: Node): number => Math.floor((uv[axis] - cut) / period)
  const moved = (node: Node): Node => ({
    uv: uvOf(axis, node.uv[axis] - period * tileOf(node), node.uv[other]),
    position: node.position,
  })
  const pieces: Segment[] = []
  let start = moved(from)
  const rises = tileOf(to) > tileOf(from)
  for (let tile = tileOf(from); tile !== tileOf(to); tile += rises ? 1 : -1) {
    const share = (cut + period * (rises ? tile + 1 : tile) - from.uv[axis]) / (to.uv[axis] - from.uv[axis])
    const level = from.uv[other] + share * (to.uv[other] - from.uv[other])
    const { position } = share < 0.5 ? from : to
    pieces.push({ from: start, to: { uv: uvOf(axis, rises ? cut + period : cut, level), position }, isFree })
    start = { uv: uvOf(axis, rises ? cut : cut + period, level), position }
  }
  return [...pieces, { from: start, to: moved(to), isFree }]
}

/** Anticlockwise from the bottom: the parameter that is constant along each side, and which of its ends that is. */
const SIDES = [
  [1, 0],
  [0, 1],
  [1, 1],
  [0, 0],
] as const

interface Stop {
  node: Node
  side: number
  /** Whether a ring leaves the sheet here, or enters it. Null at a corner. */
  leaves: boolean | null
}

/** The corners of the sheet, and the places where rings cross its sides, anticlockwise. */
function stopsRound(sheet: Box, segments: Segment[]): Stop[] {
  const [[left, right], [bottom, top]] = sheet
  const corners: UV[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ]
  return SIDES.flatMap(([axis, end], side) => {
    const isOnSide = ({ uv }: Node): boolean => uv[axis] === sheet[axis][end]
    const crossings = segments.flatMap(({ from, to }) =>
      isOnSide(from) === isOnSide(to) ? [] : { node: isOnSide(to) ? to : from, side, leaves: isOnSide(to) },
    )
    const along = AXES[1 - axis]
    crossings.sort((a, b) => (a.node.uv[along] - b.node.uv[along]) * (side < 2 ? 1 : -1))
    return [{ node: { uv: corners[side], position: null }, side, leaves: null }, ...crossings]
  })
}

/** The whole of a box, for a surface that has no loops. */
export function rectangle(box: Box): Region {
  const nodes = stopsRound(box, []).map(({ node }) => node)
  return {
    segments: nodes.map((from, at) => ({ from, to: nodes[(at + 1) % 4], isFree: true })),
    sheet: null,
    agrees: true,
  }
}
