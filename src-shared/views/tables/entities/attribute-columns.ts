import { getOrAdd } from '../../../common/get-or-add'
import { findEntity } from '../../../express/reach'
import type { Attribute } from '../../../express/schema'
import { spellingOf } from '../../../express/spelling'
import type { Instances } from '../../../model/instances'
import { COORDINATES } from '../../../model/labels'
import type { InstanceRecord, Parameter } from '../../../part21/record'
import type { SourceColumn } from '../source'

/** This many records of each type are sampled, to see how many values there are and which are numbers. */
const SAMPLED_RECORDS = 100
const AXES = 3
/** A part with more values has the rest in its last column. */
const MAX_VALUES = 200

/** Where the records of one type write a column's value. */
interface Place {
  /** By name, since a faulty record has its parts in another order. */
  part: string
  position: number
  /** The last value of its part, which takes any that a faulty record has too many. */
  last: boolean
  /** Set for one coordinate of a point or a direction. */
  axis?: number
}

export interface AttributeColumn extends SourceColumn {
  /** By type index. */
  places: Map<number, Place>
}

/** A column for each explicit attribute. For several types, only those that they inherit from `entity`. */
export function attributeColumns(instances: Instances, types: number[], entity?: string): AttributeColumn[] {
  const { vocabulary } = instances
  const shared = entity !== undefined && types.length > 1 && vocabulary.schema && findEntity(vocabulary.schema, entity)
  const columns = new Map<string, AttributeColumn>()
  for (const type of types) {
    const records = sampleOf(instances, type)
    for (const { attribute, name, place } of placesIn(instances, type, records)) {
      if (shared && !(attribute && shared.lineage.includes(attribute.owner))) continue
      const suffix = place.axis === undefined ? '' : `[${place.axis + 1}]`
      const key = `${attribute ? `${attribute.owner.name}.${attribute.name}` : name}${suffix}`
      const column = getOrAdd(columns, key, (): AttributeColumn => {
        return { key, title: name + suffix, type: 'text', places: new Map() }
      })
      column.places.set(type, place)
      if (records.some((record) => isNumber(valueAt(record, place)))) column.type = 'exact'
    }
  }
  // Two supertypes can each have an attribute of one name.
  const titles = Array.from(columns.values(), ({ title }) => title)
  return Array.from(columns.values(), (column) =>
    titles.indexOf(column.title) === titles.lastIndexOf(column.title) ? column : { ...column, title: column.key },
  )
}

export function valueAt({ parts }: InstanceRecord, { part, position, last, axis }: Place): Parameter | undefined {
  const list = parts.find(({ name }) => name === part)?.parameters
  const value = list && memberOf(list, position, last)
  return axis === undefined || !value ? value : memberOf(value, axis, axis === AXES - 1)
}

function memberOf(list: Parameter, at: number, takesRest: boolean): Parameter | undefined {
  if (list.kind !== 'list') return at === 0 ? list : undefined
  return takesRest && list.value.length > at + 1 ? { ...list, value: list.value.slice(at) } : list.value.at(at)
}

function placesIn(
  { vocabulary }: Instances,
  type: number,
  records: InstanceRecord[],
): { attribute?: Attribute; name: string; place: Place }[] {
  const { complex, parts } = records.reduce((best, each) => (each.parts.length > best.parts.length ? each : best))
  const hasCoordinates = vocabulary.entityNamesOf(type).some((name) => COORDINATES.test(name))
  return parts.flatMap((written) => {
    const part = written.name
    const slots = vocabulary.slotsOf(type, written)
    const samples = records.flatMap((record) => record.parts.filter(({ name }) => name === part))
    const longest = samples.reduce((max, { parameters }) => Math.max(max, parameters.value.length), 0)
    const count = Math.max(slots.length, Math.min(longest, MAX_VALUES))
    return Array.from({ length: count }, (_, position) => {
      const attribute = slots.at(position)?.original
      const name = attribute ? spellingOf(attribute) : `${complex ? `${part}.` : ''}${position + 1}`
      const place = { part, position, last: position === count - 1 }
      if (!hasCoordinates || !records.some((record) => valueAt(record, place)?.kind === 'list'))
        return { attribute, name, place }
      return Array.from({ length: AXES }, (_, axis) => ({ attribute, name, place: { ...place, axis } }))
    }).flat()
  })
}

function sampleOf({ file }: Instances, type: number): InstanceRecord[] {
  const rows = file.rowsOfType(type)
  const length = Math.min(rows.length, SAMPLED_RECORDS)
  return Array.from({ length }, (_, at) => file.record(rows[Math.floor((at * rows.length) / length)]))
}

function isNumber(value: Parameter | undefined): boolean {
  return value?.kind === 'typed' ? isNumber(value.value) : value?.kind === 'real' || value?.kind === 'integer'
}
