import { WORLD } from '../../common/frame'
import {
  add,
  cross,
  dot,
  FULL_TURN,
  length,
  normalise,
  reject,
  rotate,
  scale,
  subtract,
  type Vec3,
} from '../../common/vector'
import { DataFault } from '../../model/fault'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { evenSteps, segmentsInArc, type Tolerance } from '../tolerance'
import { addPrism } from './prism'
import { facing, type Profile } from './profile'
import { sweep, type Station } from './sweep'

export interface Axis {
  origin: Vec3
  /** Of unit length. */
  direction: Vec3
}

export const EDGE_ON = 1e-9
/** Relative to the greatest radius. Exporters that work in single precision miss the axis by this much. */
const ON_AXIS = 1e-5
const ALMOST_FULL_TURN = FULL_TURN - 1e-5

/** The profile and the offset are given in `frame`, which only moves and turns. */
export function extrude(mesh: MeshBuilder, profile: Profile, offset: Vec3, frame = WORLD): void {
  if (!profile.isOpen && Math.abs(dot(profile.normal, normalise(offset))) < EDGE_ON)
    throw new DataFault('it is extruded along its own plane')
  addPrism(mesh, facing(profile, offset), offset, frame)
}

/** With `onCrossing`, an area that reaches across the axis is no fault, and is drawn only up to it. */
export function revolve(
  mesh: MeshBuilder,
  profile: Profile,
  axis: Axis,
  angle: number,
  tolerance: Tolerance,
  onCrossing?: () => void,
): void {
  if (angle === 0) throw new DataFault('it is revolved through no angle')
  const direction = scale(axis.direction, Math.sign(angle))
  const radial = (point: Vec3): Vec3 => reject(subtract(point, axis.origin), direction)
  const radials = profile.loops[0].flatMap(({ points }) => points.map(radial))
  const widest = radials.reduce((most, each) => (length(each) > length(most) ? each : most))
  const radius = length(widest)
  if (!profile.isOpen && radials.some((each) => dot(each, widest) < -100 * ON_AXIS * radius ** 2)) {
    if (!onCrossing) throw new DataFault('its axis passes through the area that is revolved')
    onCrossing()
    const heldBack = (point: Vec3): Vec3 => (dot(radial(point), widest) < 0 ? subtract(point, radial(point)) : point)
    const loops = profile.loops.map((loop) => loop.map((run) => ({ ...run, points: run.points.map(heldBack) })))
    return revolve(mesh, { loops, normal: profile.normal }, axis, angle, tolerance)
  }
  const heading = normalise(cross(direction, widest))
  if (!profile.isOpen && Math.abs(dot(profile.normal, heading)) < EDGE_ON)
    throw new DataFault('it is revolved in its own plane')

  const turnedBy = (turn: number): Station => ({
    place: (point) => {
      const arm = radial(point)
      return length(arm) < ON_AXIS * radius ? point : add(point, subtract(rotate(arm, direction, turn), arm))
    },
    normal: (_, tangent) => rotate(normalise(cross(tangent, heading)), direction, turn),
  })
  const closed = Math.abs(angle) > ALMOST_FULL_TURN
  const total = closed ? FULL_TURN : Math.abs(angle)
  const stations = evenSteps(0, total, segmentsInArc(radius, total, tolerance)).map(turnedBy)
  if (closed) stations[stations.length - 1] = stations[0]
  sweep(mesh, facing(profile, heading), { stretches: [stations], closed })
}
