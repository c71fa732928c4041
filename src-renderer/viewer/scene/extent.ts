import type { Box3 } from 'three'
import { computed, type Ref } from 'vue'
import type { Looks } from '../looks/use-looks'
import { occurrenceBoxes, unionOf } from './bounds'
import type { Selected } from './selected'

export interface Extent {
  /** The boxes that fitting the view goes by. */
  shown: Readonly<Ref<readonly Box3[]>>
  /** Round the shapes without their aids: what the grid lies under and the section passes through. */
  body: Readonly<Ref<Box3>>
  /** Round all that can be drawn. */
  bounds: Readonly<Ref<Box3>>
}

export function useExtent({ base, isAlone, model, overlay }: Looks, selected: Selected): Extent {
  const shown = computed(() => {
    if (isAlone.value || !base.value) return selected.boxes()
    const { scene, looks } = base.value
    return occurrenceBoxes(scene).filter((_, at) => !looks[at].hidden)
  })
  const scene = computed(() => model.value?.scene)
  const body = computed(() => {
    if (isAlone.value || !scene.value) return unionOf(shown.value)
    const { occurrences } = scene.value
    const boxes = occurrenceBoxes(scene.value)
    const shapes = boxes.filter((_, at) => !occurrences[at].aid)
    return unionOf(shapes.length > 0 ? shapes : boxes)
  })
  const bounds = computed(() =>
    unionOf([scene.value, overlay.value?.scene].map((each) => unionOf(each ? occurrenceBoxes(each) : []))),
  )
  return { shown, body, bounds }
}
