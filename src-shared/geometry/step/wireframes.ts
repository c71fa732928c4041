import { anyOf } from '../../model/entities/families'
import { asDataFault } from '../../model/fault'
import type { Instance } from '../../model/instance'
import type { Edge } from '../brep/edge'
import type { MeshBuilder } from '../mesh/mesh-builder'
import type { GeometryReader } from './reader'
import { Topology } from './topology'

const HOLDER =
  /^((edge|shell)_based_wireframe_model|connected_edge_(sub_)?set|wire_shell|vertex_shell|vertex_loop|face_(outer_)?bound)$/
const LOOP = /^((edge|poly)_loop|(oriented_|open_)?path)$/
const EDGE = /^(edge_curve|oriented_edge|seam_edge|subedge|edge)$/
const WIRE = anyOf(HOLDER, LOOP, EDGE, /^vertex_point$/)

/** A wireframe model, or a part of any topology below a face. */
export function isWire(item: Instance): boolean {
  return item.is(WIRE)
}

export function meshWire(read: GeometryReader, item: Instance, mesh: MeshBuilder): void {
  const topology = new Topology(read)
  const edges = new Set<Edge>()
  const gather = (part: Instance): void => {
    try {
      if (part.is(EDGE)) edges.add(topology.edgeUse(part).edge)
      else if (part.is(LOOP)) for (const { edge } of topology.loop(part)) edges.add(edge)
      else if (part.is('vertex_point')) mesh.point(read.point(part.get('vertex_point.vertex_geometry')))
      else read.nested(part, () => part.targets(WIRE).forEach(gather))
    } catch (error) {
      if (part === item) throw error
      mesh.fail(part.id, asDataFault(error))
    }
  }
  gather(item)
  for (const edge of edges) {
    edge.sample(read.tolerance)
    mesh.polyline(edge.points)
    mesh.endEdge(edge.instance)
  }
}
