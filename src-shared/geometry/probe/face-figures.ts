import type { PartFigures } from '../../protocol/scene'
import { indexOfLeast } from '../curves/numeric'
import { add, addScaled, angleBetween, cross, distance, dot, length, normalise, reject } from '../../common/vector'
import { scale, subtract, type Vec3 } from '../../common/vector'
import { Cone, Plane, Sphere, Torus } from '../surfaces/elementary'
import type { Surface } from '../surfaces/surface'

/** In the coordinates of the item's records. */
export type Figures = Omit<PartFigures, 'instance' | 'centre' | 'axis' | 'normal'> & {
  centre?: Vec3
  axis?: Vec3
  normal?: Vec3
}

/** Far enough along a cone for rounding not to tilt its axis. */
const ALONG = 1000
const NO_ANGLE = 1e-9
/** What single precision leaves of a unit vector, or of a radius, with room to spare. */
export const FIT = 1e-4

export const midway = (a: Vec3, b: Vec3): Vec3 => scale(add(a, b), 0.5)

export function surfaceFigures(surface: Surface): Figures {
  const start = surface.point(0, 0)
  if (surface instanceof Plane) return { kind: 'plane', centre: start, normal: surface.normal() }
  if (!(surface instanceof Cone || surface instanceof Torus)) return { kind: 'other' }
  const centreAt = (v: number): Vec3 => midway(surface.point(0, v), surface.point(Math.PI, v))
  const centre = centreAt(0)
  const radius = distance(centre, start)
  if (surface instanceof Sphere) return { kind: 'sphere', centre, radius }
  const axis = normalise(subtract(centreAt(surface instanceof Cone ? ALONG : Math.PI / 2), centre))
  if (surface instanceof Torus) {
    const tube = midway(start, surface.point(0, Math.PI))
    return { kind: 'torus', centre, axis, radius: distance(centre, tube), minorRadius: distance(tube, start) }
  }
  const semiAngle = angleBetween(axis, normalise(subtract(surface.point(0, ALONG), start)))
  return semiAngle < NO_ANGLE
    ? { kind: 'cylinder', centre, axis, radius }
    : { kind: 'cone', centre, axis, radius, semiAngle }
}

/** For a face with no surface record. Its vertices lie on the true surface and have its normals, which is enough. */
export function fittedFigures(points: Vec3[], normals: Vec3[]): Figures {
  const [point, normal] = [points[0], normals[0]]
  if (normals.every((other) => distance(other, normal) < FIT)) return { kind: 'plane', centre: point, normal }
  const across = indexOfLeast(normals.map((other) => Math.abs(dot(other, normal))))
  const turn = subtract(normals[across], normal)
  // Negative for a hole.
  const signedRadius = dot(subtract(points[across], point), turn) / dot(turn, turn)
  const radius = Math.abs(signedRadius)
  const centres = points.map((each, at) => addScaled(each, normals[at], -signedRadius))
  const offsets = centres.map((each) => subtract(each, centres[0]))
  if (offsets.every((offset) => length(offset) < FIT * radius)) return { kind: 'sphere', centre: centres[0], radius }
  const axis = normalise(cross(normal, normals[across]))
  const isCylinder = offsets.every(
    (offset, at) => Math.abs(dot(normals[at], axis)) < FIT && length(reject(offset, axis)) < FIT * radius,
  )
  return isCylinder ? { kind: 'cylinder', centre: centres[0], axis, radius } : { kind: 'other' }
}
