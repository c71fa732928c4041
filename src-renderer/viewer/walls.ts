import type { Scene } from '@shared/protocol/scene'
import { Vector3, type Box3 } from 'three'
import { unionOf } from './bounds'

/** As parts of the model's size. */
const LEAST_BREADTH = 0.25
const FLOOR_LEVEL = 0.1

/** The walls, decks and roofs of a plant, which would hide its piping: structure that is large in two directions. */
export function wallsOf({ occurrences }: Scene, boxes: readonly Box3[]): number[] {
  const bounds = unionOf(boxes)
  const size = bounds.getSize(new Vector3())
  return boxes.flatMap((box, at) => {
    if (occurrences[at].role !== 'structure' || box.max.z < bounds.min.z + FLOOR_LEVEL * size.z) return []
    const [, breadth] = box
      .getSize(new Vector3())
      .toArray()
      .sort((a, b) => a - b)
    return breadth > LEAST_BREADTH * Math.max(size.x, size.y, size.z) ? at : []
  })
}
