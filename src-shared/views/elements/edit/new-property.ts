import { wantedInstead } from '../../../audit/agreements/standard-sets'
import { refuse } from '../../../common/user-error'
import { didYouMean, withArticle } from '../../../common/wording'
import type { Property } from '../../../model/ifc/properties'
import { findProperty } from '../field-values'
import {
  propertyTypesOf,
  quantityOrType,
  STANDARD_FORMS,
  type PropertyField,
  type PropertyType,
} from '../property-types'
import { unitIn } from '../../../model/ifc/typed-units'
import type { Assignment, ElementDraft } from './element-draft'
import { choiceNamed, rewritten, writeLabel, writeLiteral } from './literals'
import { typeThatHolds } from './type-only'

/** The record of a property or a quantity. */
export interface NewProperty {
  entity: string
  values: string[]
}

/** Throws a `UserError` for text that does not fit. */
export function newProperty(draft: ElementDraft, field: PropertyField, assignment: Assignment): NewProperty {
  const { model } = draft
  const { element, text, commas } = assignment
  const type = propertyTypesOf(model).typeFor(element, field)
  const { form, dataType, choices, otherUnits } = type
  const old = findProperty(model, element, field.set, field.name)
  const unit = unitIn(model, element, dataType, type.unit)
  const literal = (part: string): string =>
    writeLiteral(model, choices ? choiceNamed(part, choices) : part, { dataType, unit, otherUnits, commas })
  const typed = (part: string): string => (part === '' ? '$' : `${dataType.toUpperCase()}(${literal(part)})`)
  const list = (): string => {
    const parts = choices?.includes(text) ? [text] : text.split(';').map((part) => part.trim())
    if (parts.includes('')) refuse(`“${text}” has an empty member.`)
    return `(${withCommonUnit(parts, unit.symbol).map(typed).join(',')})`
  }
  const make = (entity: string, given: Record<string, string>): NewProperty => {
    const description = rewritten(old?.property.instance.values.at(1))
    const common = { Name: writeLabel(field.name), Description: description, Specification: description }
    return { entity, values: draft.valuesFor(entity, { ...common, Unit: type.unit && `#${type.unit.id}`, ...given }) }
  }
  objectToNonStandard(draft, field, type, assignment, old && !old.isInherited ? old.property : undefined)
  switch (form) {
    case 'single':
      return make('ifcpropertysinglevalue', { NominalValue: typed(text) })
    case 'list':
      return make('ifcpropertylistvalue', { ListValues: list() })
    case 'enumerated': {
      const reference = type.enumeration ? `#${type.enumeration.id}` : '$'
      return make('ifcpropertyenumeratedvalue', { EnumerationValues: list(), EnumerationReference: reference })
    }
    case 'bounded': {
      const [lower, upper, point] = withCommonUnit(boundsIn(text, model.edition !== 'IFC2X3'), unit.symbol).map(typed)
      return make('ifcpropertyboundedvalue', { LowerBoundValue: lower, UpperBoundValue: upper, SetPointValue: point })
    }
    case 'quantity': {
      const made = make(propertyTypesOf(model).quantityEntity(dataType), {})
      const value = literal(text)
      if (value.startsWith('-')) refuse(`A quantity cannot be negative, as “${text}” is.`)
      return { ...made, values: made.values.with(3, value) }
    }
    default:
      return refuse(`It is ${UNEDITABLE[form]}, which is edited in its own record.`)
  }
}

const UNEDITABLE = {
  table: 'a table of values',
  reference: 'a reference',
  complex: 'a group of properties',
  attribute: 'an attribute of a predefined set',
}

/** In `2 .. 6 bar`, the unit is that of both numbers. */
function withCommonUnit(parts: string[], ownUnit: string): string[] {
  const last = parts.findLast(Boolean) ?? ''
  const unit = ownUnit && /^[+\-−]?[\d.,\s]+(?:e[+-]?\d+)?(.*)$/i.exec(last)?.[1]
  return parts.map((part) => (unit && /^[+\-−]?[\d.,\s]+(e[+-]?\d+)?$/i.test(part) ? `${part} ${unit}` : part))
}

/** `1 .. 5 @ 3` is the lower bound, the upper one and the set point. IFC2X3 has no set point. */
function boundsIn(text: string, hasSetPoint: boolean): string[] {
  const [range, ...points] = text.split('@').map((part) => part.trim())
  const bounds = range.split('..').map((part) => part.trim())
  if (bounds.length === 1 && points.length === 0) return hasSetPoint ? ['', '', range] : [range, range, '']
  if (bounds.length !== 2 || bounds.join('') === '' || points.length > Number(hasSetPoint))
    refuse(`“${text}” is no range. Write it as 1 .. 5${hasSetPoint ? ', or with a set point as 1 .. 5 @ 3' : ''}.`)
  return [...bounds, points.at(0) ?? '']
}

/** Only what the element does not have already is held against the change. */
function objectToNonStandard(
  { model }: ElementDraft,
  field: PropertyField,
  { dataType, form }: PropertyType,
  assignment: Assignment,
  own: Property | undefined,
): void {
  const types = propertyTypesOf(model)
  const { element } = assignment
  const set = types.standardSet(field.set)
  const standard = set?.properties.get(field.name)
  const hasSet = model.properties.ownSetsOf(element).some((held) => held.set.name === field.set)
  const isPlain = standard?.kind === 'single' && (form === 'single' || form === 'quantity')
  const wanted = isPlain ? standard.dataType.toLowerCase() : undefined
  const misplaced = set && !hasSet && wantedInstead(model, element, set)
  if (!set) {
    const reason = hasSet ? null : types.whyReserved(field.set)
    if (reason) assignment.object(reason)
  } else if (misplaced) {
    const advice = typeThatHolds(model, element, field) && ' Give all the elements of its type the same value.'
    assignment.object(`The standard has ${set.name} only for ${misplaced}.${advice ?? ''}`)
  } else if (!standard && !own && !set.isPartial) {
    assignment.object(
      `The standard’s ${set.name} has no ${field.name}.${didYouMean(field.name, set.properties.keys())}`,
    )
  } else if (standard && !own && form !== (STANDARD_FORMS[standard.kind] ?? form)) {
    assignment.object(`The standard has it as ${withArticle(standard.kind)}, which it is not elsewhere in the file.`)
  } else if (wanted && quantityOrType(wanted, form) !== quantityOrType(dataType, form)) {
    if (own?.values.at(0)?.type !== dataType)
      assignment.object(`The standard has it as ${model.spelt(wanted)}, and not as ${model.spelt(dataType)}.`)
  }
}
