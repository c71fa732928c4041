import { getOrAdd } from '@shared/common/get-or-add'
import { buildScene } from '@shared/geometry/build-scene'
import { fromMatrix, pointFrom } from '@shared/common/frame'
import { cross, dot, subtract } from '@shared/common/vector'
import { measureScene, pointAt } from '@shared/geometry/mesh/measure'
import { readRecords } from './exchange'

export const FINE = { angle: Math.PI / 128, chord: Infinity }

export const MILLIMETRE = '(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))'
export const RADIAN = '(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))'

export const written = (value) => {
  if (Array.isArray(value)) return `(${value.map(written).join(',')})`
  return typeof value === 'number' ? value.toExponential(16).toUpperCase() : String(value)
}

export const idOf = (reference) => Number(reference.slice(1))

/** Writes records. Each method gives the reference, such as `#12`, to what it wrote. */
export class Drawing {
  readonly records = []

  raw(text) {
    return `#${this.records.push(`#${this.records.length + 1}=${text};`)}`
  }

  add(type, ...values) {
    return this.raw(type.toUpperCase() + written(values))
  }

  /** A representation item, with an empty name. */
  item(type, ...values) {
    return this.add(type, "''", ...values)
  }

  point(at) {
    return this.item('cartesian_point', at)
  }

  direction(ratios) {
    return ratios ? this.item('direction', ratios) : '$'
  }

  axis(at = [0, 0, 0], z = null) {
    return this.item('axis1_placement', this.point(at), this.direction(z))
  }

  placement(at = [0, 0, 0], z = null, x = null) {
    return this.item('axis2_placement_3d', this.point(at), this.direction(z), this.direction(x))
  }

  polyline(...points) {
    const references = points.map((at) => this.point(at))
    return this.item('polyline', references)
  }

  /** Numbers trim by parameter, and triples by point. */
  trimmed(basis, from, to, sense = '.T.') {
    const trim = (at) => [Array.isArray(at) ? this.point(at) : `PARAMETER_VALUE(${written(at)})`]
    return this.item('trimmed_curve', basis, trim(from), trim(to), sense, '.UNSPECIFIED.')
  }

  /** A curve in a list of its own is taken backwards. */
  composite(...curves) {
    const segment = (curve) =>
      this.add('composite_curve_segment', '.CONTINUOUS.', Array.isArray(curve) ? '.F.' : '.T.', [curve].flat()[0])
    return this.item('composite_curve', curves.map(segment), '.F.')
  }

  area(...boundaries) {
    return this.item('curve_bounded_surface', this.item('plane', this.placement()), boundaries, '.F.')
  }

  block(size = [1, 1, 1], at = [0, 0, 0]) {
    return this.item('block', this.placement(at), ...size)
  }

  unit(kind, name, factor, base) {
    const measure = this.add('measure_with_unit', `${kind}_MEASURE(${written(factor)})`, base)
    return this.raw(`(CONVERSION_BASED_UNIT('${name}',${measure})${kind}_UNIT()NAMED_UNIT(*))`)
  }

  context(length = this.raw(MILLIMETRE), angle = this.raw(RADIAN)) {
    return this.raw(`(GLOBAL_UNIT_ASSIGNED_CONTEXT((${length},${angle}))REPRESENTATION_CONTEXT('',''))`)
  }

  inches() {
    return this.context(this.unit('LENGTH', 'INCH', 25.4, this.raw(MILLIMETRE)))
  }

  shape(items, context = this.context()) {
    return this.item('shape_representation', items, context)
  }

  product(items, context = this.context()) {
    const product = this.add('product', "''", "''", '$', [])
    const formation = this.add('product_definition_formation', "''", '$', product)
    const definition = this.add('product_definition', "''", '$', formation, '$')
    const property = this.add('product_definition_shape', "''", '$', definition)
    const shape = this.shape(items, context)
    this.add('shape_definition_representation', property, shape)
    return { product, definition, property, shape }
  }

  /** Gives the usage. `reversed` names the assembly first. */
  assemble(parent, child, target, { origin = this.placement(), reversed = false } = {}) {
    const inOrder = (pair) => (reversed ? pair.reverse() : pair)
    const usage = this.add('next_assembly_usage_occurrence', "''", "''", '$', parent.definition, child.definition, '$')
    const move = this.add('item_defined_transformation', "''", '$', ...inOrder([origin, target]))
    const relationship = this.raw(
      `(REPRESENTATION_RELATIONSHIP('',$,${inOrder([child.shape, parent.shape])})` +
        `REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(${move})SHAPE_REPRESENTATION_RELATIONSHIP())`,
    )
    const property = this.add('product_definition_shape', "''", '$', usage)
    this.add('context_dependent_shape_representation', relationship, property)
    return usage
  }

  mapped(shape, target, origin = this.placement()) {
    return this.item('mapped_item', this.add('representation_map', origin, shape), target)
  }

  build(options = {}) {
    const file = readRecords(this.records.join('\n'))
    const built = buildScene(file, options)
    return { file, ...built, ...measureScene(built.scene) }
  }
}

/** The scene of one shape representation, holding what `draw` gives. */
export function drawn(draw, options = {}) {
  const drawing = new Drawing()
  drawing.shape([draw(drawing)].flat())
  return drawing.build(options)
}

/** The least and the greatest corner, to a thousandth, in one list. */
export function boxOf({ shapes, occurrences }) {
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity]
  for (const { shape, matrix } of occurrences) {
    for (const array of [shapes[shape].positions, shapes[shape].lines, shapes[shape].points]) {
      for (let at = 0; at < array.length / 3; at++) {
        pointFrom(fromMatrix(matrix), pointAt(array, at)).forEach((value, axis) => {
          box[axis] = Math.min(box[axis], value)
          box[axis + 3] = Math.max(box[axis + 3], value)
        })
      }
    }
  }
  return box.map((value) => Math.round(value * 1000) / 1000 + 0)
}

/** Counts the edges that no other triangle runs back along, and the normals that point into the solid. */
export function flawsOf({ positions, normals, triangles }) {
  const places = new Map()
  const points = Array.from({ length: positions.length / 3 }, (_, at) => pointAt(positions, at))
  const welded = points.map((point) => getOrAdd(places, point.join(), () => places.size))
  const edges = new Map()
  const count = (from, to, by) => edges.set(from * places.size + to, (edges.get(from * places.size + to) ?? 0) + by)
  let inwardNormals = 0
  for (let at = 0; at < triangles.length; at += 3) {
    const corners = [triangles[at], triangles[at + 1], triangles[at + 2]]
    const [a, b, c] = corners.map((corner) => points[corner])
    const outwards = cross(subtract(b, a), subtract(c, a))
    corners.forEach((from, corner) => {
      const to = corners[(corner + 1) % 3]
      count(welded[from], welded[to], 1)
      count(welded[to], welded[from], -1)
      if (!(dot(outwards, pointAt(normals, from)) > -1e-3)) inwardNormals++
    })
  }
  return { openEdges: [...edges.values()].filter((balance) => balance > 0).length, inwardNormals }
}

export const FLAWLESS = { openEdges: 0, inwardNormals: 0 }
