import { compose, pointFrom, vectorFrom, WORLD, type Frame } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { boundsOf, length, midpoint, normalise, scale, type Vec3 } from '../../common/vector'
import { bareName, type Attribute } from '../../model/attributes'
import { asDataFault } from '../../model/fault'
import { byEntity, type Instance } from '../../model/instance'
import { closureDefect, closureOf } from '../inspect/mesh-closure'
import { addBorder, addFacets } from '../mesh/facets'
import { vectorsOf } from '../mesh/exact-mesh'
import type { MeshBuilder } from '../mesh/mesh-builder'
import type { GeometryReader } from './reader'

const MEMBERS = byEntity<Attribute>({
  'tessellated_solid tessellated_shell tessellated_wire': 'items',
  tessellated_geometric_set: 'children',
})
const TRIANGLES = /^(complex_)?triangulated_(face|surface_set)$/

export function isTessellated(item: Instance): boolean {
  return (
    item.lookUp(MEMBERS) !== undefined ||
    item.is(TRIANGLES) ||
    item.is(/^tessellated_(curve_set|point_set|(connecting_)?edge|vertex)$/)
  )
}

/** Whether a tessellated item has triangles, or holds something that may have. */
export function isTessellatedSurface(item: Instance): boolean {
  const surface = /^tessellated_(solid|shell)$|triangulated_(face|surface_set)$/
  if (!item.is('tessellated_geometric_set')) return isTessellated(item) && item.is(surface)
  return [item, ...item.targets('tessellated_geometric_set')].some((set) => set.targets(surface).length > 0)
}

export function meshTessellated(read: GeometryReader, item: Instance, mesh: MeshBuilder): void {
  const lacksEdges =
    item.is(/^tessellated_(solid|shell)$/) && item.targets(/^tessellated_(connecting_)?edge$/).length === 0
  const tessellation = new Tessellation(read, mesh, lacksEdges)
  tessellation.draw(item, WORLD)
  if (!item.is('tessellated_solid') || !tessellation.isWhole) return
  const { positions, triangles } = mesh.exact()
  const points = vectorsOf(positions)
  const facets = Array.from({ length: triangles.length / 3 }, (_, at) => triangles.slice(3 * at, 3 * at + 3))
  const defect = closureDefect(closureOf(points, facets), item.id, midpoint(...boundsOf(points)))
  if (defect) mesh.addInspection({ defects: [defect], gaps: [] })
}

class Tessellation {
  isWhole = true
  /** The faces of a solid mostly share one long list, which is decoded once. */
  private readonly lists = new Map<number, Vec3[]>()

  constructor(
    private readonly read: GeometryReader,
    private readonly mesh: MeshBuilder,
    private readonly drawsBorders: boolean,
  ) {}

  draw(item: Instance, outer: Frame): void {
    const { read, mesh } = this
    const moved = item.is('repositioned_tessellated_item')
    const frame = moved ? compose(outer, read.placement(item.get('location'))) : outer
    const members = item.lookUp(MEMBERS)
    const points = (list: Attribute, attribute: Attribute, indices: number[]): Vec3[] =>
      pick(item, attribute, indices, this.pointsOf(item.get(list))).map((point) => pointFrom(frame, point))

    if (members) read.nested(item, () => item.getAll(members).forEach((member) => this.drawMember(member, frame)))
    else if (item.is(TRIANGLES)) this.drawTriangles(item, frame)
    else if (item.is('tessellated_curve_set')) {
      const strips = rowsOf(item, 'line_strips')
      const lines = strips.map((strip) => points('coordinates', 'line_strips', strip))
      for (const line of lines) mesh.polyline(line)
    } else if (item.is(/^tessellated_(connecting_)?edge$/)) {
      mesh.polyline(
        points(
          'tessellated_edge.coordinates',
          'tessellated_edge.line_strip',
          item.numbers('tessellated_edge.line_strip'),
        ),
      )
    } else if (item.is('tessellated_point_set')) {
      const indices = item.numbers('point_list')
      for (const point of points('coordinates', 'point_list', indices)) mesh.point(point)
    } else if (item.is('tessellated_vertex')) {
      mesh.point(points('coordinates', 'point_index', [item.number('point_index')])[0])
    } else if (!item.is('coordinates_list')) {
      throw item.fault('is not a tessellated item that Stepbench can draw', 'unsupported-geometry')
    }
    mesh.endEdge(item.id)
  }

  private drawMember(member: Instance, frame: Frame): void {
    this.mesh.tick()
    try {
      this.draw(member, frame)
    } catch (error) {
      this.isWhole = false
      this.mesh.fail(member.id, asDataFault(error))
    }
  }

  private drawTriangles(item: Instance, frame: Frame): void {
    const all = this.pointsOf(item.get('coordinates'))
    const pnindex = item.numbers('pnindex')
    const own = pnindex.length > 0 ? pick(item, 'pnindex', pnindex, all) : all
    const corners = item.is(/^complex_/) ? stripsAndFans(item) : triplesOf(item, 'triangles').flat()
    pick(item, 'its triangles', corners, own)
    const given = triplesOf(item, 'normals').map((normal) => normalise(vectorFrom(frame, normal)))
    const usable = (given.length === 1 || given.length === own.length) && given.every((normal) => length(normal) > 0)

    // A face may use a few points of a list that serves the whole solid.
    const places = new Map<number, number>()
    const fromZero = corners.map((corner) => getOrAdd(places, corner - 1, () => places.size))
    const points = Array.from(places.keys(), (at) => (frame === WORLD ? own[at] : pointFrom(frame, own[at])))
    const normals = usable ? Array.from(places.keys(), (at) => given[given.length === 1 ? 0 : at]) : undefined
    addFacets(this.mesh, points, fromZero, normals)
    this.mesh.endFace(item.id)
    if (this.drawsBorders) addBorder(this.mesh, points, fromZero)
  }

  private pointsOf(list: Instance): Vec3[] {
    if (!list.is('coordinates_list')) throw list.fault('is not a coordinates_list')
    const { read } = this
    const decode = (): Vec3[] => triplesOf(list, 'position_coords').map((point) => scale(point, read.units.length))
    return getOrAdd(this.lists, list.row, () => read.points(list, decode))
  }
}

function stripsAndFans(item: Instance): number[] {
  return rowsOf(item, 'triangle_strips').flatMap(stripCorners).concat(rowsOf(item, 'triangle_fans').flatMap(fanCorners))
}

/** Every other triangle of a strip is turned round, so that all face the same way. */
export function stripCorners(strip: number[]): number[] {
  return strip.slice(2).flatMap((last, at) => [strip[at + (at % 2)], strip[at + 1 - (at % 2)], last])
}

export function fanCorners(fan: number[]): number[] {
  return fan.slice(2).flatMap((last, at) => [fan[0], fan[at + 1], last])
}

export function rowsOf(item: Instance, attribute: Attribute): number[][] {
  return item.list(attribute).map((row) => item.numbers(attribute, row))
}

export function triplesOf(item: Instance, attribute: Attribute): Vec3[] {
  return rowsOf(item, attribute).map((row) => {
    if (row.length !== 3) throw item.fault(`has ${row.length} numbers, not 3, in a member of ${bareName(attribute)}`)
    return [row[0], row[1], row[2]]
  })
}

/** Indices start at 1. */
function pick(item: Instance, attribute: string, indices: number[], points: Vec3[]): Vec3[] {
  return indices.map((index) => {
    if (Number.isInteger(index) && index >= 1 && index <= points.length) return points[index - 1]
    throw item.fault(`has the index ${index} in ${bareName(attribute)}, where there are ${points.length} points`)
  })
}
