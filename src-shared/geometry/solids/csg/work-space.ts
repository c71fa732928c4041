import { frameAt, pointIn, type Frame } from '../../../common/frame'
import {
  add,
  boundsOf,
  cross,
  distance,
  dot,
  length,
  normalise,
  scale,
  subtract,
  type Vec3,
} from '../../../common/vector'
import { vectorsOf, type ExactMesh } from '../../mesh/mesh-builder'

const SINGLE_PRECISION_BITS = 23
const SQUARE = 1e-7

/**
 * The coordinates in which booleans are worked out. The library reads single precision, which would part faces that
 * are flush and leave a skin over a hole. Here such faces mostly lie along the axes, where they round alike.
 */
export class WorkSpace {
  readonly frame: Frame
  /** Of a ball about the origin that holds all the points, with room to spare. */
  readonly radius: number
  private readonly step: number

  constructor(points: readonly Vec3[], room: number, alignedWith?: ExactMesh) {
    const [least, most] = boundsOf(points)
    this.frame = frameAt(scale(add(least, most), 0.5), ...(alignedWith ? mainDirections(alignedWith) : []))
    this.radius = (room * distance(least, most)) / 2 || room
    this.step = 2 ** (Math.ceil(Math.log2(this.radius)) - SINGLE_PRECISION_BITS)
  }

  coordinatesOf(point: Vec3): number[] {
    return pointIn(this.frame, point).map((value) => Math.round(value / this.step) * this.step)
  }
}

/** The normal of the largest flat face, and that of the largest one at right angles to it. */
function mainDirections({ positions, triangles, faceEnds }: ExactMesh): [z?: Vec3, x?: Vec3] {
  const points = vectorsOf(positions)
  const flat = faceEnds.flatMap((end, face) => {
    let sum: Vec3 = [0, 0, 0]
    let area = 0
    for (let at = 3 * (faceEnds[face - 1] ?? 0); at < 3 * end; at += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => points[triangles[at + corner]])
      const normal = cross(subtract(b, a), subtract(c, a))
      sum = add(sum, normal)
      area += length(normal)
    }
    return length(sum) > (1 - SQUARE) * area ? [{ area, normal: normalise(sum) }] : []
  })
  const normals = flat.sort((a, b) => b.area - a.area).map(({ normal }) => normal)
  return [normals.at(0), normals.find((normal) => Math.abs(dot(normal, normals[0])) < SQUARE)]
}
