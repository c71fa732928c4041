import { getOrAdd } from '../common/get-or-add'
import type { PartStyle, Scene, SceneOccurrence, SceneShape } from './scene'

/** How many members of the receiver's list stay, and those that follow them. */
interface ListUpdate<Member> {
  kept: number
  added: Member[]
}

/** A scene, in terms of one that the receiver holds. */
export interface SceneUpdate extends Omit<Scene, 'shapes' | 'nodes' | 'occurrences'> {
  /** A number is the place of the shape in the scene that is held. */
  shapes: (SceneShape | number)[]
  nodes: ListUpdate<Scene['nodes'][number]>
  occurrences: ListUpdate<SceneOccurrence> & {
    /** For each that is added, the place of an earlier one whose face and edge styles it has too, or -1. */
    styledAs?: Int32Array
  }
}

/** MessagePack would write the styles of a part's faces again for each occurrence, which matters only for many. */
const MANY_OCCURRENCES = 1000

/**
 * Leaves out the shapes that the two scenes have in common, and the nodes and occurrences that they begin with.
 * `sharesStyles` is for a receiver that knows `styledAs`.
 */
export function sceneUpdate(held: Scene | null, scene: Scene, sharesStyles = false): SceneUpdate {
  const occurrences = listUpdate(held?.occurrences ?? [], scene.occurrences)
  return {
    ...scene,
    shapes: shapeUpdate(held?.shapes ?? [], scene.shapes),
    nodes: listUpdate(held?.nodes ?? [], scene.nodes),
    occurrences: sharesStyles ? withStylesOnce(occurrences) : occurrences,
  }
}

export function updatedScene(held: Scene | null, update: SceneUpdate): Scene {
  const { shapes = [], nodes = [], occurrences = [] } = held ?? {}
  return {
    ...update,
    shapes: update.shapes.map((shape) => (typeof shape === 'number' ? shapes[shape] : shape)),
    nodes: nodes.slice(0, update.nodes.kept).concat(update.nodes.added),
    occurrences: occurrences.slice(0, update.occurrences.kept).concat(withAllStyles(update.occurrences)),
  }
}

function withStylesOnce(update: ListUpdate<SceneOccurrence>): SceneUpdate['occurrences'] {
  if (update.added.length < MANY_OCCURRENCES) return update
  const firsts = new Map<PartStyle[], number>()
  const styledAs = new Int32Array(update.added.length).fill(-1)
  const added = update.added.map((occurrence, at) => {
    const styles = occurrence.faceStyles ?? occurrence.edgeStyles
    const first = styles ? getOrAdd(firsts, styles, () => at) : at
    if (first === at || update.added[first].edgeStyles !== occurrence.edgeStyles) return occurrence
    styledAs[at] = first
    return { ...occurrence, faceStyles: undefined, edgeStyles: undefined }
  })
  return firsts.size > 0 ? { ...update, added, styledAs } : update
}

function withAllStyles({ added, styledAs }: SceneUpdate['occurrences']): SceneOccurrence[] {
  if (!styledAs) return added
  return added.map((occurrence, at) => {
    if (styledAs[at] < 0) return occurrence
    const { faceStyles, edgeStyles } = added[styledAs[at]]
    return { ...occurrence, faceStyles, edgeStyles }
  })
}

function shapeUpdate(held: SceneShape[], shapes: SceneShape[]): SceneUpdate['shapes'] {
  const places = new Map(held.map((shape, at) => [shape, at]))
  const staying = new Set(shapes)
  // Annotations and the shapes of other files are new objects in every scene, so they are known by their content.
  const leaving = new Map<string, number[]>()
  held.forEach((shape, at) => {
    if (!staying.has(shape)) getOrAdd(leaving, likenessOf(shape), () => []).push(at)
  })
  const twinOf = (shape: SceneShape): number | undefined => {
    const candidates = leaving.get(likenessOf(shape)) ?? []
    const found = candidates.findIndex((at) => isSameData(held[at], shape))
    return found < 0 ? undefined : candidates.splice(found, 1)[0]
  }
  return shapes.map((shape) => places.get(shape) ?? twinOf(shape) ?? shape)
}

function likenessOf({ instance, positions, lines }: SceneShape): string {
  return `${instance} ${positions.length} ${lines.length}`
}

function listUpdate<Member>(held: Member[], list: Member[]): ListUpdate<Member> {
  let same = 0
  while (same < held.length && isSameData(held[same], list[same])) same++
  return { kept: same, added: list.slice(same) }
}

/** For plain objects, arrays and typed arrays. */
function isSameData(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
  if (Array.isArray(a) || ArrayBuffer.isView(a)) {
    const [first, second] = [a as unknown[], b as unknown[]]
    return first.length === second.length && first.every((member, at) => isSameData(member, second[at]))
  }
  const [first, second] = [a as Record<string, unknown>, b as Record<string, unknown>]
  return Object.keys({ ...first, ...second }).every((key) => isSameData(first[key], second[key]))
}
