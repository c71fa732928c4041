import type { Purposes } from './purposes'

/** What the rules of the STEP resources and of the mechanical and plant protocols are for. */
export const STEP_PURPOSES: Purposes = [
  // The protocol, and paperwork
  [
    '*application_protocol_definition_required application_context_requires_ap_definition',
    'A file should say in its data, as well as in its header, which protocol it follows.',
  ],
  [
    'application_context.context_elements',
    'An application context is there for product contexts to refer to, so at least one should.',
  ],
  [
    'value_for_application_context product_context_discipline_type_constraint',
    'The contexts should name the field of the protocol in fixed words, by which a program can recognise the data.',
  ],
  [
    'product_requires_id_owner',
    'A part number is unique only within the organisation that issued it, so each part should name one such owner.',
  ],
  [
    `product_requires_person_organization product_definition_requires_person_organization
      product_version_requires_person_organization`,
    'Configuration control records who owns, made and supplies each product, version and definition.',
  ],
  [
    'product_definition_requires_date_time',
    'Configuration control records when each definition of a product was made.',
  ],
  [
    'product_version_requires_security_classification',
    'Each version should say how confidential it is, even if it is unclassified.',
  ],
  [
    'restrict_date_time_role restrict_person_organization_role',
    'The role of a date or a person comes from a fixed list, so that every system reads it alike.',
  ],
  ['plant.wr3', 'A plant should name the owner of its project.'],
  [
    'person.ur1 organization_unique_constraint',
    'People and organisations are looked up by their ids, so no two should share one.',
  ],
  [
    'product.ur1 ee_product_unique_constraint',
    'A product is looked up by its id, so no two of one owner should share it.',
  ],
  [
    `product_requires_category product_requires_product_category restrict_product_category_for_product
      mandatory_product_related_product_category_value`,
    'A category from a fixed list tells a data management system what kind of thing a product is, such as a part or a document.',
  ],
  [
    'restrict_product_definition_context_for_product',
    'What is defined as a part should also be in the category of parts, tools or raw materials.',
  ],
  [
    'restrict_product_definitions_for_product_definition_relationship',
    'Related definitions should be of kinds that fit. An assembly and its component, for one, are both definitions of parts.',
  ],
  [
    'product_definition_context_name_constraint',
    'The name of its context tells whether a definition is functional or physical, and a design or an occurrence.',
  ],
  [
    'valid_product_and_manufacturing_information_view_contexts',
    'The contexts that mark a definition as carrying model-based PMI should be used in the combinations that the protocol lists.',
  ],
  [
    'product_requires_product_definition_formation ee_product_constraint.wr2',
    'Shapes and structure hang on a version of a product, so each product needs one.',
  ],

  // Assemblies
  [
    'coordinated_assembly_and_shape',
    'Where an assembly and its component both have shapes, the one should be placed in the other, so that the tree and the geometry agree.',
  ],
  ['product_definition_usage.wr1', 'No assembly can be a component of itself, at any depth.'],
  ['product_definition_usage.ur1', 'Two uses of one part in one assembly are told apart by their ids.'],
  [
    'representation_relationship_with_transformation.wr1',
    'A transformation leads from one coordinate space to another, so the two shapes should each have their own context.',
  ],
  ['representation_map.wr1', 'The origin of a reused shape should be given in the coordinate space of that shape.'],

  // What is left over, and which subtypes are allowed
  [
    'dependent_instantiable_*',
    'Such an instance means something only through what refers to it, so none should be left over.',
  ],
  [
    'representation_item.wr1 founded_item.wr1',
    'An item gets its coordinate space and its units from a representation, so it should be part of one.',
  ],
  [
    'representation_context.representations_in_context',
    'A context is there to give representations their space and units, so at least one should use it.',
  ],
  ['text_font_usage', 'A font should be defined only if some text is set in it.'],
  [
    'subtype_mandatory_founded_item',
    'It is meant to forbid a bare founded_item, which says nothing without a subtype.',
  ],
  [
    '*subtype_mandatory_shape_representation subtype_mandatory_representation',
    'The subtype of a representation announces what kind of geometry it holds, so that a program knows whether it can read it.',
  ],
  [
    'subtype_mandatory_externally_defined_item',
    'The subtype says what kind of thing is defined elsewhere, such as a class or a font.',
  ],
  ['subtype_exclusiveness_*', 'The subtypes that it lists are alternatives, so that one instance has one meaning.'],
  [
    'shape_definition_representation.wr1',
    'This link should tie a shape representation to a shape, and not to another kind of property.',
  ],

  // Geometry
  [
    'advanced_brep_shape_representation',
    'This representation promises solids that are bounded by advanced faces, the form that CAD systems exchange.',
  ],
  ['advanced_face', 'An advanced face keeps to the surfaces, curves and loops that every CAD system can rebuild.'],
  [
    'geometrically_bounded_surface_shape_representation',
    'This representation promises a set of bounded surfaces, with at least one surface in it.',
  ],
  [
    'geometrically_bounded_wireframe_shape_representation',
    'This representation promises a set of bounded curves, each in one agreed form, such as a trimmed line and not a polyline for two points.',
  ],
  [
    'geometrically_bounded_2d_wireframe_representation',
    'This representation promises flat outlines, made of sets of bounded curves of a few agreed kinds.',
  ],
  [
    'constructive_geometry_representation',
    'Construction geometry is kept apart from the shape, and holds only aids such as planes, axes and points.',
  ],
  [
    'plant_csg_shape_representation',
    'This representation promises solids made of primitives and sweeps, which plant systems can rebuild.',
  ],
  ['tessellated_shape_representation', 'This representation promises a mesh, in a space with units.'],
  ['tessellated_item.wr1', 'It is meant to keep meshes in the representations that announce a mesh.'],
  [
    'complex_triangulated_surface_set.wr2',
    'The stated number of points lets a program check the lists of points and normals against each other.',
  ],
  [
    'geometric_representation_item.wr1',
    'Coordinates mean something only in a coordinate space, so each representation that uses geometry needs a geometric context.',
  ],
  [
    'global_length_and_angle_units_2d_or_3d cartesian_coordinate_system_constraint',
    'A coordinate space should say unambiguously which units, and what accuracy, its numbers have.',
  ],
  ['direction.wr1', 'A direction needs a ratio that is not zero, or it points nowhere.'],
  [
    'axis2_placement_3d.wr4 ifcaxis2placement3d.wr4',
    'The two directions of a placement fix its rotation, which they can do only if neither is zero and they are not parallel.',
  ],
  ['edge_loop.wr1', 'The boundary of a face should close, by ending at the vertex where it starts.'],
  ['path.wr1', 'Each edge of a path or a loop should start at the vertex where the one before it ends.'],
  ['face.wr2', 'A face has at most one outline. Its other bounds are holes.'],
  ['composite_curve_on_surface', 'All the segments of such a curve should lie on one surface, and say which.'],
  [
    'positive_length_measure ifcpositivelengthmeasure',
    'This type is for sizes, such as a radius or a depth, that make no sense unless they are above zero.',
  ],
  ['non_negative_length_measure', 'This type is for sizes and distances, which cannot be below zero.'],
  [
    'measure_with_unit.wr1',
    'The unit of a value should measure the same quantity as the value, so that it can be converted.',
  ],

  // Presentation
  ['annotation_occurrence.wr1', 'An annotation has a place, so it is meant to count as geometry.'],
  [
    'annotation_occurrence.wr2',
    'It is meant to keep annotations in the representations that present things, such as drawings and views.',
  ],
  [
    'annotation_plane.wr3',
    'The style of an annotation plane should suit it: a curve style for a box, and a fill for an unbounded plane.',
  ],
  [
    'annotation_placeholder_occurrence',
    'A placeholder marks where a program is to draw one dimension or tolerance, so it should be linked to that one and named after it.',
  ],
  [
    'annotation_to_model_leader_line auxiliary_leader_line',
    'A leader line that ends on the model should say which face it touches.',
  ],
  [
    'draughting_annotation_occurrence',
    'The annotations of a drawing keep to a few kinds of curves, texts and styles, so that every program draws them alike.',
  ],
  ['draughting_annotation_occurrence.wr7', 'It is meant to make sure that a text annotation holds text.'],
  [
    'draughting_annotation_occurrence.wr16',
    'The width of a line in a drawing should be a length with a unit, so that it prints the same everywhere.',
  ],
  [
    'draughting_model',
    'A draughting model gathers shapes and their annotations in a fixed way, so that a program can tell the two apart.',
  ],
  ['draughting_model.ur1', 'Draughting models, such as saved views, are told apart by their names.'],
  [
    'draughting_model_items_constraint',
    'It is meant to keep the annotations of a draughting model to the kinds that drawings use.',
  ],
  [
    'draughting_pre_defined_text_font',
    'A predefined font is known by its name alone, so only the agreed names can be used.',
  ],
  ['camera_model.wr1', 'A camera is there to project a model into a view, so some view should use it.'],
  [
    'camera_image_2d_with_scale camera_image_3d_with_scale',
    'A scaled view should show what its camera sees, clipped to its frame and undistorted, so that the scale is true.',
  ],
  ['view_volume', 'The window of a camera should lie in its view plane and face along its line of sight.'],
  ['restrict_camera_image_in_view', 'A view of a drawing shows the model through one camera.'],
  [
    'restrict_drawing',
    'A drawing should be built of sheets, views and annotations in the way that the protocol lays down.',
  ],
  [
    'default_model_geometric_view',
    'The view that a model opens in is marked in a fixed way, with no texts of its own, so that programs can find it.',
  ],
  [
    'characterized_item_within_representation.ur1',
    'One record should stand for an item in a representation, so that its properties are all found in one place.',
  ],
  [
    'mechanical_design_geometric_presentation_representation',
    'The colours and styles of a part keep to a short list of kinds, which every viewer should be able to show.',
  ],
  [
    'surface_style_rendering_with_properties.wr1',
    'It is meant to stop a surface from having two transparencies, or two reflectances.',
  ],
  ['styled_item.wr3', 'A style should be given to something that can be drawn.'],
  [
    'presentation_layer_assignment_constraint_2d_or_3d',
    'It limits what can be put on a layer, so that programs agree on what a layer shows and hides.',
  ],

  // Dimensions and tolerances
  [
    'datum.wr3 datum_system.wr1 general_datum_reference.wr4',
    "Datums are ideal references and no part of the material, so they should not be flagged as lying on the part's surface.",
  ],
  [
    'datum_feature.wr2 dimensional_size.wr1',
    "What is measured or touched is on the real part, so it should be flagged as lying on the part's surface.",
  ],
  [
    'datum.wr4 general_datum_reference.wr1 general_datum_reference.wr2 general_datum_reference.wr3',
    'A datum is known by its letter alone, so other names, ids and descriptions are to be left empty.',
  ],
  ['datum_system.ur1', 'The datum systems of one part are told apart by their names.'],
  [
    'placed_datum_target_feature',
    'A datum target names its form, such as a point or a circle, and gives the place and sizes that this form needs.',
  ],
  ['composite_shape_aspect.component_relationships', 'A group of features should have at least two members.'],
  [
    'item_identified_representation_usage geometric_item_specific_usage',
    'A feature should be tied to its geometry once, by a link that names the representation in which that geometry is.',
  ],
  [
    'geometric_tolerance_with_defined_area_unit',
    'A tolerance per unit of area gives a second size just where the form of that area needs one, as a rectangle does.',
  ],
  ['plus_minus_tolerance.ur1', 'A dimension has one plus-minus tolerance, or its limits would be ambiguous.'],
  ['tolerance_value.wr1', 'The upper limit of a tolerance should be above the lower one.'],
  ['shape_dimension_representation.wr3', 'The value of a dimension is a size, so it should be above zero.'],
  [
    'unique_gdt_element_id_constraint',
    'Inspection plans refer to features and dimensions by id, so no two of one part should share it.',
  ],

  // Machining features
  [
    'chamfer_offset chamfer_offset_requires_faces chamfer_requires_faces',
    'A chamfer should name its faces and give its offsets, so that it can be machined from its description.',
  ],
  ['composite_hole', 'A counterbored or countersunk hole should be described as the two holes that it is made of.'],
  [
    'compound_feature feature_component_relationship',
    'A feature that is made of others should list them in a fixed way, so that a planner can take it apart.',
  ],
  ['hole_bottom', 'The bottom of a hole should give just the sizes that its form needs, and say at which end it is.'],
  [
    'revolved_profile',
    'A turned feature should give its profile, its radius and the side from which material is removed.',
  ],
  [
    'thread',
    'A thread should give all that is needed to cut it, such as its sizes, its side and the face that it is on.',
  ],
  [
    'material_is_specified_for_part',
    'A part that is to be machined should name its material, or the stock that it is made from.',
  ],

  // Plants
  [
    'derived_shape_aspect.wr1 centre_of_symmetry.wr1',
    'A derived feature, such as a centre line, should say which features it is derived from, by the relationship meant for that.',
  ],
  [
    'pipe_closure_fitting_class',
    'This class is for piping components, such as caps and plugs, and should classify nothing else.',
  ],
  [
    'plant_line_segment_definition.wr2',
    'A segment of a line should have a shape, which carries its ends and its route.',
  ],
]
