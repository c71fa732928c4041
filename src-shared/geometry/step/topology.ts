import { kept } from '../../common/kept'
import { Edge } from '../brep/edge'
import type { EdgeUse, Face } from '../brep/shell'
import type { Vec3 } from '../math/vector'
import { attributes } from './attributes'
import { readCurve, spatialCurveOf } from './curves'
import type { Entity } from './entity'
import { closingFlag, plainReferences } from './plain-records'
import type { GeometryReader } from './reader'
import { isSurface, readSurface } from './surfaces'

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
    const [rows, sameSense] = [plainReferences(entity, 'advanced_face'), closingFlag(entity)]
    const geometry = rows && rows.length > 0 ? entity.at(rows[rows.length - 1]) : null
    if (rows && geometry && sameSense !== null && isSurface(geometry)) {
      return this.faceOn(
        geometry,
        entity,
        sameSense,
        Array.from(rows.subarray(0, -1), (row) => this.bound(entity.at(row))),
      )
    }
    const loops = entity.entities(FACE.bounds).map((bound) => this.bound(bound))
    if (entity.is('subface') && !entity.is('face_surface')) {
      return { ...read.nested(entity, () => this.face(entity.entity(SUBFACE.parent_face))), instance: entity.id, loops }
    }
    if (entity.is('face') && !entity.is('face_surface'))
      return { instance: entity.id, surface: null, sameSense: true, loops }
    return this.faceOn(
      entity.entity(FACE_SURFACE.face_geometry),
      entity,
      !entity.isFalse(FACE_SURFACE.same_sense),
      loops,
    )
  }

  /** A loop or a path. A vertex loop has no edges: it marks an apex, or a face that is a whole closed surface. */
  loop(entity: Entity): EdgeUse[] {
    const rows = plainReferences(entity, 'edge_loop')
    if (rows) return Array.from(rows, (row) => this.edgeUse(entity.at(row)))
    if (entity.is('vertex_loop')) return []
    if (entity.is('poly_loop')) return this.polygon(entity)
    if (!entity.is('oriented_path')) return entity.entities(PATH.edge_list).map((edge) => this.edgeUse(edge))
    const uses = this.read.nested(entity, () => this.loop(entity.entity(ORIENTED_PATH.path_element)))
    return entity.isFalse(ORIENTED_PATH.orientation) ? turned(uses) : uses
  }

  edgeUse(entity: Entity): EdgeUse {
    const [rows, orientation] = [plainReferences(entity, 'oriented_edge', 1), closingFlag(entity)]
    const element = rows && entity.at(rows[0])
    if (element?.is('edge_curve') && orientation !== null)
      return { edge: this.sharedEdge(element), forward: orientation }
    if (!entity.is('oriented_edge') && !entity.is('seam_edge')) return { edge: this.sharedEdge(entity), forward: true }
    const { edge, forward } = this.read.nested(entity, () => this.edgeUse(entity.entity(ORIENTED_EDGE.edge_element)))
    return { edge, forward: forward !== entity.isFalse(ORIENTED_EDGE.orientation) }
  }

  private faceOn(geometry: Entity, { id }: Entity, sameSense: boolean, loops: EdgeUse[][]): Face {
    const { surface, isTurned = false } = readSurface(this.read, geometry)
    return { instance: id, surface, sameSense: sameSense !== isTurned, loops }
  }

  private bound(entity: Entity): EdgeUse[] {
    const rows = plainReferences(entity, 'face_outer_bound', 1) ?? plainReferences(entity, 'face_bound', 1)
    const uses = this.loop(rows ? entity.at(rows[0]) : entity.entity(BOUND.bound))
    return ((rows && closingFlag(entity)) ?? !entity.isFalse(BOUND.orientation)) ? uses : turned(uses)
  }

  private sharedEdge(entity: Entity): Edge {
    return this.edges.get(entity.row) ?? kept(this.edges, entity.row, () => this.edge(entity))
  }

  /** A subedge has its own vertices, on the curve of the `carrier` that it is a part of. */
  private edge(entity: Entity, carrier = entity, isReversed = false): Edge {
    const [rows, sameSense] = [carrier === entity && plainReferences(entity, 'edge_curve', 3), closingFlag(entity)]
    if (rows && sameSense !== null)
      return this.edgeOn(entity.at(rows[2]), entity, entity.at(rows[0]), entity.at(rows[1]), sameSense)
    if (carrier.is('oriented_edge')) {
      const element = carrier.entity(ORIENTED_EDGE.edge_element)
      const isAgainst = isReversed !== carrier.isFalse(ORIENTED_EDGE.orientation)
      return this.read.nested(carrier, () => this.edge(entity, element, isAgainst))
    }
    if (carrier.is('subedge') && !carrier.is('edge_curve')) {
      return this.read.nested(carrier, () => this.edge(entity, carrier.entity(SUBEDGE.parent_edge), isReversed))
    }
    const geometry = carrier.is('edge_curve') ? carrier.entity(EDGE_CURVE.edge_geometry) : null
    const [start, end] = [entity.entity(EDGE.edge_start), entity.entity(EDGE.edge_end)]
    return this.edgeOn(geometry, entity, start, end, carrier.isFalse(EDGE_CURVE.same_sense) === isReversed)
  }

  private edgeOn(geometry: Entity | null, edge: Entity, start: Entity, end: Entity, sameSense: boolean): Edge {
    const spatial = geometry && spatialCurveOf(geometry)
    const curve = spatial && !spatial.is('line') ? readCurve(this.read, spatial) : null
    return edge.blaming(() => new Edge(edge.id, this.vertex(start), this.vertex(end), curve, sameSense))
  }

  private vertex(entity: Entity): Vec3 {
    return kept(this.vertices, entity.row, () => {
      const rows = plainReferences(entity, 'vertex_point', 1)
      if (rows) return this.read.point(entity.at(rows[0]))
      return this.read.point(entity.is('vertex_point') ? entity.entity(VERTEX.vertex_geometry) : entity)
    })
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
