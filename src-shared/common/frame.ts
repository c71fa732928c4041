import { add, cross, dot, length, normalise, ORIGIN, reject, scale, subtract, X_AXIS, Y_AXIS, Z_AXIS } from './vector'
import type { Vec3 } from './vector'

/** A coordinate system, and so the affine map from its coordinates to those that it is given in. */
export interface Frame {
  readonly origin: Vec3
  readonly x: Vec3
  readonly y: Vec3
  readonly z: Vec3
}

export const WORLD: Frame = { origin: ORIGIN, x: X_AXIS, y: Y_AXIS, z: Z_AXIS }

const PARALLEL = 1e-9

/** Right-handed, with x as near to `reference` as it can be: `build_axes` of ISO 10303-42. */
export function frameAt(origin: Vec3, z: Vec3 = Z_AXIS, reference: Vec3 = X_AXIS): Frame {
  let x = reject(reference, z)
  if (!(length(x) > PARALLEL)) x = reject(X_AXIS, z)
  const unitX = normalise(length(x) > PARALLEL ? x : reject(Y_AXIS, z))
  return { origin, x: unitX, y: cross(z, unitX), z }
}

export function vectorFrom({ x, y, z }: Frame, local: Vec3): Vec3 {
  const a = local[0]
  const b = local[1]
  const c = local[2]
  return [x[0] * a + y[0] * b + z[0] * c, x[1] * a + y[1] * b + z[1] * c, x[2] * a + y[2] * b + z[2] * c]
}

export function pointFrom(frame: Frame, local: Vec3): Vec3 {
  return add(frame.origin, vectorFrom(frame, local))
}

/** For a frame whose axes are of unit length and at right angles. */
export function pointIn({ origin, x, y, z }: Frame, point: Vec3): Vec3 {
  const offset = subtract(point, origin)
  return [dot(offset, x), dot(offset, y), dot(offset, z)]
}

/** The map that applies `inner`, then `outer`. */
export function compose(outer: Frame, inner: Frame): Frame {
  return {
    origin: pointFrom(outer, inner.origin),
    x: vectorFrom(outer, inner.x),
    y: vectorFrom(outer, inner.y),
    z: vectorFrom(outer, inner.z),
  }
}

/** Negative for a mirror image. */
export function determinant({ x, y, z }: Frame): number {
  return dot(x, cross(y, z))
}

export function invert(frame: Frame): Frame {
  const factor = 1 / determinant(frame)
  const rows = [cross(frame.y, frame.z), cross(frame.z, frame.x), cross(frame.x, frame.y)]
  const column = (at: number): Vec3 => scale([rows[0][at], rows[1][at], rows[2][at]], factor)
  const linear = { origin: ORIGIN, x: column(0), y: column(1), z: column(2) }
  return { ...linear, origin: scale(vectorFrom(linear, frame.origin), -1) }
}

/** Takes the normals of a surface to those of its image, but for their length. */
export function normalFrameOf(frame: Frame): Frame {
  const { x, y, z } = frame
  const sign = determinant(frame) < 0 ? -1 : 1
  return { origin: ORIGIN, x: scale(cross(y, z), sign), y: scale(cross(z, x), sign), z: scale(cross(x, y), sign) }
}

/** Axes that differ in length by less than this part are scaled alike. */
const EVEN = 1e-9

/** A frame that scales its axes unequally, as a `stretch` that does not mirror and then one that scales them alike. */
export function splitStretch(frame: Frame): { even: Frame; stretch?: Frame } {
  const { origin, x, y, z } = frame
  const size = dot(x, x)
  const misses = [dot(y, y) - size, dot(z, z) - size, dot(x, y), dot(y, z), dot(z, x)]
  if (misses.every((miss) => Math.abs(miss) <= EVEN * size)) return { even: frame }
  const square = frameAt(origin, normalise(cross(x, y)), normalise(x))
  const even = determinant(frame) < 0 ? { ...square, z: scale(square.z, -1) } : square
  return { even, stretch: { ...compose(invert(even), frame), origin: ORIGIN } }
}

/** 4 by 4, by columns. */
export function toMatrix({ origin, x, y, z }: Frame): number[] {
  return [...x, 0, ...y, 0, ...z, 0, ...origin, 1]
}

export function fromMatrix(matrix: readonly number[]): Frame {
  const column = (at: number): Vec3 => [matrix[at], matrix[at + 1], matrix[at + 2]]
  return { x: column(0), y: column(4), z: column(8), origin: column(12) }
}
