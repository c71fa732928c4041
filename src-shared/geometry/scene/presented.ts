import { attributes } from '../step/attributes'
import type { Entity } from '../step/entity'
import { ANNOTATION } from './annotations'
import { STYLED } from './styles'

const ASSOCIATION = attributes('item_identified_representation_usage', 2, 'definition')

/** The members of a layer, the annotations of a saved view, and those that show a dimension, tolerance or datum. */
export function presented(entity: Entity): Entity[] {
  if (entity.is(/^presentation_layer_assignment$|invisibility$/)) {
    return entity
      .targets(/./)
      .filter((member) => !member.is('draughting_model'))
      .map((member) =>
        member.is(ANNOTATION) || !member.is(/styled_item$/) ? member : (member.find(STYLED.item) ?? member),
      )
  }
  if (entity.is('draughting_model')) return entity.targets(ANNOTATION)
  // A note on the whole part or on a feature does not stand for it.
  if (entity.is(/^product_definition_shape$|^shape_aspect$/)) return []
  return entity
    .users(/^draughting_model_item_association/)
    .filter((association) => association.find(ASSOCIATION.definition)?.row === entity.row)
    .flatMap((association) => association.targets(ANNOTATION))
}
