import type { Scene } from '@shared/protocol/scene'
import { Box3, Matrix4 } from 'three'

/** The box of each occurrence, in the coordinates of the file. */
export function occurrenceBoxes({ shapes, occurrences }: Scene): Box3[] {
  const own = shapes.map(({ positions, lines, points }) =>
    [positions, lines, points].reduce((box, array) => box.union(new Box3().setFromArray(array)), new Box3()),
  )
  const placing = new Matrix4()
  return occurrences.map(({ shape, matrix }) => own[shape].clone().applyMatrix4(placing.fromArray(matrix)))
}

export function unionOf(boxes: readonly Box3[]): Box3 {
  return boxes.reduce((all, box) => all.union(box), new Box3())
}
