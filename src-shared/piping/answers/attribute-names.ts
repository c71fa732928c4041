const ROOT = 'globalid ownerhistory name description'

/** The leading attributes of the entities that paths pass through, so that a path can be read without the schema. */
const NAMES: [RegExp, string][] = [
  [/^(product|plant)$/, 'id name description frame_of_reference'],
  [/^product_definition_formation/, 'id description of_product'],
  [
    /^(product_definition|piping_component_definition|plant_line_(segment_)?definition|piping_system)$/,
    'id description formation frame_of_reference',
  ],
  [
    /^product_definition_relationship$|_usage(_option|_occurrence)?$/,
    'id name description relating_product_definition related_product_definition',
  ],
  [/^product_(definition_)?context$/, 'name frame_of_reference'],
  [/^application_context$/, 'application'],
  [/^applied_classification_assignment$/, 'assigned_class role items'],
  [/^group$|_class$/, 'name description'],
  [/^group_relationship$/, 'name description relating_group related_group'],
  [/^(product_definition_shape|property_definition|material_property)$/, 'name description definition'],
  [/^(shape_aspect|plant_item_connector)$/, 'name description of_shape'],
  [/^(property|shape)_definition_representation$/, 'definition used_representation'],
  [/^dimensional_characteristic_representation$/, 'dimension representation'],
  [/^dimensional_size$/, 'applies_to name'],
  [/^(dimensional|angular)_location$/, 'name description relating_shape_aspect related_shape_aspect'],
  [/^(shape_(dimension_)?)?representation$/, 'name items context_of_items'],
  [/^measure_representation_item$/, 'name value_component unit_component'],
  [/^descriptive_representation_item$/, 'name description'],
  [/^cartesian_point$/, 'name coordinates'],
  [/^applied_document_reference$/, 'assigned_document source items'],
  [/^document_usage_constraint$/, 'source subject_element subject_element_value'],
  [/^material_designation$/, 'name definitions'],

  [/^ifcreldefinesbytype$/, `${ROOT} relatedobjects relatingtype`],
  [/^ifcreldefinesbyproperties$/, `${ROOT} relatedobjects relatingpropertydefinition`],
  [/^ifcrelassociatesmaterial$/, `${ROOT} relatedobjects relatingmaterial`],
  [/^ifcrelassignstogroup/, `${ROOT} relatedobjects relatedobjectstype relatinggroup`],
  [/^ifcrel(nests|aggregates)$/, `${ROOT} relatingobject relatedobjects`],
  [/^ifcrelconnectsporttoelement$/, `${ROOT} relatingport relatedelement`],
  [/^ifcrelconnectsports$/, `${ROOT} relatingport relatedport`],
  [/^ifcpropertyset$/, `${ROOT} hasproperties`],
  [/^ifcelementquantity$/, `${ROOT} methodofmeasurement quantities`],
  [/^ifcpropertysinglevalue$/, 'name description nominalvalue unit'],
  [/^ifc(property(list|enumerated)value|quantity|material$)/, 'name'],
  [
    /^ifc(pipe|valve|flow)\w*type$/,
    `${ROOT} applicableoccurrence haspropertysets representationmaps tag elementtype predefinedtype`,
  ],
  [/^ifc(pipe|valve|flow)/, `${ROOT} objecttype objectplacement representation tag predefinedtype`],
  [/^ifcdistributionport$/, `${ROOT} objecttype objectplacement`],
  [/^ifc(distribution)?system$/, ROOT],
  [/^ifcproductdefinitionshape$/, 'name description representations'],
  [/^ifcshaperepresentation$/, 'contextofitems representationidentifier representationtype items'],
  [/^ifcextrudedareasolid$/, 'sweptarea position extrudeddirection depth'],
]

/** `position` counts from 0, in a simple instance. */
export function usualAttributeName(entity: string, position: number): string | undefined {
  return NAMES.find(([pattern]) => pattern.test(entity))?.[1]
    .split(' ')
    .at(position)
}
