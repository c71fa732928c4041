import { boundsOf, clamp, cross, distance, dot, midpoint, subtract, type Vec3 } from '../../../common/vector'
import { trianglesOf, type Triangle } from '../../../geometry/faces/triangles'
import { readPrism } from '../../../geometry/ifc/half-spaces'
import { vectorsOf, type ExactMesh } from '../../../geometry/mesh/exact-mesh'
import { MeshBuilder } from '../../../geometry/mesh/mesh-builder'
import { readHalfSpace } from '../../../geometry/step/half-spaces'
import type { GeometryReader } from '../../../geometry/step/reader'
import { meshSolid } from '../../../geometry/step/solids'
import type { Instance } from '../../../model/instance'
import { partOf, type Stretch } from './tube'

// A centre line is cut by finding where it enters and leaves the mesh of the tool, which takes no boolean.

/** A line through a side of a triangle counts for both that have the side. */
const ON_SIDE = 1e-9
/** Relative: a piece that is only rounding. */
const SLIVER = 1e-9

/** What is inside a closed mesh, or outside it. */
interface Region {
  triangles: Triangle[]
  isOutside: boolean
}

export interface Piece extends Stretch {
  isInTool: boolean
}

/** Divides a centre line where it enters and leaves a half space or a solid. */
export function piecesOf(read: GeometryReader, line: readonly Stretch[], tool: Instance): Piece[] {
  const regions = regionsOf(read, tool, line)
  return line.flatMap((stretch) => {
    const crossings = regions.map(({ triangles }) => crossingsOf(stretch, triangles))
    const shares = [0, 1, ...crossings.flat().map(({ share }) => clamp(share, 0, 1))].sort((a, b) => a - b)
    return shares.slice(1).flatMap((end, at) => {
      const start = shares[at]
      const isIn = ({ isOutside }: Region, which: number): boolean =>
        isOutside !== (crossings[which].findLast(({ share }) => share < (start + end) / 2)?.enters ?? false)
      return end - start > SLIVER ? { ...partOf(stretch, start, end), isInTool: regions.every(isIn) } : []
    })
  })
}

/** The tool is what they have in common, as far as the line goes. */
function regionsOf(read: GeometryReader, tool: Instance, line: readonly Stretch[]): Region[] {
  const regionOf = ({ positions, triangles }: ExactMesh, isOutside = false): Region => ({
    triangles: trianglesOf({ positions: vectorsOf(positions), triangles }),
    isOutside,
  })
  const mesh = new MeshBuilder(tool.id)
  if (!tool.is('half_space_solid')) return [regionOf(mesh.apart(tool.id, (part) => meshSolid(read, tool, part)))]
  const bounds = boundsOf(line.flatMap(({ from, to }) => [from, to]))
  const [centre, reach] = [midpoint(...bounds), distance(...bounds)]
  const limits = [
    readHalfSpace(read, tool),
    ...(tool.is('ifcpolygonalboundedhalfspace') ? [readPrism(read, tool)] : []),
  ]
  return limits.map((each) => regionOf(each.behind(centre, reach), each.isInFront))
}

/** In order along the endless line through the stretch. */
function crossingsOf({ from, to }: Stretch, triangles: readonly Triangle[]): { share: number; enters: boolean }[] {
  const along = subtract(to, from)
  const crossings = triangles.flatMap((triangle) => {
    const [a, b, c] = triangle.map((corner): Vec3 => subtract(corner, from))
    const normal = cross(subtract(b, a), subtract(c, a))
    const slope = dot(normal, along)
    const weights = [cross(a, b), cross(b, c), cross(c, a)].map((side) => dot(side, along) / slope)
    const isParallel = slope ** 2 <= ON_SIDE ** 2 * dot(normal, normal) * dot(along, along)
    if (isParallel || weights.some((weight) => weight < -ON_SIDE)) return []
    return { share: dot(normal, a) / slope, enters: slope < 0 }
  })
  return crossings.sort((a, b) => a.share - b.share)
}
