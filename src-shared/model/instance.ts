import { shortNumber } from '../common/wording'
import type { ExchangeFile } from '../part21/exchange-file'
import { NO_ROW } from '../part21/links'
import { forEachReference, type InstanceRecord, type Parameter } from '../part21/record'
import { recordOf } from '../part21/record-cache'
import { bareName, positionOf, valueInComplex, type Attribute } from './attributes'
import { DataFault } from './fault'
import { matches, rowsOfKind, typeTest, type Direction, type Kind, type Naming } from './lookups'

/**
 * One instance, whose attributes are read by name. Its record is decoded when a value is first asked for.
 * `get`, `number`, `list` and their like throw a DataFault for a missing value; `find…`, `value` and `text` never throw.
 */
export class Instance {
  private record?: InstanceRecord
  private shift = 0

  /** With the `vocabulary` of a schema, it also knows its supertypes, and the schema says where its values are. */
  constructor(
    readonly file: ExchangeFile,
    readonly row: number,
    private readonly vocabulary?: Naming,
  ) {}

  get id(): number {
    return this.file.idOf(this.row)
  }

  /** The entities that the record is written with, which in a simple instance leaves out the supertypes. */
  get names(): readonly string[] {
    return this.file.typeOf(this.row).names
  }

  /** For messages. Of a complex instance, the longest name, which is nearly always the most specific. */
  get typeName(): string {
    const telling = this.names.filter((name) => !name.endsWith('representation_item'))
    return telling.toSorted((a, b) => b.length - a.length).at(0) ?? this.names.at(0) ?? 'unreadable record'
  }

  /** The values of all its parts, as written. */
  get values(): Parameter[] {
    return (this.record ??= recordOf(this.file, this.row)).parts.flatMap(({ parameters }) => parameters.value)
  }

  is(kind: Kind): boolean {
    const { file, row, vocabulary } = this
    if (typeof kind !== 'string') return typeTest(file, kind, vocabulary).passes(row)
    return (vocabulary?.entityNamesOf(file.typeIndexOf(row)) ?? this.names).includes(kind)
  }

  /** Looks its entity up in a table by entity name. A complex instance takes the first of its parts that is there. */
  lookUp<Value>(table: ReadonlyMap<string, Value>): Value | undefined {
    const names = this.vocabulary?.entityNamesOf(this.file.typeIndexOf(this.row)) ?? this.names
    for (const name of names) if (table.has(name)) return table.get(name)
    return undefined
  }

  /** Another instance of the same file. */
  at(row: number): Instance {
    return new Instance(this.file, row, this.vocabulary)
  }

  /** The same instance, with another vocabulary. */
  named(vocabulary: Naming): Instance {
    if (vocabulary === this.vocabulary) return this
    const other = new Instance(this.file, this.row, vocabulary)
    other.record = this.record
    return other
  }

  /** Reads each attribute `by` places later, for a simple record with extra or missing values at its start. */
  shifted(by: number): Instance {
    return Object.assign(this.at(this.row), { shift: by })
  }

  users(kind: Kind): Instance[] {
    return this.linked('users', kind)
  }

  targets(kind: Kind): Instance[] {
    return this.linked('targets', kind)
  }

  value(attribute: Attribute): Parameter | undefined {
    const record = (this.record ??= recordOf(this.file, this.row))
    if (record.complex || record.parts.length === 0) return valueInComplex(record, attribute)
    const [{ name, parameters }] = record.parts
    const position =
      this.vocabulary?.positionOf(this.file.typeIndexOf(this.row), attribute) ?? positionOf(name, attribute)
    return position === undefined ? undefined : parameters.value.at(position + this.shift)
  }

  has(attribute: Attribute): boolean {
    const kind = this.value(attribute)?.kind
    return kind !== undefined && kind !== 'unset' && kind !== 'derived'
  }

  /** A string or an enumeration item; empty for anything else. */
  text(attribute: Attribute): string {
    const value = this.value(attribute)
    return value?.kind === 'string' || value?.kind === 'enumeration' ? value.value : ''
  }

  isFalse(attribute: Attribute): boolean {
    return this.text(attribute) === 'f'
  }

  boolean(attribute: Attribute): boolean {
    if (/^[tf]$/.test(this.text(attribute))) return !this.isFalse(attribute)
    throw this.fault(`has neither true nor false for ${bareName(attribute)}`)
  }

  find(attribute: Attribute): Instance | undefined {
    const value = this.value(attribute)
    const row = value?.kind === 'reference' ? this.file.rowOf(value.value) : NO_ROW
    return row === NO_ROW ? undefined : this.at(row)
  }

  /** The instances that a value names, however deeply it nests them. */
  findAll(attribute: Attribute): Instance[] {
    return rowsIn(this.file, this.value(attribute)).map((row) => this.at(row))
  }

  findNumber(attribute: Attribute, value = this.value(attribute)): number | undefined {
    if (value?.kind === 'typed') return this.findNumber(attribute, value.value)
    return value?.kind === 'real' || value?.kind === 'integer' ? value.value : undefined
  }

  /** The first three numbers of a list, with 0 for those that it lacks. */
  findVector(attribute: Attribute): [number, number, number] | undefined {
    const list = this.value(attribute)
    if (list?.kind !== 'list') return undefined
    const [x = 0, y = 0, z = 0] = list.value.map((member) => this.findNumber(attribute, member))
    return [x, y, z]
  }

  /** Here and below, `value` may be given to read a member of the attribute's list. */
  number(attribute: Attribute, value = this.value(attribute)): number {
    const number = this.findNumber(attribute, value)
    if (number !== undefined) return number
    throw this.fault(`has no number for ${bareName(attribute)}`)
  }

  positive(attribute: Attribute): number {
    const value = this.number(attribute)
    if (value > 0) return value
    throw this.fault(`has ${shortNumber(value)} for ${bareName(attribute)}, which must be positive`)
  }

  get(attribute: Attribute, value = this.value(attribute)): Instance {
    if (value?.kind !== 'reference') throw this.fault(`has no instance for ${bareName(attribute)}`)
    const row = this.file.rowOf(value.value)
    if (row === NO_ROW) throw this.fault(`names #${value.value} for ${bareName(attribute)}, which is not in the file`)
    return this.at(row)
  }

  list(attribute: Attribute, value = this.value(attribute)): Parameter[] {
    if (value?.kind === 'list') return value.value
    throw this.fault(`has no list for ${bareName(attribute)}`)
  }

  numbers(attribute: Attribute, value = this.value(attribute)): number[] {
    return this.list(attribute, value).map((member) => this.number(attribute, member))
  }

  getAll(attribute: Attribute, value = this.value(attribute)): Instance[] {
    return this.list(attribute, value).map((member) => this.get(attribute, member))
  }

  /** `predicate` follows the instance's name in the message: `has no length`. */
  fault(predicate: string, code?: DataFault['code']): DataFault {
    return new DataFault(`#${this.id} (${this.typeName}) ${predicate}`, code, this.id)
  }

  /** Runs `work`, and blames this instance for any fault that names none. */
  blaming<Result>(work: () => Result): Result {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof DataFault) || error.culprit !== undefined) throw error
      throw this.fault(`is ill-formed: ${error.message}`)
    }
  }

  private linked(direction: Direction, kind: Kind): Instance[] {
    return typeTest(this.file, kind, this.vocabulary)
      .linkedTo(this.row, direction)
      .map((row) => this.at(row))
  }
}

/** In file order. */
export function instancesOf(file: ExchangeFile, kind: Kind, vocabulary?: Naming): Instance[] {
  return rowsOfKind(file, kind, vocabulary).map((row) => new Instance(file, row, vocabulary))
}

/** Use this to ask what a file holds: `file.types` keeps the types of records that an edit has removed. */
export function countOf({ types, typeCounts }: ExchangeFile, kind: Kind): number {
  return types.reduce((sum, { names }, type) => (matches(names, kind) ? sum + typeCounts[type] : sum), 0)
}

/** Removes duplicates, keeping the order. */
export function distinct(instances: Instance[]): Instance[] {
  return [...new Map(instances.map((instance) => [instance.row, instance])).values()]
}

/** The rows that a value names, however deeply it nests them. */
export function rowsIn(file: ExchangeFile, value: Parameter | undefined): number[] {
  const rows: number[] = []
  if (value) forEachReference(value, (id) => rows.push(file.rowOf(id)))
  return rows.filter((row) => row !== NO_ROW)
}

/** A table for `lookUp`. A key may name several entities, separated by spaces. */
export function byEntity<Value>(rows: Record<string, Value>): ReadonlyMap<string, Value> {
  return new Map(Object.entries(rows).flatMap(([key, value]) => key.split(' ').map((name) => [name, value])))
}
