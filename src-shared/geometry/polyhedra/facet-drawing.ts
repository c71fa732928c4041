import { dot, normalise, type Vec3 } from '../../common/vector'
import { CREASE } from '../mesh/facets'
import type { MeshBuilder } from '../mesh/mesh-builder'
import type { PolyhedronSource } from './mesh-polyhedron'
import { trianglesOfFace } from './polygon'
import { NO_SIDE, totalArea, type Sides } from './sides'

const SMOOTH = Math.cos(CREASE)
/** Bounds that cross by less than this part of the item's area change none of its figures. */
const SLIGHT = 0.01

/** The triangles and normals of a polyhedron whose faces are oriented, and the lines of its creases. */
export class FacetDrawing {
  /** By face, outwards and of unit length. */
  private readonly facings: Vec3[] = []
  /** By side, another that starts at the same point and is shaded with it. These make trees. */
  private readonly parents: Int32Array
  /** By the root of such a tree, the sum of the area vectors of its faces. */
  private readonly sums: Float64Array
  /** By that root, or by point where normals are given: its latest vertex. */
  private readonly vertices: Int32Array
  private area?: number
  private firstVertex = 0
  private lastVertex = -1
  private readonly onCrossing = this.reportCrossing.bind(this)

  constructor(
    private readonly mesh: MeshBuilder,
    private readonly source: PolyhedronSource,
    private readonly sides: Sides,
    private readonly areas: Float64Array,
    private readonly signs: Int8Array,
  ) {
    for (let face = 0; face < signs.length; face++) {
      const sign = signs[face]
      this.facings.push(normalise([sign * areas[3 * face], sign * areas[3 * face + 1], sign * areas[3 * face + 2]]))
    }
    this.parents = new Int32Array(sides.count)
    this.sums = new Float64Array(3 * sides.count)
    this.vertices = new Int32Array(sides.count + source.points.length).fill(-1)
  }

  draw(): void {
    const { mesh, source, signs } = this
    this.joinOrDrawSides()
    this.sumNormals()
    const isDrawn = new Uint8Array(source.ids ? 0 : signs.length)
    for (let face = 0; face < signs.length; face++) {
      if (source.ids) this.addFace(face)
      else if (!isDrawn[face]) this.addStretch(face, isDrawn)
      // Each face has vertices of its own.
      this.firstVertex = this.lastVertex + 1
      mesh.endFace(source.ids?.[face] ?? source.instance, source.paints?.[face])
    }
  }

  private isSmooth(side: number): boolean {
    const { mates, faces } = this.sides
    if (mates[side] === NO_SIDE) return false
    const own = this.facings[faces[side]]
    const other = this.facings[faces[mates[side]]]
    // A facet with no area has no normal.
    return dot(own, other) > SMOOTH || dot(own, own) * dot(other, other) === 0
  }

  private joinOrDrawSides(): void {
    const { mesh, parents } = this
    const { count, edges, mates, starts, nexts } = this.sides
    const { points } = this.source
    for (let side = 0; side < count; side++) parents[side] = side
    for (let side = 0; side < count; side++) {
      if (edges[side] !== side) continue
      if (this.isSmooth(side)) {
        const mate = mates[side]
        const isAlong = starts[mate] === starts[side]
        parents[this.rootOf(isAlong ? mate : nexts[mate])] = this.rootOf(side)
        parents[this.rootOf(isAlong ? nexts[mate] : mate)] = this.rootOf(nexts[side])
      } else mesh.edge([points[starts[side]], points[starts[nexts[side]]]])
    }
  }

  private rootOf(side: number): number {
    const { parents } = this
    let at = side
    while (parents[at] !== at) at = parents[at] = parents[parents[at]]
    return at
  }

  private sumNormals(): void {
    const { sides, sums, areas, signs } = this
    for (let side = 0; side < sides.count; side++) {
      const root = this.rootOf(side)
      const face = sides.faces[side]
      for (let axis = 0; axis < 3; axis++) sums[3 * root + axis] += signs[face] * areas[3 * face + axis]
    }
  }

  /** A facet, and all of its colour that can be reached from it without crossing a crease. */
  private addStretch(first: number, isDrawn: Uint8Array): void {
    const { firsts, faces, mates } = this.sides
    const { paints } = this.source
    const pending = [first]
    isDrawn[first] = 1
    for (let face = pending.pop(); face !== undefined; face = pending.pop()) {
      this.addFace(face)
      for (let side = firsts[face]; side < firsts[face + 1]; side++) {
        const next = mates[side] === NO_SIDE ? face : faces[mates[side]]
        if (isDrawn[next] || paints?.[next] !== paints?.[first] || !this.isSmooth(side)) continue
        isDrawn[next] = 1
        pending.push(next)
      }
    }
  }

  private addFace(face: number): void {
    const corners = trianglesOfFace(face, this.source.points, this.sides, this.areas, this.onCrossing)
    const second = this.signs[face] > 0 ? 1 : 2
    for (let at = 0; at < corners.length; at += 3) {
      const a = this.vertexAt(corners[at])
      this.mesh.triangle(a, this.vertexAt(corners[at + second]), this.vertexAt(corners[at + 3 - second]))
    }
  }

  private reportCrossing(face: number, excess: number): void {
    const { source, sides } = this
    const lines: Vec3[] = []
    for (let side = sides.firsts[face]; side < sides.firsts[face + 1]; side++)
      lines.push(source.points[sides.starts[side]], source.points[sides.endOf(side)])
    const instance = source.ids?.[face] ?? source.instance
    const message = 'The bounds of this face cross, or a hole lies outside it.'
    const defect = { code: 'loops-cross', instance, message, point: lines[0], lines, faces: [instance] }
    const isSlight = excess < SLIGHT * (this.area ??= totalArea(this.areas))
    this.mesh.addInspection({
      defects: [isSlight ? defect : { ...defect, doubt: 'the loops of a face cross' }],
      gaps: [],
    })
  }

  private vertexAt(side: number): number {
    const { sides, source, sums, vertices } = this
    const face = sides.faces[side]
    const facing = this.facings[face]
    // Only triangles have given normals, so the side is in the first loop.
    const place = source.normals ? source.faces[face][0][side - sides.firsts[face]] : -1
    const given = source.normals?.[place]
    const isGiven = given !== undefined && dot(given, facing) > 0
    const key = isGiven ? sides.count + place : this.rootOf(side)
    if (vertices[key] >= this.firstVertex) return vertices[key]
    const normal = normalise(isGiven ? given : [sums[3 * key], sums[3 * key + 1], sums[3 * key + 2]])
    // At the tip of a cone, the sum says nothing of any one facet.
    const fits = isGiven || dot(normal, facing) > SMOOTH || dot(facing, facing) === 0
    this.lastVertex = this.mesh.vertex(source.points[sides.starts[side]], fits ? normal : facing)
    if (fits) vertices[key] = this.lastVertex
    return this.lastVertex
  }
}
