import { Ellipse } from '../curves/conics'
import { sampleCurve } from '../curves/sample'
import { DataFault } from '../../model/fault'
import { pointFrom, vectorFrom, WORLD, type Frame } from '../../common/frame'
import { evenSteps, segmentsInArc, type Tolerance } from '../tolerance'
import { FULL_TURN } from '../../common/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { profileOf } from './profile'
import { sweep, type Station } from './sweep'

export interface CyclideEnd {
  radius: number
  /** Of the cone that touches the solid round this end. Positive if the solid widens away from the end. */
  coneAngle: number
}

const SAME_ANGLE = 1e-9

/**
 * A reducing bend: a piece of a Dupin cyclide that sets out along z and turns towards x.
 *
 * Its sections are circles, in planes through the line in which the end planes meet. In the plane of symmetry its
 * outer side is an arc, and the distances of the outer and the inner side from that line have a constant product.
 */
export function cyclideSegment(
  mesh: MeshBuilder,
  frame: Frame,
  [first, second]: CyclideEnd[],
  turn: number,
  tolerance: Tolerance,
): void {
  if (!(turn > 0 && turn < FULL_TURN)) throw new DataFault('its turn angle is not between 0 and a full turn')
  if (Math.abs(first.coneAngle - second.coneAngle) < SAME_ANGLE)
    throw new DataFault('its cone angles are equal, which leaves the radius of the bend open')
  const skew = Math.tan((first.coneAngle - second.coneAngle) / 2) * Math.tan(turn / 2)
  const growth = (1 + skew) / (1 - skew)
  const bend = (2 * second.radius - first.radius * (growth + 1 / growth)) / (growth - 1 / growth)
  if (!(growth > 0 && bend > first.radius)) throw new DataFault('no cyclide has these radii and angles')

  const outer = bend + first.radius
  const product = outer * (bend - first.radius)
  const arc = turn + first.coneAngle + second.coneAngle
  const chord = outer * Math.hypot(growth * Math.cos(turn) - 1, growth * Math.sin(turn))
  const stationAt = (share: number): Station => {
    const reach = chord * (Math.abs(arc) < SAME_ANGLE ? share : Math.sin((share * arc) / 2) / Math.sin(arc / 2))
    const heading = (share * arc) / 2 - first.coneAngle
    const [across, along] = [outer - reach * Math.sin(heading), reach * Math.cos(heading)]
    const [far, angle] = [Math.hypot(across, along), Math.atan2(along, across)]
    const [middle, radius] = [(far + product / far) / 2, (far - product / far) / 2]
    const flare = first.coneAngle + angle - share * arc
    const [sin, cos] = [Math.sin(angle), Math.cos(angle)]
    const section: Frame = {
      origin: pointFrom(frame, [bend - middle * cos, 0, middle * sin]),
      x: vectorFrom(frame, [cos, 0, -sin]),
      y: frame.y,
      z: vectorFrom(frame, [sin, 0, cos]),
    }
    return {
      place: ([x, y]) => pointFrom(section, [(x * radius) / widest, (y * radius) / widest, 0]),
      normal: (_, [x, y]) => vectorFrom(section, [y * Math.cos(flare), -x * Math.cos(flare), -Math.sin(flare)]),
    }
  }
  const widest = Math.max(first.radius, second.radius)
  const segments = segmentsInArc(outer * Math.max(1, growth), turn + Math.abs(arc - turn), tolerance)
  const profile = profileOf([sampleCurve(new Ellipse(WORLD, widest), tolerance)])
  sweep(mesh, profile, { stretches: [evenSteps(0, 1, segments).map(stationAt)], closed: false })
}
