import type { Mesh } from 'manifold-3d'
import { getOrAdd } from '../../../common/get-or-add'
import { pointFrom, vectorFrom, type Frame } from '../../../common/frame'
import { angleBetween, normalise, scale, type Vec3 } from '../../../common/vector'
import type { MeshBuilder } from '../../mesh/mesh-builder'

/** A position and a normal. */
export const PROPERTIES = 6

/** A face of an operand. */
export interface SourceFace {
  operand: number
  instance: number
}

/** Normals between two vertices are interpolated, so faces that are tangent differ by a little. */
const CREASE_ANGLE = 0.05

interface Corner {
  /** The same for all corners at one vertex of the solid. */
  place: number
  point: Vec3
  normal: Vec3
  vertex: number
}

type Side = [from: Corner, to: Corner, face: number]

/** Adds what the library gave, face by face, with a line wherever faces meet visibly. */
export function addResult(mesh: MeshBuilder, result: Mesh, faces: readonly SourceFace[], frame: Frame): void {
  const sides = new Map<number, Side>()
  const edges = new Map<number, Side[]>()
  for (const [face, triangles] of trianglesByFace(mesh, result, frame)) {
    for (const corners of triangles) {
      mesh.triangle(corners[0].vertex, corners[1].vertex, corners[2].vertex)
      corners.forEach((from, at) => {
        const side: Side = [from, corners[(at + 1) % 3], face]
        const opposite = sides.get(side[1].place * result.numVert + from.place)
        if (!opposite) sides.set(from.place * result.numVert + side[1].place, side)
        else if (isEdge(side, opposite, faces)) getOrAdd(edges, face * faces.length + opposite[2], () => []).push(side)
      })
    }
    mesh.endFace(faces[face].instance)
  }
  for (const edge of edges.values()) {
    for (const [from, to] of edge) mesh.polyline([from.point, to.point])
    mesh.endEdge()
  }
}

function trianglesByFace(mesh: MeshBuilder, result: Mesh, frame: Frame): Map<number, Corner[][]> {
  const merged = new Map(Array.from(result.mergeFromVert, (from, at) => [from, result.mergeToVert[at]]))
  const byFace = new Map<number, Corner[][]>()
  for (let run = 0; run < result.numRun; run++) {
    // What is subtracted is seen from its inside.
    const sign = result.backside(run) ? -1 : 1
    const corners = new Map<number, Corner>()
    const cornerAt = (index: number): Corner =>
      getOrAdd(corners, index, () => {
        const [x, y, z, i, j, k] = result.vertProperties.subarray(PROPERTIES * index, PROPERTIES * (index + 1))
        const [point, normal] = [pointFrom(frame, [x, y, z]), normalise(scale(vectorFrom(frame, [i, j, k]), sign))]
        return { place: merged.get(index) ?? index, point, normal, vertex: mesh.vertex(point, normal) }
      })
    for (let at = result.runIndex[run] / 3; at < result.runIndex[run + 1] / 3; at++)
      getOrAdd(byFace, result.faceID[at], () => []).push(Array.from(result.verts(at), cornerAt))
  }
  return byFace
}

/** A crease, or an edge that a B-rep has between tangent faces. */
function isEdge([from, to, face]: Side, [otherFrom, otherTo, otherFace]: Side, faces: readonly SourceFace[]): boolean {
  const [own, other] = [faces[face], faces[otherFace]]
  if (own.operand === other.operand && own.instance !== other.instance) return true
  const angles = [angleBetween(from.normal, otherTo.normal), angleBetween(to.normal, otherFrom.normal)]
  // Within a face, the normals at one end differ wherever that end is an apex.
  return (face === otherFace ? Math.min(...angles) : Math.max(...angles)) > CREASE_ANGLE
}
