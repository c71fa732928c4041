import { kept } from '../../common/kept'
import { Edge } from '../brep/edge'
import type { EdgeUse, Face } from '../brep/shell'
import type { Vec3 } from '../math/vector'
import { attributes } from './attributes'
import { readCurve, spatialCurveOf } from './curves'
import type { Entity } from './entity'
import type { GeometryReader } from './reader'
import { readSurface } from './surfaces'

const FACE = attributes('face', 1, 'bounds')
const FACE_SURFACE = attributes('face_surface', 2, 'face_geometry', 'same_sense')
const ORIENTED_FACE = attributes('oriented_face', 2, 'face_element', 'orientation')
const SUBFACE = attributes('subface', 2, 'parent_face')
const BOUND = attributes('face_bound', 1, 'bound', 'orientation')
const PATH = attributes('path', 1, 'edge_list')
const ORIENTED_PATH = attributes('oriented_path', 2, 'path_element', 'orientation')
const POLY_LOOP = attributes('poly_loop', 1, 'polygon')
const EDGE = attributes('edge', 1, 'edge_start', 'edge_end')
const EDGE_CURVE = attributes('edge_curve', 3, 'edge_geometry', 'same_sense')
const ORIENTED_EDGE = attributes('oriented_edge', 3, 'edge_element', 'orientation')
const SUBEDGE = attributes('subedge', 3, 'parent_edge')
export const VERTEX = attributes('vertex_point', 1, 'vertex_geometry')

const turned = (uses: EdgeUse[]): EdgeUse[] => uses.map(({ edge, forward }) => ({ edge, forward: !forward })).reverse()

export function turnedFace(face: Face): Face {
  return { ...face, sameSense: face.surface ? !face.sameSense : true, loops: face.loops.map(turned) }
}

/** Reads the faces, loops and edges of one item. Those that it shares are read once, so that they stay shared. */
export class Topology {
  private readonly vertices = new Map<number, Vec3>()
  private readonly edges = new Map<number, Edge>()
  private readonly sides = new Map<string, Edge>()

  constructor(private readonly read: GeometryReader) {}

  face(entity: Entity): Face {
    const { read } = this
    if (entity.is('oriented_face')) {
      const face = read.nested(entity, () => this.face(entity.entity(ORIENTED_FACE.face_element)))
      return entity.isFalse(ORIENTED_FACE.orientation) ? turnedFace(face) : face
    }
    const loops = entity.entities(FACE.bounds).map((bound) => {
      const uses = this.loop(bound.entity(BOUND.bound))
      return bound.isFalse(BOUND.orientation) ? turned(uses) : uses
    })
    if (entity.is('subface') && !entity.is('face_surface')) {
      return { ...read.nested(entity, () => this.face(entity.entity(SUBFACE.parent_face))), instance: entity.id, loops }
    }
    if (entity.is('face') && !entity.is('face_surface'))
      return { instance: entity.id, surface: null, sameSense: true, loops }
    const { surface, isTurned = false } = readSurface(read, entity.entity(FACE_SURFACE.face_geometry))
    return { instance: entity.id, surface, sameSense: entity.isFalse(FACE_SURFACE.same_sense) === isTurned, loops }
  }

  /** A loop or a path. A vertex loop has no edges: it marks an apex, or a face that is a whole closed surface. */
  loop(entity: Entity): EdgeUse[] {
    if (entity.is('vertex_loop')) return []
    if (entity.is('poly_loop')) return this.polygon(entity)
    if (!entity.is('oriented_path')) return entity.entities(PATH.edge_list).map((edge) => this.edgeUse(edge))
    const uses = this.read.nested(entity, () => this.loop(entity.entity(ORIENTED_PATH.path_element)))
    return entity.isFalse(ORIENTED_PATH.orientation) ? turned(uses) : uses
  }

  edgeUse(entity: Entity): EdgeUse {
    if (!entity.is('oriented_edge') && !entity.is('seam_edge'))
      return { edge: kept(this.edges, entity.row, () => this.edge(entity)), forward: true }
    const { edge, forward } = this.read.nested(entity, () => this.edgeUse(entity.entity(ORIENTED_EDGE.edge_element)))
    return { edge, forward: forward !== entity.isFalse(ORIENTED_EDGE.orientation) }
  }

  private edge(entity: Entity, carrier = entity): Edge {
    if (carrier.is('subedge') && !carrier.is('edge_curve')) {
      return this.read.nested(carrier, () => this.edge(entity, carrier.entity(SUBEDGE.parent_edge)))
    }
    const [start, end] = [this.vertex(entity.entity(EDGE.edge_start)), this.vertex(entity.entity(EDGE.edge_end))]
    const geometry = carrier.is('edge_curve') ? spatialCurveOf(carrier.entity(EDGE_CURVE.edge_geometry)) : null
    const curve = geometry && !geometry.is('line') ? readCurve(this.read, geometry) : null
    return entity.blaming(() => new Edge(entity.id, start, end, curve, !carrier.isFalse(EDGE_CURVE.same_sense)))
  }

  private vertex(entity: Entity): Vec3 {
    return kept(this.vertices, entity.row, () =>
      this.read.point(entity.is('vertex_point') ? entity.entity(VERTEX.vertex_geometry) : entity),
    )
  }

  private polygon(loop: Entity): EdgeUse[] {
    const corners = loop.entities(POLY_LOOP.polygon)
    return corners.map((from, at) => {
      const to = corners[(at + 1) % corners.length]
      const forward = from.row < to.row
      const [first, second] = forward ? [from, to] : [to, from]
      const make = (): Edge => new Edge(loop.id, this.vertex(first), this.vertex(second), null, true)
      return { edge: kept(this.sides, `${first.row} ${second.row}`, make), forward }
    })
  }
}
