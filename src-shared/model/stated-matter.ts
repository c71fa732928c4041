import { getOrAdd } from '../common/get-or-add'
import type { ExchangeFile } from '../part21/exchange-file'
import { PRODUCT_SHAPE, REPRESENTATION } from './entities/families'
import { unlessFaulty } from './fault'
import { typedUnitsOf, unitNamed } from './ifc/typed-units'
import { instancesOf, type Instance } from './instance'
import { meaningfulText, productIdentityOf } from './labels'
import { subjectOf, usageBy } from './structure/definitions'
import { SHAPE_LINK } from './structure/shapes'
import { isUnitOf, sizeOf } from './units/unit'

// What a STEP file says that its parts are made of, and what they weigh.

export interface Substance {
  name?: string
  /** In kg/m³. */
  density?: number
}

export interface Matter extends Substance {
  /** In kilograms. */
  mass?: number
  /** What is stated but cannot be used, such as `a mass of 12 with no unit`. */
  unusable?: string
}

const MASS =
  /^((net|dry|empty|total|part|calculated|measured) )?(mass|weight|masse|gewicht)( (measure|value|of part))?$/
const DENSITY = /^(mass |material )?(density|dichte)( (measure|value|of part))?$/
const MATERIAL = /^((ptc )?(master )?material( name)?|werkstoff)$/
/** Its comma may mark the decimals or the thousands. */
const AMBIGUOUS_NUMBER = /^[1-9]\d{0,2},\d{3}$|[.,].*[.,]/
const MM3_PER_M3 = 1e9
const MAX_CONVERSIONS = 4

const byFile = new WeakMap<ExchangeFile, Map<number, Matter>>()

/** Of a product definition, or of one solid of a part that has several. */
export function matterOf({ file, row }: Instance): Matter {
  return getOrAdd(byFile, file, () => readMatter(file)).get(row) ?? {}
}

function readMatter(file: ExchangeFile): Map<number, Matter> {
  const found = new Map<number, Matter>()
  // The first statement holds.
  const note = (subjects: Instance[], matter: Matter): void => {
    for (const { row } of subjects) found.set(row, { ...matter, ...found.get(row) })
  }
  for (const property of instancesOf(file, /^(property_definition|material_property)$/)) {
    const owner = property.find('property_definition.definition')
    const representations = property.users(/^(property_definition|material_property)_representation$/)
    for (const representation of representations.flatMap((link) => link.targets(REPRESENTATION)))
      for (const item of representation.targets(/^(measure|descriptive|real|value)_representation_item$/)) {
        const matter = owner && matterIn(item, representation, property)
        if (matter) note(subjectsOf(owner), matter)
      }
  }
  for (const designation of instancesOf(file, 'material_designation')) {
    const name = meaningfulText(designation.value('material_designation.name'))
    if (name) note(designation.findAll('material_designation.definitions').flatMap(subjectsOf), { name })
  }
  for (const option of instancesOf(file, 'make_from_usage_option')) {
    const { whole, part: stock } = usageBy(option) ?? {}
    if (!whole || !stock) continue
    const { name = productIdentityOf(stock).name, density } = found.get(stock.row) ?? {}
    note([whole], { ...(name && { name }), ...(density !== undefined && { density }) })
  }
  return found
}

/** Creo states matter for each solid, by a shape aspect. */
function subjectsOf(owner: Instance): Instance[] {
  if (owner.is(PRODUCT_SHAPE)) return [subjectOf(owner) ?? owner]
  if (!owner.is('shape_aspect')) return [owner]
  const links = owner.users('property_definition').flatMap((property) => property.users(SHAPE_LINK))
  return [
    ...links
      .flatMap((link) => link.targets(/shape_representation$/))
      .flatMap((each) => each.findAll('representation.items')),
    ...owner
      .users(/^(geometric_item_specific|item_identified_representation)_usage$/)
      .flatMap((usage) => usage.findAll('item_identified_representation_usage.identified_item')),
  ]
}

/** Writers put the telling name on the item, on its representation or on the property. */
function matterIn(item: Instance, representation: Instance, property: Instance): Matter | undefined {
  const wordsOf = (text: string): string => text.trim().toLowerCase().replaceAll('_', ' ')
  const own = wordsOf(item.text('representation_item.name'))
  const outer = [
    representation.text('representation.name'),
    property.text('property_definition.name'),
    property.text('property_definition.description'),
  ].map(wordsOf)
  const isAlone = representation.targets(/representation_item$/).length === 1
  const isNamed = (pattern: RegExp): boolean => [own, ...(isAlone ? outer : [])].some((name) => pattern.test(name))
  const isText = item.is('descriptive_representation_item')
  if (isNamed(MASS)) return quantityIn(item, 'mass')
  if (isNamed(DENSITY)) return quantityIn(item, 'density')
  if (!isText || !isNamed(MATERIAL)) return undefined
  // The recommended practice has the name as the item's name. An attribute has its own name there.
  const [first, second] = (['representation_item.name', 'descriptive_representation_item.description'] as const).map(
    (attribute) => meaningfulText(item.value(attribute)),
  )
  const name = MATERIAL.test(own) ? second : first || second
  return name ? { name } : undefined
}

function quantityIn(item: Instance, quantity: 'mass' | 'density'): Matter | undefined {
  const text = item.is('descriptive_representation_item') && item.text('descriptive_representation_item.description')
  const [, digits, symbol = ''] = (text && /^\s*([\d.,]*\d(?:e[-+]?\d+)?)\s*([a-z].*)?$/i.exec(text)) || []
  if (digits && AMBIGUOUS_NUMBER.test(digits))
    return { unusable: `a ${quantity} of ${digits}, which can be read in two ways` }
  const number = digits
    ? Number(digits.replace(',', '.'))
    : item.values.map((value) => item.findNumber('value_component', value)).find((each) => each !== undefined)
  // Systems write 0 for what they have not worked out.
  if (number === undefined || !(number > 0)) return undefined
  const unit = item.targets(/unit$/).at(0)
  const size = unit
    ? unlessFaulty(() => (quantity === 'mass' ? kilogramsIn(unit) : densityUnit(unit)))
    : unitNamed(symbol, typedUnitsOf(quantity === 'mass' ? 'ifcmassmeasure' : 'ifcmassdensitymeasure'))?.scale?.factor
  return size ? { [quantity]: number * size } : { unusable: `a ${quantity} of ${number} with no unit that can be read` }
}

function kilogramsIn(unit: Instance): number {
  const elements = unit.targets('derived_unit_element')
  const named = elements.length === 1 ? elements[0].get('unit') : unit
  if (!isUnitOf(named, 'mass')) throw unit.fault('is not a mass')
  return sizeOf(named, 'mass') / 1000
}

/** Open CASCADE writes wrong exponents, so only the units of mass and of length are believed. */
function densityUnit(unit: Instance, depth = 0): number {
  if (unit.is('conversion_based_unit') && depth < MAX_CONVERSIONS) {
    const factor = unit.get('conversion_based_unit.conversion_factor')
    const base = densityUnit(factor.get('measure_with_unit.unit_component'), depth + 1)
    return factor.positive('measure_with_unit.value_component') * base
  }
  const units = unit.targets('derived_unit_element').map((element) => element.get('unit'))
  const [mass, length] = (['mass', 'length'] as const).map((each) => units.find((named) => isUnitOf(named, each)))
  if (!mass || !length) throw unit.fault('is not a density')
  return (kilogramsIn(mass) * MM3_PER_M3) / sizeOf(length, 'length') ** 3
}
