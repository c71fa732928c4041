import { getOrAdd } from '../../common/get-or-add'
import type { Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import { closingFlag } from '../../part21/scan-values'
import { Edge, type EdgeSource } from '../brep/edge'
import type { EdgeUse, Face, Loop } from '../brep/face'
import { Line } from '../curves/lines'
import { spatialCurveOf } from './curves'
import { plainReferences } from './fast-paths'
import type { GeometryReader } from './reader'
import { isSurface } from './surfaces'

const turned = (uses: EdgeUse[]): EdgeUse[] => uses.map(({ edge, forward }) => ({ edge, forward: !forward })).reverse()

export function turnedFace(face: Face): Face {
  const loops = face.loops.map(({ instance, uses }) => ({ instance, uses: turned(uses) }))
  return { ...face, sameSense: face.surface ? !face.sameSense : true, loops }
}

/** Reads the faces, loops and edges of one item. Edges and vertices are cached, so that faces which share one get the same object. */
export class Topology {
  private readonly vertices = new Map<number, Vec3>()
  private readonly edges = new Map<number, Edge>()
  private readonly sides = new Map<string, Edge>()

  constructor(private readonly read: GeometryReader) {}

  face(instance: Instance): Face {
    const { read } = this
    if (instance.is('oriented_face')) {
      const face = read.nested(instance, () => this.face(instance.get('oriented_face.face_element')))
      return instance.isFalse('oriented_face.orientation') ? turnedFace(face) : face
    }
    const [rows, sameSense] = [plainReferences(instance, 'advanced_face'), closingFlag(instance)]
    const geometry = rows && rows.length > 0 ? instance.at(rows[rows.length - 1]) : null
    if (rows && geometry && sameSense !== null && isSurface(geometry)) {
      return this.faceOn(
        geometry,
        instance,
        sameSense,
        Array.from(rows.subarray(0, -1), (row) => this.bound(instance.at(row))),
      )
    }
    const loops = instance.getAll('face.bounds').map((bound) => this.bound(bound))
    if (instance.is('subface') && !instance.is('face_surface')) {
      return {
        ...read.nested(instance, () => this.face(instance.get('subface.parent_face'))),
        instance: instance.id,
        loops,
      }
    }
    if (instance.is('face') && !instance.is('face_surface'))
      return { instance: instance.id, surface: null, sameSense: true, loops }
    return this.faceOn(
      instance.get('face_surface.face_geometry'),
      instance,
      !instance.isFalse('face_surface.same_sense'),
      loops,
    )
  }

  /** A loop or a path. A vertex loop has no edges: it marks an apex, or a face that is a whole closed surface. */
  loop(instance: Instance): EdgeUse[] {
    const rows = plainReferences(instance, 'edge_loop')
    if (rows) return Array.from(rows, (row) => this.edgeUse(instance.at(row)))
    if (instance.is('vertex_loop')) return []
    if (instance.is('poly_loop')) return this.polygon(instance)
    if (!instance.is('oriented_path')) return instance.getAll('path.edge_list').map((edge) => this.edgeUse(edge))
    const uses = this.read.nested(instance, () => this.loop(instance.get('oriented_path.path_element')))
    return instance.isFalse('oriented_path.orientation') ? turned(uses) : uses
  }

  edgeUse(instance: Instance): EdgeUse {
    const [rows, orientation] = [plainReferences(instance, 'oriented_edge', 1), closingFlag(instance)]
    const element = rows && instance.at(rows[0])
    if (element?.is('edge_curve') && orientation !== null)
      return { edge: this.sharedEdge(element), forward: orientation }
    if (!instance.is('oriented_edge') && !instance.is('seam_edge'))
      return { edge: this.sharedEdge(instance), forward: true }
    const { edge, forward } = this.read.nested(instance, () => this.edgeUse(instance.get('oriented_edge.edge_element')))
    return { edge, forward: forward !== instance.isFalse('oriented_edge.orientation') }
  }

  private faceOn(geometry: Instance, { id }: Instance, sameSense: boolean, loops: Loop[]): Face {
    const { surface, isTurned = false } = this.read.surface(geometry)
    return { instance: id, surface, sameSense: sameSense !== isTurned, loops }
  }

  private bound(instance: Instance): Loop {
    const rows = plainReferences(instance, 'face_outer_bound', 1) ?? plainReferences(instance, 'face_bound', 1)
    const loop = rows ? instance.at(rows[0]) : instance.get('face_bound.bound')
    const isForward = (rows && closingFlag(instance)) ?? !instance.isFalse('face_bound.orientation')
    return { instance: loop.id, uses: isForward ? this.loop(loop) : turned(this.loop(loop)) }
  }

  private sharedEdge(instance: Instance): Edge {
    return this.edges.get(instance.row) ?? getOrAdd(this.edges, instance.row, () => this.edge(instance))
  }

  /** A subedge has its own vertices, on the curve of the `carrier` that it is a part of. */
  private edge(instance: Instance, carrier = instance, isReversed = false): Edge {
    const [rows, sameSense] = [
      carrier === instance && plainReferences(instance, 'edge_curve', 3),
      closingFlag(instance),
    ]
    if (rows && sameSense !== null)
      return this.edgeOn(instance.at(rows[2]), instance, instance.at(rows[0]), instance.at(rows[1]), sameSense)
    if (carrier.is('oriented_edge')) {
      const element = carrier.get('oriented_edge.edge_element')
      const isAgainst = isReversed !== carrier.isFalse('oriented_edge.orientation')
      return this.read.nested(carrier, () => this.edge(instance, element, isAgainst))
    }
    if (carrier.is('subedge') && !carrier.is('edge_curve')) {
      return this.read.nested(carrier, () => this.edge(instance, carrier.get('subedge.parent_edge'), isReversed))
    }
    const geometry = carrier.is('edge_curve') ? carrier.get('edge_curve.edge_geometry') : null
    const [start, end] = [instance.get('edge.edge_start'), instance.get('edge.edge_end')]
    return this.edgeOn(geometry, instance, start, end, carrier.isFalse('edge_curve.same_sense') === isReversed)
  }

  private edgeOn(geometry: Instance | null, edge: Instance, start: Instance, end: Instance, sameSense: boolean): Edge {
    const spatial = geometry && spatialCurveOf(geometry)
    const curve = spatial && !spatial.is('line') ? this.read.curve(spatial) : null
    const source: EdgeSource | undefined = spatial
      ? { vertices: [start.id, end.id], curveInstance: spatial.id, curve: () => curve ?? this.line(spatial) }
      : undefined
    return edge.blaming(() => new Edge(edge.id, this.vertex(start), this.vertex(end), curve, sameSense, source))
  }

  /** Only where it lies matters, so the magnitude of its vector is not read. */
  private line(line: Instance): Line {
    const rows = plainReferences(line, 'line', 2)
    const vector = rows ? line.at(rows[1]) : line.get('dir')
    const direction = plainReferences(vector, 'vector', 1)?.[0]
    return new Line(
      this.read.point(rows ? line.at(rows[0]) : line.get('pnt')),
      this.read.direction(direction === undefined ? vector.get('vector.orientation') : line.at(direction)),
    )
  }

  private vertex(instance: Instance): Vec3 {
    return getOrAdd(this.vertices, instance.row, () => {
      const rows = plainReferences(instance, 'vertex_point', 1)
      if (rows) return this.read.point(instance.at(rows[0]))
      return this.read.point(instance.is('vertex_point') ? instance.get('vertex_point.vertex_geometry') : instance)
    })
  }

  private polygon(loop: Instance): EdgeUse[] {
    const corners = loop.getAll('poly_loop.polygon')
    return corners.map((from, at) => {
      const to = corners[(at + 1) % corners.length]
      const forward = from.row < to.row
      const [first, second] = forward ? [from, to] : [to, from]
      const make = (): Edge => new Edge(loop.id, this.vertex(first), this.vertex(second), null, true)
      return { edge: getOrAdd(this.sides, `${first.row} ${second.row}`, make), forward }
    })
  }
}
