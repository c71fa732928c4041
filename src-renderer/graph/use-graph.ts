import { clamp } from '@shared/common/vector'
import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import { useAnswer, type Answer } from '../state/answer'
import type { OpenDocument } from '../state/open-document'
import { layOut, ROW_HEIGHT, type Drawing } from './layout'
import { explore, sideKey, type Direction, type OpenSides } from './neighbourhood'

const FIRST_NEIGHBOURS = { least: 3, most: 8 }
/** How far the graph may shrink to show more of them. */
const READABLE_SCALE = 0.8
const MORE_NEIGHBOURS = 16

interface InstanceGraph {
  drawn: Readonly<Answer<{ root: number; drawing: Drawing }>>
  open: Readonly<Ref<OpenSides>>
  /** The instance whose side was last opened or closed. Null while the graph is as it started. */
  changedAt: ComputedRef<number | null>
  startFrom: (instance: number | null) => void
  toggle: (instance: number, direction: Direction) => void
  showMore: (instance: number, direction: Direction) => void
}

/** The graph starts again from each selection made elsewhere, and grows where the user opens it. */
export function useGraph(doc: OpenDocument, visible: () => boolean, height: () => number): InstanceGraph {
  const root = shallowRef<number | null>(null)
  const open = shallowRef<OpenSides>({})
  const changed = shallowRef<number | null>(null)

  /** As many as the pane has room for, above the line that counts the rest. */
  const firstNeighbours = (): number =>
    clamp(Math.floor(height() / READABLE_SCALE / ROW_HEIGHT) - 1, FIRST_NEIGHBOURS.least, FIRST_NEIGHBOURS.most)

  function startFrom(instance: number | null): void {
    root.value = instance
    changed.value = null
    open.value =
      instance === null
        ? {}
        : { [sideKey(instance, 'uses')]: firstNeighbours(), [sideKey(instance, 'usedBy')]: firstNeighbours() }
  }

  function change(instance: number, direction: Direction, limitAfter: (limit?: number) => number | undefined): void {
    const side = sideKey(instance, direction)
    changed.value = instance
    open.value = { ...open.value, [side]: limitAfter(open.value[side]) }
  }

  watch(
    [() => doc.selection.current, visible],
    ([{ instance, origin }, isVisible]) => {
      if (isVisible && origin !== 'graph' && instance !== root.value) startFrom(instance)
    },
    { immediate: true },
  )

  const drawn = useAnswer(
    () =>
      visible() && root.value !== null
        ? { root: root.value, open: open.value, model: doc.state.revisions.model }
        : null,
    async (asked) => {
      const documentId = doc.id
      const label = await doc.api.inspect({ documentId, instance: asked.root })
      if (!label) return null
      const found = await explore(label, asked.open, (instance, direction, limit) =>
        doc.api.getNeighbours({ documentId, instance, direction, offset: 0, limit }),
      )
      return { root: asked.root, drawing: await layOut(found) }
    },
  )

  return {
    drawn,
    open,
    changedAt: computed(() => changed.value),
    startFrom,
    toggle: (instance, direction) => change(instance, direction, (limit) => (limit ? undefined : firstNeighbours())),
    showMore: (instance, direction) => change(instance, direction, (limit = 0) => limit + MORE_NEIGHBOURS),
  }
}
