// The entities of the STEP integrated resources that browsing knows. A schema supplies their subtypes; the common
// ones are spelt out so that a file without its schema reads as well.

export const PRODUCT = /^(product|plant)$/
export const FORMATION = /^product_definition_formation(_with_specified_source)?$/
export const PRODUCT_DEFINITION =
  /^(product_definition(_with_associated_documents)?|(piping|ducting|hvac|cableway)_component_definition|plant_line_(segment_)?definition|(piping|ducting|structural|electrical|hvac|cableway|instrumentation_and_control)_system)$/
export const PROPERTY_DEFINITION = /^(property_definition|product_definition_shape)$/
export const PRODUCT_SHAPE = /^product_definition_shape$/
export const PROPERTY_REPRESENTATION = /^(property|shape)_definition_representation$/
export const REPRESENTATION =
  /^representation$|(?<!_definition|_characteristic|^context_dependent_shape)_representation$/
export const SHAPE_RELATIONSHIP = /^(shape_representation|constructive_geometry_representation)_relationship$/
export const TRANSFORMING_RELATIONSHIP = /^representation_relationship_with_transformation$/
export const ASSEMBLY_USAGE = /^((quantified_)?assembly_component_usage|(next_assembly|promissory)_usage_occurrence)$/
/** These repeat a path that other usages spell out, or relate a part to its stock. */
export const INDIRECT_USAGE = /^(specified_higher_usage_occurrence|make_from_usage_option)$/
export const DEFINITION_RELATIONSHIP = /^product_definition_(relationship|usage)$/
export const PLANT_CONTENT = /^(plant|piping_component_definition|piping_system|plant_line_definition)$/
