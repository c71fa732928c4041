import data from 'virtual:ifc-data'
import { getOrAdd } from '../../common/get-or-add'
import { dictionaryOf, type IfcEdition, type IfcEntity } from './dictionary'
import {
  ADDED_IN_IFC4,
  dataTypeInIfc4,
  LATER_QUANTITIES,
  LATER_QUANTITY_SETS,
  MISSING_SETS,
  OF_CIVIL_ELEMENTS,
  PREDEFINED_TYPES,
  spellingInIfc4,
} from './set-amendments'

export interface StandardProperty {
  name: string
  /** The package calls most lists and bounded values single. */
  kind: 'single' | 'enumeration' | 'list' | 'bounded' | 'reference' | 'table' | 'unknown'
  /** Such as `IfcLabel`. Empty where it is not known. */
  dataType: string
  enumeration: string[]
}

/** A property set or a quantity set that buildingSMART defines. */
export interface StandardSet {
  name: string
  /** As the schema spells them. */
  applicableEntities: string[]
  /** In upper case. None where any will do, or where they are not known. */
  predefinedTypes: string[]
  /** A type may not have it. */
  isForOccurrences: boolean
  /** Before IFC4X3, without some references, tables and complex properties. */
  properties: ReadonlyMap<string, StandardProperty>
  /** It may have more properties of any form. */
  isPartial: boolean
}

type PropertyRow = [string, StandardProperty['kind'], string, string[]]
type SetRow = [name: string, applicableEntities: string[], properties: PropertyRow[]]

const byEdition = new Map<IfcEdition, ReadonlyMap<string, StandardSet>>()

/** By name, in its exact case. */
export function standardSetsOf(edition: IfcEdition): ReadonlyMap<string, StandardSet> {
  return getOrAdd(byEdition, edition, () => {
    const rows = JSON.parse(data.sets[edition]) as SetRow[]
    const sets = rows.map(([name, entities, properties]) =>
      setOf(
        edition,
        name,
        [
          ...entities.filter(Boolean),
          ...(edition === 'IFC4' && OF_CIVIL_ELEMENTS.test(name) ? ['IfcCivilElement'] : []),
        ],
        properties.map((row) => propertyOf(edition, row)),
      ),
    )
    if (edition !== 'IFC4X3') sets.push(...wordsOf(MISSING_SETS[edition]).map((name) => missingSet(edition, name)))
    if (edition === 'IFC4') sets.push(...quantitySetsOfIfc4())
    return new Map(sets.map((set) => [set.name, set]))
  })
}

const wordsOf = (text = ''): string[] => text.split(' ').filter(Boolean)
const stemOf = (name: string): string => name.slice(name.indexOf('_') + 1)

function propertyOf(edition: IfcEdition, [name, kind, dataType, enumeration]: PropertyRow): StandardProperty {
  const isReference =
    /^Ifc(MaterialDefinition|ExternalReference)$/.test(dataType) || !!entityIn(edition, dataType)?.attributes.length
  return { name, kind: kind === 'unknown' ? 'table' : isReference ? 'reference' : kind, dataType, enumeration }
}

const entityIn = (edition: IfcEdition, name: string): IfcEntity | undefined =>
  dictionaryOf(edition).entities.get(name.toLowerCase())

function setOf(
  edition: IfcEdition,
  name: string,
  applicableEntities: string[],
  listed: StandardProperty[],
): StandardSet {
  const entities = applicableEntities.flatMap((each) => entityIn(edition, each) ?? [])
  // IFC4X3 names the types that may have a set, and IFC4 leaves that to a remark.
  const isForOccurrences =
    edition === 'IFC4X3'
      ? !entities.some(({ kinds }) => kinds.includes('ifctypeobject'))
      : edition === 'IFC4' && /^Qto_|PHistory|Occurrence$|ServiceLifeFactors/.test(name)
  const all = edition === 'IFC4' ? [...unlistedInIfc4(name), ...listed, ...addedInIfc4(name)] : listed
  const properties = new Map(all.map((each) => [each.name, each]))
  const predefinedTypes = predefinedTypesOf(stemOf(name), entities)
  return { name, applicableEntities, predefinedTypes, isForOccurrences, properties, isPartial: false }
}

/** Nearly always the name ends with it, as Pset_ValveTypeIsolating does. */
function predefinedTypesOf(stem: string, entities: IfcEntity[]): string[] {
  if (Object.hasOwn(PREDEFINED_TYPES, stem)) return wordsOf(PREDEFINED_TYPES[stem])
  const found = entities.flatMap(({ name, predefinedTypes }) => {
    const own = name.replace(/^Ifc|Type$/g, '')
    const spelt = [
      /(?:Type|PHistory|Occurrence)(.+)/.exec(stem)?.[1],
      stem.startsWith(own) ? stem.slice(own.length) : undefined,
      stem.replace(/Common$/, ''),
    ].flatMap((each) => (each && each !== own ? each.toUpperCase() : []))
    return predefinedTypes.filter((item) => spelt.includes(item.replaceAll('_', '')))
  })
  return [...new Set(found)]
}

/** The package leaves these out of IFC4, and IFC4X3 has kept nearly all of them. */
function unlistedInIfc4(set: string): StandardProperty[] {
  const later = standardSetsOf('IFC4X3').get(set)?.properties.values() ?? []
  return [...later].filter(({ kind }) => kind === 'reference' || kind === 'table')
}

function addedInIfc4(set: string): StandardProperty[] {
  const names = Object.keys(ADDED_IN_IFC4).filter((key) => wordsOf(ADDED_IN_IFC4[key]).includes(stemOf(set)))
  const later = standardSetsOf('IFC4X3').get(set)?.properties
  return names
    .flatMap((key) => wordsOf(key))
    .map((name) => {
      const { kind = 'unknown', dataType = '', enumeration = [] } = later?.get(name) ?? {}
      return { name, kind, dataType: dataTypeInIfc4(name, dataType), enumeration }
    })
}

function missingSet(edition: IfcEdition, stem: string): StandardSet {
  const name = `Pset_${stem}`
  const later = edition === 'IFC4' ? standardSetsOf('IFC4X3').get(name) : undefined
  const entities = later?.applicableEntities ?? [`Ifc${stem.replace(/(Common|PHistory)$/, '')}`]
  const known = entities.filter((each) => entityIn(edition, each))
  return { ...setOf(edition, name, known, [...(later?.properties.values() ?? [])]), isPartial: true }
}

function quantitySetsOfIfc4(): StandardSet[] {
  return [...standardSetsOf('IFC4X3').values()].flatMap(({ name, applicableEntities, properties }) => {
    if (!name.startsWith('Qto_') || LATER_QUANTITY_SETS.test(name)) return []
    const entities = [...new Set(applicableEntities.map(spellingInIfc4))].filter(
      (each) => !each.endsWith('Type') && entityIn('IFC4', each),
    )
    const later = wordsOf(LATER_QUANTITIES[stemOf(name)])
    const kept = [...properties.values()].filter((each) => !later.includes(each.name))
    const quantities = kept.map((each) => ({ ...each, name: spellingInIfc4(each.name) }))
    // IFC4 misprints this name, and exporters write it either way.
    if (name.includes('Storey'))
      quantities.push(
        ...kept.filter((each) => each.name === 'NetHeight').map((each) => ({ ...each, name: 'NetHeigtht' })),
      )
    return entities.length > 0 ? setOf('IFC4', spellingInIfc4(name), entities, quantities) : []
  })
}
