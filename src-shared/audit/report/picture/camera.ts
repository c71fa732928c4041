import { frameAt, pointIn, vectorFrom, WORLD, type Frame } from '../../../common/frame'
import { boundsOf, cross, dot, normalise, Z_AXIS, type Vec3 } from '../../../common/vector'
import type { Projected } from './raster'

/** Above and to the left of the eye, in the camera's own frame. */
const LIGHT = normalise([-0.35, 0.6, 0.72])
const AMBIENT = 0.5

/** An orthographic view with Z up. */
export class Camera {
  private readonly frame: Frame
  private readonly middle: Vec3
  /** Pixels to the millimetre. */
  readonly zoom: number

  /** It looks from the side that `towardsEye` points to, and `points` take up the share `fill` of the picture. */
  constructor(
    towardsEye: Vec3,
    points: readonly Vec3[],
    private readonly size: { width: number; height: number },
    fill: number,
  ) {
    this.frame = frameAt(points[0], normalise(towardsEye), cross(Z_AXIS, towardsEye))
    const [least, most] = boundsOf(points.map((point) => pointIn(this.frame, point)))
    this.middle = [(least[0] + most[0]) / 2, (least[1] + most[1]) / 2, (least[2] + most[2]) / 2]
    const zoom = fill * Math.min(size.width / (most[0] - least[0]), size.height / (most[1] - least[1]))
    this.zoom = Number.isFinite(zoom) ? zoom : 1
  }

  /** `coordinates` and `normals` are in the frame `placement`. Both sides of a face are lit, as it may be reversed. */
  project(coordinates: ArrayLike<number>, placement = WORLD, normals?: ArrayLike<number>): Projected {
    const { frame, middle, zoom, size } = this
    const inPlacement = (axis: Vec3): Vec3 => [dot(placement.x, axis), dot(placement.y, axis), dot(placement.z, axis)]
    const [right, up, near] = [frame.x, frame.y, frame.z].map(inPlacement)
    const light = normalise(inPlacement(vectorFrom(frame, LIGHT)))
    const origin = pointIn(frame, placement.origin)
    const along = (axis: Vec3, from: ArrayLike<number>, at: number): number =>
      axis[0] * from[at] + axis[1] * from[at + 1] + axis[2] * from[at + 2]
    const projected = new Float64Array((coordinates.length / 3) * 4)
    for (let at = 0, to = 0; at < coordinates.length; at += 3) {
      projected[to++] = size.width / 2 + zoom * (origin[0] - middle[0] + along(right, coordinates, at))
      projected[to++] = size.height / 2 - zoom * (origin[1] - middle[1] + along(up, coordinates, at))
      projected[to++] = zoom * (origin[2] - middle[2] + along(near, coordinates, at))
      projected[to++] = normals ? AMBIENT + (1 - AMBIENT) * Math.min(1, Math.abs(along(light, normals, at))) : 1
    }
    return projected
  }
}
