import { Placements } from '@shared/geometry/ifc/placements'
import { GeometryReader } from '@shared/geometry/step/reader'
import { DEFAULT_TOLERANCE } from '@shared/geometry/tolerance'
import { asGeometry } from '@shared/model/ifc-geometry'
import { Instance } from '@shared/model/instance'
import { expect } from 'vitest'
import { idOf, written } from './geometry'
import { IfcDrawing } from './ifc-drawing'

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

/** Writes the curves of alignments, and places along them. */
export class Alignment extends IfcDrawing {
  constructor() {
    super('IFC4X3_ADD2')
  }

  line() {
    return this.item('Line', this.point([0, 0]), this.item('Vector', this.direction([1, 0]), 1))
  }

  circle(radius) {
    return this.item('Circle', this.position2d(), radius)
  }

  spiral(entity, ...terms) {
    return this.item(entity, this.position2d(), ...terms)
  }

  polynomial(coefficients) {
    return this.item('PolynomialCurve', this.position2d(), [0, 1], coefficients, '$')
  }

  segment(parent, length, { from = 0, at = [0, 0], towards = null, placement = '', measure = 'LENGTHMEASURE' } = {}) {
    const limits = [from, length].map((value) => `IFC${measure}(${written(value)})`)
    return this.item('CurveSegment', '.CONTINUOUS.', placement || this.position2d(at, towards), ...limits, parent)
  }

  /** 100 along x, then a quarter turn to the left with a radius of 100. */
  bend() {
    const segments = [
      this.segment(this.line(), 100),
      this.segment(this.circle(100), 50 * Math.PI, { at: [100, 0] }),
      this.segment(this.line(), 0, { at: [200, 100], towards: [0, 1] }),
    ]
    return this.item('CompositeCurve', segments, '.F.')
  }

  over(entity, base, segments) {
    return this.item(entity, segments, '.F.', base, '$')
  }

  /** From a height of 10, it rises by 3 in 4. */
  ramp(base) {
    return this.over('GradientCurve', base, [this.segment(this.line(), 500, { at: [0, 10], towards: [4, 3] })])
  }

  by(curve, distance, [left = '$', up = '$', ahead = '$'] = [], measure = 'LENGTHMEASURE') {
    return this.item('PointByDistanceExpression', `IFC${measure}(${written(distance)})`, left, up, ahead, curve)
  }

  along(curve, distance, { offsets = [], axis = null, reference = null, measure = 'LENGTHMEASURE' } = {}) {
    const location = this.by(curve, distance, offsets, measure)
    return this.item('Axis2PlacementLinear', location, this.direction(axis), this.direction(reference))
  }
}
