import type { Scene, SceneOccurrence, SceneShape } from '@shared/protocol/scene'
import { Matrix4, Triangle, Vector3, type Box3 } from 'three'
import { unionOf } from '../scene/bounds'

/** As parts of the square of the model's size, and of its height. */
const MIN_AREA = 0.1
const FLOOR_LEVEL = 0.1

/** What would hide the piping of a plant: the walls, decks, roofs and piers, but not the floor or the steelwork. */
export function wallsOf({ shapes, occurrences }: Scene, boxes: readonly Box3[]): number[] {
  const bounds = unionOf(boxes)
  const { x, y, z } = bounds.getSize(new Vector3())
  return occurrences.flatMap((occurrence, at) => {
    if (occurrence.role !== 'structure' || boxes[at].max.z < bounds.min.z + FLOOR_LEVEL * z) return []
    return areaOf(shapes[occurrence.shape], occurrence) > MIN_AREA * Math.max(x, y, z) ** 2 ? at : []
  })
}

function areaOf({ positions, triangles }: SceneShape, { matrix }: SceneOccurrence): number {
  const triangle = new Triangle()
  let area = 0
  for (let at = 0; at < triangles.length; at += 3) {
    triangle.a.fromArray(positions, 3 * triangles[at])
    triangle.b.fromArray(positions, 3 * triangles[at + 1])
    triangle.c.fromArray(positions, 3 * triangles[at + 2])
    area += triangle.getArea()
  }
  return area * new Matrix4().fromArray(matrix).getMaxScaleOnAxis() ** 2
}
