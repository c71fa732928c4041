// The entities of ISO 10303-47, which AP203, AP210, AP214, AP224 and AP242 share for dimensions and tolerances.
import { attributes, type Attribute } from './attributes'
import type { Entity } from './entity'

export const SIZE = /^(dimensional_size(_with_\w+)?|angular_size|externally_defined_dimension_definition)$/
export const LOCATION = /^((directed_)?dimensional_location(_with_\w+)?|angular_location)$/
export const CHARACTERISTIC =
  /^(angularity|(circular|total)_runout|coaxiality|concentricity|cylindricity|flatness|(line|surface)_profile|parallelism|perpendicularity|position|roundness|straightness|symmetry)_tolerance$/
export const DIMENSION = anyOf(SIZE, LOCATION)
export const GEOMETRIC_TOLERANCE = anyOf(CHARACTERISTIC, /(^|_)geometric_tolerance(_with_\w+)?$/)
export const DATUM = /^(common_)?datum$/
export const DATUM_TARGET = /^(datum_target|placed_datum_target_feature)$/

export const ASPECT = attributes('shape_aspect', 0, 'name', 'description')
export const TOLERANCE = attributes('geometric_tolerance', 0, 'name', 'description', 'magnitude', 'target')

const sizeAfter = (inherited: number): Record<'applies_to' | 'name', Attribute> =>
  attributes('dimensional_size', inherited, 'applies_to', 'name')
const relationshipAfter = (inherited: number): Record<'name' | 'description' | 'relating' | 'related', Attribute> =>
  attributes('shape_aspect_relationship', inherited, 'name', 'description', 'relating', 'related')

export const ASPECT_RELATIONSHIP = relationshipAfter(0)

/** A dimension that is a datum feature too writes the four values of a shape aspect first. */
const inheritedBy = (dimension: Entity): number => (dimension.is(/_with_datum_feature$/) ? 4 : 0)

export const sizeAttributes = (size: Entity): ReturnType<typeof sizeAfter> => sizeAfter(inheritedBy(size))

export const locationAttributes = (location: Entity): typeof ASPECT_RELATIONSHIP =>
  relationshipAfter(inheritedBy(location))

function anyOf(...families: RegExp[]): RegExp {
  return new RegExp(families.map(({ source }) => source).join('|'))
}
