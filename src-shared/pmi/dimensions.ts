import type { Instance } from '../model/instance'
import { SIZE } from '../model/structure/pmi-items'
import type { Pmi } from './model'
import { MEASURE, rounded, type Measures } from './values'

type Role = 'nominal' | 'lower' | 'upper'
type Limits = Pick<Pmi, 'tolerance' | 'lowerLimit' | 'upperLimit'>

export function readDimension(instance: Instance, measures: Measures): Pmi {
  const items = instance
    .users('dimensional_characteristic_representation')
    .flatMap((link) => link.findAll('dimensional_characteristic_representation.representation'))
    .flatMap((representation) => representation.findAll('representation.items'))
  const figures = items.filter((item) => item.is(MEASURE))
  const figure = (role: Role): number | undefined => measures.valueOf(figures.find((item) => roleOf(item) === role))
  const value = figure('nominal')
  const stated = statedLimits(figure('lower'), figure('upper'))
  const ranges = instance
    .users('plus_minus_tolerance')
    .flatMap((tolerance) => tolerance.findAll('plus_minus_tolerance.range'))
  const limits = [stated, ...ranges.map((range) => limitsOf(range, value, measures))]
  return {
    instance,
    category: 'dimension',
    kind: kindOf(instance),
    value,
    tolerance: limits.flatMap(({ tolerance }) => tolerance ?? []).join(', '),
    lowerLimit: limits.find(({ lowerLimit }) => lowerLimit !== undefined)?.lowerLimit,
    upperLimit: limits.find(({ upperLimit }) => upperLimit !== undefined)?.upperLimit,
    unit: measures.symbol,
    modifiers: notesAmong(items),
  }
}

function kindOf(dimension: Instance): string {
  const isSize = dimension.is(SIZE)
  const name = dimension.text(isSize ? 'dimensional_size.name' : 'shape_aspect_relationship.name').trim()
  if (dimension.is(/^angular_/)) return /angle|angular/i.test(name) ? name : `${name} angle`.trim()
  return name || (isSize ? 'size' : 'distance')
}

/** AP242 tells a limit by its name, and other protocols by a qualifier. */
function roleOf(item: Instance): Role {
  const qualifiers = item.targets('type_qualifier').map((qualifier) => qualifier.text('type_qualifier.name'))
  const words = [item.text('representation_item.name'), ...qualifiers].join(' ')
  if (/\b(upper|max(imum)?)\b/i.test(words)) return 'upper'
  return /\b(lower|min(imum)?)\b/i.test(words) ? 'lower' : 'nominal'
}

function statedLimits(lowerLimit?: number, upperLimit?: number): Limits {
  if (lowerLimit === undefined) return upperLimit === undefined ? {} : { upperLimit, tolerance: `${upperLimit} max` }
  const tolerance = upperLimit === undefined ? `${lowerLimit} min` : `${lowerLimit} to ${upperLimit}`
  return { lowerLimit, upperLimit, tolerance }
}

function limitsOf(range: Instance, nominal: number | undefined, measures: Measures): Limits {
  if (range.is('limits_and_fits')) {
    const zone = range.text('limits_and_fits.zone_variance')
    return {
      tolerance: `${range.text('limits_and_fits.form_variance')}${range.text('limits_and_fits.grade')}${zone && ` (${zone})`}`,
    }
  }
  const [lower, upper] = (['lower_bound', 'upper_bound'] as const).map((bound) => measures.valueOf(range.find(bound)))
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

function notesAmong(items: Instance[]): string[] {
  return items
    .flatMap((item) =>
      item.is('compound_representation_item') ? item.targets('descriptive_representation_item') : item,
    )
    .filter((item) => item.is('descriptive_representation_item'))
    .map((note) => note.text('descriptive_representation_item.description'))
}
