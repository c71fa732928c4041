import { BY_PLACE, type RuleClasses } from './impact-class'

const TEXT = 'The text of the rule'
const EXPORTS = 'The text of the rule, and exports of several CAD systems'
const NIST = "The text of the rule, and NIST's PMI test models"

const ERRATA: RuleClasses = {
  'protocol-name': {
    impact: 'erratum',
    reason:
      "The rule wants another name for the protocol than exporters write, such as that of the schema's long form.",
    source: EXPORTS,
    rules: 'application_protocol_definition_required *_dot_application_protocol_definition_required',
  },
  'founded-styles': {
    impact: 'erratum',
    reason: 'The rule leaves out the styles, which the same schema makes founded items, so no colour can pass.',
    source: 'AP214, founded_item and its subtypes',
    rules: 'subtype_mandatory_founded_item',
  },
  'annotation-item': {
    impact: 'erratum',
    reason:
      'The rule asks for a geometric_representation_item part, which has no values and which exporters leave out.',
    source: NIST,
    rules: 'annotation_occurrence.wr1',
  },
  'styled-tessellation': {
    impact: 'erratum',
    reason: 'A tessellation that is styled or annotates is also in a presentation, which the rule forbids.',
    source: NIST,
    rules: 'tessellated_item.wr1',
  },
  'one-rendering-property': {
    impact: 'erratum',
    reason: 'By a slip in its logic, the rule rejects a surface that has just one property, such as a transparency.',
    source: TEXT,
    rules: 'surface_style_rendering_with_properties.wr1',
  },
  'annotation-in-model': {
    impact: 'erratum',
    reason: 'The rule allows only the annotations of drawings, and so rejects the planes and callouts of 3D PMI.',
    source: NIST,
    rules: 'draughting_model_items_constraint',
  },
  'text-or-not': {
    impact: 'erratum',
    reason: 'By a slip in its logic, the rule asks every curve and symbol to be a text.',
    source: TEXT,
    rules: 'draughting_annotation_occurrence.wr7',
  },
  'wrong-subject': {
    impact: 'erratum',
    reason: 'The rule tests the instance itself where it means one of its values, so it rejects them all.',
    source: TEXT,
    rules: 'curve_style_requires_length_measure_with_unit',
  },
  'reversed-void': {
    impact: 'erratum',
    reason: 'A void must be a reversed shell, whose faces are derived as oriented faces and never as advanced ones.',
    source: 'ISO 10303-42, oriented_closed_shell',
    rules: '',
  },
  'counted-twice': {
    impact: 'erratum',
    reason:
      'Each item must be exactly one of a list of kinds, but the kinds overlap, so that an allowed item counts twice.',
    source: 'AP242 edition 4, constructive_geometry_representation',
    rules: '',
  },
  density: {
    impact: 'erratum',
    reason:
      'Exporters write a density as a ratio with a unit of mass by volume, and the rule wants a ratio to have none.',
    source: 'Exports of Creo, Fusion and Inventor',
    rules: '',
  },
}

const FORMAL: RuleClasses = {
  paperwork: {
    impact: 'formal',
    reason: 'An owner, approval, date or classification is missing or worded otherwise. The product itself is whole.',
    source: EXPORTS,
    rules: `product_requires_id_owner *_requires_approval* *_requires_date* *_requires_person* *_security_classification*
      security_classification_* approval_* approvals_are_assigned restrict_approval* restrict_date_time_role
      restrict_person_organization_role restrict_certification_type restrict_contract_type restrict_document_type
      restrict_action_request_status versioned_action_request_requires_* restrict_multi_language_* restrict_name_for_*
      restrict_version_assignment_* restrict_class_system_assignment_* restrict_applied_classification_assignment_role
      restrict_classification_assignments restrict_properties_of_document_* restrict_representation_for_document_*
      document_to_product_definition external_version_assignments_are_valid design_context_for_property
      cc_design_person_and_organization_assignment cc_design_date_and_time_assignment applied_*_assignment
      applied_document_reference person.wr1 person.ur1 address.wr1 personal_address organizational_address
      document.ur1 document_file document_product_equivalence plant.wr3 ee_document_constraint ee_product_constraint
      ee_product_version_constraint organization_unique_constraint registered_font_constraint`,
  },
  category: {
    impact: 'formal',
    reason: "A product's category or context is missing, or is not one of the listed words. Programs do not need it.",
    source: EXPORTS,
    rules: `product_requires_category product_requires_product_category restrict_product_category_* product_category
      restrict_product_definition_context_* restrict_product_definitions_for_product_definition_relationship
      restrict_product_definitions_for_part_definition_relationship restrict_assembly_category restrict_part_occurrence*
      mandatory_product_related_product_category_value product_context_discipline_type_constraint mechanical_context
      product_definition_context_name_constraint design_context valid_product_and_manufacturing_information_view_contexts`,
  },
  protocol: {
    impact: 'formal',
    reason: 'The records that name the protocol are missing or worded otherwise. Programs go by the header.',
    source: EXPORTS,
    rules: `ap242_application_protocol_definition_required application_context_requires_ap_definition
      value_for_application_context application_context`,
  },
  unused: {
    impact: 'formal',
    reason: 'Nothing uses the instance, so programs pass over it.',
    source: TEXT,
    rules: `dependent_instantiable_* validate_dependently_instantiable_entity_data_types representation_item.wr1
      founded_item.wr1 representation_context.representations_in_context representation_map.map_usage text_font_usage
      curve_font_usage product_requires_version product_requires_product_definition_formation`,
  },
  subtype: {
    impact: 'formal',
    reason: 'The protocol wants another subtype or combination here. The values mean the same in either.',
    source: EXPORTS,
    rules: `subtype_mandatory_* ap242_subtype_mandatory_shape_representation subtype_exclusiveness_representation
      subtype_exclusiveness_pre_defined_* subtype_exclusiveness_colour subtype_exclusiveness_characterized_object
      subtype_exclusiveness_shape_aspect subtype_exclusiveness_representation_item subtype_exclusiveness_founded_item
      shape_definition_representation.wr1`,
  },
  'kind-of-geometry': {
    impact: 'formal',
    reason: 'The geometry is well defined, but is not of the kinds that this representation or face lists.',
    source: EXPORTS,
    rules: `advanced_brep_shape_representation.wr1 advanced_brep_shape_representation.wr2
      advanced_brep_shape_representation.wr3 advanced_brep_shape_representation.wr4 advanced_brep_shape_representation.wr6
      advanced_face.wr1 advanced_face.wr3 advanced_face.wr6 advanced_face.wr8 advanced_face.wr9 advanced_face.wr10
      manifold_surface_shape_representation.wr1 manifold_surface_shape_representation.wr2
      manifold_surface_shape_representation.wr3 manifold_surface_shape_representation.wr6
      manifold_surface_shape_representation.wr7 faceted_brep_shape_representation.wr1
      faceted_brep_shape_representation.wr2 geometrically_bounded_*_representation tessellated_shape_representation.wr2
      constructive_geometry_representation constructive_geometry_representation_relationship
      plant_csg_shape_representation.wr1 plant_csg_shape_representation.wr2`,
  },
  presentation: {
    impact: 'formal',
    reason:
      'At worst a style, a layer, a view or an annotation is shown otherwise. Shapes and their meaning are not touched.',
    source: EXPORTS,
    rules: `annotation_* draughting_* camera_* view_volume default_model_geometric_view model_geometric_view styled_*
      over_riding_styled_item context_dependent_over_riding_styled_item mechanical_design_*presentation_*
      mechanical_design_and_draughting_relationship presentation_* curve_style* fill_area_style* surface_side_style
      surface_style_usage text_literal* text_style* composite_text* invisibility *leader_line leader_* dimension_curve*
      dimension_callout* projection_curve projection_directed_callout terminator_symbol* drawing_* restrict_drawing
      restrict_camera_image_in_view restrict_viewing_plane_usage tessellated_annotation_occurrence
      characterized_item_within_representation`,
  },
  'pmi-wording': {
    impact: 'formal',
    reason: 'The rule fixes a name, a flag or a grouping that does not change what is toleranced, or by how much.',
    source: NIST,
    rules: `datum.wr3 datum.wr4 datum_feature.wr2 datum_target.wr2 datum_system.ur1 datum_system.wr1 unique_datum_system
      general_datum_reference.wr1 general_datum_reference.wr2 general_datum_reference.wr3 general_datum_reference.wr4
      dimensional_size.wr1 unique_gdt_element_id_constraint composite_shape_aspect.component_relationships
      geometric_tolerance_with_defined_area_unit.wr1 tolerance_zone_form_name_constraint shape_aspect.ur1`,
  },
  'pmi-link': {
    impact: 'formal',
    reason:
      'The link names its geometry exactly, though it repeats another link or names a neighbouring representation.',
    source: NIST,
    rules: 'item_identified_representation_usage geometric_item_specific_usage',
  },
  'placement-wording': {
    impact: 'formal',
    reason:
      'The placement is given in full, and the usage says which product holds which. The check of assemblies judges the result.',
    source: EXPORTS,
    rules: `coordinated_assembly_and_shape representation_relationship_with_transformation.wr1 product_definition_usage.ur1
      next_assembly_usage_occurrence.ur1 next_assembly_usage_occurrence.ur2`,
  },
  'signed-torus': {
    impact: 'formal',
    reason: 'The equation of a torus gives one surface for a major radius that is zero or negative too.',
    source: 'ISO 10303-42, toroidal_surface',
    rules: '',
  },
  'spare-points': {
    impact: 'formal',
    reason: 'The stated number of points is not that of the list. Triangles name their points by index all the same.',
    source: TEXT,
    rules: `complex_triangulated_surface_set.wr2 triangulated_surface_set.wr2 complex_triangulated_face.wr2
      triangulated_face.wr2`,
  },
  'unit-wording': {
    impact: 'formal',
    reason:
      'The protocol wants further units, or other names for them. The check of units says if a needed one is missing.',
    source: TEXT,
    rules: 'global_unit_assignment cartesian_coordinate_system_constraint consistent_uncertainty derived_unit.wr1',
  },
}

const SUSPECT: RuleClasses = {
  'unused-solid': {
    impact: 'suspect',
    title: 'A solid that belongs to no shape',
    reason: 'Programs pass over it, so if it was meant as part of a product, that part does not arrive.',
    source: 'ISO 10303-43, representation_item',
    rules: '',
  },
  'loose-edges': {
    impact: 'suspect',
    elsewhere: { data: 'formal', aside: 'formal' },
    title: 'Edges of a loop do not share their vertices',
    reason: 'A program must join the edges by where they lie. The check of shapes says if they leave a gap.',
    source: 'ISO 10303-42, path and edge_loop',
    rules: 'path.wr1 edge_loop.wr1',
  },
  'shape-context': {
    impact: 'suspect',
    elsewhere: { data: 'formal', aside: 'formal' },
    title: 'Geometry without a proper coordinate space',
    reason: 'A program must assume the space or the units that the item is in.',
    source: 'ISO 10303-42 and -43',
    rules: `geometric_representation_item.wr1 representation_map.wr1 global_length_and_angle_units_2d_or_3d
      tessellated_shape_representation.wr1`,
  },
  'odd-geometry': {
    impact: 'suspect',
    elsewhere: { data: 'formal', aside: 'formal' },
    title: 'Geometry with values outside their range',
    reason:
      'Most programs make sense of a radius of this sign or a coordinate too few, but a strict one drops the item.',
    source: 'ISO 10303-42',
    rules: 'conical_surface right_circular_cone degenerate_toroidal_surface compatible_dimension',
  },
  'curve-off-surface': {
    impact: 'suspect',
    elsewhere: { data: 'formal', aside: 'formal' },
    title: 'A boundary that is not tied to its surface',
    reason: 'A program must project the curve onto the surface, and not all do.',
    source: 'ISO 10303-42, composite_curve_on_surface',
    rules: 'composite_curve_on_surface',
  },
  'outer-bounds': {
    impact: 'suspect',
    elsewhere: { data: 'formal', aside: 'formal' },
    title: 'A face with several outer bounds',
    reason: 'A program that believes the labels may fill a hole, or drop the face.',
    source: 'ISO 10303-42, face',
    rules: 'face.wr2',
  },
  'swapped-placement': {
    impact: 'suspect',
    title: 'A placement whose ends are mixed up',
    reason: 'Programs differ in which way they apply it, so the component may be out of place.',
    source: 'ISO 10303-43, representation_relationship_with_transformation',
    rules: 'representation_relationship_with_transformation.wr2',
  },
  'wrong-quantity': {
    impact: 'suspect',
    elsewhere: { data: 'suspect', aside: 'formal' },
    title: 'A measure in a unit of another quantity',
    reason: 'A program may drop the value, or convert it wrongly.',
    source: 'ISO 10303-41, valid_units',
    rules: `measure_with_unit.wr1 *_measure_with_unit length_unit plane_angle_unit solid_angle_unit area_unit volume_unit
      mass_unit`,
  },
  'same-identifier': {
    impact: 'suspect',
    title: 'Two products with one identifier',
    reason: 'A system that files parts by identifier takes them for one.',
    source: TEXT,
    rules: 'product.ur1 product_definition_formation.ur1 ee_product_unique_constraint',
  },
  'tolerance-range': {
    impact: 'suspect',
    title: 'Tolerance limits that are equal, swapped or given twice',
    reason: 'A program may reject the tolerance, or show other limits than were meant.',
    source: 'ISO 10303-47',
    rules: 'tolerance_value plus_minus_tolerance.ur1 shape_dimension_representation.wr3',
  },
  'datum-target': {
    impact: 'suspect',
    title: 'A datum target without its size or place',
    reason: 'A program cannot build the target from its parameters.',
    source: 'AP242, placed_datum_target_feature',
    rules: 'placed_datum_target_feature',
  },
  'feature-parameters': {
    impact: 'suspect',
    title: 'A machining feature is not described in full',
    reason: 'A program that plans from features may not find a parameter or a face. The solid is not affected.',
    source: 'AP224',
    rules: `chamfer_offset chamfer_offset_requires_faces chamfer_requires_faces composite_hole compound_feature hole_bottom
      feature_component_relationship revolved_profile thread material_is_specified_for_part`,
  },
  'plant-description': {
    impact: 'suspect',
    title: 'A plant item is not described as AP227 asks',
    reason: 'A program that keeps to the protocol may not find its class, its centre line or its route.',
    source: 'AP227',
    rules:
      'centre_of_symmetry.wr1 derived_shape_aspect.wr1 pipe_closure_fitting_class plant_line_segment_definition.wr2',
  },
  'board-description': {
    impact: 'suspect',
    title: 'A board or package is not described as AP210 asks',
    reason:
      'A program that keeps to the protocol may not find a layer, land, terminal or restriction, or may mix two up.',
    source: 'AP210',
    rules: `assembly_group_component_shape_aspect characteristic_unique_constraint component_definition
      component_placement_restriction_assignment_constraint component_shape_aspect connection_zone_constraint
      functional_unit_definition_unique_constraint group_shape_aspect inter_stratum_feature land land_physical_template
      land_template_terminal_unique_constraint layer_connection_point library_defined_physical_unit
      mounting_restriction_area next_higher_assembly_relationship_unique_constraint package packaged_component
      part_template_definition part_template_unique_constraint passage_technology physical_unit
      plated_inter_stratum_feature plated_passage requirements_property shape_element_constraint stratum
      stratum_feature stratum_technology`,
  },
}

const HARMFUL: RuleClasses = {
  'no-direction': {
    ...BY_PLACE,
    title: 'A direction or an axis that points nowhere',
    reason:
      'Where a direction is zero, of the wrong dimension or parallel to the other axis, each program picks its own.',
    source: 'ISO 10303-42',
    rules: 'direction vector axis1_placement axis2_placement_2d axis2_placement_3d cartesian_transformation_operator*',
  },
  'wrong-sign': {
    impact: 'harmful',
    elsewhere: { data: 'formal', aside: 'formal' },
    title: 'A size that is zero or negative',
    reason: 'The number is clear, but no shape can be built with a radius, height or angle of that sign.',
    source: 'ISO 10303-41 and -42',
    rules: 'positive_length_measure non_negative_length_measure positive_plane_angle_measure',
  },
  'bad-spline': {
    ...BY_PLACE,
    title: 'A spline with unusable knots or weights',
    reason: 'The curve or surface cannot be evaluated as written.',
    source: 'ISO 10303-42',
    rules: `b_spline_curve_with_knots b_spline_surface_with_knots rational_b_spline_curve rational_b_spline_surface`,
  },
  'impossible-geometry': {
    ...BY_PLACE,
    title: 'Geometry that contradicts itself',
    reason: 'The values describe no curve, surface or solid, so programs drop it or guess.',
    source: 'ISO 10303-42',
    rules: `line rectangular_trimmed_surface.wr1 rectangular_trimmed_surface.wr2 torus right_angular_wedge
      extruded_area_solid extruded_face_solid swept_disk_solid boolean_result`,
  },
  'holds-itself': {
    impact: 'harmful',
    title: 'Something is defined by itself',
    reason: 'An assembly, a mapped shape or a copy holds itself, so a program loops or leaves it out.',
    source: 'ISO 10303-42, -43 and -44',
    rules: 'product_definition_usage.wr1 mapped_item.wr1 curve_replica.wr2 surface_replica.wr1 solid_replica.wr1',
  },
}

/** The rules of the published STEP schemas. A class that lists none is chosen in `variants.ts`. */
export const STEP_RULES: RuleClasses = { ...ERRATA, ...FORMAL, ...SUSPECT, ...HARMFUL }
