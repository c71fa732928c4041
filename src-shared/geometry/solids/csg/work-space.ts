import { frameAt, type Frame } from '../../../common/frame'
import { getOrAdd } from '../../../common/get-or-add'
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
import { vectorsOf, type ExactMesh } from '../../mesh/exact-mesh'

const SINGLE_PRECISION_BITS = 23
const SQUARE = 1e-7
/** Faces that are this near are meant to be flush: in millimetres, and at most this part of the radius. */
const FLUSH = { distance: 0.01, share: 1e-5 }

/**
 * The coordinates in which booleans are worked out. The library reads single precision, which would part faces that
 * are flush and leave a skin over a hole. Here such faces mostly lie along the axes, where those that
 * are flush but for rounding are given the same level.
 */
export class WorkSpace {
  readonly frame: Frame
  /** Of a ball about the origin that holds all the points, with room to spare. */
  readonly radius: number
  private readonly step: number
  private readonly flush: number
  /** For each axis, the levels of the faces that are square to it, by how many times `flush` they are. */
  private readonly levels = [0, 1, 2].map(() => new Map<number, number>())

  constructor(points: readonly Vec3[], room: number, alignedWith?: ExactMesh) {
    const [least, most] = boundsOf(points)
    this.frame = frameAt(scale(add(least, most), 0.5), ...(alignedWith ? mainDirections(alignedWith) : []))
    this.radius = (room * distance(least, most)) / 2 || room
    this.step = 2 ** (Math.ceil(Math.log2(this.radius)) - SINGLE_PRECISION_BITS)
    this.flush = Math.min(FLUSH.distance, FLUSH.share * this.radius)
  }

  /** The position and then the normal of each vertex of an operand, which is fitted to those before it. */
  propertiesOf({ positions, normals }: ExactMesh): Float32Array {
    const { origin, x, y, z } = this.frame
    const properties = new Float32Array(2 * positions.length)
    for (const [axis, [i, j, k]] of [x, y, z].entries()) {
      const own = new Set<number>()
      for (let at = 0; at < positions.length; at += 3) {
        const level =
          (positions[at] - origin[0]) * i + (positions[at + 1] - origin[1]) * j + (positions[at + 2] - origin[2]) * k
        const along = normals[at] * i + normals[at + 1] * j + normals[at + 2] * k
        properties[2 * at + axis] = this.fitted(level, axis)
        properties[2 * at + 3 + axis] = along
        if (Math.abs(along) > 1 - SQUARE) own.add(properties[2 * at + axis])
      }
      for (const level of own) getOrAdd(this.levels[axis], Math.round(level / this.flush), () => level)
    }
    return properties
  }

  private fitted(level: number, axis: number): number {
    const cell = Math.round(level / this.flush)
    for (const near of [cell, cell - 1, cell + 1]) {
      const known = this.levels[axis].get(near)
      if (known !== undefined && Math.abs(known - level) <= this.flush) return known
    }
    return Math.round(level / this.step) * this.step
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
