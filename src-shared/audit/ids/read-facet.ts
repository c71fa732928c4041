import { didYouMean } from '../../common/wording'
import { dictionaryOf, IFC_EDITIONS, type Dictionary } from '../../model/ifc/dictionary'
import { BOUNDS, RELATIONS, type Facet, type Facets, type Restriction } from './ids'
import { readRestriction } from './read-restriction'
import { LEXICAL, quoted } from './restriction'
import type { Element } from './xml'

// A name that no edition of IFC has is refused: nothing could match it, so a specification might pass without a word.

const HOW_WRITTEN = new Map([
  ['boolean', 'true or false, in lower case'],
  ['integer', 'a whole number without a point'],
  ['double', 'a number such as 1234.5, in SI units'],
])

const dictionaries = (): Dictionary[] => IFC_EDITIONS.map(dictionaryOf)

function optional(element: Element, name: string): Restriction | undefined {
  const parameter = element.find(name)
  return parameter && readRestriction(parameter)
}

/** `extra` are the attributes that it may have as a requirement. */
export function readFacet(element: Element, extra: string[]): Facet {
  const required = (name: string): Restriction => readRestriction(element.get(name))
  const withUri = extra.length > 0 ? [...extra, 'uri'] : extra
  switch (element.name) {
    case 'entity':
      return {
        kind: 'entity',
        ...readEntity(
          element,
          extra.filter((name) => name !== 'cardinality'),
        ),
      }
    case 'attribute':
      element.allow(['name', 'value'], extra)
      return { kind: 'attribute', name: attributeName(element.get('name')), value: optional(element, 'value') }
    case 'property':
      element.allow(['propertySet', 'baseName', 'value'], [...withUri, 'dataType'])
      return {
        kind: 'property',
        propertySet: required('propertySet'),
        baseName: required('baseName'),
        ...typedValue(element),
      }
    case 'classification':
      element.allow(['value', 'system'], withUri)
      return { kind: 'classification', system: required('system'), value: optional(element, 'value') }
    case 'material':
      return { kind: 'material', value: optional(element.allow(['value'], withUri), 'value') }
    default: {
      const relation = element.allow(['entity'], [...extra, 'relation']).choice('relation', RELATIONS)
      return { kind: 'partOf', entity: readEntity(element.get('entity'), []), relation }
    }
  }
}

function readEntity(element: Element, attributes: string[]): Facets['entity'] {
  const parameter = element.allow(['name', 'predefinedType'], attributes).get('name')
  const name = readRestriction(parameter)
  for (const each of name.enumeration ?? []) {
    if (each !== each.trim())
      throw parameter.fault(`The name ${each.trim()} has white space round it, which counts in IDS.`)
    if (!dictionaries().some(({ entities }) => entities.has(each.toLowerCase()))) {
      const known = dictionaries().flatMap(({ entities }) => [...entities.keys()].map((key) => key.toUpperCase()))
      throw parameter.fault(`No edition of IFC has an entity ${quoted(each)}.${didYouMean(each.toUpperCase(), known)}`)
    }
    if (each !== each.toUpperCase()) throw parameter.fault(`IDS writes an entity in capitals: ${each.toUpperCase()}.`)
  }
  return { name, predefinedType: optional(element, 'predefinedType') }
}

let attributeNames: Set<string> | undefined

function attributeName(parameter: Element): Restriction {
  const name = readRestriction(parameter)
  const known = (attributeNames ??= new Set(
    dictionaries().flatMap(({ entities }) => [...entities.values()].flatMap(({ attributes }) => attributes)),
  ))
  const unknown = name.enumeration?.find((each) => !known.has(each))
  if (unknown === undefined) return name
  const hint = didYouMean(unknown, known) || ' Derived and inverse attributes cannot be asked for.'
  throw parameter.fault(`No entity of IFC has an explicit attribute ${quoted(unknown)}.${hint}`)
}

function typedValue(element: Element): Pick<Facets['property'], 'dataType' | 'value'> {
  const [written, value] = [element.findAttribute('dataType'), optional(element, 'value')]
  if (written === undefined) return { value }
  const dataType = written.toLowerCase()
  const type = dictionaries()
    .flatMap(({ dataTypes }) => dataTypes.get(dataType) ?? [])
    .at(0)
  if (!type) {
    const known = dictionaries().flatMap(({ dataTypes }) => [...dataTypes.keys()].map((key) => key.toUpperCase()))
    throw element.fault(
      `No edition of IFC has a data type ${quoted(written)}.${didYouMean(written.toUpperCase(), known)}`,
    )
  }
  if (written !== written.toUpperCase())
    throw element.fault(`IDS writes a data type in capitals: ${written.toUpperCase()}.`)
  const texts = [...(value?.enumeration ?? []), ...BOUNDS.flatMap((name) => value?.[name] ?? [])]
  const unfit = texts.find((text) => LEXICAL.get(type.base)?.test(text.trim()) === false)
  if (unfit === undefined) return { dataType, value }
  throw element
    .get('value')
    .fault(`A value of ${type.name} is ${HOW_WRITTEN.get(type.base)}, and ${quoted(unfit)} is not.`)
}
