import { Ellipse } from '../curves/conics'
import { sampleCurve, type Run } from '../curves/sample'
import { TrimmedCurve } from '../curves/trimmed'
import { DataFault } from '../../model/fault'
import { frameAt, pointFrom, type Frame } from '../../common/frame'
import type { Tolerance } from '../tolerance'
import { FULL_TURN, scale, type Vec3 } from '../../common/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { polygon, profileOf } from './profile'
import { extrude, revolve } from './swept-areas'

/** From its corner at the origin. With a `top` other than `x` it is a wedge, that wide at its greatest y. */
export function block(mesh: MeshBuilder, frame: Frame, [x, y, z]: Vec3, top: number = x): void {
  const base = outlineIn(frame, [0, 0, 0], [x, 0, 0], [top, y, 0], [0, y, 0])
  extrude(mesh, profileOf([base]), scale(frame.z, z))
}

export function cylinder(mesh: MeshBuilder, frame: Frame, radius: number, height: number, tolerance: Tolerance): void {
  extrude(mesh, profileOf([sampleCurve(new Ellipse(frame, radius), tolerance)]), scale(frame.z, height))
}

/** `radii` are those at the origin and at `height` along z. Either may be 0. */
export function cone(mesh: MeshBuilder, frame: Frame, radii: number[], height: number, tolerance: Tolerance): void {
  if (radii.some((radius) => radius < 0)) throw new DataFault('it has a negative radius')
  spin(mesh, frame, outlineIn(frame, [0, 0, 0], [radii[0], 0, 0], [radii[1], 0, height], [0, 0, height]), tolerance)
}

export function sphere(mesh: MeshBuilder, centre: Vec3, radius: number, tolerance: Tolerance): void {
  const frame = frameAt(centre)
  const meridian = new Ellipse(frameAt(centre, frame.y, frame.z), radius)
  const diameter = outlineIn(frame, [0, 0, -radius], [0, 0, radius]).slice(0, 1)
  spin(mesh, frame, [...sampleCurve(new TrimmedCurve(meridian, 0, Math.PI), tolerance), ...diameter], tolerance)
}

export function torus(mesh: MeshBuilder, frame: Frame, major: number, minor: number, tolerance: Tolerance): void {
  if (minor > major) throw new DataFault('its minor radius is greater than its major radius')
  const tube = new Ellipse(frameAt(pointFrom(frame, [major, 0, 0]), frame.y, frame.x), minor)
  spin(mesh, frame, sampleCurve(tube, tolerance), tolerance)
}

function outlineIn(frame: Frame, ...corners: Vec3[]): Run[] {
  return polygon(corners.map((corner) => pointFrom(frame, corner)))
}

function spin(mesh: MeshBuilder, { origin, z }: Frame, outline: Run[], tolerance: Tolerance): void {
  revolve(mesh, profileOf([outline]), { origin, direction: z }, FULL_TURN, tolerance)
}
