import type { Scene } from '../../protocol/scene'

/** What is exported and measured: the scene without annotations and construction geometry. */
export function modelOf(scene: Scene): Scene {
  return { ...scene, occurrences: scene.occurrences.filter(({ aid }) => aid === undefined) }
}
