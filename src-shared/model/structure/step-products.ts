import { groupedBy } from '../../common/grouped'
import * as step from '../entities/families'
import { isPlant } from '../file-kind'
import { distinct, type Instance } from '../instance'
import type { Instances } from '../instances'
import { meaningfulText } from '../labels'
import { plantItemClass } from './classes'
import { definitionsOf, productsOf, subjectOf, usagesAmong } from './definitions'
import type { Containment, Products } from './products'
import { SHAPE_LINK, ShapeStructure } from './shapes'

/** System, line, segment: how far above an item another of its parents can be. */
const MAX_LEVELS = 4

/** Product definitions, related by assembly usage in a mechanical model and by any relationship in a plant. */
export function stepProducts(instances: Instances): Products {
  const inPlant = isPlant(instances.file)
  const families = inPlant ? [step.ASSEMBLY_USAGE, step.DEFINITION_RELATIONSHIP] : [step.ASSEMBLY_USAGE]
  const relationships = usagesAmong(distinct(families.flatMap((family) => instances.all(family)))).map(
    ({ whole, part, relationship }) => ({ parent: whole.row, child: part.row, relationship: relationship.row }),
  )
  const principals = inPlant ? principalDefinitions(instances, relationships) : new Map<number, number>()
  const principalOf = (definition: number): number => principals.get(definition) ?? definition
  const others = groupedBy(principals.keys(), principalOf)
  const containments = inPlant ? plantContainments(relationships, principalOf) : relationships

  const definitions = new Set([...instances.rowsOf(step.PRODUCT_DEFINITION), ...shapedDefinitions(instances)])
  for (const { parent, child } of containments) definitions.add(parent).add(child)
  const childByRelationship = new Map(relationships.map(({ relationship, child }) => [relationship, child]))
  let shapes: ShapeStructure | undefined

  return {
    all: [...definitions].filter((definition) => !principals.has(definition)),
    containments,
    looseTitle: inPlant ? 'Not in a system' : 'Not in an assembly',
    isMainRoot: (_, hasChildren) => hasChildren,
    detailOf: (product, containment) =>
      inPlant
        ? plantItemKind(instances, product)
        : containment
          ? occurrenceName(instances.at(containment.relationship))
          : '',
    productFor: (row) => {
      const definition = definitions.has(row)
        ? row
        : (childByRelationship.get(row) ?? definitionBehind(instances.at(row)))
      return definition === undefined ? undefined : principalOf(childByRelationship.get(definition) ?? definition)
    },
    representationsOf: (product) =>
      representationsOf(
        (shapes ??= new ShapeStructure(instances.file, instances.vocabulary)),
        [product, ...(others.get(product) ?? [])].map((row) => instances.at(row)),
      ),
    itemsOf: (representation) => instances.rowsAt(representation, 'representation.items'),
  }
}

/** Without a schema, an unfamiliar subtype of product_definition is known by having a formation. */
function shapedDefinitions(instances: Instances): number[] {
  return instances
    .rowsOf(step.PRODUCT_SHAPE)
    .flatMap((shape) => instances.targetsOf(shape))
    .filter((owner) => instances.targetsOf(owner, step.FORMATION).length > 0)
}

function occurrenceName(usage: Instance): string {
  const text =
    meaningfulText(usage.value('product_definition_relationship.name')) ||
    meaningfulText(usage.value('product_definition_relationship.id'))
  // Exporters that have no name for an occurrence number it, or repeat the entity's name.
  return /^(nauo)?\d+$|^next assembly|^=>/i.test(text) ? '' : text
}

function definitionBehind(instance: Instance): number | undefined {
  return (instance.is(step.PRODUCT_SHAPE) ? subjectOf(instance) : definitionsOf(instance).at(0))?.row
}

/** Those that describe the definitions' shapes, those that are drawn with them, and their construction geometry. */
function representationsOf(shapes: ShapeStructure, definitions: Instance[]): number[] {
  const linked = definitions
    .flatMap((definition) => definition.users(step.PRODUCT_SHAPE))
    .flatMap((shape) => shape.users(SHAPE_LINK))
    .flatMap((link) => link.targets(step.REPRESENTATION))
  const drawn = [...linked, ...linked.flatMap((each) => shapes.groupOf(each))]
  const construction = drawn
    .flatMap((each) => each.users('constructive_geometry_representation_relationship'))
    .flatMap((relationship) => relationship.targets('constructive_geometry_representation'))
  return [...new Set([...drawn, ...construction].map(({ row }) => row))]
}

/**
 * AP227 defines one thing up to four times (functional or physical, as a design or an occurrence) and relates the
 * definitions to each other. People see one thing, so this maps each later definition to the first.
 */
function principalDefinitions(instances: Instances, relationships: Containment[]): Map<number, number> {
  const formationOf = (definition: number): number =>
    instances.targetsOf(definition, step.FORMATION).at(0) ?? -1 - definition
  const twins = relationships
    .filter(({ parent, child }) => formationOf(parent) === formationOf(child))
    .flatMap(({ parent, child }) => [parent, child])
    .filter((definition) => instances.typeNameOf(definition) === 'product_definition')
  const principals = new Map<number, number>()
  for (const [first, ...rest] of groupedBy(new Set(twins), formationOf).values()) {
    for (const definition of rest) principals.set(definition, first)
  }
  return principals
}

/** An item is related both to its system and to a line of that system. It is shown once, under the line. */
function plantContainments(relationships: Containment[], principalOf: (row: number) => number): Containment[] {
  const containments = relationships
    .map((each) => ({ ...each, parent: principalOf(each.parent), child: principalOf(each.child) }))
    .filter(({ parent, child }) => parent !== child)
  const byChild = groupedBy(containments, ({ child }) => child)
  const parentsOf = (child: number): number[] => byChild.get(child)?.map(({ parent }) => parent) ?? []
  return containments.filter(({ parent, child }) => {
    let level = parentsOf(child).filter((other) => other !== parent)
    for (let height = 0; height < MAX_LEVELS && level.length > 0; height++) {
      level = [...new Set(level.filter((row) => row !== child).flatMap(parentsOf))]
      if (level.includes(parent)) return false
    }
    return true
  })
}

/** Its class, or else its entity in words. */
function plantItemKind(instances: Instances, row: number): string {
  const definition = instances.at(row)
  const typeNames = [definition, ...productsOf(definition)].map((each) => instances.typeNameOf(each.row))
  const specific = typeNames.find((name) => name !== 'product_definition' && name !== 'product') ?? ''
  return plantItemClass(definition) || specific.replace(/_definition$/, '').replaceAll('_', ' ')
}
