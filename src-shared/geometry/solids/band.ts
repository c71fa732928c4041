import { add, addScaled, cross, distance, dot, length, scale, subtract, Z_AXIS, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import { endOfRuns, runsLength, straightRuns, type Run } from '../curves/sample'
import { reverse } from './profile'

const ENDS_MEET = 1e-6
/** One more than the cosine of the sharpest turn that is mitred. */
const HAIRPIN = 1e-3

/** The outlines of a band about a line in the plane z = 0. Corners are mitred, and ends are cut square. */
export function bandAlong(line: Run[], width: number): Run[][] {
  if (line.length === 0) throw new DataFault('its centre line has no length')
  const isClosed = distance(line[0].points[0], endOfRuns(line)) < ENDS_MEET * runsLength(line)
  const [left, right] = [line, reverse(line)].map((runs) => offsetToLeft(runs, width / 2, isClosed))
  if (isClosed) return [left, right]
  const across = (from: Run[], to: Run[]): Run[] => straightRuns([endOfRuns(from), to[0].points[0]])
  return [[...right, ...across(right, left), ...left, ...across(left, right)]]
}

function offsetToLeft(runs: Run[], by: number, isClosed: boolean): Run[] {
  const neighbour = (at: number): Run | undefined =>
    isClosed || (at >= 0 && at < runs.length) ? runs[(at + runs.length) % runs.length] : undefined
  return runs.map(({ points, tangents }, at) => {
    const last = points.length - 1
    const start = mitred(points[0], tangents[0], neighbour(at - 1)?.tangents.at(-1), by)
    const end = mitred(points[last], tangents[last], neighbour(at + 1)?.tangents[0], by)
    // On the inside of a corner, the mitre cuts off the first points of a curve.
    const cutAtStart = dot(subtract(start, points[0]), tangents[0])
    const cutAtEnd = dot(subtract(points[last], end), tangents[last])
    const kept = [...points.keys()]
      .slice(1, -1)
      .filter(
        (step) => distance(points[step], points[0]) > cutAtStart && distance(points[step], points[last]) > cutAtEnd,
      )
    return {
      points: [start, ...kept.map((step) => addScaled(points[step], cross(Z_AXIS, tangents[step]), by)), end],
      tangents: [0, ...kept, last].map((step) => tangents[step]),
    }
  })
}

function mitred(corner: Vec3, tangent: Vec3, other: Vec3 | undefined, by: number): Vec3 {
  const sum = add(tangent, other ?? tangent)
  const bluntness = length(sum) ** 2 / 2
  if (bluntness < HAIRPIN) throw new DataFault('its centre line turns back on itself')
  return add(corner, scale(cross(Z_AXIS, sum), by / bluntness))
}
