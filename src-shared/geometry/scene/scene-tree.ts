import { getOrAdd } from '../../common/get-or-add'
import type { Scene } from '../../protocol/scene'

/** A scene's nodes as a tree that can be walked downwards. Annotations and construction geometry are left out. */
export class SceneTree {
  /** By shape, its first place in the scene's `occurrences`. */
  readonly firstOccurrences = new Map<number, number>()
  private readonly children = new Map<number, number[]>()
  private readonly held = new Map<number, number[]>()
  private readonly firstNodes = new Map<number, number>()

  constructor({ nodes, occurrences }: Scene) {
    nodes.forEach(({ parent, instances }, node) => {
      if (parent !== null) getOrAdd(this.children, parent, () => []).push(node)
      for (const id of instances) if (!this.firstNodes.has(id)) this.firstNodes.set(id, node)
    })
    occurrences.forEach(({ node, shape, aid }, at) => {
      if (aid) return
      getOrAdd(this.held, node, () => []).push(at)
      getOrAdd(this.firstOccurrences, shape, () => at)
    })
  }

  /** The first that a product definition, a representation or a usage stands for. */
  nodeOf(instance: number): number | undefined {
    return this.firstNodes.get(instance)
  }

  childrenOf(node: number): number[] {
    return this.children.get(node) ?? []
  }

  /** Places in the scene's `occurrences`: those of the node, and of all below it. */
  occurrencesIn(node: number): number[] {
    const below = [node]
    for (const each of below) for (const child of this.childrenOf(each)) below.push(child)
    return below.flatMap((each) => this.held.get(each) ?? [])
  }
}
