import type { Vector3 } from 'three'
import type { Vec3 } from '../../common/vector'
import type { SolidBody } from './bodies'
import type { Clash } from './clash'
import { nearnessOf } from './nearness'
import { overlapOf } from './overlap'
import type { PlacedSolid } from './solid'

type Meeting = Omit<Clash, 'a' | 'b'>

/** In millimetres: what single precision takes off a clearance that is kept exactly. */
const ROUNDING = 0.005

/** The worst of any two of their solids. */
export function meetingOf(a: SolidBody, b: SolidBody, clearance: number, gap: number): Meeting | null {
  let worst: Meeting | null = null
  for (const first of a.solids) {
    const near = first.box.clone().expandByScalar(clearance)
    for (const second of b.solids.filter(({ box }) => box.intersectsBox(near))) {
      const meeting = solidsMeeting(first, second, Math.max(0, worst?.distance ?? clearance), gap)
      if (meeting && meeting.distance < (worst?.distance ?? clearance - ROUNDING)) worst = meeting
    }
  }
  return worst
}

function solidsMeeting(a: PlacedSolid, b: PlacedSolid, reach: number, gap: number): Meeting | null {
  const isSmaller = a.solid.shape.triangles.length <= b.solid.shape.triangles.length
  const nearness = isSmaller ? nearnessOf(a, b, reach) : nearnessOf(b, a, reach)
  const overlap = overlapOf(a, b, nearness?.crossings ?? [])
  const accuracy = hundredths(a.chordError + b.chordError)
  // The facets of a hole cut into a pipe that fits it, by as much as those of the pipe leave free.
  if (overlap && overlap.depth > Math.max(ROUNDING, gap + Math.min(a.chordError, b.chordError)))
    return { distance: -hundredths(overlap.depth), point: pointOf(overlap.point), accuracy }
  if (!nearness) return null
  const [from, to] = nearness.between
  const apart = hundredths(nearness.distance)
  if (apart === 0) return { distance: 0, point: pointOf(nearness.crossings.at(0)?.point ?? from), accuracy }
  return {
    distance: apart,
    point: pointOf(from.clone().lerp(to, 0.5)),
    between: [pointOf(from), pointOf(to)],
    accuracy,
  }
}

const hundredths = (length: number): number => Math.round(100 * length) / 100 + 0
const pointOf = ({ x, y, z }: Vector3): Vec3 => [hundredths(x), hundredths(y), hundredths(z)]
