import { getOrAdd } from '@shared/common/get-or-add'
import { cross, subtract } from '@shared/common/vector'
import { buildScene } from '@shared/geometry/build-scene'
import { measureScene } from '@shared/geometry/mesh/measure'
import { written } from './geometry'
import { IfcFile } from './ifc'

/** Writes IFC shapes. Numbers are written as reals, so give indexes and degrees of splines as text. */
export class IfcDrawing extends IfcFile {
  /** `entity` lacks its `Ifc`. */
  item(entity, ...values) {
    return this.add(`IFC${entity.toUpperCase()}${written(values)}`)
  }

  point(at) {
    return this.item('CartesianPoint', at)
  }

  direction(ratios) {
    return ratios ? this.item('Direction', ratios) : '$'
  }

  position(at = [0, 0, 0], z = null, x = null) {
    return this.item('Axis2Placement3D', this.point(at), this.direction(z), this.direction(x))
  }

  position2d(at = [0, 0], x = null) {
    return this.item('Axis2Placement2D', this.point(at), this.direction(x))
  }

  polyline(...points) {
    const references = points.map((at) => this.point(at))
    return this.item('Polyline', references)
  }

  extruded(profile, depth, position = '$', direction = [0, 0, 1]) {
    return this.item('ExtrudedAreaSolid', profile, position, this.direction(direction), depth)
  }

  /** An extruded rectangle, from its least corner. */
  box([x, y, z], at = [0, 0, 0]) {
    const profile = this.item('RectangleProfileDef', '.AREA.', '$', this.position2d([x / 2, y / 2]), x, y)
    return this.extruded(profile, z, this.position(at))
  }

  representation(items, identifier = 'Body', context = this.context) {
    return this.item('ShapeRepresentation', context, identifier ? `'${identifier}'` : '$', '$', [items].flat())
  }

  product(representations, { entity = 'IFCBUILDINGELEMENTPROXY', name = 'Part', placement = '$' } = {}) {
    const shape = this.item('ProductDefinitionShape', '$', '$', [representations].flat())
    return this.element(entity, name, { placement, shape })
  }

  operator({ x = null, y = null, z = null, at = [0, 0, 0], scales = ['$'] } = {}) {
    const entity = `CartesianTransformationOperator3D${scales.length > 1 ? 'nonUniform' : ''}`
    const [first, ...others] = scales
    return this.item(entity, this.direction(x), this.direction(y), this.point(at), first, this.direction(z), ...others)
  }

  map(items, origin = this.position()) {
    return this.item('RepresentationMap', origin, this.representation(items))
  }

  mapped(map, operator = {}) {
    return this.item('MappedItem', map, this.operator(operator))
  }

  /** Gives the opening. */
  opening(host, items, { placement = '$', identifier = 'Body' } = {}) {
    const opening = this.product(this.representation(items, identifier), { entity: 'IFCOPENINGELEMENT', placement })
    this.rooted('IFCRELVOIDSELEMENT', '', `${host},${opening}`)
    return opening
  }

  build(options = {}) {
    const file = this.read()
    const built = buildScene(file, options)
    return { file, ...built, ...measureScene(built.scene) }
  }
}

/** The scene of one element, whose body holds what `draw` gives. */
export function drawnIfc(draw, options = {}, schema = 'IFC4') {
  const drawing = new IfcDrawing(schema)
  drawing.product(drawing.representation(draw(drawing)))
  return drawing.build(options)
}

export const CUBE = [0, 1, 2, 3, 4, 5, 6, 7].map((at) => [at & 1, (at >> 1) & 1, at >> 2])
/** As places in `CUBE`, anticlockwise from outside. */
export const CUBE_FACES = ['0231', '4576', '0154', '2673', '0462', '1375'].map((face) => [...face].map(Number))

export const cubeAt = (size, at = [0, 0, 0]) => CUBE.map((corner) => corner.map((each, axis) => at[axis] + size * each))

/** A face is a loop of places in `corners`, or a list of such loops. */
export function facetedShell(d, corners, faces = CUBE_FACES, entity = 'ClosedShell') {
  const points = corners.map((at) => d.point(at))
  const bound = (loop) => {
    const polygon = loop.map((at) => points[at])
    return d.item('FaceBound', d.item('PolyLoop', polygon), '.T.')
  }
  const written = faces.map((face) => d.item('Face', (Array.isArray(face[0]) ? face : [face]).map(bound)))
  return d.item(entity, written)
}

/** A shell of flat advanced faces with straight edges. `senses` gives a face its SameSense. */
export function advancedShell(d, corners, faces = CUBE_FACES, senses = {}) {
  const vertices = corners.map((at) => d.item('VertexPoint', d.point(at)))
  const between = (from, to) => subtract(corners[to], corners[from])
  const edges = new Map()
  const use = (from, to) => {
    const [low, high] = [Math.min(from, to), Math.max(from, to)]
    const line = () => d.item('Line', d.point(corners[low]), d.item('Vector', d.direction(between(low, high)), 1))
    const edge = getOrAdd(edges, `${low} ${high}`, () =>
      d.item('EdgeCurve', vertices[low], vertices[high], line(), '.T.'),
    )
    return d.item('OrientedEdge', '*', '*', edge, from < to ? '.T.' : '.F.')
  }
  const written = faces.map((loop, at) => {
    const uses = loop.map((from, corner) => use(from, loop[(corner + 1) % loop.length]))
    const plane = d.item(
      'Plane',
      d.position(corners[loop[0]], cross(between(loop[0], loop[1]), between(loop[0], loop[2]))),
    )
    return d.item(
      'AdvancedFace',
      [d.item('FaceOuterBound', d.item('EdgeLoop', uses), '.T.')],
      plane,
      senses[at] ?? '.T.',
    )
  })
  return d.item('ClosedShell', written)
}
