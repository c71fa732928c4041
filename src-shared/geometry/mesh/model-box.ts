import { cornersOfBounds, liesWithin, type Bounds } from '../../common/vector'
import type { Scene, SceneShape } from '../../protocol/scene'

type GrowingBox = [least: [number, number, number], most: [number, number, number]]

const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]

/** The box round the meshes of the model, without aids and what starts hidden. Null when that leaves nothing. */
export function modelBoxOf({ shapes, occurrences, layers = [] }: Scene): Bounds | null {
  const corners = shapes.map((shape) => cornersOfBounds(grown(emptyBox(), pointsOf(shape), IDENTITY)).flat())
  const extent = emptyBox()
  for (const { shape, matrix, aid, layers: own = [] } of occurrences) {
    if (aid || !own.every((at) => layers[at].visible)) continue
    // Only a shape whose own box sticks out has all its points placed.
    if (!liesWithin(grown(emptyBox(), [corners[shape]], matrix), extent)) grown(extent, pointsOf(shapes[shape]), matrix)
  }
  return extent[0][0] <= extent[1][0] ? extent : null
}

const emptyBox = (): GrowingBox => [
  [Infinity, Infinity, Infinity],
  [-Infinity, -Infinity, -Infinity],
]

const pointsOf = ({ positions, lines, points }: SceneShape): Float32Array[] => [positions, lines, points]

/** Without vectors, since there are millions of points. */
function grown(box: GrowingBox, lists: ArrayLike<number>[], matrix: number[]): GrowingBox {
  const [least, most] = box
  for (const list of lists) {
    for (let axis = 0; axis < 3; axis++) {
      const [x, y, z, shift] = [matrix[axis], matrix[4 + axis], matrix[8 + axis], matrix[12 + axis]]
      for (let at = 0; at < list.length; at += 3) {
        const value = x * list[at] + y * list[at + 1] + z * list[at + 2] + shift
        if (value < least[axis]) least[axis] = value
        if (value > most[axis]) most[axis] = value
      }
    }
  }
  return box
}
