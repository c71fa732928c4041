import data from 'virtual:ifc-data'
import { getOrAdd } from '../../common/get-or-add'
import type { IfcEdition } from './dictionary'

export interface StandardProperty {
  name: string
  kind: 'single' | 'enumeration' | 'list' | 'bounded' | 'reference' | 'unknown'
  /** Such as `IfcLabel`. Empty where it is not known. */
  dataType: string
  enumeration: string[]
}

/** A property set or a quantity set that buildingSMART defines. */
export interface StandardSet {
  name: string
  /** As the schema spells them. */
  applicableEntities: string[]
  properties: ReadonlyMap<string, StandardProperty>
}

type PropertyRow = [string, StandardProperty['kind'], string, string[]]
type SetRow = [name: string, applicableEntities: string[], properties: PropertyRow[]]

const byEdition = new Map<IfcEdition, ReadonlyMap<string, StandardSet>>()

/** By name, in its exact case. */
export function standardSetsOf(edition: IfcEdition): ReadonlyMap<string, StandardSet> {
  return getOrAdd(byEdition, edition, () => {
    const sets = (JSON.parse(data.sets[edition]) as SetRow[]).map(([name, applicableEntities, rows]) => {
      const properties = rows.map(([name, kind, dataType, enumeration]) => ({ name, kind, dataType, enumeration }))
      return { name, applicableEntities, properties: new Map(properties.map((each) => [each.name, each])) }
    })
    return new Map(sets.map((set) => [set.name, set]))
  })
}
