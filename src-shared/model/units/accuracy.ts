import { REPRESENTATION } from '../entities/families'
import { unlessFaulty } from '../fault'
import type { Instance } from '../instance'
import { isUnitOf, sizeOf } from './unit'

/** In millimetres, the distance within which the representation of an item takes two points to be one. `millimetres` is its unit. */
export function statedAccuracy(item: Instance, millimetres: number): number | undefined {
  if (item.is(/^ifc/)) return precisionOf(item, millimetres)
  const context = item.users(REPRESENTATION).at(0)?.find('representation.context_of_items')
  const lengths = (context?.targets('uncertainty_measure_with_unit') ?? []).flatMap((measure) => {
    const [value, unit] = [
      measure.findNumber('measure_with_unit.value_component'),
      measure.find('measure_with_unit.unit_component'),
    ]
    const size = unit && isUnitOf(unit, 'length') && unlessFaulty(() => sizeOf(unit, 'length'))
    return value && value > 0 && size ? value * size : []
  })
  return lengths.at(0)
}

/** A subcontext has that of its parent. */
function precisionOf(item: Instance, millimetres: number): number | undefined {
  const context = item.users('ifcshaperepresentation').at(0)?.find('ifcrepresentation.contextofitems')
  const parent = context?.targets('ifcgeometricrepresentationcontext').at(0) ?? context
  const precision = parent?.findNumber('ifcgeometricrepresentationcontext.precision')
  return precision && precision > 0 ? precision * millimetres : undefined
}
