import { countAtMost } from '../../common/search'
import { angleBetween, boundsOf, distance, lerp, midpoint, normalise, subtract, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import { indexOfLeast } from '../curves/numeric'
import { runsLength, type Run } from '../curves/sample'
import { loopPoints, type Loop, type Profile } from './profile'

/** Shares of a length that are nearer than this are the same. */
const SAME_SHARE = 1e-6

/** The same figures, with runs and points added until those of each answer to those of the others. */
export function matched(profiles: Profile[]): Profile[] {
  const [{ loops, isOpen = false }] = profiles
  if (profiles.some((other) => other.loops.length !== loops.length || (other.isOpen ?? false) !== isOpen))
    throw new DataFault('its sections do not have the same number of outlines')
  const byLoop = loops.map((_, at) =>
    matchedLoops(
      profiles.map((profile) => profile.loops[at]),
      isOpen,
    ),
  )
  return profiles.map((profile, at) => ({ normal: profile.normal, isOpen, loops: byLoop.map((each) => each[at]) }))
}

/** Loops with as many corners pair them in order. Others are paired by how far round they are. */
function matchedLoops(loops: Loop[], isOpen: boolean): Loop[] {
  const areAlike = loops.every(({ length }) => length === loops[0].length)
  const cut = areAlike ? loops : cutAlike(isOpen ? loops : startedAlike(loops))
  const byRun = cut[0].map((_, at) => matchedRuns(cut.map((loop) => loop[at])))
  return loops.map((_, at) => {
    const runs = byRun.map((each) => each[at])
    // Rounding must not part the runs.
    return runs.map(({ points, tangents }, run) => ({
      points: isOpen && run === runs.length - 1 ? points : points.with(-1, runs[(run + 1) % runs.length].points[0]),
      tangents,
    }))
  })
}

function matchedRuns(runs: Run[]): Run[] {
  if (runs.every(({ points }) => points.length === runs[0].points.length)) return runs
  const shares = merged(runs.map(({ points }) => sharesAlong(points)))
  return runs.map((run) => resampled(run, shares))
}

/** Each begins at the point that lies, from its middle, most nearly where the loop with most corners begins. */
function startedAlike(loops: Loop[]): Loop[] {
  const middles = loops.map((loop) => midpoint(...boundsOf(loopPoints(loop))))
  const guide = indexOfLeast(loops.map(({ length }) => -length))
  const bearing = subtract(loops[guide][0].points[0], middles[guide])
  return loops.map((loop, at) => {
    const missOf = (point: Vec3): number => angleBetween(subtract(point, middles[at]), bearing)
    const misses = loop.map(({ points }) => points.slice(0, -1).map(missOf))
    const run = at === guide ? 0 : indexOfLeast(misses.map((each) => each[indexOfLeast(each)]))
    const step = at === guide ? 0 : indexOfLeast(misses[run])
    const { points, tangents } = loop[run]
    const part = (from: number, to?: number): Run => ({
      points: points.slice(from, to),
      tangents: tangents.slice(from, to),
    })
    return [part(step), ...loop.slice(run + 1), ...loop.slice(0, run), ...(step > 0 ? [part(0, step + 1)] : [])]
  })
}

/** Cuts each wherever any has a corner, by the share of its length. */
function cutAlike(loops: Loop[]): Loop[] {
  const corners = loops.map((loop) => sharesOf(loop.map((run) => runsLength([run]))))
  const cuts = merged(corners)
  return loops.map((loop, at) =>
    cuts.slice(1).map((to, cut) => {
      const run = stretchAt(corners[at], (cuts[cut] + to) / 2)
      const [start, end] = corners[at].slice(run, run + 2)
      const [first, last] = [cuts[cut], to].map((share) => (share - start) / (end - start))
      const inner = sharesAlong(loop[run].points).filter(
        (share) => share > first + SAME_SHARE && share < last - SAME_SHARE,
      )
      return resampled(loop[run], [first, ...inner, last])
    }),
  )
}

function resampled({ points, tangents }: Run, shares: number[]): Run {
  const own = sharesAlong(points)
  const valueAt = (values: Vec3[], share: number): Vec3 => {
    const at = stretchAt(own, share)
    return lerp(values[at], values[at + 1], (share - own[at]) / (own[at + 1] - own[at] || 1))
  }
  return {
    points: shares.map((share) => valueAt(points, share)),
    tangents: shares.map((share) => normalise(valueAt(tangents, share))),
  }
}

function stretchAt(ends: number[], share: number): number {
  return Math.max(0, Math.min(countAtMost(ends, share), ends.length - 1) - 1)
}

/** How far along a line each of its points is, from 0 to 1. */
export function sharesAlong(points: Vec3[]): number[] {
  return sharesOf(points.slice(1).map((point, at) => distance(points[at], point)))
}

function sharesOf(lengths: number[]): number[] {
  const sums = [0]
  for (const each of lengths) sums.push(sums[sums.length - 1] + each)
  return sums.map((sum) => sum / (sums[lengths.length] || 1))
}

function merged(lists: number[][]): number[] {
  const shares = [0]
  for (const share of lists.flat().sort((a, b) => a - b))
    if (share - shares[shares.length - 1] > SAME_SHARE && share < 1 - SAME_SHARE) shares.push(share)
  return [...shares, 1]
}
