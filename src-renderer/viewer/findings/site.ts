import type { PlacedFinding } from '@shared/common/finding'
import type { Scene } from '@shared/protocol/scene'
import { Box3, Vector3 } from 'three'
import type { Look } from '../looks/look'
import type { Palette } from '../looks/palette'
import { diagonalOf, occurrenceBoxes, unionOf } from '../scene/bounds'
import { PlacedShape } from '../scene/parts'

/** Where a finding lies in a scene. */
export interface Site {
  occurrences: number[]
  /** Of the first occurrence. */
  faces: number[]
  /** Pairs of points: the finding's own lines, or else the borders of its faces. */
  lines: Vector3[]
  facesInwards: boolean
  /** Where its label goes. */
  point: Vector3
  /** Round what is marked. */
  box: Box3
  /** Round the parts that it lies in. */
  around: Box3
  /** Of a pair, as in a clash: those of the occurrences that show the second. */
  second?: number[]
}

/** A close-up shows at least this share of the part, or a tiny gap would be a mark on an empty screen. */
const MIN_SHARE_IN_VIEW = 0.3

/** To each side of a clash, in widths of the component. */
const WIDTHS_IN_VIEW = 3
/** The second of a pair may be a wall, with the place inside it. */
const SECOND_OPACITY = 0.35

/** Null for a finding that says nothing of its place. */
export function siteOf(
  { marks, point, other }: Pick<PlacedFinding, 'marks' | 'point' | 'other'>,
  scene: Scene,
): Site | null {
  // For a moment, the finding may be about another edition of the scene.
  const occurrences = marks?.occurrences.filter((at) => at < scene.occurrences.length) ?? []
  const placed = occurrences.length > 0 ? new PlacedShape(scene, occurrences[0]) : null
  const faces = marks?.faces.filter((face) => face < (placed?.shape.faceEnds.length ?? 0)) ?? []
  const numbers = marks?.lines ?? []
  const own = Array.from({ length: numbers.length / 3 }, (_, at) => new Vector3().fromArray(numbers, 3 * at))
  const lines = own.length > 0 ? own : faces.flatMap((face) => placed?.border(face) ?? [])
  const onFaces = faces.flatMap((face) => placed?.face(face).points ?? [])
  const given = point ? [new Vector3(...point)] : []
  const boxes = occurrenceBoxes(scene)
  const parts = unionOf(occurrences.map((at) => boxes[at]))
  if (other !== undefined && placed && point) {
    const second = occurrences.slice(marks?.ofFirst)
    // A pipe is long, so its width tells how much to show.
    const width = Math.min(...boxes[occurrences[0]].getSize(new Vector3()).toArray())
    const box = new Box3().setFromPoints([...given, ...own]).expandByScalar(WIDTHS_IN_VIEW * width)
    return { occurrences, second, faces, lines, facesInwards: false, point: given[0], box, around: box }
  }
  // Where it has lines of its own, its faces are only the setting.
  const marked = new Box3().setFromPoints([...given, ...(own.length > 0 ? own : onFaces)])
  const box = own.length + faces.length > 0 || parts.isEmpty() ? marked : parts
  if (box.isEmpty()) return null
  return {
    occurrences,
    faces,
    lines,
    facesInwards: marks?.facesInwards ?? false,
    point: given.at(0) ?? box.getCenter(new Vector3()),
    box,
    around: parts.isEmpty() ? unionOf(boxes).union(box) : parts,
  }
}

/** What the camera should fit. */
export function closeUpOf({ box, around }: Site): Box3 {
  const side = (MIN_SHARE_IN_VIEW * diagonalOf(around)) / Math.sqrt(3)
  return new Box3().setFromCenterAndSize(box.getCenter(new Vector3()), new Vector3(side, side, side)).union(box)
}

/** `looks`, with the site's faces in a colour, or else its parts if it marks nothing smaller. */
export function paintSite(
  looks: readonly Look[],
  { occurrences, faces, lines }: Site,
  colour: number,
  palette: Palette,
): Look[] {
  const paint = { colour, opacity: 1, hidden: false, ghost: false }
  const meant = new Set(faces.length > 0 ? occurrences.slice(0, 1) : occurrences)
  return looks.map((look, at) => {
    if (!meant.has(at)) return look
    if (faces.length + lines.length === 0) return { ...look, ...paint, parts: [] }
    // In the plain colour, since a red mark would be lost on a red part.
    const plain = { ...look, colour: palette.surface, hidden: false, ghost: look.hidden || look.ghost }
    // Another site may have painted other faces.
    return { ...plain, parts: [...look.parts.filter((part) => part.paint.colour === colour), { faces, paint }] }
  })
}

/** `looks`, with each of a pair in a colour of its own, and all else ghosted. */
export function paintPair(
  looks: readonly Look[],
  { occurrences, second }: Site,
  colour: number,
  palette: Palette,
): Look[] {
  const [meant, seconds] = [new Set(occurrences), new Set(second)]
  return looks.map((look, at) => {
    if (!meant.has(at)) return { ...look, colour: palette.roles.structure, ghost: true, parts: [] }
    const paint = seconds.has(at) ? { colour: palette.selection, opacity: SECOND_OPACITY } : { colour, opacity: 1 }
    return { ...look, ...paint, hidden: false, ghost: false, parts: [] }
  })
}
