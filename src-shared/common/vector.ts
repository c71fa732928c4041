export type Vec3 = readonly [x: number, y: number, z: number]

export const ORIGIN: Vec3 = [0, 0, 0]
export const X_AXIS: Vec3 = [1, 0, 0]
export const Y_AXIS: Vec3 = [0, 1, 0]
export const Z_AXIS: Vec3 = [0, 0, 1]
export const FULL_TURN = 2 * Math.PI

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor]
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
export const length = (a: Vec3): number => Math.sqrt(dot(a, a))

export function distance(a: Vec3, b: Vec3): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2)
}

export function addScaled(a: Vec3, b: Vec3, factor: number): Vec3 {
  return [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor]
}

export function midpoint(a: Vec3, b: Vec3): Vec3 {
  return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2]
}

/** `share` of the way from one to the other. */
export function lerp(from: Vec3, to: Vec3, share: number): Vec3 {
  return addScaled(from, subtract(to, from), share)
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/** The zero vector stays as it is. */
export function normalise(a: Vec3): Vec3 {
  const size = length(a)
  return size > 0 ? scale(a, 1 / size) : a
}

export function angleBetween(a: Vec3, b: Vec3): number {
  return Math.atan2(length(cross(a, b)), dot(a, b))
}

/** The part of `a` at right angles to a unit vector. */
export function reject(a: Vec3, unit: Vec3): Vec3 {
  return addScaled(a, unit, -dot(a, unit))
}

/** About a unit axis, by Rodrigues' formula. */
export function rotate(a: Vec3, axis: Vec3, angle: number): Vec3 {
  return addScaled(addScaled(a, reject(a, axis), Math.cos(angle) - 1), cross(axis, a), Math.sin(angle))
}

export function distanceToSegment(point: Vec3, from: Vec3, to: Vec3): number {
  const along = subtract(to, from)
  const share = dot(subtract(point, from), along) / dot(along, along) || 0
  return distance(point, addScaled(from, along, clamp(share, 0, 1)))
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value))
}

/** Like `%`, but never negative. */
export function modulo(value: number, period: number): number {
  return value - period * Math.floor(value / period)
}

export type Bounds = readonly [least: Vec3, most: Vec3]

export function boundsOf(points: readonly Vec3[]): Bounds {
  const least: [number, number, number] = [Infinity, Infinity, Infinity]
  const most: [number, number, number] = [-Infinity, -Infinity, -Infinity]
  // Not a loop: V8 would compile one in the midst of a long first call, and then bail out of that code in each short one.
  points.forEach((point) => widen(least, most, point))
  return [least, most]
}

function widen(least: number[], most: number[], point: Vec3): void {
  for (let axis = 0; axis < 3; axis++) {
    least[axis] = Math.min(least[axis], point[axis])
    most[axis] = Math.max(most[axis], point[axis])
  }
}

export function cornersOfBounds(bounds: Bounds): Vec3[] {
  return Array.from({ length: 8 }, (_, at) => [bounds[at & 1][0], bounds[(at >> 1) & 1][1], bounds[at >> 2][2]])
}

export function liesWithin([least, most]: Bounds, [outerLeast, outerMost]: Bounds): boolean {
  return least.every((value, axis) => value >= outerLeast[axis] && most[axis] <= outerMost[axis])
}

/** Boxes that only touch do not. */
export function overlap([least, most]: Bounds, [otherLeast, otherMost]: Bounds): boolean {
  return least.every((value, axis) => value < otherMost[axis] && most[axis] > otherLeast[axis])
}

/** Of the box around some points. */
export function diagonalOf(points: readonly Vec3[]): number {
  return points.length === 0 ? 0 : distance(...boundsOf(points))
}
