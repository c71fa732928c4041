import { scale, type Vec3 } from '../common/vector'
import type { ExchangeFile } from '../part21/exchange-file'
import type { Parameter } from '../part21/record'
import { unlessFaulty } from './fault'
import { instancesOf, type Instance } from './instance'
import { subjectOf } from './structure/definitions'
import { SHAPE_LINK } from './structure/shapes'
import { unitsOf, type UnitOverride } from './units/contexts'
import { sizeOf } from './units/unit'

// What the sender measured before writing, as the CAx-IF's practice for validation properties lays it down.

export type StatedKind =
  | 'volume'
  | 'area'
  | 'sheetArea'
  | 'length'
  | 'points'
  | 'children'
  | 'centroid'
  | 'sheetCentroid'
  | 'curveCentroid'
  | 'pointsCentroid'
  | 'notionalCentroid'
  | 'box'

export interface StatedProperty {
  /** Null for one that Stepbench does not know. */
  kind: StatedKind | null
  item: Instance
  /** A product definition, the usage of a component, or a shape aspect. */
  subject: Instance
  /** In millimetres: a number, a point, or the two corners of a box. Null if it cannot be read. */
  value: number | Vec3[] | null
  /** What 1 is as it is written, in the unit of `value`. */
  unit: number
  /** The records of a value that is made of points. */
  points: Instance[]
}

/** By the name of the item, and then by its kind of value, since writers name them freely. */
const NUMBERS: [RegExp, StatedKind][] = [
  [/^number of children/, 'children'],
  [/^number of independent points/, 'points'],
  [/^independent (tessellated )?surface area/, 'sheetArea'],
  [/curve length/, 'length'],
  [/volume/, 'volume'],
  [/area/, 'area'],
]
const POINTS: [RegExp, StatedKind][] = [
  [/bounding box/, 'box'],
  [/^(independent )?surface cent/, 'sheetCentroid'],
  [/curve cent/, 'curveCentroid'],
  [/points cent/, 'pointsCentroid'],
  [/^(cent(re|er) (point|of mass)|centroid)/, 'centroid'],
]
const POWERS: Partial<Record<StatedKind, number>> = { volume: 3, area: 2, sheetArea: 2, length: 1 }

const wordsOf = (text: string): string => text.trim().toLowerCase().replaceAll('_', ' ')

export function statedProperties(file: ExchangeFile, override?: UnitOverride): StatedProperty[] {
  return instancesOf(file, 'property_definition').flatMap((property) => {
    const family = /^(geometric|assembly) validation propert/.exec(wordsOf(property.text('name')))?.[1]
    const owner = family && property.find('definition')
    const subject = owner && (owner.is('product_definition_shape') ? subjectOf(owner) : owner)
    if (!subject) return []
    const representations = property.users(SHAPE_LINK).flatMap((link) => link.find('used_representation') ?? [])
    return representations.flatMap((each) =>
      itemsOf(each, family === 'assembly', override).map((item) => ({ ...item, subject })),
    )
  })
}

function itemsOf(
  representation: Instance,
  isOfAssembly: boolean,
  override?: UnitOverride,
): Omit<StatedProperty, 'subject'>[] {
  const unit = unitsOf(representation.find('representation.context_of_items'), override).length
  const kindIn = (table: [RegExp, StatedKind][], name: string): StatedKind | null =>
    table.find(([pattern]) => pattern.test(name))?.[1] ?? null
  const corners: { value: Vec3[]; points: Instance[] } = { value: [], points: [] }
  return representation.findAll('representation.items').flatMap((item): Omit<StatedProperty, 'subject'> | [] => {
    const own = item.text('representation_item.name')
    const name = wordsOf(own || representation.text('representation.name'))
    if (!item.is('cartesian_point')) {
      const kind = kindIn(NUMBERS, name)
      const number = item.findNumber('value_component', figureOf(item))
      const size = kind && unitOf(item, POWERS[kind] ?? 0, unit)
      return { kind, item, value: number === undefined || !size ? null : number * size, unit: size ?? 1, points: [] }
    }
    const [kind, written] = [
      isOfAssembly ? 'notionalCentroid' : (kindIn(POINTS, name) ?? (own ? null : 'centroid')),
      item.findVector('coordinates'),
    ]
    const value = written ? [scale(written, unit)] : null
    if (kind !== 'box' || !value) return { kind, item, value, unit, points: [item] }
    corners.points.push(item)
    return corners.value.push(...value) === 2 ? { kind, item, unit, ...corners } : []
  })
}

/** The number of a measure as it is written, whichever entity holds it. */
export function figureOf(item: Instance): Parameter | undefined {
  const measure = item.values.find((value) => item.findNumber('value_component', value) !== undefined)
  return measure?.kind === 'typed' ? measure.value : measure
}

/** Without a unit of its own, a measure is in that of its context. */
function unitOf(item: Instance, power: number, contextUnit: number): number | null {
  if (power === 0) return 1
  const unit = item.targets(/unit$/).at(0)
  return unit ? unlessFaulty(() => sizeInMillimetres(unit, power)) : contextUnit ** power
}

/** The exponents of a derived unit are often wrong, so only its length unit is believed. */
function sizeInMillimetres(unit: Instance, power: number, depth = 0): number {
  const lengths = unit.targets('derived_unit_element').map((element) => sizeOf(element.get('unit'), 'length'))
  if (lengths.length > 0) return lengths.length === power ? lengths.reduce((a, b) => a * b) : lengths[0] ** power
  const factor =
    unit.is('conversion_based_unit') &&
    !unit.is('length_unit') &&
    depth < 4 &&
    unit.get('conversion_based_unit.conversion_factor')
  if (!factor) return sizeOf(unit, 'length') ** power
  return (
    factor.positive('measure_with_unit.value_component') *
    sizeInMillimetres(factor.get('measure_with_unit.unit_component'), power, depth + 1)
  )
}

/** With densities, a writer may give the centre of mass of an assembly where the centroid belongs. */
export function statesDensities(file: ExchangeFile): boolean {
  return instancesOf(file, 'measure_representation_item').some((item) =>
    /density/i.test(item.text('representation_item.name')),
  )
}
