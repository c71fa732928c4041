import type { Scene } from '@shared/protocol/scene'

/**
 * What a click on an occurrence selects. In a model of several products it is the product, and then, while that is
 * selected, the solid or curve under the pointer. `direct` goes to that at once.
 */
export function instanceToSelect(scene: Scene, occurrence: number, selected: number | null, direct: boolean): number {
  const { product, shape } = scene.occurrences[occurrence]
  const item = scene.shapes[shape].instance
  const hasOtherProducts = scene.occurrences.some((other) => other.product !== product)
  return direct || product === null || !hasOtherProducts || selected === product ? item : product
}
