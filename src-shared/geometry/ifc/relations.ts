import { kept } from '../../common/kept'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import { attributes } from '../step/attributes'
import { entitiesOf, type Entity } from '../step/entity'

/** For each relationship, the positions of the side that it is looked up from and of the side that it leads to. */
const SIDES = {
  type: [['ifcreldefinesbytype', 4, 5]],
  properties: [['ifcreldefinesbyproperties', 4, 5]],
  material: [['ifcrelassociatesmaterial', 4, 5]],
  group: [
    ['ifcrelassignstogroup', 4, 6],
    ['ifcrelassignstogroupbyfactor', 4, 6],
  ],
  whole: [
    ['ifcrelaggregates', 5, 4],
    ['ifcrelcontainedinspatialstructure', 4, 5],
  ],
  host: [
    ['ifcrelnests', 5, 4],
    ['ifcrelconnectsporttoelement', 4, 5],
  ],
} satisfies Record<string, [entity: string, from: number, to: number][]>

export interface Related {
  entity: Entity
  /** The id of the relationship. */
  by: number
}

export const IFC_ROOT = attributes('ifcroot', 0, 'global_id', 'owner_history', 'name', 'description')
export const IFC_PRODUCT = attributes('ifcproduct', 4, 'object_type', 'object_placement', 'representation')

export const isIfc = ({ types }: ExchangeFile): boolean =>
  types.some(({ names }) => names.some((name) => name.startsWith('ifc')))

/** IFC's relationships, indexed when they are first followed: one may list thousands of objects. */
export class Relations {
  private readonly indexes = new Map<keyof typeof SIDES, Map<number, Related[]>>()

  constructor(private readonly file: ExchangeFile) {}

  follow(from: Entity, to: keyof typeof SIDES): Related[] {
    return kept(this.indexes, to, () => this.index(to)).get(from.row) ?? []
  }

  private index(kind: keyof typeof SIDES): Map<number, Related[]> {
    const index = new Map<number, Related[]>()
    for (const [name, from, to] of SIDES[kind]) {
      for (const relationship of entitiesOf(this.file, new RegExp(`^${name}$`))) {
        const related = entitiesAt(relationship, to).map((entity) => ({ entity, by: relationship.id }))
        for (const { row } of entitiesAt(relationship, from)) kept(index, row, () => []).push(...related)
      }
    }
    return index
  }
}

/** The instances that an attribute names, singly or in a list. Those that are missing are left out. */
export function entitiesAt(holder: Entity, position: number): Entity[] {
  const written = holder.value({ name: '', owner: '', ownPosition: position, position })
  const value = written?.kind === 'typed' ? written.value : written
  return (value?.kind === 'list' ? value.value : [value]).flatMap((member) => {
    const row = member?.kind === 'reference' ? holder.file.rowOf(member.value) : NO_ROW
    return row === NO_ROW ? [] : holder.at(row)
  })
}
