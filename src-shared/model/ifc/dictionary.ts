import data from 'virtual:ifc-data'
import { getOrAdd } from '../../common/get-or-add'
import type { ExchangeFile } from '../../part21/exchange-file'

// IFC's entities and defined types, for work that must not depend on which schemas are installed.

export const IFC_EDITIONS = ['IFC2X3', 'IFC4', 'IFC4X3'] as const

export type IfcEdition = (typeof IFC_EDITIONS)[number]

export interface IfcEntity {
  /** As the schema spells it. */
  name: string
  /** In lower case: its own name, and then its supertypes, nearest first. */
  kinds: string[]
  isAbstract: boolean
  /** The explicit ones, inherited first, as the schema spells them. */
  attributes: string[]
  /** For each of those, its defined type in lower case. Empty for a plain type, an enumeration, an entity or a list. */
  attributeTypes: string[]
  /** In upper case. */
  predefinedTypes: string[]
}

export interface IfcDataType {
  /** As the schema spells it, where that is known. */
  name: string
  /** The type of XML Schema that its values have, such as `double`, `boolean` or `string`. */
  base: string
}

/** By names in lower case. */
export interface Dictionary {
  entities: ReadonlyMap<string, IfcEntity>
  dataTypes: ReadonlyMap<string, IfcDataType>
}

type EntityRow = [
  name: string,
  parent: string,
  isAbstract: number,
  own: string[],
  ownTypes: string[],
  predefinedTypes: string[],
]

const dictionaries = new Map<IfcEdition, Dictionary>()

/** The nearest to what the header names: IFC2X2 is read as IFC2X3, and anything unknown as IFC4, which has IFC4X1's entities too. */
export function editionOf(file: ExchangeFile): IfcEdition {
  const name = file.header.schemaIdentifiers.at(0)?.trim() ?? ''
  return /^ifc2/i.test(name) ? 'IFC2X3' : /^ifc4x[2-9]/i.test(name) ? 'IFC4X3' : 'IFC4'
}

export function dictionaryOf(edition: IfcEdition): Dictionary {
  return getOrAdd(dictionaries, edition, () => {
    const rows = new Map((JSON.parse(data.entities[edition]) as EntityRow[]).map((row) => [row[0].toLowerCase(), row]))
    const dataTypes = new Map<string, IfcDataType>()
    for (const [name, base] of JSON.parse(data.dataTypes[edition]) as [string, string][]) {
      const key = name.toLowerCase()
      dataTypes.set(key, { name: rows.get(key)?.[0] ?? name, base: base.replace('xs:', '') })
      // The package lists some types among the entities.
      rows.delete(key)
    }
    const entities = new Map<string, IfcEntity>()
    const entityNamed = (key: string): IfcEntity | undefined => {
      const row = rows.get(key)
      return row && getOrAdd(entities, key, () => entityOf(row, entityNamed(row[1].toLowerCase())))
    }
    for (const key of rows.keys()) entityNamed(key)
    return { entities, dataTypes }
  })
}

function entityOf([name, , isAbstract, own, ownTypes, predefinedTypes]: EntityRow, parent?: IfcEntity): IfcEntity {
  const kinds = [name.toLowerCase(), ...(parent?.kinds ?? [])]
  const attributes = [...(parent?.attributes ?? []), ...own]
  const attributeTypes = [...(parent?.attributeTypes ?? []), ...ownTypes]
  return { name, kinds, isAbstract: isAbstract === 1, attributes, attributeTypes, predefinedTypes }
}
