import { getOrAdd } from '../../common/get-or-add'
import type { Attribute } from '../../model/attributes'
import { instancesOf, type Instance } from '../../model/instance'
import { RELATIONSHIPS, usageOf } from '../../model/structure/shapes'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Parameter } from '../../part21/record'

const [REP_1, REP_2] = ['representation_relationship.rep_1', 'representation_relationship.rep_2'] as const
/** The child, the parent and their placements, with the child named first and with it named second. */
const ORDERS: Attribute[][] = [
  [REP_1, REP_2, 'transform_item_1', 'transform_item_2'],
  [REP_2, REP_1, 'transform_item_2', 'transform_item_1'],
]
const STEP_FILE_NAME = /\.(stp|step|p21|stpz)$/i

/** A file, or an anchor in it. */
export interface Address {
  /** As the referring file gives it. Where there are several, they are ways to read one reference. */
  names: string[]
  anchor?: string
}

/** A shape that another file holds. */
export interface Reference extends Address {
  /** The instance of this file that stands for all that is drawn of the other. */
  subject: Instance
  placedBy: Instance[]
  /** The placement `origin` of that shape is laid on `target`. Either may be in another file too. */
  move?: { origin: Instance | Address; target: Instance | Address }
}

/** The STEP files that a file names as documents, each with the product definitions and shapes that it is for. */
export function documentReferences(file: ExchangeFile): { reference: Reference; holders: Instance[] }[] {
  return instancesOf(file, /^document_file$/).flatMap((subject) => {
    const names = namesOf(subject)
    return names.length > 0 ? { reference: { subject, names, placedBy: [] }, holders: holdersOf(subject) } : []
  })
}

function namesOf(document: Instance): string[] {
  const located = document.users('applied_external_identification_assignment').flatMap((assignment) => {
    const name = assignment.text('identification_assignment.assigned_id')
    const source = assignment.targets('external_source').at(0)?.value('external_source.source_id')
    const given = source?.kind === 'typed' ? source.value : source
    const location = given?.kind === 'string' ? given.value.trim() : ''
    // The source is the folder for some writers, and the file itself for others.
    return location === '' || STEP_FILE_NAME.test(location) ? [location, name] : [`${location}/${name}`, name]
  })
  const names = [...located, document.text('document.id')].map((name) => name.trim())
  return [...new Set(names.filter((name) => STEP_FILE_NAME.test(name)))]
}

function holdersOf(document: Instance): Instance[] {
  const shapes = document
    .users('property_definition')
    .flatMap((property) => property.users(/_definition_representation$/))
    .flatMap((link) => link.targets(/shape_representation$/))
  // A managed document is a product of its own, whose definition lists the file.
  const listing = document.users('product_definition_with_associated_documents')
  const managed = listing
    .flatMap((definition) => definition.targets(/^product_definition_formation/))
    .flatMap((formation) => [formation, ...formation.targets('product')])
    .flatMap((each) => each.users(/^document_product_(equivalence|association)$/))
    .flatMap((equivalence) => equivalence.targets('document'))
  const definitions = [document, ...managed]
    .flatMap((each) => each.users(/^(applied_document|cc_design_specification)_reference$/))
    .flatMap((reference) => reference.targets(/^product_definition(_with_associated_documents)?$/))
  return [...shapes, ...definitions, ...(managed.length === 0 ? listing : [])]
}

/** What the REFERENCE section of edition 3 gives to each representation, by row: items, mapped shapes and components. */
export function anchorReferences(file: ExchangeFile): Map<number, Reference[]> {
  const found = new Map<number, Reference[]>()
  if (file.data.externals.length === 0) return found
  const add = (holder: Instance, reference: Reference): unknown => getOrAdd(found, holder.row, () => []).push(reference)
  for (const holder of instancesOf(file, /(shape|wireframe)_representation$/)) {
    const items = holder.value('representation.items')
    for (const item of items?.kind === 'list' ? items.value : []) {
      const address = addressOf(file, item)
      if (address) add(holder, { ...address, subject: holder, placedBy: [] })
    }
    for (const item of holder.targets('mapped_item')) {
      const map = item.find('mapped_item.mapping_source')
      const address = map && addressOf(file, map.value('representation_map.mapped_representation'))
      if (!address) continue
      const move = moveOf(map, 'representation_map.mapping_origin', item, 'mapped_item.mapping_target')
      add(holder, { ...address, subject: item, placedBy: [item], move })
    }
  }
  for (const subject of instancesOf(file, RELATIONSHIPS)) {
    const operator = subject.find('representation_relationship_with_transformation.transformation_operator')
    const placedBy = [subject, usageOf(subject) ?? []].flat()
    for (const [child, parent, origin, target] of ORDERS) {
      const [address, holder] = [addressOf(file, subject.value(child)), subject.find(parent)]
      if (!address || !holder) continue
      add(holder, { ...address, subject, placedBy, move: operator && moveOf(operator, origin, operator, target) })
    }
  }
  return found
}

function moveOf(from: Instance, origin: Attribute, to: Instance, target: Attribute): Reference['move'] {
  // Where a placement is missing its holder stands in, and is reported as being none.
  const placement = (holder: Instance, attribute: Attribute): Instance | Address =>
    holder.find(attribute) ?? addressOf(holder.file, holder.value(attribute)) ?? holder
  return { origin: placement(from, origin), target: placement(to, target) }
}

function addressOf(file: ExchangeFile, value: Parameter | undefined): Address | undefined {
  const uri = value?.kind === 'reference' ? file.externalAddress(value.value) : undefined
  if (uri === undefined) return undefined
  const [name, ...fragment] = uri.split('#')
  return { names: [unescaped(name)], anchor: fragment.at(0) }
}

function unescaped(name: string): string {
  try {
    return decodeURIComponent(name)
  } catch {
    return name
  }
}
