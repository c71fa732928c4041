import type { Vec3 } from '../../common/vector'
import { readCartesianPoint } from '../../model/ifc-meshes'
import type { Instance } from '../../model/instance'

/** Throws a DataFault for a row that is no cartesian point. */
export type PointReader = (user: Instance, row: number) => Vec3

/** For one version of a file. Most of a faceted model is points, and each is in several loops and in a shell. */
export function pointReader(rowCount: number): PointReader {
  const isKnown = new Uint8Array(rowCount)
  const known = new Float64Array(3 * rowCount)
  return (user, row) => {
    if (isKnown[row] === 1) {
      // It still counts as read, so that an edit of the point is noticed by each part that used it.
      user.file.spanOf(row)
      return [known[3 * row], known[3 * row + 1], known[3 * row + 2]]
    }
    const point = readCartesianPoint(user, row, 1)
    for (let axis = 0; axis < 3; axis++) known[3 * row + axis] = point[axis]
    isKnown[row] = 1
    return point
  }
}
