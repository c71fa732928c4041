import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  midpoint,
  normalise,
  ORIGIN,
  scale,
  subtract,
} from '../../common/vector'
import type { Vec3 } from '../../common/vector'
import { getOrAdd } from '../../common/get-or-add'
import { usesOf, type Face } from '../brep/face'
import type { FaceMesh } from '../faces/mesh-face'
import { Plane } from '../surfaces/elementary'
import type { Triangle } from '../faces/triangles'

/** A volume, an area or a length, with its first moment: the size times the centroid. */
export interface Moment {
  size: number
  first: Vec3
}

export const NO_MOMENT: Moment = { size: 0, first: ORIGIN }

export function sumOf(a: Moment, b: Moment): Moment {
  return { size: a.size + b.size, first: addScaled(a.first, b.first, 1) }
}

export function centroidOf({ size, first }: Moment): Vec3 {
  return scale(first, 1 / size)
}

/** The area of some patches, and the volume between them and `origin`, about which both moments are taken. */
export class Integral {
  area = NO_MOMENT
  volume = NO_MOMENT

  /** Near the shape, so that no digits are lost far from the origin of the coordinates. */
  constructor(readonly origin: Vec3) {}

  addTriangle([a, b, c]: Triangle): void {
    const [p, q, r] = [a, b, c].map((corner) => subtract(corner, this.origin))
    const normal = scale(cross(subtract(q, p), subtract(r, p)), 0.5)
    this.add(scale(addScaled(addScaled(p, q, 1), r, 1), 1 / 3), normal, length(normal))
  }

  /**
   * Bends each triangle through the points of the exact edges and surface that lie half way along its sides. The error
   * then falls with the fourth power of the step: a circle of 32 segments loses 0.0003% of its area, not 0.64%.
   */
  addFace(face: Face, { layout, positions, normals }: FaceMesh, isOutward: boolean): void {
    const { surface, nodes, triangles } = layout
    const onEdges = middlesOf(face)
    const isFlat = surface instanceof Plane
    const known = new Map<number, Vec3>()
    const middleOf = (a: number, b: number): Vec3 =>
      onEdges.get(positions[a])?.get(positions[b]) ??
      (isFlat || positions[a] === positions[b]
        ? midpoint(positions[a], positions[b])
        : getOrAdd(known, Math.min(a, b) * nodes.length + Math.max(a, b), () => {
            const [[u1, v1], [u2, v2]] = [nodes[a].uv, nodes[b].uv]
            return surface.point((u1 + u2) / 2, (v1 + v2) / 2)
          }))
    for (let at = 0; at < triangles.length; at += 3) {
      const [a, b, c] = [triangles[at], triangles[at + 1], triangles[at + 2]]
      const points = [positions[a], positions[b], positions[c], middleOf(a, b), middleOf(b, c), middleOf(c, a)]
      const arms = points.map((point) => subtract(point, this.origin))
      for (const { weight, shares, alongS, alongT, linear } of QUADRATURE) {
        const normal = scale(cross(blend(arms, alongS), blend(arms, alongT)), weight)
        // Along the true normal, so that a thin triangle which folds over counts against the area.
        const area = dot(normal, normalise(blend([normals[a], normals[b], normals[c]], linear)))
        this.add(blend(arms, shares), isOutward ? normal : scale(normal, -1), area)
      }
    }
  }

  /** A piece of surface at `arm`, and the cone from the origin to it. */
  private add(arm: Vec3, normal: Vec3, area: number): void {
    const volume = dot(arm, normal) / 3
    this.area = { size: this.area.size + area, first: addScaled(this.area.first, arm, area) }
    this.volume = { size: this.volume.size + volume, first: addScaled(this.volume.first, arm, 0.75 * volume) }
  }
}

export function momentOfSegment(from: Vec3, to: Vec3): Moment {
  const size = distance(from, to)
  return { size, first: scale(midpoint(from, to), size) }
}

/** By the two ends of each segment of a face's edges, either way round. */
function middlesOf(face: Face): Map<Vec3, Map<Vec3, Vec3>> {
  const middles = new Map<Vec3, Map<Vec3, Vec3>>()
  for (const { edge } of usesOf(face)) {
    edge.middles().forEach((middle, at) => {
      const [from, to] = [edge.points[at], edge.points[at + 1]]
      getOrAdd(middles, from, () => new Map<Vec3, Vec3>()).set(to, middle)
      getOrAdd(middles, to, () => new Map<Vec3, Vec3>()).set(from, middle)
    })
  }
  return middles
}

function blend(points: readonly Vec3[], shares: readonly number[]): Vec3 {
  let [x, y, z] = [0, 0, 0]
  for (let at = 0; at < shares.length; at++) {
    x += shares[at] * points[at][0]
    y += shares[at] * points[at][1]
    z += shares[at] * points[at][2]
  }
  return [x, y, z]
}

/** Dunavant's six points, exact to the fourth degree, each with the shape functions of a six-node triangle there. */
const QUADRATURE = [
  [0.445948490915965, 0.223381589678011],
  [0.091576213509771, 0.109951743655322],
].flatMap(([near, weight]) =>
  [
    [near, near],
    [near, 1 - 2 * near],
    [1 - 2 * near, near],
  ].map(([s, t]) => {
    const r = 1 - s - t
    return {
      weight: weight / 2,
      linear: [r, s, t],
      shares: [r * (2 * r - 1), s * (2 * s - 1), t * (2 * t - 1), 4 * r * s, 4 * s * t, 4 * t * r],
      alongS: [1 - 4 * r, 4 * s - 1, 0, 4 * (r - s), 4 * t, -4 * t],
      alongT: [1 - 4 * r, 0, 4 * t - 1, -4 * s, 4 * s, 4 * (r - t)],
    }
  }),
)
