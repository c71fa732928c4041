import type { IfcModel } from './ifc-model'
import { quantityOf } from './measures'
import type { Instance } from '../instance'
import { symbolOf, type Scale } from '../units/unit'

/** The units that can be typed, each with its size and any offset in the SI unit, which comes first. */
const TYPED_UNITS: Record<string, string> = {
  length: 'm 1, mm 1e-3, cm 1e-2, dm 0.1, km 1e3, µm 1e-6, in 0.0254, inch 0.0254, " 0.0254, ft 0.3048, foot 0.3048',
  area: 'm² 1, mm² 1e-6, cm² 1e-4, ha 1e4, in² 6.4516e-4, ft² 0.09290304',
  volume: 'm³ 1, mm³ 1e-9, cm³ 1e-6, dm³ 1e-3, l 1e-3, ml 1e-6, in³ 1.6387064e-5, ft³ 0.028316846592',
  mass: 'kg 1, g 1e-3, mg 1e-6, t 1e3, lb 0.45359237, lbs 0.45359237, lbm 0.45359237, oz 0.028349523125',
  time: 's 1, min 60, h 3600, d 86400',
  planeangle: `rad 1, ° ${Math.PI / 180}, deg ${Math.PI / 180}, degree ${Math.PI / 180}`,
  pressure: 'Pa 1, hPa 100, kPa 1e3, MPa 1e6, GPa 1e9, N/mm² 1e6, mbar 100, bar 1e5, psi 6894.757293168362',
  thermodynamictemperature: `K 1, °C 1 273.15, °F ${5 / 9} ${(459.67 * 5) / 9}`,
  force: 'N 1, kN 1e3, MN 1e6, lbf 4.4482216152605',
  power: 'W 1, kW 1e3, MW 1e6',
  energy: 'J 1, kJ 1e3, MJ 1e6, Wh 3600, kWh 3.6e6',
  volumetricflowrate: `m³/s 1, m³/h ${1 / 3600}, l/s 1e-3, l/min ${1e-3 / 60}, l/h ${1e-3 / 3600}`,
  massflowrate: `kg/s 1, kg/h ${1 / 3600}, t/h ${1e3 / 3600}`,
  linearvelocity: `m/s 1, km/h ${1 / 3.6}, ft/s 0.3048`,
  massdensity: `kg/m³ 1, g/cm³ 1e3, kg/dm³ 1e3, g/mm³ 1e6, lb/in³ ${0.45359237 / 0.0254 ** 3}, lb/ft³ ${0.45359237 / 0.3048 ** 3}`,
  massperlength: 'kg/m 1',
  electricvoltage: 'V 1, kV 1e3',
  electriccurrent: 'A 1, mA 1e-3, kA 1e3',
  frequency: 'Hz 1, kHz 1e3',
}
const PERCENT: NamedScale = { symbol: '%', scale: { factor: 0.01, offset: 0 } }

export interface NamedScale {
  /** Empty for a plain number. */
  symbol: string
  /** Null for a unit that does not say how large it is. */
  scale: Scale | null
}

const typedUnits = new Map(
  Object.entries(TYPED_UNITS).map(([quantity, rows]): [string, NamedScale[]] => [
    quantity,
    rows.split(', ').map((row) => {
      const [symbol, factor, offset = '0'] = row.split(' ')
      return { symbol, scale: { factor: Number(factor), offset: Number(offset) } }
    }),
  ]),
)

export function typedUnitsOf(dataType: string): NamedScale[] {
  const quantity = quantityOf(dataType) ?? ''
  return quantity === 'ratio' ? [PERCENT] : (typedUnits.get(quantity) ?? [])
}

const namedScales = new WeakMap<Instance, NamedScale>()

/** The unit that a value of an element is in: its own, the project's, or else the SI unit. */
export function unitIn(model: IfcModel, element: Instance, type: string, own?: Instance): NamedScale {
  const unit = model.measures.unitOf({ type, unit: own }, element)
  if (!unit) return typedUnits.get(quantityOf(type) ?? '')?.[0] ?? { symbol: '', scale: { factor: 1, offset: 0 } }
  let named = namedScales.get(unit)
  if (!named) namedScales.set(unit, (named = { symbol: symbolOf(unit), scale: model.measures.scaleOf(unit) }))
  return named
}

const plain = (symbol: string): string => symbol.normalize('NFKC').replace(/[\s^]/g, '')

/** Case is no matter, except where it tells milli from mega. */
export function unitNamed(typed: string, units: readonly NamedScale[]): NamedScale | undefined {
  const wanted = plain(typed)
  const loosely = (symbol: string): string => symbol.replace(/(?!^M)[A-Z]/g, (letter) => letter.toLowerCase())
  return (
    units.find(({ symbol }) => plain(symbol) === wanted) ??
    units.find(({ symbol }) => loosely(plain(symbol)) === loosely(wanted))
  )
}
