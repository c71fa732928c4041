import { getOrAdd } from '../../common/get-or-add'
import { PointGrid } from '../../common/point-grid'
import type { OnProgress } from '../../common/progress'
import {
  add,
  addScaled,
  boundsOf,
  cross,
  distance,
  dot,
  length,
  midpoint,
  ORIGIN,
  scale,
  subtract,
  type Vec3,
} from '../../common/vector'
import type { RevisionOverlay, Unmatched } from '../../protocol/drawing'
import type { Scene, SceneShape } from '../../protocol/scene'

// Revisions are compared by where their faces lie, so ids, order and product structure make no difference.

/** In millimetres, and as a share of a face's size: what single precision may have moved a point by. */
const [SAME_PLACE, SAME_SHARE] = [0.002, 2e-6]
/** In millimetres: the most that those two add up to. */
const MAX_SLACK = 0.5
const SAME_TURN = 1e-9

/** A face in its place, or all the lines and points of a shape without faces. */
interface Patch {
  occurrence: number
  face: number
  /** The middle and the sides of its box. */
  middle: Vec3
  sides: Vec3
  area: number
  centroid: Vec3
  /** For a flat face of a solid. */
  normal?: Vec3
}

export function overlayOf(earlier: Scene, later: Scene, onProgress?: OnProgress): RevisionOverlay {
  const scenes = [earlier, later]
  const left = [withoutTwins(earlier, later), withoutTwins(later, earlier)]
  const patches = scenes.map((scene, side) =>
    left[side].map((occurrence, at) => {
      onProgress?.((side + at / left[side].length) / 2)
      return patchesOf(scene, occurrence)
    }),
  )
  const [removed, added] = patches.map((own, side) => unmatched(own, patches[1 - side].flat()))
  const shapes = new Map<number, number>()
  const occurrences = removed.map(({ occurrence }) => {
    const { shape, matrix } = earlier.occurrences[occurrence]
    return {
      shape: getOrAdd(shapes, shape, () => shapes.size),
      node: 0,
      matrix,
      product: null,
      colour: null,
      role: null,
    }
  })
  return {
    earlier: {
      shapes: [...shapes.keys()].map((shape) => earlier.shapes[shape]),
      nodes: [{ parent: null, instances: [] }],
      occurrences,
      notDrawn: earlier.notDrawn,
    },
    removed: removed.map((each, occurrence) => ({ ...each, occurrence })),
    added,
  }
}

/** The occurrences of which the other scene has no copy of the very same mesh. This spares most of a model the rest. */
function withoutTwins(scene: Scene, other: Scene): number[] {
  const originOf = (matrix: number[]): Vec3 => [matrix[12], matrix[13], matrix[14]]
  const grids = new Map<string, PointGrid<number[]>>()
  for (const { shape, matrix, aid } of other.occurrences) {
    if (!aid)
      getOrAdd(grids, digestOf(other.shapes[shape]), () => new PointGrid(SAME_PLACE)).add(originOf(matrix), matrix)
  }
  return scene.occurrences.flatMap(({ shape, matrix, aid }, at) => {
    if (aid) return []
    for (const twin of grids.get(digestOf(scene.shapes[shape]))?.near(originOf(matrix)) ?? [])
      if (matrix.every((value, place) => place >= 12 || Math.abs(value - twin[place]) < SAME_TURN)) return []
    return at
  })
}

const digests = new WeakMap<SceneShape, string>()

/** FNV-1a with two primes, over the words of the mesh. */
function digestOf(shape: SceneShape): string {
  return getOrAdd(digests, shape, () => {
    let [first, second] = [0x811c9dc5, 0x811c9dc5]
    for (const { buffer, byteOffset, length } of [shape.positions, shape.triangles, shape.lines, shape.points]) {
      for (const word of new Uint32Array(buffer, byteOffset, length)) {
        first = Math.imul(first ^ word, 0x01000193)
        second = Math.imul(second ^ word, 0x85ebca6b)
        // A product alone never carries a sign bit downwards, so two changes of sign would cancel.
        second ^= second >>> 15
      }
    }
    return `${shape.positions.length} ${first} ${second}`
  })
}

function patchesOf({ shapes, occurrences }: Scene, occurrence: number): Patch[] {
  const { shape, matrix: m } = occurrences[occurrence]
  const { positions, triangles, faceEnds, lines, points, kind } = shapes[shape]
  const placed = (all: Float32Array, at: number): Vec3 => {
    const along = (axis: number): number =>
      m[axis] * all[3 * at] + m[4 + axis] * all[3 * at + 1] + m[8 + axis] * all[3 * at + 2] + m[12 + axis]
    return [along(0), along(1), along(2)]
  }
  if (triangles.length === 0) {
    const corners = [lines, points].flatMap((all) => Array.from({ length: all.length / 3 }, (_, at) => placed(all, at)))
    const centroid = scale(corners.reduce(add, ORIGIN), 1 / corners.length)
    return corners.length > 0 ? [{ occurrence, face: 0, ...boxOf(corners), area: 0, centroid }] : []
  }
  return Array.from(faceEnds).flatMap((end, face) => {
    const first = face > 0 ? faceEnds[face - 1] : 0
    const corners = Array.from(triangles.subarray(3 * first, 3 * end), (vertex) => placed(positions, vertex))
    const { area, centroid, normal } = measured(corners)
    if (area === 0) return []
    const isFlat = kind === 'solid' && length(normal) > 1 - 1e-7
    return { occurrence, face, ...boxOf(corners), area, centroid, ...(isFlat && { normal }) }
  })
}

function boxOf(corners: readonly Vec3[]): Pick<Patch, 'middle' | 'sides'> {
  const [least, most] = boundsOf(corners)
  return { middle: midpoint(least, most), sides: subtract(most, least) }
}

/** Of triangles. `normal` is the mean of theirs, which has length 1 only if they lie in a plane. */
function measured(corners: readonly Vec3[]): { area: number; centroid: Vec3; normal: Vec3 } {
  let [area, moment, normal] = [0, ORIGIN, ORIGIN]
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = [corners[at], corners[at + 1], corners[at + 2]]
    const across = cross(subtract(b, a), subtract(c, a))
    const own = length(across) / 2
    area += own
    moment = addScaled(moment, add(add(a, b), c), own / 3)
    normal = addScaled(normal, across, 1 / 2)
  }
  return { area, centroid: scale(moment, 1 / area), normal: scale(normal, 1 / area) }
}

/** `own` holds the patches of each occurrence. */
function unmatched(own: readonly Patch[][], others: readonly Patch[]): Unmatched[] {
  const grid = new PointGrid<Patch>(MAX_SLACK)
  for (const patch of others) grid.add(patch.middle, patch)
  const isMatched = (patch: Patch): boolean => {
    for (const other of grid.near(patch.middle)) if (areAlike(patch, other)) return true
    return false
  }
  return own.flatMap((patches) => {
    const faces = patches.filter((patch) => !isMatched(patch)).map(({ face }) => face)
    if (faces.length === 0) return []
    const { occurrence } = patches[0]
    return faces.length === patches.length ? { occurrence } : { occurrence, faces }
  })
}

/** A flat face that keeps its plane and its box counts as kept. A hole in it shows by the hole's own faces. */
function areAlike(a: Patch, b: Patch): boolean {
  const slack = Math.min(MAX_SLACK, SAME_PLACE + SAME_SHARE * length(a.sides))
  if (distance(a.middle, b.middle) > slack || distance(a.sides, b.sides) > 2 * slack) return false
  if (a.normal && b.normal) {
    const step = subtract(a.centroid, b.centroid)
    return length(cross(a.normal, b.normal)) * length(a.sides) <= 2 * slack && Math.abs(dot(step, a.normal)) <= slack
  }
  return distance(a.centroid, b.centroid) <= slack && Math.abs(Math.sqrt(a.area) - Math.sqrt(b.area)) <= slack
}
