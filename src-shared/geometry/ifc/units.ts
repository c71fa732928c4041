import type { ExchangeFile } from '../../part21/exchange-file'
import { attributes } from '../step/attributes'
import { entitiesOf, type Entity } from '../step/entity'
import { PREFIX_POWERS } from '../step/units'

const NAMED_UNIT = attributes('ifcnamedunit', 1, 'unit_type')
export const IFC_SI_UNIT = attributes('ifcsiunit', 2, 'prefix')
export const IFC_CONVERSION = attributes('ifcconversionbasedunit', 2, 'name', 'conversion_factor')
const MEASURE = attributes('ifcmeasurewithunit', 0, 'value_component', 'unit_component')

const DEEPEST_CONVERSION = 8

export type UnitKind = 'lengthunit' | 'planeangleunit'

export const isUnitOf = (unit: Entity, kind: UnitKind): boolean => unit.text(NAMED_UNIT.unit_type) === kind

export function projectUnit(file: ExchangeFile, kind: UnitKind): Entity | undefined {
  return entitiesOf(file, /^ifcunitassignment$/)
    .flatMap((assignment) => assignment.targets(/unit/))
    .find((unit) => isUnitOf(unit, kind))
}

/** In metres or radians, which also stand in for a unit that is missing or cannot be read. */
export function sizeInSi(unit: Entity | undefined, depth = 0): number {
  if (!unit || depth > DEEPEST_CONVERSION) return 1
  if (unit.is('ifcsiunit')) return 10 ** (PREFIX_POWERS.get(unit.text(IFC_SI_UNIT.prefix)) ?? 0)
  const factor = unit.find(IFC_CONVERSION.conversion_factor)
  return (factor?.findNumber(MEASURE.value_component) || 1) * sizeInSi(factor?.find(MEASURE.unit_component), depth + 1)
}

/** The size of the project's unit of length. */
export const millimetresOf = (file: ExchangeFile): number => 1000 * sizeInSi(projectUnit(file, 'lengthunit'))
