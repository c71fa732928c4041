import type { Scene, SceneShape } from './scene'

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
  occurrences: ListUpdate<Scene['occurrences'][number]>
}

/** What the two scenes share, as the very same objects, is left out. */
export function sceneUpdate(held: Scene | null, scene: Scene): SceneUpdate {
  const places = new Map(held?.shapes.map((shape, at) => [shape, at]))
  return {
    ...scene,
    shapes: scene.shapes.map((shape) => places.get(shape) ?? shape),
    nodes: listUpdate(held?.nodes ?? [], scene.nodes),
    occurrences: listUpdate(held?.occurrences ?? [], scene.occurrences),
  }
}

export function updatedScene(held: Scene | null, update: SceneUpdate): Scene {
  const { shapes = [], nodes = [], occurrences = [] } = held ?? {}
  return {
    ...update,
    shapes: update.shapes.map((shape) => (typeof shape === 'number' ? shapes[shape] : shape)),
    nodes: nodes.slice(0, update.nodes.kept).concat(update.nodes.added),
    occurrences: occurrences.slice(0, update.occurrences.kept).concat(update.occurrences.added),
  }
}

function listUpdate<Member>(held: Member[], list: Member[]): ListUpdate<Member> {
  let kept = 0
  while (kept < held.length && held[kept] === list[kept]) kept++
  return { kept, added: list.slice(kept) }
}
