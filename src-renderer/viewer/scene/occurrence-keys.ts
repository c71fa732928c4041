import { kept } from '@shared/common/kept'
import type { Scene } from '@shared/protocol/scene'

const keysByScene = new WeakMap<Scene, string[]>()

/** A name for each occurrence that outlasts edits, as its place in the list does not. */
export function occurrenceKeys(scene: Scene): readonly string[] {
  return kept(keysByScene, scene, () => {
    const paths: string[] = []
    for (const { parent, instances } of scene.nodes)
      paths.push(`${parent === null ? '' : paths[parent]}/${instances.join()}`)
    return scene.occurrences.map(({ node, shape }) => `${paths[node]}#${scene.shapes[shape].instance}`)
  })
}
