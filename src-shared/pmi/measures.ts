import type { Instances } from '../browse/instances'
import { unitSymbol } from '../browse/units'
import { GeometryFault } from '../geometry/math/fault'
import { attributes } from '../geometry/step/attributes'
import type { Entity } from '../geometry/step/entity'
import { sizeOf } from '../geometry/step/units'

export const MEASURE = /measure_with_unit$|^measure_representation_item$/

const PLAIN = attributes('measure_with_unit', 0, 'value', 'unit')
const NAMED = attributes('measure_with_unit', 1, 'value', 'unit')

/** Exporters that convert units leave noise, as in 0.00499999999998. */
const SIGNIFICANT_DIGITS = 10

export const rounded = (value: number): number => Number(value.toPrecision(SIGNIFICANT_DIGITS))

const attributesOf = (measure: Entity): typeof PLAIN => (measure.is('measure_representation_item') ? NAMED : PLAIN)

/** The measures of one dimension or tolerance, all in the unit of the first that is read. */
export class Measures {
  private unit?: Entity

  constructor(private readonly instances: Instances) {}

  get symbol(): string | undefined {
    return this.unit && unitSymbol(this.instances, this.unit.row)
  }

  valueOf(measure: Entity | undefined): number | undefined {
    if (!measure?.is(MEASURE)) return undefined
    const value = measure.findNumber(attributesOf(measure).value)
    const unit = measure.find(attributesOf(measure).unit)
    if (value === undefined) return undefined
    this.unit ??= unit
    return rounded(unit && this.unit ? value * ratio(unit, this.unit) : value)
  }

  /** With its own unit, which may be of another quantity: `25 mm`. */
  textOf(measure: Entity | undefined): string {
    const own = new Measures(this.instances)
    return `${own.valueOf(measure) ?? '?'} ${own.symbol ?? ''}`.trim()
  }
}

/** Units that do not say how large they are count as equal. */
function ratio(unit: Entity, other: Entity): number {
  try {
    return unit.row === other.row ? 1 : sizeOf(unit) / sizeOf(other)
  } catch (error) {
    if (error instanceof GeometryFault) return 1
    throw error
  }
}
