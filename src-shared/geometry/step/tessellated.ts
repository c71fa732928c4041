import { kept } from '../../common/kept'
import { asGeometryFault } from '../math/fault'
import { compose, pointFrom, vectorFrom, WORLD, type Frame } from '../math/frame'
import { length, normalise, scale, type Vec3 } from '../math/vector'
import { addBorder, addFacets } from '../mesh/facets'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { attributes, type Attribute } from './attributes'
import type { Entity } from './entity'
import type { GeometryReader } from './reader'

const COORDINATES = attributes('coordinates_list', 1, 'npoints', 'position_coords')
const FACE = attributes('tessellated_face', 1, 'coordinates', 'pnmax', 'normals')
const SURFACE_SET = attributes('tessellated_surface_set', 1, 'coordinates', 'pnmax', 'normals')
const CURVE_SET = attributes('tessellated_curve_set', 1, 'coordinates', 'line_strips')
const POINT_SET = attributes('tessellated_point_set', 1, 'coordinates', 'point_list')
const EDGE = attributes('tessellated_edge', 1, 'coordinates', 'geometric_link', 'line_strip')
const VERTEX = attributes('tessellated_vertex', 1, 'coordinates', 'topological_link', 'point_index')
const REPOSITIONED = attributes('repositioned_tessellated_item', 1, 'location')

const MEMBERS = new Map<string, Attribute>([
  ['tessellated_solid', attributes('tessellated_solid', 1, 'items').items],
  ['tessellated_shell', attributes('tessellated_shell', 1, 'items').items],
  ['tessellated_wire', attributes('tessellated_wire', 1, 'items').items],
  ['tessellated_geometric_set', attributes('tessellated_geometric_set', 1, 'children').children],
])

type Layout = Record<
  'coordinates' | 'normals' | 'pnindex' | 'triangles' | 'triangle_strips' | 'triangle_fans',
  Attribute
>

const LAYOUTS = new Map<string, Layout>(
  ['triangulated_face', 'triangulated_surface_set'].flatMap((plain) => {
    const [base, inherited] = plain.endsWith('face') ? [FACE, 5] : [SURFACE_SET, 4]
    return [plain, `complex_${plain}`].map((name): [string, Layout] => [
      name,
      {
        ...base,
        ...attributes(name, inherited, 'pnindex', 'triangles'),
        ...attributes(name, inherited + 1, 'triangle_strips', 'triangle_fans'),
      },
    ])
  }),
)

export function isTessellated(item: Entity): boolean {
  return (
    (item.lookUp(MEMBERS) ?? item.lookUp(LAYOUTS)) !== undefined ||
    item.is(/^tessellated_(curve_set|point_set|(connecting_)?edge|vertex)$/)
  )
}

/** Whether a tessellated item has triangles, or holds something that may have. */
export function isTessellatedSurface(item: Entity): boolean {
  const surface = /^tessellated_(solid|shell)$|triangulated_(face|surface_set)$/
  if (!item.is('tessellated_geometric_set')) return isTessellated(item) && item.is(surface)
  return [item, ...item.targets('tessellated_geometric_set')].some((set) => set.targets(surface).length > 0)
}

export function meshTessellated(read: GeometryReader, item: Entity, mesh: MeshBuilder): void {
  const lacksEdges =
    item.is(/^tessellated_(solid|shell)$/) && item.targets(/^tessellated_(connecting_)?edge$/).length === 0
  new Tessellation(read, mesh, lacksEdges).draw(item, WORLD)
}

class Tessellation {
  /** The faces of a solid mostly share one long list, which is decoded once. */
  private readonly lists = new Map<number, Vec3[]>()

  constructor(
    private readonly read: GeometryReader,
    private readonly mesh: MeshBuilder,
    private readonly drawsBorders: boolean,
  ) {}

  draw(item: Entity, outer: Frame): void {
    const { read, mesh } = this
    const moved = item.is('repositioned_tessellated_item')
    const frame = moved ? compose(outer, read.placement(item.entity(REPOSITIONED.location))) : outer
    const members = item.lookUp(MEMBERS)
    const layout = item.lookUp(LAYOUTS)
    const points = (list: Attribute, attribute: Attribute, indices: number[]): Vec3[] =>
      pick(item, attribute, indices, this.pointsOf(item.entity(list))).map((point) => pointFrom(frame, point))

    if (members) read.nested(item, () => item.entities(members).forEach((member) => this.drawMember(member, frame)))
    else if (layout) this.drawTriangles(item, layout, frame)
    else if (item.is('tessellated_curve_set')) {
      const strips = rowsOf(item, CURVE_SET.line_strips)
      const lines = strips.map((strip) => points(CURVE_SET.coordinates, CURVE_SET.line_strips, strip))
      for (const line of lines) mesh.polyline(line)
    } else if (item.is(/^tessellated_(connecting_)?edge$/)) {
      mesh.polyline(points(EDGE.coordinates, EDGE.line_strip, item.numbers(EDGE.line_strip)))
    } else if (item.is('tessellated_point_set')) {
      const indices = item.numbers(POINT_SET.point_list)
      for (const point of points(POINT_SET.coordinates, POINT_SET.point_list, indices)) mesh.point(point)
    } else if (item.is('tessellated_vertex')) {
      mesh.point(points(VERTEX.coordinates, VERTEX.point_index, [item.number(VERTEX.point_index)])[0])
    } else if (!item.is('coordinates_list')) {
      throw item.fault('is not a tessellated item that Stepbench can draw', 'unsupported-geometry')
    }
    mesh.endEdge(item.id)
  }

  private drawMember(member: Entity, frame: Frame): void {
    this.mesh.tick()
    try {
      this.draw(member, frame)
    } catch (error) {
      this.mesh.fail(member.id, asGeometryFault(error))
    }
  }

  private drawTriangles(item: Entity, at: Layout, frame: Frame): void {
    const all = this.pointsOf(item.entity(at.coordinates))
    const pnindex = item.numbers(at.pnindex)
    const own = pnindex.length > 0 ? pick(item, at.pnindex, pnindex, all) : all
    const points = frame === WORLD ? own : own.map((point) => pointFrom(frame, point))
    const corners = item.is(/^complex_/) ? stripsAndFans(item, at) : triplesOf(item, at.triangles).flat()
    pick(item, { name: 'its triangles' }, corners, points)

    const given = triplesOf(item, at.normals).map((normal) => normalise(vectorFrom(frame, normal)))
    const normals = given.length === 1 ? points.map(() => given[0]) : given
    const usable = normals.length === points.length && given.every((normal) => length(normal) > 0)
    const fromZero = corners.map((corner) => corner - 1)
    addFacets(this.mesh, points, fromZero, usable ? normals : undefined)
    this.mesh.endFace(item.id)
    if (this.drawsBorders) addBorder(this.mesh, points, fromZero)
  }

  private pointsOf(list: Entity): Vec3[] {
    if (!list.is('coordinates_list')) throw list.fault('is not a coordinates_list')
    return kept(this.lists, list.row, () =>
      triplesOf(list, COORDINATES.position_coords).map((point) => scale(point, this.read.units.length)),
    )
  }
}

function stripsAndFans(item: Entity, at: Layout): number[] {
  const corners: number[] = []
  for (const strip of rowsOf(item, at.triangle_strips)) {
    // Every other triangle of a strip is turned round, so that all face the same way.
    for (let last = 2; last < strip.length; last++) {
      corners.push(strip[last - 2 + (last % 2)], strip[last - 1 - (last % 2)], strip[last])
    }
  }
  for (const fan of rowsOf(item, at.triangle_fans)) {
    for (let last = 2; last < fan.length; last++) corners.push(fan[0], fan[last - 1], fan[last])
  }
  return corners
}

function rowsOf(item: Entity, attribute: Attribute): number[][] {
  return item.list(attribute).map((row) => item.numbers(attribute, row))
}

function triplesOf(item: Entity, attribute: Attribute): Vec3[] {
  return rowsOf(item, attribute).map((row) => {
    if (row.length !== 3) throw item.fault(`has ${row.length} numbers, not 3, in a member of ${attribute.name}`)
    return [row[0], row[1], row[2]]
  })
}

/** Indices start at 1. */
function pick(item: Entity, attribute: { name: string }, indices: number[], points: Vec3[]): Vec3[] {
  return indices.map((index) => {
    if (Number.isInteger(index) && index >= 1 && index <= points.length) return points[index - 1]
    throw item.fault(`has the index ${index} in ${attribute.name}, where there are ${points.length} points`)
  })
}
