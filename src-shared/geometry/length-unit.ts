import type { ExchangeFile } from '../part21/exchange-file'
import { IFC_CONVERSION, IFC_SI_UNIT, projectUnit } from './ifc/units'
import { entitiesOf, type Entity } from './step/entity'
import { CONVERSION, lengthUnitOf, SI_UNIT } from './step/units'

const PREFIX_SYMBOLS = new Map(Object.entries({ kilo: 'k', deci: 'd', centi: 'c', milli: 'm', micro: 'µ', nano: 'n' }))
const CONTEXTS_TO_ASK = 1000

/** `mm`, `inch`: the unit of an IFC project, or that of the most representations in a STEP file. */
export function declaredLengthUnit(file: ExchangeFile): string | null {
  const uses = new Map<string, number>()
  for (const context of entitiesOf(file, /^global_unit_assigned_context$/).slice(0, CONTEXTS_TO_ASK)) {
    const unit = lengthUnitOf(context)
    const name = unit && (unit.is('si_unit') ? metres(unit.text(SI_UNIT.prefix)) : unit.text(CONVERSION.name))
    if (name) uses.set(name, (uses.get(name) ?? 0) + file.usersOf(context.row).length)
  }
  const commonest = [...uses].sort(([, a], [, b]) => b - a).at(0)?.[0]
  return (commonest ?? ifcLengthUnit(file))?.toLowerCase() || null
}

function ifcLengthUnit(file: ExchangeFile): string | undefined {
  const unit = projectUnit(file, 'lengthunit')
  return unit && ifcUnitName(unit)
}

function ifcUnitName(unit: Entity): string {
  return unit.is('ifcsiunit') ? metres(unit.text(IFC_SI_UNIT.prefix)) : unit.text(IFC_CONVERSION.name)
}

function metres(prefix: string): string {
  const symbol = prefix === '' ? '' : PREFIX_SYMBOLS.get(prefix)
  return symbol === undefined ? `${prefix}metre` : `${symbol}m`
}
