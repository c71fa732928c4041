import { Plane, Vector3, type Box3 } from 'three'
import { cornersOf, diagonalOf } from '../scene/bounds'

export const AXES = { X: new Vector3(1, 0, 0), Y: new Vector3(0, 1, 0), Z: new Vector3(0, 0, 1) }
export type Axis = keyof typeof AXES

export interface Section {
  /** Null for a plane taken from a face. */
  axis: Axis | null
  direction: Vector3
  /** How far along `direction` the plane's `offset` counts from: the origin for an axis, and else the face. */
  zero: number
  offset: number
  /** Unless it is flipped, what `direction` points to is cut away. */
  flipped: boolean
}

/** As a part of the model's size. The cut is this much deeper, so that a face in its plane does not flicker. */
const BITE = 2e-5

/** Through the middle of the model, and open towards the viewer. */
export function sectionAcross(axis: Axis, bounds: Box3, towardsEye: Vector3): Section {
  const direction = AXES[axis]
  const offset = bounds.getCenter(new Vector3()).dot(direction)
  return { axis, direction, zero: 0, offset, flipped: direction.dot(towardsEye) < 0 }
}

export function sectionThrough(point: Vector3, direction: Vector3, towardsEye: Vector3): Section {
  return { axis: null, direction, zero: point.dot(direction), offset: 0, flipped: direction.dot(towardsEye) < 0 }
}

export function axisNearest(direction: Vector3): Axis {
  const along = (axis: Axis): number => Math.abs(AXES[axis].dot(direction))
  return (Object.keys(AXES) as Axis[]).reduce((best, axis) => (along(axis) > along(best) ? axis : best))
}

/** Its normal points to what is cut away. */
export function planeOf({ direction, zero, offset, flipped }: Section, bounds: Box3): Plane {
  const plane = new Plane(direction.clone(), -zero - offset)
  if (flipped) plane.negate()
  plane.constant += BITE * diagonalOf(bounds)
  return plane
}

/** The offsets between which the plane meets the model. */
export function travelOf({ direction, zero }: Section, bounds: Box3): [number, number] {
  const offsets = cornersOf(bounds).map((corner) => corner.dot(direction) - zero)
  return [Math.min(...offsets), Math.max(...offsets)]
}

/** The corners of a rectangle in the plane, a little larger than the model. */
export function frameOf({ direction, zero, offset }: Section, bounds: Box3): Vector3[] {
  const centre = bounds.getCenter(new Vector3())
  const across = (Math.abs(direction.z) > 0.9 ? AXES.Y : AXES.Z).clone().cross(direction).normalize()
  const [right, up] = [across, direction.clone().cross(across)].map((side) => {
    const reach = Math.max(...cornersOf(bounds).map((corner) => corner.sub(centre).dot(side)))
    return side.clone().multiplyScalar(reach + 0.02 * diagonalOf(bounds))
  })
  centre.addScaledVector(direction, zero + offset - centre.dot(direction))
  const corner = (x: number, y: number): Vector3 => centre.clone().addScaledVector(right, x).addScaledVector(up, y)
  return [corner(-1, 1), corner(1, 1), corner(1, -1), corner(-1, -1)]
}
