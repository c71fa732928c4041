import type { Scene } from '@shared/protocol/scene'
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
}

/** In pixels. Where either would do, a line that is this near wins over the face. */
const LINE_REACH = 3

export function nearestHit({ surface, line }: Picks, reach = LINE_REACH): Hit | null {
  return line && (!surface || line.away <= reach) ? line : surface
}

/**
 * What a click selects. In `auto`, in a model of several products, it is the product; while that or something of it is
 * `selected`, it is the face or edge under the pointer. `direct` goes to that at once.
 */
export function targetOf(
  scene: Scene,
  picks: Picks,
  mode: PickMode,
  selected: number | null,
  direct = false,
): Target | null {
  const { surface, line } = picks
  const standsAlone = line !== null && scene.shapes[scene.occurrences[line.occurrence].shape].kind === 'wireframe'
  const whole = standsAlone ? nearestHit(picks) : (surface ?? line)
  if (!whole) return null
  const { product, shape, aid } = scene.occurrences[whole.occurrence]
  const solid = { instance: scene.shapes[shape].instance, hit: whole, isWhole: true }
  const part = { ...solid, instance: aid ? solid.instance : (product ?? solid.instance) }
  if (mode === 'part') return part
  if (mode === 'solid') return solid
  if (mode === 'face') return surface && detailOf(scene, surface)
  if (mode === 'edge') return line && detailOf(scene, line)
  if (!direct && !aid && product !== null && !isOpen(scene, product, selected)) return part
  return detailOf(scene, nearestHit(picks) ?? whole)
}

function detailOf({ shapes, occurrences }: Scene, hit: Hit): Target {
  const { instance: own, faceInstances, edgeInstances } = shapes[occurrences[hit.occurrence].shape]
  const instance = hit.kind === 'face' ? faceInstances[hit.index] : hit.kind === 'edge' ? edgeInstances[hit.index] : own
  return { instance, hit, isWhole: instance === own }
}

function isOpen({ shapes, occurrences }: Scene, product: number, selected: number | null): boolean {
  if (selected === product || occurrences.every((other) => other.aid ?? other.product === product)) return true
  if (selected === null) return false
  const own = new Set(occurrences.flatMap((other) => (other.product === product ? shapes[other.shape] : [])))
  return [...own].some((shape) => holds(shape, selected))
}
