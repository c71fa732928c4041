/** Formal rules that the exports of at least three programs in the test corpus break. */
export const EXPORTERS_HABITS = [
  'annotation_plane.wr3',
  'ap242_application_protocol_definition_required.wr1',
  'datum.wr4',
  'product_requires_id_owner.wr1',
  'representation_context.representations_in_context',
  'representation_item.wr1',
  'restrict_product_category_for_product.wr1',
  'restrict_product_definitions_for_product_definition_relationship.wr3',
  'subtype_mandatory_shape_representation.wr1',
]
