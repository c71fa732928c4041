import type { Scene, SceneSelection } from '@shared/protocol/scene'
import type { Look } from './look'

/** `looks`, with the selection lit. What is selected but hidden shows as a ghost. */
export function withSelection(scene: Scene, looks: readonly Look[], selection: SceneSelection): readonly Look[] {
  const chosen = new Set(selection.occurrences)
  const parts = partsByShape(selection)
  if (chosen.size === 0) return looks
  // Lighting up many bodies that are everything would tell nothing, and would hide the colours.
  const bodies = scene.occurrences.filter(({ aid, shape }) => !aid && scene.shapes[shape].kind !== 'wireframe')
  const isAll = scene.occurrences.every(({ aid }, at) => aid ?? chosen.has(at))
  if (parts.size === 0 && chosen.size > 1 && bodies.length !== 1 && isAll) return looks
  return looks.map((look, at) => {
    if (!chosen.has(at)) return look
    const shown = { ...look, hidden: false, ghost: look.hidden || look.ghost }
    const own = parts.get(scene.occurrences[at].shape)
    if (!own) return { ...shown, selected: true }
    return { ...shown, parts: [...look.parts, { ...own, paint: { selected: true, hidden: false } }] }
  })
}

/** `looks`, with nothing left but the selection, in its own colours. */
export function onlySelection(scene: Scene, looks: readonly Look[], selection: SceneSelection): Look[] {
  const chosen = new Set(selection.occurrences)
  const parts = partsByShape(selection)
  return looks.map((look, at) => {
    if (!chosen.has(at)) return { ...look, hidden: true, parts: [] }
    const own = parts.get(scene.occurrences[at].shape)
    if (!own) return { ...look, hidden: false, ghost: false }
    return { ...look, hidden: true, ghost: false, parts: [...look.parts, { ...own, paint: { hidden: false } }] }
  })
}

export function partsByShape({ parts = [] }: SceneSelection): Map<number, { faces: number[]; edges: number[] }> {
  return new Map(parts.map(({ shape, faces, edges }) => [shape, { faces, edges }]))
}
