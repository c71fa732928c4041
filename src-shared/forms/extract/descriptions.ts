import type { Instances } from '../../browse/instances'
import type { Excerpt } from './excerpt'

/** An instance that says something of another, which does not refer back to it. */
interface Description {
  family: RegExp
  /** The entity whose values `position` counts from. */
  root: string
  /** Of the value that names what is described. Any value will do where there is none. */
  position?: number
  /** Only for what was selected or lies within it: a part's storey does not bring the storey's other parts. */
  isContents?: boolean
  unless?: RegExp
}

const described = (root: string, position: number | undefined, family: RegExp, more = {}): Description => ({
  root,
  position,
  family,
  ...more,
})
const CONTENTS = { isContents: true }

/** The families also name the usual subtypes, for a file without its schema. */
const DESCRIPTIONS: Description[] = [
  described('product_definition_formation', 2, /^product_definition_formation(_with_specified_source)?$/, CONTENTS),
  described('product_definition', 2, /^product_definition(_with_associated_documents)?$/, CONTENTS),
  described('product_definition_relationship', 3, /^(next_)?assembly_(component_usage|usage_occurrence)$/, CONTENTS),
  described('property_definition', 2, /^(property_definition|product_definition_shape)$/),
  described('shape_aspect', 2, /^shape_aspect$/, CONTENTS),
  described('property_definition_representation', 0, /^(property|shape)_definition_representation$/),
  described('context_dependent_shape_representation', 1, /^context_dependent_shape_representation$/),
  described('representation_relationship', undefined, /^shape_representation_relationship$/, {
    unless: /_with_transformation$/,
  }),
  described('product_category', undefined, /^product_related_product_category$/),
  described('styled_item', undefined, /^(over_riding_)?styled_item$/, { unless: /^(annotation_|context_dependent_)/ }),
  described('', undefined, /^mechanical_design_geometric_presentation_representation$/),
  described('application_protocol_definition', 3, /^application_protocol_definition$/),

  described('ifcroot', 4, /^ifcrel(aggregates|nests|voidselement|fillselement|projectselement)$/, CONTENTS),
  described('ifcroot', 5, /^ifcrelcontainedinspatialstructure$/, CONTENTS),
  described('ifcroot', 5, /^ifcrelaggregates$/),
  described('ifcroot', 4, /^ifcrel(containedinspatialstructure|definesby\w+|associates\w*)$/),
  described('', 0, /^ifc(styleditem|indexedcolourmap)$/),
  described('', 3, /^ifcmaterialdefinitionrepresentation$/),
]

/** Adds what gives the instances their shape, colour, properties, place and parts. */
export function addDescriptions(excerpt: Excerpt, selected: readonly number[]): void {
  const { instances } = excerpt
  const users = (row: number, isContents: boolean): number[] =>
    DESCRIPTIONS.filter((description) => isContents === (description.isContents ?? false)).flatMap((description) =>
      instances.usersOf(row, description.family).filter((user) => describes(instances, description, user, row)),
    )
  const contents = new Set(selected)
  for (const row of contents) {
    for (const user of users(row, true)) {
      excerpt.add(user, 'describing')
      contents.add(user)
      for (const part of instances.targetsOf(user)) if (!isHolder(instances, part)) contents.add(part)
    }
    for (const shape of instances.usersOf(row, SHAPE)) contents.add(shape)
  }
  for (const row of excerpt.reasons.keys()) {
    if (instances.file.usersOf(row).length === 0) continue
    for (const user of users(row, false)) excerpt.attach(user, row, 'describing')
  }
}

const SHAPE = /^product_definition_shape$/
const HOLDER = /^product(_definition_formation\w*)?$/

/** A definition leads back to its version and its product, whose other versions are no part of it. */
const isHolder = (instances: Instances, row: number): boolean => instances.is(row, HOLDER)

function describes(instances: Instances, { root, position, unless }: Description, user: number, row: number): boolean {
  if (unless && instances.is(user, unless)) return false
  return position === undefined || namedBy(instances, user, root, position).has(row)
}

/** One relationship can list thousands of instances, each of which asks about it. */
const named = new WeakMap<object, Set<number>>()

function namedBy(instances: Instances, user: number, root: string, position: number): Set<number> {
  const value = instances.valuesFrom(user, root).at(position)
  if (!value) return new Set()
  const rows = named.get(value) ?? new Set(instances.rowsIn(value))
  named.set(value, rows)
  return rows
}
