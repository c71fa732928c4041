import { getOrAdd } from '@shared/common/get-or-add'
import type { Scene, SceneShape } from '@shared/protocol/scene'
import { Box3, Matrix4, Vector3 } from 'three'

const boxesByShape = new WeakMap<SceneShape, Box3>()
const boxesByScene = new WeakMap<Scene, readonly Box3[]>()

export function shapeBox(shape: SceneShape): Box3 {
  const { positions, lines, points } = shape
  return getOrAdd(boxesByShape, shape, () =>
    unionOf([positions, lines, points].map((all) => new Box3().setFromArray(all))),
  )
}

/** The box of each occurrence, in the coordinates of the file. */
export function occurrenceBoxes(scene: Scene): readonly Box3[] {
  const placing = new Matrix4()
  return getOrAdd(boxesByScene, scene, () =>
    scene.occurrences.map(({ shape, matrix }) =>
      shapeBox(scene.shapes[shape]).clone().applyMatrix4(placing.fromArray(matrix)),
    ),
  )
}

export function unionOf(boxes: readonly Box3[]): Box3 {
  return boxes.reduce((all, box) => all.union(box), new Box3())
}

export function diagonalOf(box: Box3): number {
  return box.getSize(new Vector3()).length()
}

export function cornersOf({ min, max }: Box3): Vector3[] {
  return Array.from(
    { length: 8 },
    (_, bits) => new Vector3(bits & 1 ? max.x : min.x, bits & 2 ? max.y : min.y, bits & 4 ? max.z : min.z),
  )
}
