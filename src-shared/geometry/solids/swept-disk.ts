import type { Curve } from '../curves/curve'
import { runsLength, sampleCurve, type Run } from '../curves/sample'
import { DataFault } from '../../model/fault'
import { frameAt, vectorFrom, type Frame } from '../../common/frame'
import { evenSteps, type Tolerance } from '../tolerance'
import {
  add,
  addScaled,
  angleBetween,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalise,
  reject,
  rotate,
  Z_AXIS,
} from '../../common/vector'
import type { Vec3 } from '../../common/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { disk } from './disk'
import { CREASE_ANGLE, sweep, type Path, type Station } from './sweep'

const SHARPEST_MITRE = 0.99 * Math.PI
const ENDS_MEET = 1e-6
const ALONG = 1e-6

/** Where the x axis of a profile is to point, at a point of the directrix that has this tangent. */
export type XAxisAt = (point: Vec3, tangent: Vec3) => Vec3

/** A rod along a curve, or a pipe if `radii` has two members. Corners are mitred. */
export function sweptDisk(mesh: MeshBuilder, directrix: Curve, radii: number[], tolerance: Tolerance): void {
  sweep(mesh, disk(radii, tolerance), pathAlong(directrix, tolerance))
}

/** For a profile in the plane z = 0. Its x axis follows `xAt`, or else turns as little as it can. */
export function pathAlong(directrix: Curve, tolerance: Tolerance, xAt?: XAxisAt): Path {
  return pathThrough(sampleCurve(directrix, tolerance), tolerance, xAt)
}

/** The runs, parted wherever they turn back too sharply for a mitre. */
export function partedAtHairpins(runs: Run[]): Run[][] {
  const parts: Run[][] = [[]]
  runs.forEach((run, at) => {
    const before = at > 0 ? runs[at - 1].tangents.at(-1) : undefined
    if (before && angleBetween(before, run.tangents[0]) > SHARPEST_MITRE) parts.push([])
    parts[parts.length - 1].push(run)
  })
  return parts
}

export function pathThrough(runs: Run[], tolerance: Tolerance, xAt?: XAxisAt): Path {
  if (runs.length === 0) throw new DataFault('its directrix has no length')
  const [[start], [heading]] = [runs[0].points, runs[0].tangents]
  const first = frameAt(start, heading, xAt?.(start, heading))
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
    angleBetween(frame.z, first.z) <= SHARPEST_MITRE &&
    angleBetween(carried(frame, first.origin, first.z).x, first.x) < ENDS_MEET
  if (closed) {
    const place = mitre(frame, first.z)
    replacePlace(stretches, 0, place)
    replacePlace(stretches, -1, place)
  }
  return { stretches, closed, mayTwist: xAt !== undefined }
}

/** Moved on with the least rotation, so that the tube does not twist. */
export function carried({ x, z }: Frame, origin: Vec3, tangent: Vec3): Frame {
  return frameAt(origin, tangent, rotate(x, normalise(cross(z, tangent)), angleBetween(z, tangent)))
}

/** As many frames, up to the place of `to`, as it takes for the x axis to follow `xAt` smoothly. */
function twisting(from: Frame, to: Frame, xAt: XAxisAt, { angle }: Tolerance): Frame[] {
  const wanted = reject(normalise(xAt(to.origin, to.z)), to.z)
  // Where the reference lies along the directrix it says nothing.
  if (!(length(wanted) > ALONG)) return [to]
  const twist = Math.atan2(dot(wanted, to.y), dot(wanted, to.x))
  return evenSteps(0, 1, Math.ceil(Math.abs(twist) / angle) || 1)
    .slice(1)
    .map((share) => {
      const { origin, x, z } = carried(from, lerp(from.origin, to.origin, share), normalise(lerp(from.z, to.z, share)))
      return frameAt(origin, z, rotate(x, z, share * twist))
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
