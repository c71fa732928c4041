import { z } from 'zod'

const id = z.int().nonnegative()
const name = z.string().min(1).max(1000)

export const elementField = z.discriminatedUnion('kind', [
  /** A property or a quantity. `dataType` is a name such as `IfcPressureMeasure`, in any case. */
  z.strictObject({ kind: z.literal('property'), set: name, name, dataType: name.optional() }),
  z.strictObject({ kind: z.literal('attribute'), name }),
  z.strictObject({ kind: z.literal('material') }),
  z.strictObject({ kind: z.literal('classification'), system: z.string().max(1000) }),
  z.strictObject({ kind: z.literal('type') }),
])

/** One thing that is said of an IFC object or type, however many records say it. */
export type ElementField = z.infer<typeof elementField>

/** Empty text removes the value. A refusal names `row`, if the value comes from a pasted block. */
const elementValue = z.strictObject({ id, field: elementField, text: z.string(), row: id.optional() })
export type ElementValue = z.infer<typeof elementValue>

/** Values that would break a rule or an agreement are refused, unless `anyway` is set. */
export const elementsEdit = z.strictObject({
  kind: z.literal('elements'),
  values: z.array(elementValue),
  anyway: z.boolean().optional(),
})
export type ElementsEdit = z.infer<typeof elementsEdit>

/** What a table of elements is asked for beyond its source: its first columns, and for `LISTED_ELEMENTS` its rows. */
export const elementChoice = z.strictObject({
  fields: z.array(elementField),
  ids: z.array(id).optional(),
})
export type ElementChoice = z.infer<typeof elementChoice>

export const ALL_ELEMENTS = 'elements'
export const LISTED_ELEMENTS = 'elements:listed'
/** The table of the elements of an entity and its subtypes. */
export const elementTable = (entity: string): string => `${ALL_ELEMENTS}:${entity.toLowerCase()}`
export const isElementTable = (source: string): boolean => source.split(':')[0] === ALL_ELEMENTS

/** `Pset_ValveTypeCommon.WorkingPressure`, `Tag`, `Material`. */
export function fieldTitle(field: ElementField): string {
  if (field.kind === 'property') return `${field.set}.${field.name}`
  if (field.kind === 'attribute') return field.name
  if (field.kind === 'classification') return field.system ? `Classification (${field.system})` : 'Classification'
  return field.kind === 'type' ? 'Type' : 'Material'
}

/** The same for fields that stand for the same value. */
export function fieldKey(field: ElementField): string {
  if (field.kind === 'property') return `property:${field.set.length}:${field.set}.${field.name}`
  if (field.kind === 'attribute') return `attribute:${field.name.toLowerCase()}`
  return field.kind === 'classification' ? `classification:${field.system}` : field.kind
}

/** An element's value for a field. */
export interface FieldValue {
  field: ElementField
  /** As it would be typed, without the unit. Empty for none. */
  text: string
  unit?: string
  /** More than the text says, such as the title of a classification code. */
  detail?: string
  /** The record that states it. */
  instance?: number
  isInherited?: boolean
}

export interface ShownSet {
  name: string
  /** How many other objects or types have the same record as their own. */
  sharedWith: number
  values: FieldValue[]
}

export interface ElementSheet {
  entity: string
  /** For a type, the number of its occurrences, which inherit its values. Null for anything else. */
  occurrences: number | null
  general: FieldValue[]
  sets: ShownSet[]
}

/** What a control must know to set one field of some elements. */
export interface FieldForm {
  /** Such as `IfcPressureMeasure`. Null for a field that is no property. */
  dataType: string | null
  /** What a bare number is in. There are several where the elements differ in that. */
  units: string[]
  /** The only values that fit, or null. */
  choices: string[] | null
  /** Values that the file has already. */
  suggestions: string[]
  /** How to write a value that has several parts. */
  hint: string | null
  /** The ids of the elements that have a value, be it their type's. */
  filled: number[]
  /** The value that they all have, or else empty. */
  text: string
}

/** What could be added to some elements: what the standard has for them, and what the file has for others. */
export interface FieldOffers {
  sets: { name: string; names: string[] }[]
  systems: string[]
}

const documentId = id

export const elementRequests = {
  getElementSheet: z.strictObject({ documentId, instance: id }),
  getFieldForm: z.strictObject({ documentId, ids: z.array(id), field: elementField }),
  getFieldOffers: z.strictObject({ documentId, ids: z.array(id) }),
  listElementTables: z.strictObject({ documentId }),
}

export interface ElementResponses {
  /** Null for an instance that is no IFC object or type. */
  getElementSheet: ElementSheet | null
  getFieldForm: FieldForm
  getFieldOffers: FieldOffers
  /** The entities that have objects or types, supertypes included. */
  listElementTables: { source: string; title: string; count: number }[]
}
