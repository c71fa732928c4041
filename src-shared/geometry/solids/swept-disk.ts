import { Ellipse } from '../curves/conics'
import type { Curve } from '../curves/curve'
import { runsLength, sampleCurve } from '../curves/sample'
import { DataFault } from '../../model/fault'
import { frameAt, vectorFrom, WORLD, type Frame } from '../../common/frame'
import { evenSteps, type Tolerance } from '../tolerance'
import {
  add,
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  normalise,
  rotate,
  scale,
  Z_AXIS,
} from '../../common/vector'
import type { Vec3 } from '../../common/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { profileOf } from './profile'
import { CREASE_ANGLE, sweep, type Path, type Station } from './sweep'

const SHARPEST_MITRE = 0.99 * Math.PI
const ENDS_MEET = 1e-6

/** A rod along a curve, or a pipe if `radii` has two members. Corners are mitred. */
export function sweptDisk(mesh: MeshBuilder, directrix: Curve, radii: number[], tolerance: Tolerance): void {
  if (radii.length > 1 && radii[1] >= radii[0]) throw new DataFault('its inner radius is not less than its radius')
  const profile = profileOf(radii.map((radius) => sampleCurve(new Ellipse(WORLD, radius), tolerance)))
  sweep(mesh, profile, pathAlong(directrix, tolerance))
}

/** For a profile in the plane z = 0. Its x axis follows `xAt`, or else turns as little as it can. */
export function pathAlong(directrix: Curve, tolerance: Tolerance, xAt?: (point: Vec3) => Vec3): Path {
  const runs = sampleCurve(directrix, tolerance)
  if (runs.length === 0) throw new DataFault('its directrix has no length')
  const first = frameAt(runs[0].points[0], runs[0].tangents[0], xAt?.(runs[0].points[0]))
  const stretches: Station[][] = [[stationAt(first)]]
  let frame = first
  for (const { points, tangents } of runs) {
    if (angleBetween(frame.z, tangents[0]) > CREASE_ANGLE) {
      const place = mitre(frame, tangents[0])
      replacePlace(stretches, -1, place)
      frame = carried(frame, frame.origin, tangents[0])
      stretches.push([{ ...stationAt(frame), place }])
    }
    for (let at = 1; at < points.length; at++) {
      const next = carried(frame, points[at], tangents[at])
      const frames = xAt ? twisting(frame, next, xAt, tolerance) : [next]
      stretches[stretches.length - 1].push(...frames.map(stationAt))
      frame = frames[frames.length - 1]
    }
  }
  // A loop that leaves its plane comes back twisted, so its ends are capped like any others.
  const closed =
    distance(frame.origin, first.origin) < ENDS_MEET * runsLength(runs) &&
    angleBetween(carried(frame, first.origin, first.z).x, first.x) < ENDS_MEET
  if (closed) {
    const place = mitre(frame, first.z)
    replacePlace(stretches, 0, place)
    replacePlace(stretches, -1, place)
  }
  return { stretches, closed }
}

/** Moved on with the least rotation, so that the tube does not twist. */
function carried({ x, z }: Frame, origin: Vec3, tangent: Vec3): Frame {
  return frameAt(origin, tangent, rotate(x, normalise(cross(z, tangent)), angleBetween(z, tangent)))
}

/** As many frames, up to the place of `to`, as it takes for the x axis to follow `xAt` smoothly. */
function twisting(from: Frame, to: Frame, xAt: (point: Vec3) => Vec3, { angle }: Tolerance): Frame[] {
  const steps = Math.ceil(angleBetween(to.x, frameAt(to.origin, to.z, xAt(to.origin)).x) / angle) || 1
  return evenSteps(0, 1, steps)
    .slice(1)
    .map((share) => {
      const between = (a: Vec3, b: Vec3): Vec3 => addScaled(scale(a, 1 - share), b, share)
      const origin = between(from.origin, to.origin)
      return frameAt(origin, normalise(between(from.z, to.z)), xAt(origin))
    })
}

function stationAt(frame: Frame): Station {
  return {
    place: (point) => add(frame.origin, vectorFrom(frame, point)),
    normal: (_, tangent) => vectorFrom(frame, cross(tangent, Z_AXIS)),
  }
}

/** Slides the section along the tube onto the plane that halves the corner. */
function mitre(frame: Frame, onward: Vec3): Station['place'] {
  if (angleBetween(frame.z, onward) > SHARPEST_MITRE) throw new DataFault('its directrix turns back on itself')
  const across = add(frame.z, onward)
  return (point) => {
    const arm = vectorFrom(frame, point)
    return addScaled(add(frame.origin, arm), frame.z, -dot(arm, across) / dot(frame.z, across))
  }
}

/** At the very start (0) or the very end (-1). */
function replacePlace(stretches: Station[][], end: 0 | -1, place: Station['place']): void {
  const station = stretches.at(end)?.at(end)
  if (station) station.place = place
}
