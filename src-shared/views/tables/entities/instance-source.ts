import { countAtMost } from '../../../common/search'
import type { Cell } from '../../../common/table'
import type { Instances } from '../../../model/instances'
import { enumerationText } from '../../../model/labels'
import { exactNumberOf, type InstanceRecord, type Parameter } from '../../../part21/record'
import type { TableCell, TableRow } from '../../../protocol/tables'
import { firstMembers, formatParameter, type ValueStyle } from '../../../rules/format-value'
import type { SourceColumn, TableSource } from '../source'
import { attributeColumns, valueAt, type AttributeColumn } from './attribute-columns'

const ID = 0
const TYPE = 1
const FIRST_ATTRIBUTE = 2

/** The instances of some types in file order, with a column for each attribute. It keeps no decoded record. */
export class InstanceSource implements TableSource {
  readonly noun = 'instance'
  readonly columns: SourceColumn[]
  readonly length: number
  private readonly attributes: AttributeColumn[]
  /** Rows of the file, ascending. */
  private readonly records: Int32Array

  /** `entity` is what the types have in common. */
  constructor(
    private readonly instances: Instances,
    types: number[],
    entity?: string,
  ) {
    const { file } = instances
    this.length = types.reduce((sum, type) => sum + file.typeCounts[type], 0)
    this.records = new Int32Array(this.length)
    let filled = 0
    for (const type of types) {
      this.records.set(file.rowsOfType(type), filled)
      filled += file.typeCounts[type]
    }
    if (types.length > 1) this.records.sort()
    this.attributes = attributeColumns(instances, types, entity)
    const isOneEntity = types.length === 1 && (entity === undefined || entity === instances.vocabulary.nameOf(types[0]))
    this.columns = [
      { key: '#id', title: 'Instance', type: 'instance' },
      { key: '#type', title: 'Type', type: 'text', filter: 'All types', empty: isOneEntity },
      ...this.attributes,
    ]
  }

  rowAt(row: number): TableRow {
    const { file } = this.instances
    const at = this.records[row]
    const record = file.record(at)
    const instance = file.idOf(at)
    const type = this.columns[TYPE].empty ? null : this.instances.typeSpellingOf(at)
    const values = this.attributes.map((column) => cellOf(this.valueIn(record, at, column), file.bytes))
    return { instance, cells: [{ value: instance }, { value: type }, ...values] }
  }

  keyAt(row: number, column: number): Cell {
    const { file } = this.instances
    const at = this.records[row]
    if (column === ID) return file.idOf(at)
    if (column === TYPE) return this.instances.typeSpellingOf(at)
    return sortKeyOf(this.valueIn(file.record(at), at, this.attributes[column - FIRST_ATTRIBUTE]), file.bytes)
  }

  rowOf(instance: number): number | undefined {
    const at = this.instances.file.rowOf(instance)
    const row = countAtMost(this.records, at) - 1
    return this.records[row] === at ? row : undefined
  }

  private valueIn(record: InstanceRecord, at: number, { places }: AttributeColumn): Parameter | undefined {
    const place = places.get(this.instances.file.typeIndexOf(at))
    return place && valueAt(record, place)
  }
}

const CELL_STYLE: ValueStyle<Parameter> = {
  simple: (text, kind) => (kind === 'string' ? `'${text}'` : kind === 'enumeration' ? enumerationText(text) : text),
  list: (members, format, room) =>
    `(${firstMembers(members)
      .map((member) => format(member, room))
      .join(', ')})`,
}

/** A measure is a number, without the name of its type, so that it sorts and adds up. */
function cellOf(value: Parameter | undefined, bytes: Uint8Array): TableCell {
  if (value === undefined || value.kind === 'unset') return { value: null }
  if (value.kind === 'typed') return cellOf(value.value, bytes)
  if (value.kind === 'reference') return { value: `#${value.value}`, link: value.value }
  if (value.kind === 'string') return { value: value.value }
  return { value: exactNumberOf(value) ?? formatParameter(value, CELL_STYLE, bytes) }
}

/** A reference sorts by its id, and a list by its first member. */
function sortKeyOf(value: Parameter | undefined, bytes: Uint8Array): Cell {
  if (value?.kind === 'typed') return sortKeyOf(value.value, bytes)
  if (value?.kind === 'list') return sortKeyOf(value.value.at(0), bytes)
  return value?.kind === 'reference' ? value.value : cellOf(value, bytes).value
}
