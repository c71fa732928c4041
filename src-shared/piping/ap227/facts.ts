import { GeometryFault } from '../../geometry/math/fault'
import { attributes, ITEM } from '../../geometry/step/attributes'
import type { Entity } from '../../geometry/step/entity'
import { radiansIn, sizeOf } from '../../geometry/step/units'
import type { Stated } from '../../protocol/piping-model'
import { measureText } from '../model'

const MEASURE = attributes('measure_with_unit', 1, 'value_component', 'unit_component')
const DESCRIPTIVE = attributes('descriptive_representation_item', 1, 'description')
const CONSTRAINT = attributes('document_usage_constraint', 0, 'source', 'subject_element', 'subject_element_value')
const NAMED = attributes('material_designation', 0, 'name')

const PROPERTY = /^(property_definition|material_property|shape_definition)$/
const LINK = /^(property_definition|material_property|dimensional_characteristic)_representation$/
const DIMENSION = /^(dimensional|angular)_(size|location)/
const REPRESENTATION = /representation(_with_parameters)?$/

/** One named thing that the file says of a component or connector. */
export interface Fact extends Stated<string> {
  name: string
  /** In millimetres or degrees, for a length or an angle. */
  measure?: number
}

export interface Reached {
  entity: Entity
  /** The instances that lead to it, itself included. */
  path: number[]
}

const step = ({ path }: Reached, entity: Entity): Reached => ({ entity, path: [...path, entity.id] })
export const usersOf = (from: Reached, kind: string | RegExp): Reached[] =>
  from.entity.users(kind).map((user) => step(from, user))
export const targetsOf = (from: Reached, kind: string | RegExp): Reached[] =>
  from.entity.targets(kind).map((target) => step(from, target))

/** The representations of the properties and dimensions of a definition, a shape or an aspect of one. */
export function representationsOf(holder: Reached): Reached[] {
  return [holder, ...usersOf(holder, PROPERTY), ...usersOf(holder, DIMENSION)]
    .flatMap((property) => usersOf(property, LINK))
    .flatMap((link) => targetsOf(link, REPRESENTATION))
}

/** Each once, by the first path that reaches it. */
export function factsOf(holders: readonly Reached[]): Fact[] {
  const representations = holders.flatMap(representationsOf)
  const facts = [
    ...representations.flatMap((representation) => targetsOf(representation, /representation_item$/)).flatMap(itemFact),
    ...[...holders, ...representations].flatMap(documentFacts),
    ...holders
      .flatMap((holder) => usersOf(holder, 'material_designation'))
      .map((found) => factAt(found, 'material', found.entity.text(NAMED.name))),
  ]
  return [...new Map(facts.toReversed().map((fact) => [fact.instance, fact])).values()].reverse()
}

export function factAt({ entity, path }: Reached, name: string, value: string): Fact {
  return { name: name.trim(), value: value.trim(), instance: entity.id, path: path.slice(0, -1) }
}

function itemFact(item: Reached): Fact | Fact[] {
  const { entity } = item
  const name = entity.text(ITEM.name)
  if (entity.is('descriptive_representation_item')) return factAt(item, name, entity.text(DESCRIPTIVE.description))
  if (!entity.is('measure_representation_item')) return []
  try {
    const [value, unit] = [entity.number(MEASURE.value_component), entity.entity(MEASURE.unit_component)]
    const written = entity.value(MEASURE.value_component)
    const sort = [...unit.names, written?.kind === 'typed' ? written.name : ''].join()
    const measure = /plane_angle/.test(sort)
      ? (value * radiansIn(unit) * 180) / Math.PI
      : /length/.test(sort)
        ? value * sizeOf(unit)
        : undefined
    if (measure === undefined) return factAt(item, name, String(value))
    return {
      ...factAt(item, name, measureText(measure, /plane_angle/.test(sort))),
      measure,
    }
  } catch (error) {
    if (!(error instanceof GeometryFault)) throw error
    return factAt(item, name, `not readable: ${error.message}`)
  }
}

function documentFacts(holder: Reached): Fact[] {
  return usersOf(holder, 'applied_document_reference')
    .flatMap((reference) => {
      // The document comes first. The items after it can be thousands.
      const [row] = reference.entity.file.referencesOf(reference.entity.row)
      return row >= 0 ? usersOf(step(reference, reference.entity.at(row)), 'document_usage_constraint') : []
    })
    .map((found) =>
      factAt(found, found.entity.text(CONSTRAINT.subject_element), found.entity.text(CONSTRAINT.subject_element_value)),
    )
}
