import { attributes, ITEM, REPRESENTATION } from '../geometry/step/attributes'
import type { Entity } from '../geometry/step/entity'
import { locationAttributes, SIZE, sizeAttributes } from '../geometry/step/pmi-entities'
import { MEASURE, rounded, type Measures } from './measures'
import type { Pmi } from './model'

const CHARACTERISTIC = attributes('dimensional_characteristic_representation', 0, 'dimension', 'representation')
const PLUS_MINUS = attributes('plus_minus_tolerance', 0, 'range')
const BOUNDS = attributes('tolerance_value', 0, 'lower', 'upper')
const FIT = attributes('limits_and_fits', 0, 'form_variance', 'zone_variance', 'grade')
const QUALIFIER = attributes('type_qualifier', 0, 'name')
const NOTE = attributes('descriptive_representation_item', 1, 'description')

type Role = 'nominal' | 'lower' | 'upper'
type Limits = Pick<Pmi, 'tolerance' | 'lowerLimit' | 'upperLimit'>

export function readDimension(entity: Entity, measures: Measures): Pmi {
  const items = entity
    .users(CHARACTERISTIC.dimension.owner)
    .flatMap((link) => link.findAll(CHARACTERISTIC.representation))
    .flatMap((representation) => representation.findAll(REPRESENTATION.items))
  const figures = items.filter((item) => item.is(MEASURE))
  const figure = (role: Role): number | undefined => measures.valueOf(figures.find((item) => roleOf(item) === role))
  const value = figure('nominal')
  const stated = statedLimits(figure('lower'), figure('upper'))
  const ranges = entity.users(PLUS_MINUS.range.owner).flatMap((tolerance) => tolerance.findAll(PLUS_MINUS.range))
  const limits = [stated, ...ranges.map((range) => limitsOf(range, value, measures))]
  return {
    entity,
    category: 'dimension',
    kind: kindOf(entity),
    value,
    tolerance: limits.flatMap(({ tolerance }) => tolerance ?? []).join(', '),
    lowerLimit: limits.find(({ lowerLimit }) => lowerLimit !== undefined)?.lowerLimit,
    upperLimit: limits.find(({ upperLimit }) => upperLimit !== undefined)?.upperLimit,
    unit: measures.symbol,
    modifiers: notesAmong(items),
  }
}

function kindOf(dimension: Entity): string {
  const isSize = dimension.is(SIZE)
  const name = dimension.text(isSize ? sizeAttributes(dimension).name : locationAttributes(dimension).name).trim()
  if (dimension.is(/^angular_/)) return /angle|angular/i.test(name) ? name : `${name} angle`.trim()
  return name || (isSize ? 'size' : 'distance')
}

/** AP242 tells a limit by its name, and other protocols by a qualifier. */
function roleOf(item: Entity): Role {
  const qualifiers = item.targets(QUALIFIER.name.owner).map((qualifier) => qualifier.text(QUALIFIER.name))
  const words = [item.text(ITEM.name), ...qualifiers].join(' ')
  if (/\b(upper|max(imum)?)\b/i.test(words)) return 'upper'
  return /\b(lower|min(imum)?)\b/i.test(words) ? 'lower' : 'nominal'
}

function statedLimits(lowerLimit?: number, upperLimit?: number): Limits {
  if (lowerLimit === undefined) return upperLimit === undefined ? {} : { upperLimit, tolerance: `${upperLimit} max` }
  const tolerance = upperLimit === undefined ? `${lowerLimit} min` : `${lowerLimit} to ${upperLimit}`
  return { lowerLimit, upperLimit, tolerance }
}

function limitsOf(range: Entity, nominal: number | undefined, measures: Measures): Limits {
  if (range.is(FIT.grade.owner)) {
    const zone = range.text(FIT.zone_variance)
    return { tolerance: `${range.text(FIT.form_variance)}${range.text(FIT.grade)}${zone && ` (${zone})`}` }
  }
  const [lower, upper] = [BOUNDS.lower, BOUNDS.upper].map((bound) => measures.valueOf(range.find(bound)))
  const limit = (deviation?: number): number | undefined =>
    nominal === undefined || deviation === undefined ? undefined : rounded(nominal + deviation)
  const isSymmetric = upper !== undefined && upper > 0 && lower === -upper
  const tolerance = isSymmetric ? `±${upper}` : `${signed(upper)} / ${signed(lower)}`
  return { tolerance, lowerLimit: limit(lower), upperLimit: limit(upper) }
}

function signed(deviation: number | undefined): string {
  if (deviation === undefined) return '?'
  return `${deviation > 0 ? '+' : deviation < 0 ? '−' : ''}${Math.abs(deviation)}`
}

function notesAmong(items: Entity[]): string[] {
  return items
    .flatMap((item) => (item.is('compound_representation_item') ? item.targets(NOTE.description.owner) : item))
    .filter((item) => item.is(NOTE.description.owner))
    .map((note) => note.text(NOTE.description))
}
