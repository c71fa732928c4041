import { unlessFaulty } from '../model/fault'
import type { Instance } from '../model/instance'
import { sizeOf, symbolOf } from '../model/units/unit'
import type { Parameter } from '../part21/record'

export const MEASURE = /measure_with_unit$|^measure_representation_item$/

/** Exporters that convert units leave noise, as in 0.00499999999998. */
const SIGNIFICANT_DIGITS = 10

export const rounded = (value: number): number => Number(value.toPrecision(SIGNIFICANT_DIGITS))

/** The measures of one dimension or tolerance, all in the unit of the first that is read. */
export class Measures {
  private unit?: Instance

  get symbol(): string | undefined {
    return this.unit && symbolOf(this.unit)
  }

  valueOf(measure: Instance | undefined): number | undefined {
    if (!measure?.is(MEASURE)) return undefined
    const value = measure.findNumber('measure_with_unit.value_component')
    const unit = measure.find('measure_with_unit.unit_component')
    if (value === undefined) return undefined
    this.unit ??= unit
    const factor = unit && this.unit ? ratio(unit, this.unit) : 1
    return factor === null ? undefined : rounded(value * factor)
  }

  /** With its own unit, which may be of another quantity: `25 mm`. */
  textOf(measure: Instance | undefined): string {
    const own = new Measures()
    return `${own.valueOf(measure) ?? '?'} ${own.symbol ?? ''}`.trim()
  }
}

/** Null for units of different names that do not both say how large they are. */
function ratio(unit: Instance, other: Instance): number | null {
  if (unit.row === other.row) return 1
  return unlessFaulty(() => sizeOf(unit) / sizeOf(other)) ?? (symbolOf(unit) === symbolOf(other) ? 1 : null)
}

const ABBREVIATIONS = new Map([
  ['maximum_material_condition', 'MMC'],
  ['maximum_material_requirement', 'MMC'],
  ['least_material_condition', 'LMC'],
  ['least_material_requirement', 'LMC'],
  ['regardless_of_feature_size', 'RFS'],
])

export function modifierText(item: string): string {
  return ABBREVIATIONS.get(item) ?? item.replaceAll('_', ' ')
}

/** The enumeration items in a value, however deeply. */
export function modifiersIn(value: Parameter | undefined): string[] {
  if (value?.kind === 'typed') return modifiersIn(value.value)
  if (value?.kind === 'list') return value.value.flatMap(modifiersIn)
  return value?.kind === 'enumeration' ? [modifierText(value.value)] : []
}
