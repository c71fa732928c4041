import { getOrAdd } from '@shared/common/get-or-add'
import type { Scene } from '@shared/protocol/scene'

const keysByScene = new WeakMap<Scene, string[]>()

/** A key for each occurrence that stays the same across edits, unlike its index. */
export function occurrenceKeys(scene: Scene): readonly string[] {
  return getOrAdd(keysByScene, scene, () => {
    const paths: string[] = []
    for (const { parent, instances } of scene.nodes)
      paths.push(`${parent === null ? '' : paths[parent]}/${instances.join()}`)
    return scene.occurrences.map(({ node, shape }) => `${paths[node]}#${scene.shapes[shape].instance}`)
  })
}
