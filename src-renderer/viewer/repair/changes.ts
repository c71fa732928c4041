import type { FixPreview } from '@shared/protocol/fixes'
import type { Scene, SceneShape } from '@shared/protocol/scene'
import { Vector3, type Box3 } from 'three'
import { HOME_DIRECTION } from '../camera/standard-views'
import { closeUpOf, siteOf, type Site } from '../findings/site'
import { diagonalOf, occurrenceBoxes, unionOf } from '../scene/bounds'
import { occurrenceKeys } from '../scene/occurrence-keys'
import { PlacedShape } from '../scene/parts'

/** "Fix all" may clear thousands of findings, and a solid may have thousands of faces. */
const MAX_SITES = 50
const MAX_ARROWS = 6
/** A model whose size changes by more than this factor has had its unit changed, and is fitted anew. */
const RESCALED = 2
const ROUNDING = 1e-9

/** One of the two pictures of a repair. */
export interface Side {
  scene: Scene
  /** Before: the findings that the fix clears. After: those that it adds. */
  faults: Site[]
  /** After: what was at fault, and the faces that are new. */
  mended: Site[]
  /** Which way the faces that the fix turns round look. Shading cannot show that. */
  arrows: Arrow[]
  /** The occurrences that the fix is about. */
  involved: Set<number>
  /** What the camera fits. */
  focus: Box3
  /** Round the whole model, without its aids. */
  body: Box3
}

export interface Arrow {
  from: Vector3
  direction: Vector3
}

export type Sides = Record<keyof FixPreview, Side>

export function sidesOf(preview: FixPreview): Sides {
  const [before, after] = [preview.before, preview.after].map(({ scene, marks }): Side => {
    const faults = marks.slice(0, MAX_SITES).flatMap((each) => siteOf({ marks: each }, scene) ?? [])
    const body = unionOf(occurrenceBoxes(scene).filter((_, at) => !scene.occurrences[at].aid))
    const involved = new Set(faults.flatMap(({ occurrences }) => occurrences))
    return { scene, faults, mended: [], arrows: [], involved, focus: body, body }
  })
  const twinOf = twinsIn(before.scene, after.scene)
  for (const site of before.faults) follow(site, twinOf, before, after)
  if (isRescaled({ before, after })) return { before, after }
  const marked = [...before.faults, ...after.mended, ...after.faults].map(closeUpOf)
  const changed = before.faults.length > 0 ? [] : [...involveChanged(before, after), ...involveChanged(after, before)]
  const boxes = [...marked, ...changed]
  before.focus = after.focus = unionOf(boxes.length > 0 ? boxes : [before.body, after.body])
  return { before, after }
}

/** Where no finding marks the place, the fix is about the occurrences that it adds, moves or reshapes. Gives their boxes. */
function involveChanged(side: Side, other: Side): Box3[] {
  const twinOf = twinsIn(side.scene, other.scene)
  const numbersOf = ({ scene }: Side, at: number): ArrayLike<number>[] => {
    const { shape, matrix } = scene.occurrences[at]
    return [matrix, scene.shapes[shape].positions]
  }
  const isKept = (at: number, twin = twinOf(at)): boolean =>
    twin !== undefined && numbersOf(side, at).every((list, which) => areAlike(list, numbersOf(other, twin)[which]))
  return occurrenceBoxes(side.scene).filter((_, at) => !isKept(at) && side.involved.add(at))
}

function areAlike(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false
  for (let at = 0; a !== b && at < a.length; at++) if (Math.abs(a[at] - b[at]) > ROUNDING) return false
  return true
}

/** Whether the fix is about some occurrences, and not about the whole model. */
export const isLocal = ({ before, after }: Sides): boolean => before.involved.size + after.involved.size > 0

export function isRescaled({ before, after }: Sides): boolean {
  const ratio = diagonalOf(after.body) / diagonalOf(before.body)
  return ratio > 0 && Number.isFinite(ratio) && (ratio > RESCALED || ratio < 1 / RESCALED)
}

/** Finds what a site has become after the fix. */
function follow(site: Site, twinOf: (occurrence: number) => number | undefined, before: Side, after: Side): void {
  const occurrences = site.occurrences.flatMap((at) => twinOf(at) ?? [])
  for (const at of occurrences) after.involved.add(at)
  const twin = site.occurrences.length > 0 ? twinOf(site.occurrences[0]) : undefined
  const faces: number[] = []
  if (twin !== undefined) {
    const [old, now] = [new PlacedShape(before.scene, site.occurrences[0]), new PlacedShape(after.scene, twin)]
    const [oldFaces, newFaces] = [facesByInstance(old.shape), facesByInstance(now.shape)]
    const added = [...newFaces].filter(([instance]) => !oldFaces.has(instance)).map(([, face]) => face)
    const kept = site.faces.flatMap((face) => newFaces.get(old.shape.faceInstances[face]) ?? [])
    for (const face of added.length > 0 ? added : kept) faces.push(face)
    const turned = !site.facesInwards ? [] : site.faces.length > 0 ? site.faces : [...oldFaces.values()]
    const arrows = turned
      .slice(0, MAX_SITES)
      .flatMap((face) => arrowOn(now, newFaces.get(old.shape.faceInstances[face])) ?? [])
    // Those on the far side of a solid would show through it, and seem to point the other way.
    const near = arrows.filter(({ direction }) => direction.dot(new Vector3(...HOME_DIRECTION)) > 0)
    for (const arrow of (near.length > 0 ? near : arrows).slice(0, MAX_ARROWS - before.arrows.length)) {
      before.arrows.push({ from: arrow.from, direction: arrow.direction.clone().negate() })
      after.arrows.push(arrow)
    }
  }
  const mended = siteOf({ marks: { occurrences, faces, lines: [] } }, after.scene)
  // A gap that has closed leaves nothing to paint.
  if (mended && (faces.length > 0 || site.lines.length === 0)) after.mended.push(mended)
}

function facesByInstance({ faceInstances }: SceneShape): Map<number, number> {
  return new Map(Array.from(faceInstances, (instance, face) => [instance, face]))
}

/** At the middle of one of its triangles, which unlike the middle of a face is always on it. */
function arrowOn(placed: PlacedShape, face: number | undefined): Arrow | null {
  const triangle = face === undefined ? null : placed.largestTriangle(face)
  return triangle && { from: triangle.getMidpoint(new Vector3()), direction: triangle.getNormal(new Vector3()) }
}

/** The same shape at the same place in the product structure, or failing that of the same product. */
function twinsIn(before: Scene, after: Scene): (occurrence: number) => number | undefined {
  const keysOf = (scene: Scene, at: number): string[] => {
    const { shape, product } = scene.occurrences[at]
    return [occurrenceKeys(scene)[at], `${scene.shapes[shape].instance} of ${product}`]
  }
  const byKey = new Map(after.occurrences.flatMap((_, at) => keysOf(after, at).map((key) => [key, at])))
  return (at) =>
    keysOf(before, at)
      .map((key) => byKey.get(key))
      .find((twin) => twin !== undefined)
}
