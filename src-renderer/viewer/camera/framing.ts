import { MathUtils, Vector3, type Box3, type PerspectiveCamera } from 'three'
import { diagonalOf } from '../scene/bounds'

const MARGIN = 1.15
/** The nearest that the near plane comes, as a part of the distance to what is looked at. */
const MIN_NEAR_PLANE = 0.01
/** In radii of the model: the grid reaches this far. */
const REACH = 2.3

export interface Framing {
  target: Vector3
  distance: number
}

/**
 * Where the camera must look, and from how far, for `boxes` to fill the view without its turning. An orthographic view
 * is as large as the camera's is at the target.
 */
export function framing(camera: PerspectiveCamera, boxes: readonly Box3[], orthographic = false): Framing {
  const toView = camera.quaternion.clone().invert()
  const slopeY = Math.tan(MathUtils.degToRad(camera.fov / 2)) / MARGIN
  const slopeX = slopeY * camera.aspect
  const [leanX, leanY] = orthographic ? [0, 0] : [slopeX, slopeY]
  // Each side of the view is a plane, pushed in until it touches a corner.
  let [left, right, bottom, top, back, front] = [Infinity, -Infinity, Infinity, -Infinity, Infinity, -Infinity]
  const corner = new Vector3()
  for (const { min, max } of boxes) {
    for (let bits = 0; bits < 8; bits++) {
      corner.set(bits & 1 ? max.x : min.x, bits & 2 ? max.y : min.y, bits & 4 ? max.z : min.z)
      const { x, y, z } = corner.applyQuaternion(toView)
      left = Math.min(left, x - leanX * z)
      right = Math.max(right, x + leanX * z)
      bottom = Math.min(bottom, y - leanY * z)
      top = Math.max(top, y + leanY * z)
      back = Math.min(back, z)
      front = Math.max(front, z)
    }
  }
  const middle = (back + front) / 2
  const needed = Math.max((right - left) / (2 * slopeX), (top - bottom) / (2 * slopeY))
  const target = new Vector3((left + right) / 2, (bottom + top) / 2, middle).applyQuaternion(camera.quaternion)
  return { target, distance: orthographic ? needed : Math.max(needed - middle, MARGIN * (front - middle)) }
}

/** The near and far planes, close round the model, so that depth is as fine as it can be at any scale. */
export function depthRange(
  camera: PerspectiveCamera,
  bounds: Box3,
  distance: number,
  orthographic: boolean,
): [number, number] {
  const reach = (REACH * diagonalOf(bounds)) / 2 || 1
  const depth = bounds.getCenter(new Vector3()).sub(camera.position).dot(camera.getWorldDirection(new Vector3()))
  const near = orthographic ? depth - reach : Math.max(depth - reach, MIN_NEAR_PLANE * distance)
  return [near, Math.max(depth + reach, near + reach)]
}
