import { countAtMost } from '../../common/search'
import { clamp, distance, type Vec3 } from '../../common/vector'
import { across, AXES, uvOf, type Axis, type Box, type Grid, type Surface, type UV } from '../surfaces/surface'
import type { Node, Segment } from './ring'

/** Points nearer than the chart's extent divided by this are one point. */
const RESOLUTION = 2 ** 26
/** In cells. A grid point nearer to the boundary than this would only make slivers. */
const CLEARANCE = 0.3

/**
 * A face laid out flat for triangulating, with the lines of its grid one unit apart. Delaunay triangles there are
 * long in the direction in which the surface is straight, so a cylinder needs no points but those of its edges.
 */
export class Chart {
  readonly coordinates: number[] = []
  readonly nodes: Node[] = []
  /** Pairs of indices. */
  readonly edges: number[] = []
  private readonly gaps: [from: Node, to: Node, end: number, start: number][] = []
  private readonly indices = new Map<number, number>()
  /** Stretches a single cell to its true proportions. */
  private readonly aspect: number

  constructor(
    private readonly surface: Surface,
    private readonly grid: Grid,
    private readonly sheet: Box | null,
  ) {
    const [us, vs] = grid
    const [u, v] = [(us[0] + us[1]) / 2, (vs[0] + vs[1]) / 2]
    const ratio = (): number =>
      distance(surface.point(us[0], v), surface.point(us[1], v)) /
      distance(surface.point(u, vs[0]), surface.point(u, vs[1]))
    this.aspect = us.length + vs.length > 4 ? 1 : clamp(ratio() || 1, 1e-6, 1e6)
  }

  addSegment({ from, to, isFree }: Segment): void {
    const [start, end] = [this.indexOf(from), this.indexOf(to)]
    const isMoved = this.nodes[start].position !== from.position || this.nodes[end].position !== to.position
    if (isMoved && !isFree) this.gaps.push([from, to, end, start])
    let previous = start
    for (const node of isFree ? this.nodesBetween(from, to) : []) {
      const next = this.indexOf(node)
      if (next !== previous) this.edges.push(previous, next)
      previous = next
    }
    if (end !== previous) this.edges.push(previous, end)
  }

  /**
   * Points that are apart in space can fall together in the chart, as where an edge overshoots its surface. This gives
   * the triangles that join such a segment to the one that stands in for it, for a face on the left of its segments.
   */
  closeGaps(): number[] {
    return this.gaps.flatMap(([from, to, end, start]) => {
      const [first, second] = [this.nodes.push(from) - 1, this.nodes.push(to) - 1]
      return [first, second, end, first, end, start]
    })
  }

  /** The points of the grid that lie well inside the segments. */
  addInnerPoints(): void {
    const {
      coordinates: xy,
      edges,
      grid: [us, vs],
    } = this
    if (us.length < 3 || vs.length < 3) return
    const crossings = vs.map((): number[] => [])
    const crowded = new Uint8Array(us.length * vs.length)
    for (let at = 0; at < edges.length; at += 2) {
      const [ax, ay, bx, by] = [
        xy[2 * edges[at]],
        xy[2 * edges[at] + 1],
        xy[2 * edges[at + 1]],
        xy[2 * edges[at + 1] + 1],
      ]
      const [dx, dy] = [bx - ax, by - ay]
      for (let y = Math.max(1, Math.ceil(Math.min(ay, by) - CLEARANCE)); y <= Math.max(ay, by) + CLEARANCE; y++) {
        if (ay < y !== by < y) crossings[y].push(ax + (dx * (y - ay)) / dy)
        for (let x = Math.max(1, Math.ceil(Math.min(ax, bx) - CLEARANCE)); x <= Math.max(ax, bx) + CLEARANCE; x++) {
          const share = clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy), 0, 1)
          if ((ax + share * dx - x) ** 2 + (ay + share * dy - y) ** 2 < CLEARANCE ** 2) crowded[y * us.length + x] = 1
        }
      }
    }
    crossings.forEach((xs, y) => {
      xs.sort((a, b) => a - b)
      for (let at = 1; at < xs.length; at += 2) {
        for (let x = Math.ceil(xs[at - 1]); x < xs[at]; x++) {
          if (x > 0 && y < vs.length - 1 && !crowded[y * us.length + x])
            this.add({ uv: [us[x], vs[y]], position: null }, x, y)
        }
      }
    })
  }

  add(node: Node, x: number, y: number): number {
    this.coordinates.push(x, y)
    return this.nodes.push(node) - 1
  }

  /** Both sides of a cut, and all of a pole, get the very same coordinates. */
  positionOf({ uv, position }: Node): Vec3 {
    if (position) return position
    const { ranges } = this.surface
    const [u, v] = AXES.map((axis) =>
      ranges[axis].period > 0 && uv[axis] === this.sheet?.[axis][1] ? this.sheet[axis][0] : uv[axis],
    )
    const poleAt = (axis: Axis): Vec3 | null => ranges[axis].poles[ranges[axis].ends.indexOf(uv[axis])] ?? null
    return poleAt(0) ?? poleAt(1) ?? this.surface.point(u, v)
  }

  private indexOf(node: Node): number {
    const [us, vs] = this.grid
    const x = cellsTo(node.uv[0], us)
    const y = cellsTo(node.uv[1], vs)
    const key = Math.round((x / us.length) * RESOLUTION) * RESOLUTION + Math.round((y / vs.length) * RESOLUTION)
    let index = this.indices.get(key)
    if (index === undefined) this.indices.set(key, (index = this.add(node, x * this.aspect, y)))
    return index
  }

  /** Where grid lines cross a free segment, which runs along one parameter. */
  private nodesBetween(from: Node, to: Node): Node[] {
    const axis = from.uv[0] === to.uv[0] ? 1 : 0
    const lines = this.grid[axis]
    const [start, end] = [cellsTo(from.uv[axis], lines), cellsTo(to.uv[axis], lines)]
    const inner = lines.filter(
      (_, at) => at > Math.min(start, end) + CLEARANCE && at < Math.max(start, end) - CLEARANCE,
    )
    const position = from.position === to.position ? from.position : null
    const placeAt = (value: number): UV => uvOf(axis, value, from.uv[across(axis)])
    return (start < end ? inner : inner.reverse()).map((value) => ({ uv: placeAt(value), position }))
  }
}

function cellsTo(value: number, lines: number[]): number {
  const at = lines.length === 2 ? 0 : clamp(countAtMost(lines, value) - 1, 0, lines.length - 2)
  return at + (value - lines[at]) / (lines[at + 1] - lines[at])
}
