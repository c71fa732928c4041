import { Placements } from '@shared/geometry/ifc/placements'
import { GeometryReader } from '@shared/geometry/step/reader'
import { DEFAULT_TOLERANCE } from '@shared/geometry/tolerance'
import { asGeometry } from '@shared/model/ifc-geometry'
import { Instance } from '@shared/model/instance'
import { expect } from 'vitest'
import { idOf } from './geometry'

/** A reader in a unit of so many millimetres, and one instance of a drawing for it to read. */
export function reading(drawing, reference, length = 1) {
  const file = drawing.read()
  const read = new GeometryReader({ length, angle: 1 }, DEFAULT_TOLERANCE)
  return { read, instance: asGeometry(new Instance(file, file.rowOf(idOf(reference)))) }
}

export function frameOf(drawing, placement, length = 1) {
  const { read, instance } = reading(drawing, placement, length)
  return new Placements(read).frameOf(instance)
}

export const near = (vector, digits = 5) => vector.map((value) => expect.closeTo(value, digits))
