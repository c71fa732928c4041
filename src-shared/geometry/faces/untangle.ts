import { getOrAdd } from '../../common/get-or-add'
import { addScaled, subtract, type Vec3 } from '../../common/vector'
import type { Chart } from './chart'

/** Relative to an edge's length: a point this near lies on the edge. */
const TOUCHING = 1e-9

interface Edge {
  a: number
  b: number
  left: number
  right: number
}

/** Splits the edges of a chart where they cross or touch each other. Gives the ends of the edges that did. */
export function untangle(chart: Chart): Vec3[] {
  const { coordinates: xy, edges, nodes } = chart
  const all: Edge[] = []
  for (let at = 0; at < edges.length; at += 2) {
    const [a, b] = [edges[at], edges[at + 1]]
    all.push({ a, b, left: Math.min(xy[2 * a], xy[2 * b]), right: Math.max(xy[2 * a], xy[2 * b]) })
  }
  all.sort((one, other) => one.left - other.left)

  /** How far along an edge a point is, and how far to its left, both as parts of its length. */
  const locate = ({ a, b }: Edge, point: number): [along: number, aside: number] => {
    const [dx, dy] = [xy[2 * b] - xy[2 * a], xy[2 * b + 1] - xy[2 * a + 1]]
    const [px, py] = [xy[2 * point] - xy[2 * a], xy[2 * point + 1] - xy[2 * a + 1]]
    return [(px * dx + py * dy) / (dx * dx + dy * dy), (dx * py - dy * px) / (dx * dx + dy * dy)]
  }
  const splits = new Map<Edge, Set<number>>()
  const split = (edge: Edge, point: number): void => void getOrAdd(splits, edge, () => new Set<number>()).add(point)
  /** Splits an edge at the ends of another that lie on it, and gives how far to its left they are. */
  const meet = (edge: Edge, { a, b }: Edge): number[] =>
    [a, b].map((point) => {
      const [along, aside] = locate(edge, point)
      if (Math.abs(aside) > TOUCHING) return aside
      if (along > 0 && along < 1 && point !== edge.a && point !== edge.b) split(edge, point)
      return 0
    })
  const pointOn = ({ a, b }: Edge, share: number): number => {
    const between = (from: number, to: number): number => from + share * (to - from)
    const [start, end] = [chart.positionOf(nodes[a]), chart.positionOf(nodes[b])]
    const [[u1, v1], [u2, v2]] = [nodes[a].uv, nodes[b].uv]
    const position = addScaled(start, subtract(end, start), share)
    return chart.add(
      { uv: [between(u1, u2), between(v1, v2)], position },
      between(xy[2 * a], xy[2 * b]),
      between(xy[2 * a + 1], xy[2 * b + 1]),
    )
  }

  all.forEach((one, at) => {
    const [low, high] = [xy[2 * one.a + 1], xy[2 * one.b + 1]].sort((a, b) => a - b)
    for (let next = at + 1; next < all.length && all[next].left <= one.right; next++) {
      const other = all[next]
      const [first, second] = [xy[2 * other.a + 1], xy[2 * other.b + 1]]
      if (Math.max(first, second) < low || Math.min(first, second) > high) continue
      const [[a, b], [c, d]] = [meet(one, other), meet(other, one)]
      if (a * b >= 0 || c * d >= 0) continue
      const crossing = pointOn(other, a / (a - b))
      split(one, crossing)
      split(other, crossing)
    }
  })

  edges.length = 0
  for (const edge of all) {
    const inner = [...(splits.get(edge) ?? [])].sort((p, q) => locate(edge, p)[0] - locate(edge, q)[0])
    edges.push(edge.a, ...inner.flatMap((point) => [point, point]), edge.b)
  }
  return [...splits.keys()].flatMap(({ a, b }) => [a, b].map((end) => chart.positionOf(nodes[end])))
}
