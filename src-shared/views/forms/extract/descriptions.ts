import { getOrAdd } from '../../../common/get-or-add'
import type { Attribute } from '../../../model/attributes'
import { ASSEMBLY_USAGE, FORMATION, PRODUCT_SHAPE, PROPERTY_DEFINITION } from '../../../model/entities/families'
import type { Instances } from '../../../model/instances'
import { SHAPE_LINK } from '../../../model/structure/shapes'
import type { Excerpt } from './excerpt'

/** An instance that says something of another, which does not refer back to it. */
interface Description {
  family: RegExp
  /** The one that names what is described. Without it, any may. */
  attribute?: Attribute
  /** Only for what was selected or lies within it: a part's storey does not bring the storey's other parts. */
  isContents?: boolean
  unless?: RegExp
  /** Only for what is of this family. */
  of?: RegExp
}

const described = (family: RegExp, attribute?: Attribute, more = {}): Description => ({ family, attribute, ...more })
const CONTENTS = { isContents: true }

/** The families also name the usual subtypes, for a file without its schema. */
const DESCRIPTIONS: Description[] = [
  described(FORMATION, 'product_definition_formation.of_product', CONTENTS),
  described(/^product_definition(_with_associated_documents)?$/, 'product_definition.formation', CONTENTS),
  described(ASSEMBLY_USAGE, 'product_definition_relationship.relating_product_definition', CONTENTS),
  described(PROPERTY_DEFINITION, 'property_definition.definition'),
  described(/^shape_aspect$/, 'shape_aspect.of_shape', CONTENTS),
  described(SHAPE_LINK, 'property_definition_representation.definition'),
  described(/^context_dependent_shape_representation$/, 'represented_product_relation'),
  described(/^shape_representation_relationship$/, undefined, { unless: /_with_transformation$/ }),
  described(/^product_related_product_category$/),
  described(/^(over_riding_)?styled_item$/, undefined, { unless: /^(annotation_|context_dependent_)/ }),
  described(/^mechanical_design_geometric_presentation_representation$/),
  described(/^application_protocol_definition$/, 'application_protocol_definition.application'),

  described(/^ifcrel(aggregates|nests)$/, 'relatingobject', CONTENTS),
  described(/^ifcrelvoidselement$/, 'relatingbuildingelement', CONTENTS),
  described(/^ifcrelfillselement$/, 'relatingopeningelement', CONTENTS),
  described(/^ifcrelprojectselement$/, 'relatingelement', CONTENTS),
  described(/^ifcrelcontainedinspatialstructure$/, 'relatingstructure', CONTENTS),
  described(/^ifcrelaggregates$/, 'relatedobjects'),
  described(/^ifcrelcontainedinspatialstructure$/, 'relatedelements'),
  // All of these name their objects first.
  described(/^ifcrel(definesby\w+|associates\w*)$/, 'ifcrelassociates.relatedobjects'),
  described(/^ifcstyleditem$/, 'item'),
  described(/^ifcindexedcolourmap$/, 'mappedto'),
  described(/^ifcmaterialdefinitionrepresentation$/, 'representedmaterial'),
]

/** What a part that is passed on also keeps: its layers, ports, systems, materials and place on the map. */
export const OF_A_PART: Description[] = [
  ...DESCRIPTIONS,
  described(/^presentation_layer_assignment$/, 'presentation_layer_assignment.assigned_items'),
  described(/^invisibility$/),
  described(/^general_property_association$/, undefined, { of: PROPERTY_DEFINITION }),
  described(/^constructive_geometry_representation_relationship$/, 'representation_relationship.rep_1'),
  described(/^draughting_model$/, undefined, { of: /^(over_riding_)?styled_item$/ }),
  described(/^ifcrelconnectsporttoelement$/, 'relatedelement', CONTENTS),
  described(/^ifcrelassignstogroup$/, 'relatedobjects'),
  described(/^ifcpresentationlayer(assignment|withstyle)$/, undefined, { of: /^ifc(?!\w+style$)/ }),
  described(/^ifc\w*materialproperties$/, undefined, { of: /^ifcmaterial/ }),
  described(/^ifc(mapconversion\w*|geometricrepresentationsubcontext)$/, undefined, { of: /context$/ }),
]

/** Adds what gives the instances their shape, colour, properties, place and parts. */
export function addDescriptions(excerpt: Excerpt, selected: readonly number[], descriptions = DESCRIPTIONS): void {
  const { instances } = excerpt
  // One relationship can list thousands of instances, each of which asks about it.
  const named = new Map<string, Set<number>>()
  const describes = ({ attribute, unless, of }: Description, user: number, row: number): boolean => {
    if ((unless && instances.is(user, unless)) || (of && !instances.is(row, of))) return false
    return (
      !attribute || getOrAdd(named, `${user} ${attribute}`, () => new Set(instances.rowsAt(user, attribute))).has(row)
    )
  }
  const users = (row: number, isContents: boolean): number[] =>
    descriptions
      .filter((description) => isContents === (description.isContents ?? false))
      .flatMap((description) =>
        instances.usersOf(row, description.family).filter((user) => describes(description, user, row)),
      )
  const contents = new Set(selected)
  for (const row of contents) {
    for (const user of users(row, true)) {
      excerpt.add(user, 'describing')
      contents.add(user)
      for (const part of instances.targetsOf(user)) if (!isHolder(instances, part)) contents.add(part)
    }
    for (const shape of instances.usersOf(row, PRODUCT_SHAPE)) contents.add(shape)
  }
  for (const row of excerpt.reasons.keys()) {
    if (instances.file.usersOf(row).length === 0) continue
    for (const user of users(row, false)) excerpt.attach(user, row, 'describing')
  }
}

const HOLDER = /^product(_definition_formation\w*)?$/

/** A definition leads back to its version and its product, whose other versions are no part of it. */
const isHolder = (instances: Instances, row: number): boolean => instances.is(row, HOLDER)
