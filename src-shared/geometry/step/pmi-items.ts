import { attributes, REPRESENTATION, type Attribute } from './attributes'
import type { Entity } from './entity'
import {
  ASPECT_RELATIONSHIP,
  DATUM,
  DATUM_TARGET,
  DIMENSION,
  GEOMETRIC_TOLERANCE,
  LOCATION,
  locationAttributes,
  SIZE,
  sizeAttributes,
  TOLERANCE,
} from './pmi-entities'

const USAGE = attributes('item_identified_representation_usage', 2, 'definition', 'representation', 'item')
const ITEM_USAGE = /^(chain_based_)?(geometric_item_specific|item_identified_representation)_usage$/
const RELATIONSHIP = /^(shape_aspect(_deriving)?|feature_for_datum_target)_relationship$/
const OF_SEVERAL_ASPECTS = /^(composite(_group|_unit)?|continuous|all_around|between)_shape_aspect$|^common_datum$/
const DERIVED =
  /^(derived_shape_aspect|apex|centre_of_symmetry|extension|geometric_(alignment|contact|intersection)|parallel_offset|perpendicular_to|tangent)$/
const FEATURE = /datum_feature$/

/** What a tolerance on a whole part applies to. */
export const WHOLE_SHAPE = 'product_definition_shape'

export function isPmi(entity: Entity): boolean {
  return [DIMENSION, GEOMETRIC_TOLERANCE, DATUM, DATUM_TARGET, FEATURE].some((family) => entity.is(family))
}

/** The faces, edges and other items that a dimension, a tolerance or a datum applies to, each once. */
export function pmiItems(start: Entity): Entity[] {
  const items = new Map<number, Entity>()
  const visited = new Map([[start.row, start]])
  for (const entity of visited.values()) {
    const own = entity.is(WHOLE_SHAPE) ? [entity] : identifiedItems(entity)
    for (const item of own) items.set(item.row, item)
    for (const aspect of aspectsBehind(entity, own.length > 0)) visited.set(aspect.row, aspect)
  }
  return [...items.values()]
}

function aspectsBehind(entity: Entity, hasItems: boolean): Entity[] {
  if (entity.is(GEOMETRIC_TOLERANCE)) return entity.findAll(TOLERANCE.target)
  const { relating, related } = ASPECT_RELATIONSHIP
  const aspects = measuredAspects(entity)
  // A datum is established by its features and targets, and a target lies on a feature.
  if (entity.is(DATUM)) aspects.push(...across(entity, related, relating).filter((other) => !other.is(DATUM)))
  if (entity.is(DATUM_TARGET))
    aspects.push(...across(entity, related, relating, 'feature_for_datum_target_relationship'))
  if (hasItems && !entity.is(OF_SEVERAL_ASPECTS) && !entity.is(DERIVED)) return aspects
  // A feature leads to the datum that it establishes too, but the datum's other features are no part of it.
  const members = across(entity, relating, related).filter(
    (member) => entity.is('common_datum') || !(member.is(DATUM) || member.is(DATUM_TARGET)),
  )
  return aspects.concat(members)
}

function measuredAspects(entity: Entity): Entity[] {
  if (entity.is(SIZE)) return entity.findAll(sizeAttributes(entity).applies_to)
  if (!entity.is(LOCATION)) return []
  const { relating, related } = locationAttributes(entity)
  return [...entity.findAll(relating), ...entity.findAll(related)]
}

/** The far ends of the relationships that have the aspect at their `near` end. */
function across(aspect: Entity, near: Attribute, far: Attribute, kind: string | RegExp = RELATIONSHIP): Entity[] {
  return aspect
    .users(kind)
    .filter((relationship) => !relationship.is(LOCATION) && relationship.find(near)?.row === aspect.row)
    .flatMap((relationship) => relationship.findAll(far))
}

/** AP242 names an aspect's items in a usage. Older files give the aspect a shape representation of its own. */
function identifiedItems(aspect: Entity): Entity[] {
  const used = aspect
    .users(ITEM_USAGE)
    .filter((usage) => !usage.is(/^draughting_model_item_association/))
    .flatMap((usage) => usage.findAll(USAGE.item))
  if (used.length > 0) return used
  return aspect
    .users(/^(property_definition|product_definition_shape)$/)
    .flatMap((property) => property.users(/^(shape|property)_definition_representation$/))
    .flatMap((link) => link.targets(/shape_representation$/))
    .filter((shape) => !shape.is(/^shape_(dimension_representation|representation_with_parameters)$/))
    .flatMap((shape) => shape.findAll(REPRESENTATION.items))
}
