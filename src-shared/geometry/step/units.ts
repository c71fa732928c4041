import { attributes } from './attributes'
import type { Entity } from './entity'

/** What one unit of a context is in millimetres, and in radians. */
export interface Units {
  length: number
  angle: number
}

export const DEFAULT_UNITS: Units = { length: 1, angle: 1 }

export const SI_UNIT = attributes('si_unit', 1, 'prefix', 'name')
export const CONVERSION = attributes('conversion_based_unit', 1, 'name', 'conversion_factor')
const MEASURE = attributes('measure_with_unit', 0, 'value_component', 'unit_component')

export const PREFIX_POWERS = new Map(
  Object.entries({
    ...{ exa: 18, peta: 15, tera: 12, giga: 9, mega: 6, kilo: 3, hecto: 2, deca: 1 },
    ...{ deci: -1, centi: -2, milli: -3, micro: -6, nano: -9, pico: -12, femto: -15, atto: -18 },
  }),
)

const DEGREE = Math.PI / 180
/** Files round the degree, to 0.01745 or worse. Taken at its word, 360 of them would not close a circle. */
const ROUNDED_DEGREE = 0.005
const LONGEST_CHAIN = 16

export function lengthUnitOf(context: Entity): Entity | undefined {
  return context.targets(/_unit$/).find((unit) => unit.is('length_unit') || isSiUnit(unit, 'metre'))
}

/** Millimetres and radians, where the context does not say. */
export function unitsOf(context: Entity): Units {
  const length = lengthUnitOf(context)
  const angle = context.targets(/_unit$/).find((unit) => unit.is('plane_angle_unit') || isSiUnit(unit, 'radian'))
  return { length: length ? sizeOf(length) : 1, angle: angle ? radiansIn(angle) : 1 }
}

export function radiansIn(unit: Entity): number {
  const radians = sizeOf(unit)
  return Math.abs(radians / DEGREE - 1) < ROUNDED_DEGREE ? DEGREE : radians
}

function isSiUnit(unit: Entity, name: string): boolean {
  return unit.is('si_unit') && unit.text(SI_UNIT.name) === name
}

/** In millimetres for a length, and else in the SI unit. Throws a GeometryFault for a unit that does not say. */
export function sizeOf(unit: Entity, depth = 0): number {
  if (unit.is('si_unit')) {
    return 10 ** ((PREFIX_POWERS.get(unit.text(SI_UNIT.prefix)) ?? 0) + (isSiUnit(unit, 'metre') ? 3 : 0))
  }
  if (!unit.is('conversion_based_unit')) throw unit.fault('does not say how large it is')
  if (depth > LONGEST_CHAIN) throw unit.fault('is defined in terms of itself')
  const factor = unit.entity(CONVERSION.conversion_factor)
  return factor.positive(MEASURE.value_component) * sizeOf(factor.entity(MEASURE.unit_component), depth + 1)
}
