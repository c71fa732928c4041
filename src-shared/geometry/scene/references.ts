import { kept } from '../../common/kept'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Parameter } from '../../part21/record'
import { attributes, REPRESENTATION, type Attribute } from '../step/attributes'
import { entitiesOf, type Entity } from '../step/entity'
import { BY_ITEMS, MAP, MAPPED, TRANSFORMING } from './contents'
import { RELATIONSHIP, RELATIONSHIPS, usageOf } from './structure'

const DOCUMENT = attributes('document', 0, 'id')
const IDENTIFICATION = attributes('identification_assignment', 0, 'assigned_id')
const SOURCE = attributes('external_source', 0, 'source_id')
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
  subject: Entity
  placedBy: Entity[]
  /** The placement `origin` of that shape is laid on `target`. Either may be in another file too. */
  move?: { origin: Entity | Address; target: Entity | Address }
}

/** The STEP files that a file names as documents, each with the product definitions and shapes that it is for. */
export function documentReferences(file: ExchangeFile): { reference: Reference; holders: Entity[] }[] {
  return entitiesOf(file, /^document_file$/).flatMap((subject) => {
    const names = namesOf(subject)
    return names.length > 0 ? { reference: { subject, names, placedBy: [] }, holders: holdersOf(subject) } : []
  })
}

function namesOf(document: Entity): string[] {
  const located = document.users('applied_external_identification_assignment').flatMap((assignment) => {
    const name = assignment.text(IDENTIFICATION.assigned_id)
    const source = assignment.targets('external_source').at(0)?.value(SOURCE.source_id)
    const given = source?.kind === 'typed' ? source.value : source
    const location = given?.kind === 'string' ? given.value.trim() : ''
    // The source is the folder for some writers, and the file itself for others.
    return location === '' || STEP_FILE_NAME.test(location) ? [location, name] : [`${location}/${name}`, name]
  })
  const names = [...located, document.text(DOCUMENT.id)].map((name) => name.trim())
  return [...new Set(names.filter((name) => STEP_FILE_NAME.test(name)))]
}

function holdersOf(document: Entity): Entity[] {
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
  const add = (holder: Entity, reference: Reference): unknown => kept(found, holder.row, () => []).push(reference)
  for (const holder of entitiesOf(file, /(shape|wireframe)_representation$/)) {
    const items = holder.value(REPRESENTATION.items)
    for (const item of items?.kind === 'list' ? items.value : []) {
      const address = addressOf(file, item)
      if (address) add(holder, { ...address, subject: holder, placedBy: [] })
    }
    for (const item of holder.targets('mapped_item')) {
      const map = item.find(MAPPED.mapping_source)
      const address = map && addressOf(file, map.value(MAP.mapped_representation))
      if (!address) continue
      const move = moveOf(map, MAP.mapping_origin, item, MAPPED.mapping_target)
      add(holder, { ...address, subject: item, placedBy: [item], move })
    }
  }
  for (const subject of entitiesOf(file, RELATIONSHIPS)) {
    const operator = subject.find(TRANSFORMING.transformation_operator)
    const placedBy = [subject, usageOf(subject) ?? []].flat()
    for (const [child, parent, origin, target] of [
      [RELATIONSHIP.rep_1, RELATIONSHIP.rep_2, BY_ITEMS.item_1, BY_ITEMS.item_2],
      [RELATIONSHIP.rep_2, RELATIONSHIP.rep_1, BY_ITEMS.item_2, BY_ITEMS.item_1],
    ]) {
      const [address, holder] = [addressOf(file, subject.value(child)), subject.find(parent)]
      if (!address || !holder) continue
      add(holder, { ...address, subject, placedBy, move: operator && moveOf(operator, origin, operator, target) })
    }
  }
  return found
}

function moveOf(from: Entity, origin: Attribute, to: Entity, target: Attribute): Reference['move'] {
  // Where a placement is missing its holder stands in, and is reported as being none.
  const placement = (holder: Entity, attribute: Attribute): Entity | Address =>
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
