import { getOrAdd } from '@shared/common/get-or-add'
import { stepOf, type Scene } from '@shared/protocol/scene'

const keysByScene = new WeakMap<Scene, string[]>()

/** For each node, the steps down to it, joined by slashes. */
export function nodePaths({ nodes }: Scene): string[] {
  const paths: string[] = []
  for (const node of nodes) paths.push(`${node.parent === null ? '' : `${paths[node.parent]}/`}${stepOf(node) ?? ''}`)
  return paths
}

/** A key for each occurrence that stays the same across edits, unlike its index. */
export function occurrenceKeys(scene: Scene): readonly string[] {
  return getOrAdd(keysByScene, scene, () => {
    const paths = nodePaths(scene)
    // The shapes of another file have one instance, and an IFC element may map one shape many times.
    const repeats = new Map<string, number>()
    return scene.occurrences.map(({ node, shape }) => {
      const key = `${paths[node]}#${scene.shapes[shape].instance}`
      const earlier = repeats.get(key) ?? 0
      repeats.set(key, earlier + 1)
      return earlier === 0 ? key : `${key} ${earlier}`
    })
  })
}

/** The path of an occurrence, as the selection holds it. */
export function pathOf({ nodes, occurrences }: Scene, occurrence: number): number[] {
  const upwards: (number | undefined)[] = []
  for (let at: number | null = occurrences[occurrence].node; at !== null; at = nodes[at].parent)
    upwards.push(stepOf(nodes[at]))
  return upwards.filter((step) => step !== undefined).reverse()
}

/** What tells it from the rest of its product: its part in another file, or else its key. */
export function pieceOf(scene: Scene, occurrence: number): string {
  return scene.occurrences[occurrence].otherPart?.place.toString() ?? occurrenceKeys(scene)[occurrence]
}

/** The node of the product that an occurrence shows. A mapped item has a node of its own below that. */
export function productNodeOf({ nodes, occurrences }: Scene, occurrence: number): number {
  const { node, product } = occurrences[occurrence]
  if (product === null) return node
  for (let at: number | null = node; at !== null; at = nodes[at].parent)
    if (nodes[at].instances.includes(product)) return at
  return node
}
