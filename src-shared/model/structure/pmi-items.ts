import type { Attribute } from '../attributes'
import { anyOf, PROPERTY_DEFINITION } from '../entities/families'
import type { Instance } from '../instance'
import { SHAPE_LINK } from './shapes'
// The entities of ISO 10303-47, which AP203, AP210, AP214, AP224 and AP242 share for dimensions and tolerances.

export const SIZE = /^(dimensional_size(_with_\w+)?|angular_size|externally_defined_dimension_definition)$/
export const LOCATION = /^((directed_)?dimensional_location(_with_\w+)?|angular_location)$/
export const CHARACTERISTIC =
  /^(angularity|(circular|total)_runout|coaxiality|concentricity|cylindricity|flatness|(line|surface)_profile|parallelism|perpendicularity|position|roundness|straightness|symmetry)_tolerance$/
export const DIMENSION = anyOf(SIZE, LOCATION)
export const GEOMETRIC_TOLERANCE = anyOf(CHARACTERISTIC, /(^|_)geometric_tolerance(_with_\w+)?$/)
export const DATUM = /^(common_)?datum$/
export const DATUM_TARGET = /^(datum_target|placed_datum_target_feature)$/

const ITEM_USAGE = /^(chain_based_)?(geometric_item_specific|item_identified_representation)_usage$/
const RELATIONSHIP = /^(shape_aspect(_deriving)?|feature_for_datum_target)_relationship$/
const OF_SEVERAL_ASPECTS = /^(composite(_group|_unit)?|continuous|all_around|between)_shape_aspect$|^common_datum$/
const DERIVED =
  /^(derived_shape_aspect|apex|centre_of_symmetry|extension|geometric_(alignment|contact|intersection)|parallel_offset|perpendicular_to|tangent)$/
const RELATING = 'shape_aspect_relationship.relating_shape_aspect'
const RELATED = 'shape_aspect_relationship.related_shape_aspect'
export const FEATURE = /datum_feature$/

/** What a tolerance on a whole part applies to. */
export const WHOLE_SHAPE = 'product_definition_shape'

export function isPmi(instance: Instance): boolean {
  return [DIMENSION, GEOMETRIC_TOLERANCE, DATUM, DATUM_TARGET, FEATURE].some((family) => instance.is(family))
}

/** The faces, edges and other items that a dimension, a tolerance or a datum applies to, each once. */
export function pmiItems(start: Instance): Instance[] {
  const items = new Map<number, Instance>()
  const visited = new Map([[start.row, start]])
  for (const instance of visited.values()) {
    const own = instance.is(WHOLE_SHAPE) ? [instance] : identifiedItems(instance)
    for (const item of own) items.set(item.row, item)
    for (const aspect of aspectsBehind(instance, own.length > 0)) visited.set(aspect.row, aspect)
  }
  return [...items.values()]
}

function aspectsBehind(instance: Instance, hasItems: boolean): Instance[] {
  if (instance.is(GEOMETRIC_TOLERANCE)) return instance.findAll('geometric_tolerance.toleranced_shape_aspect')
  const aspects = measuredAspects(instance)
  // A datum is established by its features and targets, and a target lies on a feature.
  if (instance.is(DATUM)) aspects.push(...across(instance, RELATED, RELATING).filter((other) => !other.is(DATUM)))
  if (instance.is(DATUM_TARGET))
    aspects.push(...across(instance, RELATED, RELATING, 'feature_for_datum_target_relationship'))
  if (hasItems && !instance.is(OF_SEVERAL_ASPECTS) && !instance.is(DERIVED)) return aspects
  // A feature leads to the datum that it establishes too, but the datum's other features are no part of it.
  const members = across(instance, RELATING, RELATED).filter(
    (member) => instance.is('common_datum') || !(member.is(DATUM) || member.is(DATUM_TARGET)),
  )
  return aspects.concat(members)
}

function measuredAspects(instance: Instance): Instance[] {
  if (instance.is(SIZE)) return instance.findAll('dimensional_size.applies_to')
  if (!instance.is(LOCATION)) return []
  return [...instance.findAll(RELATING), ...instance.findAll(RELATED)]
}

/** The far ends of the relationships that have the aspect at their `near` end. */
function across(aspect: Instance, near: Attribute, far: Attribute, kind: string | RegExp = RELATIONSHIP): Instance[] {
  return aspect
    .users(kind)
    .filter((relationship) => !relationship.is(LOCATION) && relationship.find(near)?.row === aspect.row)
    .flatMap((relationship) => relationship.findAll(far))
}

/** AP242 names an aspect's items in a usage. Older files give the aspect a shape representation of its own. */
function identifiedItems(aspect: Instance): Instance[] {
  const used = aspect
    .users(ITEM_USAGE)
    .filter((usage) => !usage.is(/^draughting_model_item_association/))
    .flatMap((usage) => usage.findAll('item_identified_representation_usage.identified_item'))
  if (used.length > 0) return used
  return aspect
    .users(PROPERTY_DEFINITION)
    .flatMap((property) => property.users(SHAPE_LINK))
    .flatMap((link) => link.targets(/shape_representation$/))
    .filter((shape) => !shape.is(/^shape_(dimension_representation|representation_with_parameters)$/))
    .flatMap((shape) => shape.findAll('representation.items'))
}
