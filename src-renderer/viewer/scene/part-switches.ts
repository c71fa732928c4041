import { getOrAdd } from '@shared/common/get-or-add'
import { groupedBy } from '@shared/common/grouped'
import type { Scene } from '@shared/protocol/scene'
import { computed, onScopeDispose, type Ref } from 'vue'
import type { OpenDocument } from '../../state/open-document'
import { partSwitches, type PartSwitches, type Sight } from '../commands/offered'
import { nodePaths } from './occurrence-keys'
import type { Visibility } from './visibility'

/** Bits, so that those of an assembly's parts add up. */
const [SHOWN, HIDDEN] = [1, 2]
const SIGHTS: (Sight | undefined)[] = [undefined, 'shown', 'hidden', 'partly']

const nodesByScene = new WeakMap<Scene, Map<string | number, number[]>>()

/** Lets the tree show and switch what is hidden, for as long as the calling component lives. */
export function offerPartSwitches(doc: OpenDocument, scene: Readonly<Ref<Scene | null>>, visibility: Visibility): void {
  const hidden = computed(() => (scene.value ? visibility.hiddenIn(scene.value) : []))
  const bitOf = (at: number): number => (hidden.value[at] ? HIDDEN : SHOWN)
  const ofNodes = computed(() => {
    const { nodes = [], occurrences = [] } = scene.value ?? {}
    const bits = new Uint8Array(nodes.length)
    occurrences.forEach(({ node, aid }, at) => (bits[node] |= aid ? 0 : bitOf(at)))
    for (let at = nodes.length - 1; at >= 0; at--) bits[nodes[at].parent ?? at] |= bits[at]
    return bits
  })
  const byBody = computed(() => {
    const { shapes = [], occurrences = [] } = scene.value ?? {}
    return groupedBy(occurrences.keys(), (at) => shapes[occurrences[at].shape].instance)
  })
  const switches: PartSwitches = {
    sightOf(instance, path) {
      if (!scene.value || scene.value.partial) return undefined
      if (!visibility.hidesAnything) return 'shown'
      const index = nodeIndexOf(scene.value)
      // The tree of a plant or a building is not that of its shapes, but there each product has one place.
      const nodes = index.get(path.join('/')) ?? index.get(instance) ?? []
      const { occurrences } = scene.value
      const ofBody = byBody.value
        .get(instance)
        ?.filter((at) => path.length === 0 || nodes.includes(occurrences[at].node))
      if (ofBody) return SIGHTS[ofBody.reduce((bits, at) => bits | bitOf(at), 0)]
      return SIGHTS[nodes.reduce((bits, node) => bits | ofNodes.value[node], 0)]
    },
    async toggle(instance, within) {
      const asked = scene.value
      const { occurrences } = await doc.api.findInScene({
        documentId: doc.id,
        instance,
        ...(within.length > 0 && { within }),
      })
      if (!asked || asked !== scene.value) return
      visibility[occurrences.some((at) => hidden.value[at]) ? 'show' : 'hide'](asked, occurrences)
    },
  }
  partSwitches.set(doc, switches)
  onScopeDispose(() => partSwitches.get(doc) === switches && partSwitches.delete(doc))
}

/** By path, and by each instance that stands for them. */
function nodeIndexOf(scene: Scene): Map<string | number, number[]> {
  return getOrAdd(nodesByScene, scene, () => {
    const index = new Map<string | number, number[]>()
    nodePaths(scene).forEach((path, node) => {
      for (const key of [path, ...scene.nodes[node].instances]) getOrAdd(index, key, () => []).push(node)
    })
    return index
  })
}
