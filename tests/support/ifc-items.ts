import { toMatrix, WORLD } from '@shared/common/frame'
import { measureScene } from '@shared/geometry/mesh/measure'
import { meshItem } from '@shared/geometry/step/items'
import { GeometryReader } from '@shared/geometry/step/reader'
import { asGeometry } from '@shared/model/ifc-geometry'
import { Instance } from '@shared/model/instance'
import { boxOf, FINE, flawsOf, idOf } from './geometry'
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
