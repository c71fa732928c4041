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

export function extrude(mesh: MeshBuilder, profile: Profile, offset: Vec3): void {
  if (!profile.isOpen && Math.abs(dot(profile.normal, normalise(offset))) < EDGE_ON) {
    throw new DataFault('it is extruded along its own plane')
  }
  const normal = (_: Vec3, tangent: Vec3): Vec3 => normalise(cross(tangent, offset))
  const stations: Station[] = [
    { place: (point) => point, normal },
    { place: (point) => add(point, offset), normal },
  ]
  sweep(mesh, facing(profile, offset), { stretches: [stations], closed: false })
}

export function revolve(mesh: MeshBuilder, profile: Profile, axis: Axis, angle: number, tolerance: Tolerance): void {
  if (angle === 0) throw new DataFault('it is revolved through no angle')
  const direction = scale(axis.direction, Math.sign(angle))
  const radial = (point: Vec3): Vec3 => reject(subtract(point, axis.origin), direction)
  const radials = profile.loops[0].flatMap(({ points }) => points.map(radial))
  const widest = radials.reduce((most, each) => (length(each) > length(most) ? each : most))
  const radius = length(widest)
  if (!profile.isOpen && radials.some((each) => dot(each, widest) < -100 * ON_AXIS * radius ** 2)) {
    throw new DataFault('its axis passes through the area that is revolved')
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
