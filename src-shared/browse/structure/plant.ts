import type { Instances } from '../instances'
import { tellingText } from '../labels'
import { FORMATION, PRODUCT } from '../step-families'
import { groupedBy, type Containment } from './products'

const CLASSIFICATION = /classification_assignment$/
/** System, line, segment: how far above an item another of its parents can be. */
const MOST_LEVELS = 4

/**
 * AP227 defines one thing up to four times (functional or physical, as a design or an occurrence) and relates the
 * definitions to each other. People see one thing, so this maps each later definition to the first.
 */
export function principalDefinitions(instances: Instances, relationships: Containment[]): Map<number, number> {
  const formationOf = (definition: number): number =>
    instances.targetsOf(definition, FORMATION).at(0) ?? -1 - definition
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
export function plantContainments(relationships: Containment[], principalOf: (row: number) => number): Containment[] {
  const containments = relationships
    .map((each) => ({ ...each, parent: principalOf(each.parent), child: principalOf(each.child) }))
    .filter(({ parent, child }) => parent !== child)
  const byChild = groupedBy(containments, ({ child }) => child)
  const parentsOf = (child: number): number[] => byChild.get(child)?.map(({ parent }) => parent) ?? []
  return containments.filter(({ parent, child }) => {
    let level = parentsOf(child).filter((other) => other !== parent)
    for (let height = 0; height < MOST_LEVELS && level.length > 0; height++) {
      level = [...new Set(level.filter((row) => row !== child).flatMap(parentsOf))]
      if (level.includes(parent)) return false
    }
    return true
  })
}

/** The class assigned to the item's product, such as `elbow`, or else its entity in words. */
export function plantItemKind(instances: Instances, definition: number): string {
  const products = instances.targetsOf(definition, FORMATION).flatMap((row) => instances.targetsOf(row, PRODUCT))
  const assignments = products.flatMap((product) => instances.usersOf(product, CLASSIFICATION))
  // Of several classes, the one with the fewest members says the most.
  const narrowest = assignments
    .sort((a, b) => instances.file.referencesOf(a).length - instances.file.referencesOf(b).length)
    .at(0)
  const group = narrowest === undefined ? undefined : instances.targetsOf(narrowest).at(0)
  const className = group === undefined ? '' : tellingText(instances.valuesFrom(group, 'group').at(0))
  const typeName = [definition, ...products].map((row) => instances.typeNameOf(row)).find(isSpecific) ?? ''
  return className || typeName.replace(/_definition$/, '').replaceAll('_', ' ')
}

function isSpecific(typeName: string): boolean {
  return typeName !== 'product_definition' && typeName !== 'product'
}
