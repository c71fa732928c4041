import {
  anyOf,
  ASSEMBLY_USAGE,
  DEFINITION_RELATIONSHIP,
  FORMATION,
  INDIRECT_USAGE,
  PRODUCT,
  PRODUCT_DEFINITION,
} from '../entities/families'
import type { Instance } from '../instance'

// STEP describes a product by definitions of its formations (versions), and relates the definitions to each other.

const RELATIONSHIP = anyOf(ASSEMBLY_USAGE, DEFINITION_RELATIONSHIP)

/** A component in an assembly, or an item in a system or a line. */
export interface Usage {
  relationship: Instance
  whole: Instance
  part: Instance
}

/** Undefined for a relationship that lacks one of its ends. */
export function usageBy(relationship: Instance): Usage | undefined {
  // A system has thousands of these, and most need no decoding since they refer to nothing else.
  const rows = relationship.file.referencesOf(relationship.row)
  if (rows.length === 2 && rows[0] >= 0 && rows[1] >= 0)
    return { relationship, whole: relationship.at(rows[0]), part: relationship.at(rows[1]) }
  const whole = relationship.find('product_definition_relationship.relating_product_definition')
  const part = relationship.find('product_definition_relationship.related_product_definition')
  return whole && part && { relationship, whole, part }
}

export function usagesAmong(relationships: Instance[]): Usage[] {
  return relationships.flatMap((relationship) => (!relationship.is(INDIRECT_USAGE) && usageBy(relationship)) || [])
}

/** Those in which a definition is the part. */
export function usagesOf(part: Instance): Usage[] {
  return usagesAmong(part.users(RELATIONSHIP)).filter((usage) => usage.part.row === part.row)
}

/** Those in which a definition is the whole. */
export function usagesIn(whole: Instance): Usage[] {
  return usagesAmong(whole.users(RELATIONSHIP)).filter((usage) => usage.whole.row === whole.row)
}

export function partsOf(whole: Instance): Instance[] {
  return usagesIn(whole).map(({ part }) => part)
}

export function productsOf(definition: Instance): Instance[] {
  return definition.targets(FORMATION).flatMap((formation) => formation.targets(PRODUCT))
}

/** Of a product, or of one of its formations. */
export function definitionsOf(product: Instance): Instance[] {
  const formations = product.is(PRODUCT) ? product.users(FORMATION) : product.is(FORMATION) ? [product] : []
  return formations.flatMap((formation) => formation.users(PRODUCT_DEFINITION))
}

/** What a product_definition_shape is the shape of. In AP210 one instance is both. */
export function subjectOf(shape: Instance): Instance | undefined {
  return shape.is('product_definition') ? shape : shape.find('property_definition.definition')
}

/** For messages: the name in quotes of the product that a definition, a usage or a shape aspect is of, or else its id. */
export function productNameOf(subject: Instance): string {
  const shape = subject.is(/shape_aspect$/) && subject.find('shape_aspect.of_shape')
  const owner = shape ? subjectOf(shape) : subject
  const definition = owner?.is(ASSEMBLY_USAGE) ? usageBy(owner)?.part : owner
  const product = definition && productsOf(definition).at(0)
  const name = product && (product.text('product.name').trim() || product.text('product.id').trim())
  if (!name) return `#${subject.id}`
  return shape ? `#${subject.id} in '${name}'` : `'${name}'`
}
