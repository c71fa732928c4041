import { codeInWords } from '../../common/wording'
import type { Instance } from '../instance'

// What one unit instance of STEP or IFC is: its size, its quantity and its symbol.

export const UNIT = /(^|_)(si|named|derived|conversion_based|context_dependent)_unit$|^ifc\w*(?<!measurewith)unit$/
const SI_UNIT = /^(ifc)?si_?unit$/
const CONVERSION = /^conversion_based_unit$|^ifcconversionbasedunit/
const ELEMENT = /^(derived_unit_element|ifcderivedunitelement)$/

/** The attributes that STEP and IFC name differently. */
const STEP = {
  prefix: 'si_unit.prefix',
  name: 'si_unit.name',
  factor: 'conversion_based_unit.conversion_factor',
  value: 'measure_with_unit.value_component',
  unit: 'measure_with_unit.unit_component',
} as const
const IFC = {
  prefix: 'ifcsiunit.prefix',
  name: 'ifcsiunit.name',
  factor: 'ifcconversionbasedunit.conversionfactor',
  value: 'ifcmeasurewithunit.valuecomponent',
  unit: 'ifcmeasurewithunit.unitcomponent',
} as const
const namesFor = (instance: Instance): typeof STEP | typeof IFC => (instance.is(/^ifc/) ? IFC : STEP)

const rows = (text: string): Map<string, string[]> =>
  new Map(text.split(/,\s*/).map((row) => [row.split(' ')[0], row.split(' ').slice(1)]))

/** Each with its symbol and its power of ten. */
const PREFIXES = rows(`exa E 18, peta P 15, tera T 12, giga G 9, mega M 6, kilo k 3, hecto h 2, deca da 1, deci d -1,
  centi c -2, milli m -3, micro µ -6, nano n -9, pico p -12, femto f -15, atto a -18`)

const SI_SYMBOLS = rows(`metre m, square_metre m², cubic_metre m³, gram g, second s, ampere A, kelvin K, mole mol,
  candela cd, radian rad, steradian sr, hertz Hz, newton N, pascal Pa, joule J, watt W, coulomb C, volt V, farad F,
  ohm Ω, siemens S, weber Wb, tesla T, henry H, degree_celsius °C, lumen lm, lux lx, becquerel Bq, gray Gy, sievert Sv`)

const POWERS = rows('2 ², 3 ³, -1 ⁻¹, -2 ⁻², -3 ⁻³')

/** The quantities that shapes and masses are given in. */
const QUANTITIES = {
  length: { entity: 'length_unit', siName: 'metre', ifcType: 'lengthunit' },
  angle: { entity: 'plane_angle_unit', siName: 'radian', ifcType: 'planeangleunit' },
  mass: { entity: 'mass_unit', siName: 'gram', ifcType: 'massunit' },
}
export type AnyQuantity = keyof typeof QUANTITIES
/** Those that a shape needs. */
export type Quantity = Exclude<AnyQuantity, 'mass'>

export const DEGREE = Math.PI / 180
/** Files round the degree, to 0.01745 or worse. Taken at its word, 360 of them would not close a circle. */
const DEGREE_TOLERANCE = 0.005
const MAX_CONVERSIONS = 16

/** One unit may be defined in several ways, which differ in their last digits. */
export const isSameSize = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-6

export function isUnitOf(unit: Instance, quantity: AnyQuantity): boolean {
  const { entity, siName, ifcType } = QUANTITIES[quantity]
  if (unit.is(/^ifc/)) return unit.text('ifcnamedunit.unittype') === ifcType
  return unit.is(entity) || (unit.is('si_unit') && unit.text(STEP.name) === siName)
}

/** In millimetres for a length, and else in the SI unit. Throws a DataFault for a unit that does not say. */
export function sizeOf(unit: Instance, quantity?: AnyQuantity): number {
  const size = sizeAlongConversions(unit, quantity, 0)
  return quantity === 'angle' && Math.abs(size / DEGREE - 1) < DEGREE_TOLERANCE ? DEGREE : size
}

function sizeAlongConversions(unit: Instance, quantity: AnyQuantity | undefined, depth: number): number {
  const names = namesFor(unit)
  if (unit.is(SI_UNIT)) {
    const isMetre = unit.text(names.name) === 'metre'
    const power = powerOfPrefix(unit)
    if (quantity === 'length' && !isMetre) throw unit.fault('is not a length')
    // A degree is known by its factor, so the unit that it is defined in is not held against it.
    if (quantity === 'angle' && depth === 0 && unit.text(names.name) !== 'radian') throw unit.fault('is not an angle')
    return 10 ** (power + (isMetre ? 3 : 0))
  }
  if (!unit.is(CONVERSION)) throw unit.fault('does not say how large it is')
  if (depth > MAX_CONVERSIONS) throw unit.fault('is defined in terms of itself')
  const factor = unit.get(names.factor)
  return factor.positive(names.value) * sizeAlongConversions(factor.get(names.unit), quantity, depth + 1)
}

function powerOfPrefix(unit: Instance): number {
  const { prefix } = namesFor(unit)
  const power = unit.has(prefix) ? PREFIXES.get(unit.text(prefix))?.[1] : 0
  if (power === undefined) throw unit.fault('has a prefix that is not an SI prefix')
  return Number(power)
}

/** In the coherent SI unit, a value is `value * factor + offset`. */
export interface Scale {
  factor: number
  offset: number
}

/** Of a unit of IFC, for any quantity. Throws a DataFault for a unit that does not say. */
export function siScaleOf(unit: Instance, depth = 0): Scale {
  if (depth > MAX_CONVERSIONS) throw unit.fault('is defined in terms of itself')
  if (isUnitOf(unit, 'angle')) return { factor: sizeOf(unit, 'angle'), offset: 0 }
  if (unit.is(SI_UNIT)) {
    const name = unit.text(IFC.name)
    const power = powerOfPrefix(unit) * (name === 'square_metre' ? 2 : name === 'cubic_metre' ? 3 : 1)
    return { factor: Number(`1e${power - (name === 'gram' ? 3 : 0)}`), offset: name === 'degree_celsius' ? 273.15 : 0 }
  }
  if (unit.is(CONVERSION)) {
    const measure = unit.get(IFC.factor)
    const base = siScaleOf(measure.get(IFC.unit), depth + 1)
    const factor = measure.positive(IFC.value) * base.factor
    return { factor, offset: base.offset - factor * (unit.findNumber('conversionoffset') ?? 0) }
  }
  const elements = unit.targets(ELEMENT)
  if (elements.length === 0) throw unit.fault('does not say how large it is')
  // A temperature in a product is a difference, which has no offset.
  const factors = elements.map((each) => siScaleOf(each.get('unit'), depth + 1).factor ** each.number('exponent'))
  return { factor: factors.reduce((product, each) => product * each), offset: 0 }
}

/** `mm`, `inch`, `kg·m⁻³`; empty when the unit does not say. */
export function symbolOf(unit: Instance): string {
  const elements = unit.targets(ELEMENT)
  return elements.length === 0 ? namedUnitSymbol(unit) : elements.map(elementSymbol).join('·')
}

function elementSymbol(element: Instance): string {
  const [unit, exponent = 1] = [element.find('unit'), element.findNumber('exponent')]
  const power = exponent === 1 ? '' : (POWERS.get(String(exponent))?.[0] ?? `^${exponent}`)
  return (unit ? namedUnitSymbol(unit) : '?') + power
}

/** By the kinds of its values, which also serves for the many subtypes that add a name to a unit. */
function namedUnitSymbol(unit: Instance): string {
  let prefix = ''
  for (const { kind, value } of unit.values) {
    if (kind === 'string') return value.trim().replace(/^[A-Z ]{4,}$/, (shouted) => shouted.toLowerCase())
    if (kind !== 'enumeration') continue
    const symbol = SI_SYMBOLS.get(value)?.[0]
    if (symbol) return prefix + symbol
    prefix = PREFIXES.get(value)?.[0] ?? ''
  }
  return ''
}

const WAY_OF_DEFINING = /^(si|named|derived|conversion_based|context_dependent|expression_conversion_based)_unit$/
/** IFC runs its words together. These are the ones that come before another. */
const LEADING_WORDS =
  /(plane|solid|electric|thermodynamic|thermal|luminous|magnetic|mass|volumetric|flow|linear|planar|angular|rotational|sound|power|pressure|specific|heat|flux|dynamic|kinematic|moment|modulus|amount|section|of)(?=\w{2})/gy

/** `Length`, `Plane angle`. */
export function quantityInWords(unit: Instance): string {
  const entity = unit.names.find((name) => name.endsWith('_unit') && !WAY_OF_DEFINING.test(name))
  if (entity) return codeInWords(entity.replace(/^si_|_unit$/g, '').replaceAll('_', ' '))
  const type = unit.text('ifcnamedunit.unittype')
  return type.endsWith('unit') ? codeInWords(type.replace(/unit$/, '').replace(LEADING_WORDS, '$1 ')) : 'Other'
}
