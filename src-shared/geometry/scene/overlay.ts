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

/** A face, or all the lines and points of a shape without faces: turned as an occurrence is, but not moved. */
interface Form {
  face: number
  /** The middle and the sides of its box. */
  middle: Vec3
  sides: Vec3
  area: number
  /** From the middle. */
  centroid: Vec3
  /** For a flat face of a solid. */
  normal?: Vec3
  /** How far off it may be, and still count as the same. */
  slack: number
}

/** A form in its place. */
interface Patch {
  occurrence: number
  middle: Vec3
  form: Form
}

const originOf = (matrix: number[]): Vec3 => [matrix[12], matrix[13], matrix[14]]

export function overlayOf(earlier: Scene, later: Scene, onProgress?: OnProgress): RevisionOverlay {
  const scenes = [earlier, later]
  const left = [withoutTwins(earlier, later), withoutTwins(later, earlier)]
  const patches = scenes.map(({ shapes, occurrences }, side) => {
    // A part is mostly turned in a few ways, however often it is used.
    const known = new Map<string, Form[]>()
    return left[side].map((occurrence, at) => {
      onProgress?.((side + at / left[side].length) / 2)
      const { shape, matrix } = occurrences[occurrence]
      const forms = getOrAdd(known, `${shape} ${matrix.slice(0, 12).join()}`, () => formsOf(shapes[shape], matrix))
      return forms.map((form): Patch => ({ occurrence, middle: add(form.middle, originOf(matrix)), form }))
    })
  })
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

function formsOf({ positions, triangles, faceEnds, lines, points, kind }: SceneShape, m: number[]): Form[] {
  const placed = (all: Float32Array, at: number): Vec3 => {
    const along = (axis: number): number =>
      m[axis] * all[3 * at] + m[4 + axis] * all[3 * at + 1] + m[8 + axis] * all[3 * at + 2]
    return [along(0), along(1), along(2)]
  }
  if (triangles.length === 0) {
    const corners = [lines, points].flatMap((all) => Array.from({ length: all.length / 3 }, (_, at) => placed(all, at)))
    const centroid = scale(corners.reduce(add, ORIGIN), 1 / corners.length)
    return corners.length > 0 ? [formOf(0, corners, 0, centroid)] : []
  }
  return Array.from(faceEnds).flatMap((end, face) => {
    const first = face > 0 ? faceEnds[face - 1] : 0
    const corners = Array.from(triangles.subarray(3 * first, 3 * end), (vertex) => placed(positions, vertex))
    const { area, centroid, normal } = measured(corners)
    if (area === 0) return []
    const isFlat = kind === 'solid' && length(normal) > 1 - 1e-7
    return formOf(face, corners, area, centroid, isFlat ? normal : undefined)
  })
}

function formOf(face: number, corners: readonly Vec3[], area: number, centroid: Vec3, normal?: Vec3): Form {
  const [least, most] = boundsOf(corners)
  const [middle, sides] = [midpoint(least, most), subtract(most, least)]
  const slack = Math.min(MAX_SLACK, SAME_PLACE + SAME_SHARE * length(sides))
  return { face, middle, sides, area, centroid: subtract(centroid, middle), normal, slack }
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
  // With more reach than it needs, each face of a small model would be held against most of the others.
  const reach = own.flat().reduce((most, { form }) => (form.slack > most ? form.slack : most), 0)
  const grid = new PointGrid<Patch>(reach)
  for (const patch of others) grid.add(patch.middle, patch)
  const isMatched = (patch: Patch): boolean => {
    for (const other of grid.near(patch.middle)) if (areAlike(patch, other)) return true
    return false
  }
  return own.flatMap((patches) => {
    const faces = patches.filter((patch) => !isMatched(patch)).map(({ form }) => form.face)
    if (faces.length === 0) return []
    const { occurrence } = patches[0]
    return faces.length === patches.length ? { occurrence } : { occurrence, faces }
  })
}

/** A flat face that keeps its plane and its box counts as kept. A hole in it shows by the hole's own faces. */
function areAlike({ form: a, middle: here }: Patch, { form: b, middle: there }: Patch): boolean {
  const { slack } = a
  if (distance(here, there) > slack || distance(a.sides, b.sides) > 2 * slack) return false
  const step = subtract(add(here, a.centroid), add(there, b.centroid))
  if (a.normal && b.normal)
    return length(cross(a.normal, b.normal)) * length(a.sides) <= 2 * slack && Math.abs(dot(step, a.normal)) <= slack
  return length(step) <= slack && Math.abs(Math.sqrt(a.area) - Math.sqrt(b.area)) <= slack
}
