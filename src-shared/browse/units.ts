import type { Parameter } from '../part21/record'
import type { Instances } from './instances'

export const UNIT = /(^|_)(si|named|derived|conversion_based|context_dependent)_unit$|^ifc\w*(?<!measurewith)unit$/
const UNIT_ELEMENT = /^(derived_unit_element|ifcderivedunitelement)$/

const pairs = (text: string): Map<string, string> =>
  new Map(text.split(/,\s*/).map((pair) => pair.split(' ') as [string, string]))

const PREFIXES = pairs(`exa E, peta P, tera T, giga G, mega M, kilo k, hecto h, deca da, deci d, centi c, milli m,
  micro µ, nano n, pico p, femto f, atto a`)

const SYMBOLS = pairs(`metre m, square_metre m², cubic_metre m³, gram g, second s, ampere A, kelvin K, mole mol,
  candela cd, radian rad, steradian sr, hertz Hz, newton N, pascal Pa, joule J, watt W, coulomb C, volt V, farad F,
  ohm Ω, siemens S, weber Wb, tesla T, henry H, degree_celsius °C, lumen lm, lux lx, becquerel Bq, gray Gy, sievert Sv`)

const POWERS = new Map([
  [1, ''],
  [2, '²'],
  [3, '³'],
  [-1, '⁻¹'],
  [-2, '⁻²'],
  [-3, '⁻³'],
])

/** `mm`, `inch`, `kg·m⁻³`; empty when the unit does not say. */
export function unitSymbol(instances: Instances, row: number): string {
  const elements = instances.targetsOf(row, UNIT_ELEMENT)
  if (elements.length === 0) return namedUnitSymbol(instances, row)
  return elements.map((element) => elementSymbol(instances, element)).join('·')
}

function elementSymbol(instances: Instances, row: number): string {
  const unit = instances.targetsOf(row).at(0)
  const exponent = valuesOf(instances, row).at(1)?.value
  const power = typeof exponent === 'number' ? (POWERS.get(exponent) ?? `^${exponent}`) : ''
  return (unit === undefined ? '?' : namedUnitSymbol(instances, unit)) + power
}

function namedUnitSymbol(instances: Instances, row: number): string {
  let prefix = ''
  for (const { kind, value } of valuesOf(instances, row)) {
    if (kind === 'string') return value.trim().replace(/^[A-Z ]{4,}$/, (shouted) => shouted.toLowerCase())
    if (kind !== 'enumeration') continue
    const symbol = SYMBOLS.get(value)
    if (symbol) return prefix + symbol
    prefix = PREFIXES.get(value) ?? ''
  }
  return ''
}

function valuesOf(instances: Instances, row: number): Parameter[] {
  return instances.record(row).parts.flatMap(({ parameters }) => parameters.value)
}
