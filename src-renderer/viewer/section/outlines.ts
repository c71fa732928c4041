import type { SceneShape } from '@shared/protocol/scene'
import { Vector3, type Plane } from 'three'

interface Segment {
  from: Vector3
  to: Vector3
}

/** Where a plane crosses the triangles of a shape. Those of a closed mesh run head to tail. */
export function crossings({ positions, triangles }: SceneShape, { normal, constant }: Plane): Segment[] {
  const heights = new Float64Array(positions.length / 3)
  for (let at = 0; at < heights.length; at++)
    heights[at] =
      normal.x * positions[3 * at] + normal.y * positions[3 * at + 1] + normal.z * positions[3 * at + 2] + constant
  // Always from below to above, so that the triangles on both sides of an edge get the very same point.
  const between = (below: number, above: number): Vector3 =>
    new Vector3()
      .fromArray(positions, 3 * below)
      .lerp(new Vector3().fromArray(positions, 3 * above), heights[below] / (heights[below] - heights[above]))

  const segments: Segment[] = []
  for (let at = 0; at < triangles.length; at += 3) {
    let from: Vector3 | undefined
    let to: Vector3 | undefined
    for (let corner = 0; corner < 3; corner++) {
      const a = triangles[at + corner]
      const b = triangles[at + ((corner + 1) % 3)]
      if (heights[a] > 0 && heights[b] <= 0) from = between(b, a)
      else if (heights[a] <= 0 && heights[b] > 0) to = between(a, b)
    }
    if (from && to && !from.equals(to)) segments.push({ from, to })
  }
  return segments
}

/** A mesh that falls apart is not searched for every one of its gaps. */
const MAX_GAPS = 200

/** The closed loops that segments make, stepping over cracks no wider than `crack`. What stays open is left out. */
export function loopsOf(segments: readonly Segment[], crack: number): Vector3[][] {
  const keyOf = ({ x, y, z }: Vector3): string => `${x} ${y} ${z}`
  const byStart = new Map(segments.map((segment) => [keyOf(segment.from), segment]))
  const unused = new Set(segments)
  let gaps = 0

  function after(end: Vector3, start: Vector3): Segment | undefined {
    let next = byStart.get(keyOf(end))
    if (end.equals(start)) return undefined
    if (next && unused.has(next)) return next
    if (++gaps > MAX_GAPS) return undefined
    next = undefined
    let min = Math.min(crack, end.distanceTo(start))
    for (const other of unused) if (other.from.distanceTo(end) < min) [next, min] = [other, other.from.distanceTo(end)]
    return next
  }

  const loops: Vector3[][] = []
  for (const first of unused) {
    const loop: Vector3[] = []
    let end = first.to
    for (let segment: Segment | undefined = first; segment; segment = after(end, first.from)) {
      unused.delete(segment)
      loop.push(segment.from)
      end = segment.to
    }
    if (loop.length > 2 && end.distanceTo(first.from) <= crack) loops.push(loop)
  }
  return loops
}
