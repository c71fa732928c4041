import { cross, diagonalOf, dot, length, subtract, type Vec3 } from '../../common/vector'
import { DataFault } from '../../model/fault'
import type { Box, Grid, Surface } from '../surfaces/surface'
import { evenSteps, forSize, type Tolerance } from '../tolerance'
import { Chart } from './chart'
import { boxOf, rectangle, regionOf, type Region } from './region'
import { ringOf, type Node } from './ring'
import { triangulate } from './triangulate'
import { untangle } from './untangle'

/** Triangles that run anticlockwise about the normal of their surface. */
export interface FaceMesh {
  positions: Vec3[]
  normals: Vec3[]
  triangles: number[]
  /** False when its loops had the face on their right, against the standard. */
  agrees: boolean
  /** The ends of the segments of its boundary that crossed. Sampling their edges more finely usually parts them. */
  tangled: Vec3[]
  layout: Layout
}

/** How a mesh lies in the parameters of its surface. The nodes are those of its first positions. */
export interface Layout {
  /** As it was fitted to the face. */
  surface: Surface
  nodes: readonly Node[]
  /** Before vertices on creases were split. */
  triangles: readonly number[]
  /** Pairs of nodes, in the direction of the loops as they were meshed. */
  boundary: readonly number[]
  /** Whether the face was found on the left of those. */
  isOnLeft: boolean
}

export interface Resolution {
  tolerance: Tolerance
  /** The diagonal of the edges of the whole shape. */
  size: number
}

const MAX_UNTANGLINGS = 3
const MAX_GRID_POINTS = 250_000

/**
 * Meshes the part of a surface that lies to the left of some loops, seen against its normal. Their points become
 * vertices as they are, and none is added between them, so faces that share the points of an edge meet.
 */
export function meshFace(
  basis: Surface,
  loops: readonly (readonly Vec3[])[],
  resolution: Resolution,
  fillsSurface = false,
): FaceMesh {
  const surface = basis.fittedTo?.(loops.length === 1 ? loops[0] : loops.flat()) ?? basis
  // Loops that leave the face endless may run the wrong way, or count on the sides of the surface.
  const attempts = [
    [false, fillsSurface],
    [true, fillsSurface],
    [false, true],
  ]
  for (const [isTurned, fills] of attempts) {
    const rings = loops.flatMap((points) => ringOf(surface, isTurned ? points.toReversed() : points) ?? [])
    const region = regionOf(surface, rings, fills)
    if (region) return { ...meshRegion(surface, region, resolution), agrees: region.agrees !== isTurned }
  }
  throw new DataFault('its bounds do not close off a part of its surface')
}

export function meshPatch(surface: Surface, box: Box, tolerance: Tolerance): FaceMesh {
  return meshRegion(surface, rectangle(box), { tolerance, size: 0 })
}

function meshRegion(surface: Surface, { segments, sheet, agrees }: Region, { tolerance, size }: Resolution): FaceMesh {
  const box = boxOf(segments)
  if (!box.every(([low, high]) => high > low && Number.isFinite(high - low))) throw noArea()
  // A face that goes round can reach far beyond its edges, as a ball with a small hole does.
  const [u, v] = surface.ranges
  const reach = u.period > 0 && Number.isFinite(v.ends[1] - v.ends[0]) ? sizeOf(surface, box) : 0
  const chart = new Chart(surface, thinned(surface.divide(box, forSize(tolerance, Math.max(size, reach)))), sheet)
  for (const segment of segments) chart.addSegment(segment)
  chart.addInnerPoints()

  const tangled: Vec3[] = []
  let triangles = triangulate(chart.coordinates, chart.edges)
  for (let round = 0; !triangles && round < MAX_UNTANGLINGS; round++) {
    for (const point of untangle(chart)) tangled.push(point)
    triangles = triangulate(chart.coordinates, chart.edges)
  }
  if (!triangles) throw new DataFault('its bounds cross each other', 'meshing-failed')
  if (triangles.length === 0) throw noArea()
  const fillers = chart.closeGaps()
  if (fillers.length > 0) triangles = triangles.concat(agrees ? fillers : fillers.reverse())
  const positions = chart.nodes.map((node) => chart.positionOf(node))
  const mesh = { positions, normals: chart.nodes.map(({ uv }) => surface.normal(uv[0], uv[1])), triangles }
  const layout = { surface, nodes: chart.nodes, triangles, boundary: chart.edges, isOnLeft: agrees }
  if (surface.mayHaveCreases) splitCreases(surface, chart.nodes, Object.assign(mesh, { triangles: [...triangles] }))
  return { ...mesh, agrees, tangled, layout }
}

export function sizeOf(surface: Surface, [us, vs]: Box): number {
  return diagonalOf(evenSteps(...us, 4).flatMap((u) => evenSteps(...vs, 4).map((v) => surface.point(u, v))))
}

const noArea = (): DataFault => new DataFault('its bounds enclose no area')

function thinned(grid: Grid): Grid {
  const stride = Math.ceil(Math.sqrt((grid[0].length * grid[1].length) / MAX_GRID_POINTS))
  const some = (lines: number[]): number[] => lines.filter((_, at) => at % stride === 0 || at === lines.length - 1)
  return stride > 1 ? [some(grid[0]), some(grid[1])] : grid
}

/** A vertex normal is evaluated again if the cosine of its angle to its triangle's is below this. */
const SMOOTH = Math.cos(0.35)
const INSIDE = 1e-3

interface Vertices {
  positions: Vec3[]
  normals: Vec3[]
  triangles: number[]
}

/** A vertex on a crease of a spline has a normal for each side. This gives each triangle the one of its own side. */
function splitCreases(surface: Surface, nodes: readonly Node[], { positions, normals, triangles }: Vertices): void {
  for (let first = 0; first < triangles.length; first += 3) {
    const corners = [triangles[first], triangles[first + 1], triangles[first + 2]]
    const [a, b, c] = corners
    const facing = cross(subtract(positions[b], positions[a]), subtract(positions[c], positions[a]))
    const least = SMOOTH * length(facing)
    corners.forEach((vertex, at) => {
      if (dot(facing, normals[vertex]) >= least) return
      const [u, v] = nodes[vertex].uv.map(
        (own, axis) => own + INSIDE * (nodes[a].uv[axis] + nodes[b].uv[axis] + nodes[c].uv[axis] - 3 * own),
      )
      const normal = surface.normal(u, v)
      if (dot(normal, normals[vertex]) >= SMOOTH) return
      normals.push(normal)
      triangles[first + at] = positions.push(positions[vertex]) - 1
    })
  }
}
