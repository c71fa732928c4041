import { angleBetween, cross, distance, type Vec3 } from '../../common/vector'
import { evenSteps, type Tolerance } from '../tolerance'
import type { Freeform } from './freeform'
import { across, uvOf, type Axis, type Box, type Interval, type Range } from './surface'

const MIN_PROBES = 4
const MAX_PROBES = 600
const MAX_TRACKS = 7
const MAX_LINES = 600
/** A bulge this small a part of the length of a track cannot be seen, however sharply it turns. */
const NEGLIGIBLE = 1e-4
/** How far to either side of a corner its two tangents are taken, relative to the whole stretch. */
const BESIDE = 1e-7
const ROUNDING = 0.05

interface Probe {
  point: Vec3
  tangent: Vec3
  normal: Vec3
}

/**
 * Follows a few tracks across the box, adds up how many cells the worst of them needs from probe to probe, and puts
 * the lines at equal shares of that. So the number of lines depends on the shape, and not on the number of knots.
 */
export function divideFreeform(surface: Freeform, axis: Axis, box: Box, tolerance: Tolerance): number[] {
  const [low, high] = box[axis]
  const margin = BESIDE * (high - low)
  const corners = valuesWithin(surface.corners(axis), surface.ranges[axis], box[axis], 100 * margin)
  const stations = valuesWithin(surface.stations(axis), surface.ranges[axis], box[axis], 100 * margin)
  const stride = Math.ceil(stations.length / MAX_PROBES)
  const inner =
    stations.length < MIN_PROBES ? evenSteps(low, high, MIN_PROBES) : stations.filter((_, at) => at % stride === 0)
  const isClear = (value: number): boolean =>
    [low, high, ...corners].every((other) => Math.abs(value - other) > 2 * margin)
  const besideCorners = corners.flatMap((corner) => [corner - margin, corner + margin])
  const values = [low + margin, ...inner.filter(isClear), ...besideCorners, high - margin].sort((a, b) => a - b)

  const needs = new Float64Array(values.length)
  const creases = new Set<number>()
  for (const track of tracksAcross(surface, across(axis), box)) {
    const probes = values.map((value) => probe(surface, axis, value, track))
    const lengths = probes.map(({ point }, at) => distance(point, probes[Math.max(0, at - 1)].point))
    const negligible = NEGLIGIBLE * lengths.reduce((sum, each) => sum + each)
    for (let at = 1; at < values.length && negligible > 0; at++) {
      const [from, to] = [probes[at - 1], probes[at]]
      const turn = Math.max(angleBetween(from.tangent, to.tangent), angleBetween(from.normal, to.normal))
      if (values[at] - values[at - 1] < 3 * margin && turn > tolerance.angle / 2) creases.add(at)
      // An arc that is cut into n pieces strays from them by length × turn / 8n².
      const bulge = (lengths[at] * turn) / 8
      const byAngle = Math.min(turn / tolerance.angle, Math.sqrt(bulge / negligible))
      needs[at] = Math.max(needs[at], byAngle, Math.sqrt(bulge / tolerance.chord))
    }
  }

  const lines = [low]
  let from = 0
  for (const to of [...creases, values.length].sort((a, b) => a - b)) {
    lines.push(...equalShares(values.slice(from, to), needs.subarray(from + 1, to)))
    lines.push(to < values.length ? values[to] - margin : high)
    from = to
  }
  return lines
}

function probe(surface: Freeform, axis: Axis, value: number, track: number): Probe {
  const { point, du, dv } = surface.jet(...uvOf(axis, value, track))
  return { point, tangent: axis === 0 ? du : dv, normal: cross(du, dv) }
}

/** The outermost keep a little inside the box, where a side that has shrunk to a point has no tangent. */
function tracksAcross(surface: Freeform, axis: Axis, box: Box): number[] {
  const [low, high] = box[axis]
  const inset = (high - low) / 50
  const count = valuesWithin(surface.stations(axis), surface.ranges[axis], box[axis], 0).length
  return evenSteps(low + inset, high - inset, Math.min(MAX_TRACKS - 1, 2 + (count >> 2)))
}

/** On a closed surface, the interval can lie in another period, or in two. */
function valuesWithin(
  values: readonly number[],
  { ends, period }: Range,
  [low, high]: Interval,
  margin: number,
): number[] {
  const first = period > 0 ? period * Math.floor((low - ends[0]) / period) : 0
  const shifts = period > 0 ? [first, first + period] : [0]
  const shifted = shifts.flatMap((shift) =>
    values.filter((value) => period === 0 || value < ends[1]).map((value) => value + shift),
  )
  return shifted.filter((value) => value > low + margin && value < high - margin)
}

/** `needs[i]` is how many cells are needed from `values[i]` to the next. Gives the lines between the cells. */
function equalShares(values: number[], needs: Float64Array): number[] {
  const total = needs.reduce((sum, need) => sum + need, 0)
  const count = Math.min(MAX_LINES, Math.ceil(total - ROUNDING))
  const lines: number[] = []
  let reached = 0
  needs.forEach((need, at) => {
    for (let next; lines.length + 1 < count && (next = (total * (lines.length + 1)) / count) < reached + need;)
      lines.push(values[at] + ((values[at + 1] - values[at]) * (next - reached)) / need)
    reached += need
  })
  return lines
}
