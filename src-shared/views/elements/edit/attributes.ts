import { isDeprecatedValue } from '../../../audit/agreements/deprecated'
import { refuse } from '../../../common/user-error'
import { domainOf } from '../../../express/domains'
import type { IfcModel } from '../../../model/ifc/ifc-model'
import type { Instance } from '../../../model/instance'
import type { Instances } from '../../../model/instances'
import { writeItem } from '../../../model/write/literals'
import { attributePosition, occurrencesOf } from '../field-values'
import { unitIn } from '../../../model/ifc/typed-units'
import type { Assignment, ElementDraft } from './element-draft'
import { choiceNamed, writeLabel, writeLiteral } from './literals'

const NEEDS_NAME = /^ifc(project|buildingelementproxy|proxy|task|procedure)$/

export interface AttributeType {
  name: string
  position: number
  /** In lower case. */
  dataType?: string
  choices: string[] | null
  isRequired: boolean
}

export function attributeType(instances: Instances, model: IfcModel, element: Instance, wanted: string): AttributeType {
  const [entity, position] = [model.entityOf(element), attributePosition(model, element, wanted)]
  if (!entity || position < 0) refuse(`An ${model.spelt(element.typeName)} has no ${wanted} in ${model.edition}.`)
  const name = entity.attributes[position]
  if (name === 'GlobalId')
    refuse('Other models know an element by its GlobalId. Change it among the record’s attributes.')
  const slot = instances.vocabulary.schema ? instances.namedParameters(element.row).at(position)?.slot : undefined
  const declared = slot?.attribute.syntax.type
  const domain = declared && domainOf(declared)
  const items = domain?.kind === 'enumeration' ? domain.items.map((item) => item.toUpperCase()) : null
  const choices = name === 'PredefinedType' && entity.predefinedTypes.length > 0 ? entity.predefinedTypes : items
  const isType = element.is('ifctypeobject')
  const isRequired = (slot && !slot.isOptional) || (isType && /^(Name|PredefinedType)$/.test(name))
  const dataType = entity.attributeTypes[position] || undefined
  return { name, position, dataType, choices, isRequired: isRequired || (name === 'Name' && element.is(NEEDS_NAME)) }
}

/** `later` gives the text that another attribute has after the change. */
export function setAttribute(
  draft: ElementDraft,
  type: AttributeType,
  assignment: Assignment,
  later: (name: string) => string,
): void {
  const { model } = draft
  const { element, text } = assignment
  const { name, position } = type
  if (text === '' && type.isRequired) refuse(`An ${model.spelt(element.typeName)} must have a ${name}.`)
  draft.setValue(element, position, text === '' ? '$' : written(model, type, assignment))
  if (text !== '' && isDeprecatedValue(model, element, name, text.toUpperCase()))
    assignment.object(`${model.edition} deprecates this use of ${name}.`)
  const naming = element.is('ifctypeobject') ? 'ElementType' : 'ObjectType'
  const isUserDefined = (): boolean =>
    name === 'PredefinedType'
      ? /^userdefined$/i.test(text)
      : element.text('predefinedtype') === 'userdefined' && /^userdefined$/i.test(later('PredefinedType'))
  if ([naming, 'PredefinedType'].includes(name) && isUserDefined() && later(naming) === '')
    assignment.object(`With the PredefinedType USERDEFINED, it must have an ${naming}.`)
  if (name === 'PredefinedType' && text !== '' && model.edition !== 'IFC2X3')
    objectToTwoPredefinedTypes(model, assignment)
}

function objectToTwoPredefinedTypes(model: IfcModel, assignment: Assignment): void {
  const { element, text } = assignment
  const given = model.typeOf(element)?.text('predefinedtype') ?? ''
  if (given !== '' && given !== 'notdefined')
    assignment.object(`Its type says ${given.toUpperCase()}, so an occurrence must leave PredefinedType empty.`)
  const occurrences = element.is('ifctypeobject') ? occurrencesOf(element) : []
  if (!/^notdefined$/i.test(text) && occurrences.some((each) => each.has('predefinedtype')))
    assignment.object(
      'Its occurrences have a PredefinedType, which they may have only while that of their type is NOTDEFINED.',
    )
}

function written(
  model: IfcModel,
  { name, position, dataType, choices }: AttributeType,
  assignment: Assignment,
): string {
  const { element, text, commas } = assignment
  if (choices)
    return writeItem(choiceNamed(choices.includes('T') ? text.replace(/^(T)RUE$|^(F)ALSE$/i, '$1$2') : text, choices))
  if (dataType)
    return writeLiteral(model, text, { dataType, unit: unitIn(model, element, dataType), otherUnits: [], commas })
  if (element.values.at(position)?.kind === 'string') return writeLabel(text)
  return refuse(
    `${name} is no plain value, or its type is not known without the schema. Edit it among the record’s attributes.`,
  )
}
