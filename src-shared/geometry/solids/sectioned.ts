import { vectorFrom, type Frame } from '../../common/frame'
import { add, addScaled, angleBetween, clamp, cross, dot, lerp, midpoint, normalise, reject } from '../../common/vector'
import { ORIGIN, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import type { Offset } from '../curves/alignment'
import { distancesInside, forAlignments, frameAlong, frameHeading } from '../curves/by-distance'
import type { Curve } from '../curves/curve'
import { stepsAlong } from '../curves/numeric'
import { evenSteps, type Tolerance } from '../tolerance'
import type { Step } from './loft'

/** Where a cross section stands along a directrix by distance. */
export interface Position extends Offset {
  /** Its axes, ahead, left and up, from those of the directrix at any place. */
  turn: (frame: Frame) => Frame
}

/** One more than the cosine of the sharpest corner that can be mitred. */
const SHARPEST = 1e-3
const EDGE_ON = 1e-9
const MAX_STEPS = 50_000

/** The frames of a section on its way from one position to the next: x to the left, y up and z ahead. */
export function stepsBetween(directrix: Curve, from: Position, to: Position, tolerance: Tolerance): Step[] {
  const fine = forAlignments(tolerance)
  const start = frameAlong(directrix, from.distance, 1)
  const [first, last] = [from.turn(start), to.turn(start)]
  const sense = Math.sign(dot(first.x, start.x))
  const twist = Math.max(angleBetween(first.x, last.x), angleBetween(first.z, last.z))
  const [low, high] = [from, to].map(({ distance }) => clamp(distance, directrix.start, directrix.end))
  const inner = [
    ...(high > low ? stepsAlong(directrix, fine, low, high) : []),
    ...evenSteps(from.distance, to.distance, Math.ceil(twist / fine.angle)),
  ]
  if (inner.length > MAX_STEPS) throw new DataFault('its directrix has too many pieces')
  return [from.distance, ...distancesInside(inner, from.distance, to.distance), to.distance].map((distance, at) => {
    // Two sections at one distance make a step.
    const share = (distance - from.distance) / (to.distance - from.distance) || Math.min(at, 1)
    return { frame: frameBetween(directrix, distance, from, to, share, sense), share }
  })
}

/** `sense` is -1 where the sections face backwards. */
function frameBetween(
  directrix: Curve,
  distance: number,
  from: Position,
  to: Position,
  share: number,
  sense: number,
): Frame {
  const by = lerp(from.by, to.by, share)
  const sides = [frameAlong(directrix, distance, -1), frameAlong(directrix, distance, 1)]
  const [before, after] = sides.map((frame): Frame => {
    const [a, b] = [from.turn(frame), to.turn(frame)]
    const { x, y, z } = frameHeading(ORIGIN, lerp(a.x, b.x, share), lerp(a.z, b.z, share))
    if (!(sense * dot(x, frame.x) > EDGE_ON)) throw new DataFault('it has a section that lies along its directrix')
    return { origin: vectorFrom(frame, by), x: y, y: z, z: x }
  })
  const { origin, ...axes } = mitred(before, after)
  return { origin: add(sides[0].origin, origin), ...axes }
}

/** Between two frames that are turned about the origin, and as much wider as keeps the sides of both straight. */
function mitred(before: Frame, after: Frame): Frame {
  const opening = 1 + dot(before.z, after.z)
  if (!(opening > SHARPEST)) throw new DataFault('its directrix turns back on itself')
  const hinge = normalise(cross(before.z, after.z))
  const between = (axis: keyof Frame): Vec3 => {
    const mean = midpoint(before[axis], after[axis])
    return addScaled(mean, reject(mean, hinge), 2 / opening - 1)
  }
  return { origin: between('origin'), x: between('x'), y: between('y'), z: normalise(between('z')) }
}
