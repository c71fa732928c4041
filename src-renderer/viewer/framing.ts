import { MathUtils, Vector3, type Box3, type PerspectiveCamera } from 'three'

const MARGIN = 1.12
/** The nearest that the near plane comes, as a part of the distance to what is looked at. */
const NEAREST = 0.01
/** In radii of the model: the grid reaches this far. */
const REACH = 2.3

/** Where the camera must look, and from how far, for `boxes` to fill the view without its turning. */
export function framing(camera: PerspectiveCamera, boxes: readonly Box3[]): { target: Vector3; distance: number } {
  const toView = camera.quaternion.clone().invert()
  const slopeY = Math.tan(MathUtils.degToRad(camera.fov / 2)) / MARGIN
  const slopeX = slopeY * camera.aspect
  // Each side of the view is a plane, pushed in until it touches a corner.
  let [left, right, bottom, top, back, front] = [Infinity, -Infinity, Infinity, -Infinity, Infinity, -Infinity]
  const corner = new Vector3()
  for (const { min, max } of boxes) {
    for (let bits = 0; bits < 8; bits++) {
      corner.set(bits & 1 ? max.x : min.x, bits & 2 ? max.y : min.y, bits & 4 ? max.z : min.z)
      const { x, y, z } = corner.applyQuaternion(toView)
      left = Math.min(left, x - slopeX * z)
      right = Math.max(right, x + slopeX * z)
      bottom = Math.min(bottom, y - slopeY * z)
      top = Math.max(top, y + slopeY * z)
      back = Math.min(back, z)
      front = Math.max(front, z)
    }
  }
  const middle = (back + front) / 2
  const eye = Math.max((right - left) / (2 * slopeX), (top - bottom) / (2 * slopeY), middle + MARGIN * (front - middle))
  const target = new Vector3((left + right) / 2, (bottom + top) / 2, middle).applyQuaternion(camera.quaternion)
  return { target, distance: eye - middle }
}

/** Keeps the planes close round the model, so that depth is as fine as it can be at any scale. */
export function clipAround(camera: PerspectiveCamera, bounds: Box3, target: Vector3): void {
  const reach = (REACH * bounds.getSize(new Vector3()).length()) / 2 || 1
  const depth = bounds.getCenter(new Vector3()).sub(camera.position).dot(camera.getWorldDirection(new Vector3()))
  camera.near = Math.max(depth - reach, NEAREST * camera.position.distanceTo(target))
  camera.far = Math.max(depth + reach, 2 * camera.near)
  camera.updateProjectionMatrix()
}
