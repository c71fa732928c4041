import { NO_ROW } from '../../part21/links'
import { PRODUCT } from '../entities/families'
import type { Instance } from '../instance'
import type { Instances } from '../instances'
import { meaningfulText } from '../labels'
import { definitionsOf, productsOf } from './definitions'
import { sidesOf } from './ifc-relations'

export const CLASSIFICATION = /classification_assignment$/

/** A class, or in IFC a type object, and the rows of the things that one record gives it to. */
export interface Classified {
  by: number
  members: () => number[]
}

/** Its first reference. The record is not decoded, since it can go on to list thousands of items. */
export function assignedClass(assignment: Instance): Instance | undefined {
  const row = assignment.file.referencesOf(assignment.row).at(0) ?? NO_ROW
  return row === NO_ROW ? undefined : assignment.at(row)
}

export function classifications(instances: Instances): Classified[] {
  const ofStep = instances.all(CLASSIFICATION).flatMap((assignment) => {
    const by = assignedClass(assignment)?.row
    const members = (): number[] =>
      assignment
        .targets(/./)
        .flatMap((item) => (item.row === by || item.is('classification_role') ? [] : shownFor(item)))
    return by === undefined ? [] : { by, members }
  })
  const ofIfc = instances.all('ifcreldefinesbytype').flatMap((relationship) => {
    const { from, to } = sidesOf(relationship)
    return to.map((type) => ({ by: type.row, members: () => from.map(({ row }) => row) }))
  })
  return [...ofStep, ...ofIfc]
}

/** The trees show a product as one of its definitions: a special one, such as a component's, or else the first. */
function shownFor(item: Instance): number {
  const definitions = item.is(PRODUCT) ? definitionsOf(item) : []
  return (definitions.find(({ names }) => names.join() !== 'product_definition') ?? definitions.at(0) ?? item).row
}

/** The class assigned to a plant item's product, such as `elbow`, or else to the item itself. Empty if there is none. */
export function plantItemClass(definition: Instance): string {
  const ofProducts = productsOf(definition).flatMap((product) => product.users(CLASSIFICATION))
  const assignments = ofProducts.length > 0 ? ofProducts : definition.users(CLASSIFICATION)
  // Of several classes, the one with the fewest members says the most.
  const size = ({ file, row }: Instance): number => file.referencesOf(row).length
  const narrowest = assignments.sort((a, b) => size(a) - size(b)).at(0)
  return meaningfulText(narrowest && assignedClass(narrowest)?.value('group.name')).replaceAll('_', ' ')
}
