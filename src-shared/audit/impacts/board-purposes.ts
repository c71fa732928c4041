import type { Purposes } from './purposes'

/** What the rules of AP210, for circuit boards, are for. */
export const BOARD_PURPOSES: Purposes = [
  ['assembly_group_component_shape_aspect', 'A group of components should have members.'],
  [
    'group_shape_aspect',
    'A region that constrains the layout should say what it constrains, why, and by which requirement.',
  ],
  [
    'component_definition packaged_component',
    'A placed component should name the part that it is an instance of, and have the terminals by which it is connected.',
  ],
  [
    'component_shape_aspect',
    'A feature of a layout should belong to a component, be of a listed kind, and have the links that its kind needs.',
  ],
  [
    'component_placement_restriction_assignment_constraint',
    'A restriction on placing components should be tied to an area of the board and to a requirement.',
  ],
  [
    'mounting_restriction_area',
    'An area where mounting is restricted should give its outline, the side of the board, and the layers that it spans.',
  ],
  [
    'connection_zone_constraint',
    'The zone where a terminal can be connected should have one shape, in a context meant for it.',
  ],
  [
    'curve_style_requires_length_measure_with_unit',
    'It is meant to make sure that the width of a line is a length with a unit.',
  ],
  [
    'inter_stratum_feature plated_inter_stratum_feature plated_passage',
    'A via, hole or cutout should say which listed kind it is, and which board it passes through.',
  ],
  [
    'passage_technology',
    'The technology of a via or a hole gives, under a name of its own, its material, its sizes and the layers that it spans.',
  ],
  ['land', 'A land should belong to a board, and name the copper that forms it.'],
  [
    'land_physical_template',
    'The template of a land should name the layer and hole technologies that it suits, and give its allowances.',
  ],
  [
    'layer_connection_point',
    'A connection point should have a name of its own, lie on a design layer, and be part of a join.',
  ],
  ['library_defined_physical_unit', 'It limits how a part from a library names that library and its revision.'],
  ['package', 'A package should give what is needed to mount it: its case style, terminals, seating plane and height.'],
  [
    'part_template_definition',
    'A template should be defined as one, with the terminals or the technology that its kind needs.',
  ],
  [
    'physical_unit',
    'A board or an assembly should name the function that it implements, and have terminals to connect it by.',
  ],
  [
    'stratum stratum_feature',
    'A layer should name its technology, and the features and connection points on it should belong to it.',
  ],
  [
    'stratum_technology',
    'The technology of a layer gives, under a name of its own, its material and its physical characteristics.',
  ],
  [
    `characteristic_unique_constraint curve_style_unique_constraint functional_unit_definition_unique_constraint
      land_template_terminal_unique_constraint part_template_unique_constraint requirements_property.ur1
      shape_element_constraint`,
    'These are looked up by name, so no two in one scope should share it.',
  ],
  [
    'next_higher_assembly_relationship_unique_constraint',
    'A reference designator, such as R1, should name one component of an assembly.',
  ],
  ['ee_document_constraint', 'A document should say when it was made and who published it.'],
  ['ee_product_version_constraint', 'The data should say who supplies the design or the product.'],
  ['registered_font_constraint', 'A font that is defined elsewhere should name the document that registers it.'],
  ['security_classification_constraint', 'A security classification should say who gave it, and when.'],
]
