import { WORLD } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { add, dot, normalise, ORIGIN, scale, subtract, type Vec3 } from '../../common/vector'
import { asDataFault } from '../../model/fault'
import { instancesOf, type Instance } from '../../model/instance'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { areaVector } from '../solids/profile'
import type { GeometryReader } from '../step/reader'
import { TOP, type SceneGraph } from './scene-graph'
import { addCustomShape } from './shapes'

/** The corners of each side, as places in the list of nodes. Corners come before the nodes of higher orders. */
const SIDES = new Map(
  Object.entries({
    triangle: '012',
    quadrilateral: '0123',
    tetrahedron: '012 013 123 203',
    pyramid: '0123 014 124 234 304',
    wedge: '012 345 0143 1254 2035',
    hexahedron: '0123 4567 0154 1265 2376 3047',
  }).map(([shape, sides]) => [shape, sides.split(' ').map((side) => Array.from(side, Number))]),
)

interface Corner {
  node: number
  point: Vec3
}

interface Side {
  element: number
  corners: Corner[]
}

/** Draws the analysis models of AP209. Each face and beam leads to its element. */
export function addFiniteElements(graph: SceneGraph, tick: () => void): void {
  for (const model of instancesOf(graph.file, /^fea_model_3d$/)) {
    const state = graph.below(TOP, [model])
    for (const family of ['volume', 'surface', 'curve']) {
      const elements = model.users(`${family}_3d_element_representation`)
      if (elements.length === 0) continue
      const draw = (mesh: MeshBuilder): void =>
        new ElementMesh(graph.shapes.readerFor(model), model, mesh).draw(elements, tick)
      const meshed = addCustomShape(graph.shapes, model, draw, family === 'volume' ? 'solid' : 'surface')
      if (meshed) graph.add({ ...meshed, frame: WORLD, holders: [model] }, state)
    }
  }
}

class ElementMesh {
  private readonly corners = new Map<number, Corner>()
  private readonly sides = new Map<string, Side>()
  private readonly edges = new Set<string>()
  private readonly context?: Instance

  constructor(
    private readonly read: GeometryReader,
    model: Instance,
    private readonly mesh: MeshBuilder,
  ) {
    this.context = model.find('representation.context_of_items')
  }

  draw(elements: readonly Instance[], tick: () => void): void {
    for (const element of elements) {
      tick()
      try {
        if (element.is('curve_3d_element_representation')) this.drawBeam(element)
        else this.gatherSides(element)
      } catch (error) {
        this.mesh.fail(element.id, asDataFault(error))
      }
    }
    for (const side of this.sides.values()) this.drawSide(side)
  }

  private drawBeam(element: Instance): void {
    this.mesh.polyline(this.cornersOf(element, 2).map(({ point }) => point))
    this.mesh.endEdge(element.id)
  }

  private gatherSides(element: Instance): void {
    const isVolume = element.is('volume_3d_element_representation')
    const descriptor = element.targets(/_element_descriptor$/).at(0)
    const sides = SIDES.get(
      descriptor?.text(isVolume ? 'volume_3d_element_descriptor.shape' : 'surface_3d_element_descriptor.shape') ?? '',
    )
    if (!sides) throw element.fault('has no descriptor that gives its shape')
    const all = this.cornersOf(element, Math.max(...sides.flat()) + 1)
    const middle = middleOf(all)
    for (const side of sides) {
      const corners = [...new Set(side.map((at) => all[at]))]
      if (corners.length < 3) continue
      if (isVolume && dot(normalOf(corners), subtract(middleOf(corners), middle)) < 0) corners.reverse()
      const key = keyOf(corners)
      // A side that two volumes share is inside the model.
      if (!isVolume || !this.sides.delete(key)) this.sides.set(key, { element: element.id, corners })
    }
  }

  private drawSide({ element, corners }: Side): void {
    const { mesh, edges } = this
    const normal = normalise(normalOf(corners))
    const vertices = corners.map(({ point }) => mesh.vertex(point, normal))
    for (let at = 2; at < vertices.length; at++) mesh.triangle(vertices[0], vertices[at - 1], vertices[at])
    mesh.endFace(element)
    corners.forEach((from, at) => {
      const to = corners[(at + 1) % corners.length]
      const key = keyOf([from, to])
      if (!edges.has(key)) mesh.polyline([from.point, to.point])
      edges.add(key)
    })
  }

  private cornersOf(element: Instance, count: number): Corner[] {
    const nodes = element.getAll('element_representation.node_list').slice(0, count)
    if (nodes.length < count) throw element.fault(`has too few nodes for its ${count} corners`)
    return nodes.map((node) => getOrAdd(this.corners, node.row, () => ({ node: node.row, point: this.pointOf(node) })))
  }

  private pointOf(node: Instance): Vec3 {
    const point = node.targets(/point/).at(0)
    if (!point || node.is('dummy_node')) throw node.fault('has no position')
    if (node.find('representation.context_of_items')?.row !== this.context?.row) {
      throw node.fault("is not given in its model's coordinates", 'unsupported-geometry')
    }
    return this.read.point(point)
  }
}

function keyOf(corners: readonly Corner[]): string {
  return corners
    .map(({ node }) => node)
    .sort((a, b) => a - b)
    .join()
}

function normalOf(corners: readonly Corner[]): Vec3 {
  return areaVector(corners.map(({ point }) => point))
}

function middleOf(corners: readonly Corner[]): Vec3 {
  return corners.reduce((sum, { point }) => add(sum, scale(point, 1 / corners.length)), ORIGIN)
}
