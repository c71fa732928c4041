import { toMatrix, WORLD } from '@shared/common/frame'
import { measureScene } from '@shared/geometry/mesh/measure'
import { meshItem } from '@shared/geometry/step/items'
import { GeometryReader } from '@shared/geometry/step/reader'
import { asGeometry } from '@shared/model/ifc-geometry'
import { Instance } from '@shared/model/instance'
import { boxOf, FINE, flawsOf, idOf, written } from './geometry'
import { IfcDrawing } from './ifc-drawing'

export const DEGREES = { angle: Math.PI / 180 }

/** The item that `draw` gives, and a reader for it. `length` and `angle` are the file's units. */
export function readItem(draw, { length = 1, angle = 1, tolerance = FINE, schema = 'IFC4' } = {}) {
  const drawing = new IfcDrawing(schema)
  const id = idOf(draw(drawing))
  const file = drawing.read()
  return {
    read: new GeometryReader({ length, angle }, tolerance),
    item: asGeometry(new Instance(file, file.rowOf(id))),
  }
}

/** The figures of one IFC item, meshed without an element round it. */
export function meshedItem(draw, options = {}) {
  const { read, item } = readItem(draw, options)
  const { shape, centre, failures } = meshItem(read, item)
  const scene = { shapes: [shape], occurrences: [{ shape: 0, matrix: toMatrix({ ...WORLD, origin: centre }) }] }
  const repairs = failures.map(({ fault }) => fault.message)
  return { shape, ...measureScene(scene), box: boxOf(scene), flaws: flawsOf(shape), repairs }
}

/** A parameterised profile with no position. `kind` lacks its `ProfileDef`. */
export const profile = (d, kind, ...values) => d.item(`${kind}ProfileDef`, '.AREA.', '$', '$', ...values)

export const closed = (d, curve) => d.item('ArbitraryClosedProfileDef', '.AREA.', '$', curve)

export const open = (d, curve) => d.item('ArbitraryOpenProfileDef', '.CURVE.', '$', curve)

export const parameter = (value) => `IFCPARAMETERVALUE(${written(value)})`

/** Anticlockwise, about a point of the plane z = 0. */
export function arc(d, centre, radius, from, to) {
  const circle = d.item('Circle', d.position2d(centre), radius)
  return d.item('TrimmedCurve', circle, [parameter(from)], [parameter(to)], '.T.', '.PARAMETER.')
}

export function composite(d, ...curves) {
  const segments = curves.map((curve) => d.item('CompositeCurveSegment', '.CONTINUOUS.', '.T.', curve))
  return d.item('CompositeCurve', segments, '.F.')
}
