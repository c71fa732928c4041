import { stepOf, type Scene, type SceneOccurrence } from '@shared/protocol/scene'
import type { Occurrence, Selection } from '../../state/selection'
import { pathOf, pieceOf, productNodeOf } from '../scene/occurrence-keys'
import { holds } from '../scene/parts'
import type { Hit, Picks } from './pick-buffer'

/** What a click picks, and what the user is told of each. */
export const PICK_MODES = {
  auto: { name: 'Auto', title: 'Pick a part, then its faces and edges' },
  part: { name: 'Part', title: 'Pick parts' },
  solid: { name: 'Solid', title: 'Pick solids' },
  face: { name: 'Face', title: 'Pick faces' },
  edge: { name: 'Edge', title: 'Pick edges' },
}
export type PickMode = keyof typeof PICK_MODES

export interface Target {
  instance: number
  hit: Hit
  /** True for a part or a solid, and false for just the face or edge that was hit. */
  isWhole: boolean
  occurrence: Occurrence
}

/** What is selected now. */
export type Current = Pick<Selection, 'instance' | 'occurrence'>

/** In pixels. Where either would do, a line that is this near wins over the face. */
const LINE_REACH = 3

export function nearestHit({ surface, line }: Picks, reach = LINE_REACH): Hit | null {
  return line && (!surface || line.away <= reach) ? line : surface
}

/**
 * What a click selects. In `auto` it is the product, in the place that was hit; while that one or something of it is
 * `selected`, it is the face or edge under the pointer. `direct` goes to that at once.
 */
export function targetOf(scene: Scene, picks: Picks, mode: PickMode, selected: Current, direct = false): Target | null {
  const { surface, line } = picks
  const standsAlone = line !== null && scene.shapes[scene.occurrences[line.occurrence].shape].kind === 'wireframe'
  const whole = standsAlone ? nearestHit(picks) : (surface ?? line)
  if (!whole) return null
  const { product, shape, aid, otherPart } = scene.occurrences[whole.occurrence]
  const solid = { instance: scene.shapes[shape].instance, hit: whole, isWhole: true, occurrence: pieceAt(scene, whole) }
  const part = aid || product === null ? solid : { ...solid, instance: product, occurrence: partAt(scene, whole, mode) }
  if (mode === 'part') return part
  if (mode === 'solid') return solid
  if (mode === 'face') return surface && detailOf(scene, surface)
  if (mode === 'edge') return line && detailOf(scene, line)
  // The faces of another file have no records here to go on to.
  if (otherPart || (!direct && part !== solid && !isOpen(scene, part, selected))) return part
  return detailOf(scene, nearestHit(picks) ?? whole)
}

function detailOf(scene: Scene, hit: Hit): Target {
  const { instance: own, faceInstances, edgeInstances } = scene.shapes[scene.occurrences[hit.occurrence].shape]
  const instance = hit.kind === 'face' ? faceInstances[hit.index] : hit.kind === 'edge' ? edgeInstances[hit.index] : own
  return { instance, hit, isWhole: instance === own, occurrence: pieceAt(scene, hit) }
}

function pieceAt(scene: Scene, { occurrence }: Hit): Occurrence {
  return { path: pathOf(scene, occurrence), piece: pieceOf(scene, occurrence) }
}

/** The parts of another file, and the bodies of a product that is the whole model, are picked one by one. */
function partAt(scene: Scene, hit: Hit, mode: PickMode): Occurrence {
  const { product, otherPart, node } = scene.occurrences[hit.occurrence]
  const isOneOfBodies = (): boolean => {
    const own = productNodeOf(scene, hit.occurrence)
    const isOtherBody = ({ aid, shape }: SceneOccurrence, at: number): boolean =>
      at !== hit.occurrence && !aid && scene.shapes[shape].kind !== 'wireframe'
    if (!scene.occurrences.some(isOtherBody)) return false
    return scene.occurrences.every(
      (other, at) =>
        other.aid ?? (other.product === product && (other.node === node || productNodeOf(scene, at) === own)),
    )
  }
  return otherPart || (mode === 'auto' && isOneOfBodies())
    ? pieceAt(scene, hit)
    : { path: pathOf(scene, hit.occurrence) }
}

/** Whether the part is selected in that very place, or something of it is. */
function isOpen(scene: Scene, part: Target, { instance, occurrence }: Current): boolean {
  const { shapes, nodes, occurrences } = scene
  if (instance === null) return false
  const own = [...occurrences.keys()].filter((at) => occurrences[at].product === part.instance && !occurrences[at].aid)
  const node = productNodeOf(scene, part.hit.occurrence)
  if (own.some((at) => productNodeOf(scene, at) !== node)) {
    for (let at: number | null = node; at !== null; at = nodes[at].parent) {
      if (!occurrence?.path.includes(stepOf(nodes[at]) ?? NaN)) return false
    }
  }
  const { piece } = part.occurrence
  if (instance === part.instance) return own.length === 1 || piece === undefined || piece === occurrence?.piece
  return [...new Set(own.map((at) => shapes[occurrences[at].shape]))].some((shape) => holds(shape, instance))
}
