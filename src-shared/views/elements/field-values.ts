import { refuse } from '../../common/user-error'
import { classificationsOf, type Classification } from '../../model/ifc/classifications'
import type { IfcModel } from '../../model/ifc/ifc-model'
import { materialParts, materialsOf } from '../../model/ifc/materials'
import { valuesIn, type Property, type PropertyValue } from '../../model/ifc/properties'
import type { Instance } from '../../model/instance'
import { NO_ROW } from '../../part21/links'
import type { ElementField, FieldValue } from '../../protocol/element-data'
import { unitIn } from '../../model/ifc/typed-units'

/** Between the members of a list, as it is shown and typed. */
export const SEPARATOR = '; '

export const isElement = (instance: Instance): boolean => instance.is('ifcobjectdefinition')

/** Throws a `UserError` for an id that is no object or type. */
export function elementWithId(model: IfcModel, id: number): Instance {
  const row = model.file.rowOf(id)
  if (row === NO_ROW) refuse(`#${id} is not in the file.`)
  return isElement(model.at(row)) ? model.at(row) : refuse(`#${id} is no object or type of ${model.edition}.`)
}

export interface HeldProperty {
  property: Property
  set: Instance
  isInherited: boolean
}

/** Its own, or else its type's. */
export function findProperty(model: IfcModel, element: Instance, set: string, name: string): HeldProperty | undefined {
  for (const held of model.properties.setsOf(element)) {
    const property = held.set.name === set && held.set.properties.find((each) => each.name === name)
    if (property) return { property, set: held.set.instance, isInherited: held.type !== undefined }
  }
  return undefined
}

/** The rows of the objects and types that have a set as their own. */
export function usersOfSet(set: Instance): Set<number> {
  const objects = set.users('ifcreldefinesbyproperties').flatMap((each) => each.findAll('relatedobjects'))
  return new Set([...objects, ...set.users('ifctypeobject')].map(({ row }) => row))
}

export function occurrencesOf(type: Instance): Instance[] {
  return type.users('ifcreldefinesbytype').flatMap((each) => each.findAll('relatedobjects'))
}

/** Where its entity has an attribute, whose name may be in any case, or -1. */
export function attributePosition(model: IfcModel, element: Instance, name: string): number {
  const wanted = name.toLowerCase()
  return model.entityOf(element)?.attributes.findIndex((each) => each.toLowerCase() === wanted) ?? -1
}

export function valueOf(model: IfcModel, element: Instance, field: ElementField): FieldValue {
  switch (field.kind) {
    case 'property': {
      const held = findProperty(model, element, field.set, field.name)
      return held ? propertyValue(model, element, field, held) : { field, text: '' }
    }
    case 'attribute': {
      const position = attributePosition(model, element, field.name)
      const own = position < 0 ? '' : valuesIn(element.values.at(position)).map(valueText).join(SEPARATOR)
      const type = field.name.toLowerCase() === 'predefinedtype' ? model.typeOf(element) : undefined
      const inherited = type?.text('predefinedtype').toUpperCase() ?? ''
      const isOpen = (text: string): boolean => text === '' || text === 'NOTDEFINED'
      return isOpen(own) && !isOpen(inherited) ? { field, text: inherited, isInherited: true } : { field, text: own }
    }
    case 'type': {
      const type = model.typeOf(element)
      return { field, text: type ? type.text('name') || `#${type.id}` : '', instance: type?.id }
    }
    case 'material': {
      const held = materialsOf(model, element)
      const text = held.map(({ definition }) => materialText(definition)).join(SEPARATOR)
      return { field, text, instance: held.at(0)?.definition.id, isInherited: held.at(0)?.type !== undefined }
    }
    case 'classification': {
      const held = classificationsOf(model, element).filter(({ system }) => system === field.system)
      const text = held.map(classificationText).join(SEPARATOR)
      const titles = held.map(({ instance }) => instance.text('name')).join(SEPARATOR)
      const about = { instance: held.at(0)?.instance.id, isInherited: held.at(0)?.type !== undefined }
      return { field, text, detail: titles === text ? undefined : titles, ...about }
    }
  }
}

export function propertyValue(
  model: IfcModel,
  element: Instance,
  field: ElementField,
  { property, isInherited }: Omit<HeldProperty, 'set'>,
): FieldValue {
  const first = property.form === 'table' ? undefined : property.values.at(0)
  const unit = typeof first?.value === 'number' ? unitIn(model, element, first.type, first.unit).symbol : ''
  return { field, text: propertyText(model, property), unit, instance: property.instance.id, isInherited }
}

export function propertyText(model: IfcModel, { form, values, instance }: Property): string {
  if (form === 'bounded') {
    const [lower, upper, point] = (['lowerboundvalue', 'upperboundvalue', 'setpointvalue'] as const).map((bound) =>
      valuesIn(instance.value(bound)).map(valueText).join(''),
    )
    return [lower || upper ? `${lower} .. ${upper}`.trim() : '', point].filter(Boolean).join(' @ ')
  }
  if (form === 'complex' || form === 'reference') {
    const parts = instance.targets(/./).map((part) => {
      const member = part.is(/^ifc(simpleproperty|physicalsimplequantity)$/) && model.properties.propertyAt(part)
      return member ? `${member.name}: ${propertyText(model, member)}` : part.text('name') || `#${part.id}`
    })
    return parts.join(SEPARATOR)
  }
  return values.map(valueText).join(SEPARATOR)
}

/** Exporters leave noise in the last digits of a number. */
export function valueText({ value }: Pick<PropertyValue, 'value'>): string {
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : Number(value.toPrecision(12)))
  return typeof value === 'string' ? value : value === null ? 'UNKNOWN' : value ? 'TRUE' : 'FALSE'
}

/** The names of the materials in it. */
export function materialText(definition: Instance): string {
  const materials = materialParts(definition).filter((part) => part.is('ifcmaterial'))
  const names = new Set(materials.map((material) => material.text('name')).filter(Boolean))
  return [...names].join(SEPARATOR) || `#${definition.id}`
}

export function classificationText({ codes, instance }: Pick<Classification, 'codes' | 'instance'>): string {
  const own = instance.is('ifcclassificationreference')
    ? instance.text('ifcexternalreference.identification')
    : codes[0]
  return own || instance.text('name') || `#${instance.id}`
}
