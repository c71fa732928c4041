import { PerspectiveCamera, Vector3, type OrthographicCamera } from 'three'

/** In CSS pixels from the top left of the pane. */
export interface Pixel {
  x: number
  y: number
}

/** How one frame maps the coordinates of the file to the pane. */
export class Projection {
  constructor(
    readonly camera: PerspectiveCamera | OrthographicCamera,
    readonly width: number,
    readonly height: number,
  ) {}

  /** Null for a point behind the camera. */
  pixelOf(point: Vector3): Pixel | null {
    const seen = this.inView(point)
    return this.clearance(seen) < 0 ? null : this.flatten(seen)
  }

  /** As much of a segment as is in front of the camera. */
  segmentOf(from: Vector3, to: Vector3): [Pixel, Pixel] | null {
    const [a, b] = [this.inView(from), this.inView(to)]
    const [first, second] = [this.clearance(a), this.clearance(b)]
    if (first < 0 && second < 0) return null
    if (first < 0) a.lerp(b, first / (first - second))
    if (second < 0) b.lerp(a, second / (second - first))
    return [this.flatten(a), this.flatten(b)]
  }

  /** What is seen at a pixel, `depth` ahead of the camera. */
  pointAt({ x, y }: Pixel, depth: number): Vector3 {
    const { camera, width, height } = this
    const seen = new Vector3((2 * x) / width - 1, 1 - (2 * y) / height, -1).applyMatrix4(camera.projectionMatrixInverse)
    if (camera instanceof PerspectiveCamera) seen.multiplyScalar(-depth / seen.z)
    return seen.setZ(-depth).applyMatrix4(camera.matrixWorld)
  }

  /** The direction from a point to the viewer. */
  towardsEye(point: Vector3): Vector3 {
    const { camera } = this
    return camera instanceof PerspectiveCamera
      ? camera.position.clone().sub(point).normalize()
      : camera.getWorldDirection(new Vector3()).negate()
  }

  private inView(point: Vector3): Vector3 {
    return point.clone().applyMatrix4(this.camera.matrixWorldInverse)
  }

  private clearance({ z }: Vector3): number {
    return this.camera instanceof PerspectiveCamera ? -z - this.camera.near / 100 : 0
  }

  private flatten(seen: Vector3): Pixel {
    const { x, y } = seen.applyMatrix4(this.camera.projectionMatrix)
    return { x: ((1 + x) * this.width) / 2, y: ((1 - y) * this.height) / 2 }
  }

  /** About how large something of a size looks at a point. */
  pixelsAcross(size: number, point: Vector3): number {
    const { camera, height } = this
    const distance = camera instanceof PerspectiveCamera ? camera.position.distanceTo(point) : 1
    return (size * camera.projectionMatrix.elements[5] * height) / (2 * distance)
  }
}

export function pixelsBetween(a: Pixel, b: Pixel): number {
  return Math.hypot(a.x - b.x, a.y - b.y)
}
