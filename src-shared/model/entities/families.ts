// STEP entities with their common subtypes spelt out, so that they are recognised without the file's schema.

export const PRODUCT = /^(product|plant)$/
export const FORMATION = /^product_definition_formation(_with_specified_source)?$/
export const PRODUCT_DEFINITION =
  /^(product_definition(_with_associated_documents)?|(piping|ducting|hvac|cableway)_component_definition|plant_line_(segment_)?definition|(piping|ducting|structural|electrical|hvac|cableway|instrumentation_and_control)_system)$/
export const PROPERTY_DEFINITION = /^(property_definition|product_definition_shape)$/
export const PRODUCT_SHAPE = /^product_definition_shape$/
export const REPRESENTATION =
  /^representation$|(?<!_definition|_characteristic|^context_dependent_shape)_representation(_with_parameters)?$/
export const ASSEMBLY_USAGE = /^((quantified_)?assembly_component_usage|(next_assembly|promissory)_usage_occurrence)$/
/** These repeat a path that other usages spell out, or relate a part to its stock. */
export const INDIRECT_USAGE = /^(specified_higher_usage_occurrence|make_from_usage_option)$/
export const DEFINITION_RELATIONSHIP = /^product_definition_(relationship|usage)$/

/** The value of the first row of a table whose pattern matches one of the names. */
export function firstMatch<Value>(table: readonly [RegExp, Value][], names: readonly string[]): Value | undefined {
  return table.find(([pattern]) => names.some((name) => pattern.test(name)))?.[1]
}

export function anyOf(...families: RegExp[]): RegExp {
  return new RegExp(families.map(({ source }) => source).join('|'))
}
