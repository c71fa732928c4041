import { shortNumber } from '../../common/wording'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import { forEachReference, type InstanceRecord, type Parameter } from '../../part21/record'
import { GeometryFault } from '../math/fault'
import type { Attribute } from './attributes'

/**
 * One instance, decoded when a value is first asked for. What a shape cannot do without is asked for with the
 * methods that throw a GeometryFault; `find`, `findAll`, `findNumber` and `text` never throw.
 */
export class Entity {
  private record?: InstanceRecord

  constructor(
    readonly file: ExchangeFile,
    readonly row: number,
  ) {}

  get id(): number {
    return this.file.idOf(this.row)
  }

  /** The entities that the record is written with, which in a simple instance leaves out the supertypes. */
  get names(): readonly string[] {
    return this.file.typeOf(this.row).names
  }

  /** Of a complex instance, the longest name, which nearly always says the most. */
  get typeName(): string {
    const telling = this.names.filter((name) => !name.endsWith('representation_item'))
    return telling.toSorted((a, b) => b.length - a.length).at(0) ?? this.names.at(0) ?? 'unreadable record'
  }

  is(kind: string | RegExp): boolean {
    return typeof kind === 'string' ? this.names.includes(kind) : this.names.some((name) => kind.test(name))
  }

  /** What a table holds for the first of the record's names that it knows. */
  lookUp<Value>(table: ReadonlyMap<string, Value>): Value | undefined {
    for (const name of this.names) if (table.has(name)) return table.get(name)
    return undefined
  }

  /** Another instance of the same file. */
  at(row: number): Entity {
    return new Entity(this.file, row)
  }

  users(kind: string | RegExp): Entity[] {
    return this.ofKind(this.file.usersOf(this.row), kind)
  }

  targets(kind: string | RegExp): Entity[] {
    return this.ofKind(this.file.referencesOf(this.row), kind)
  }

  value({ owner, ownPosition, position }: Attribute): Parameter | undefined {
    const { complex, parts } = (this.record ??= this.file.record(this.row))
    const part = complex ? parts.find(({ name }) => name === owner) : parts.at(0)
    return part?.parameters.value.at(complex ? ownPosition : position)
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

  find(attribute: Attribute): Entity | undefined {
    const value = this.value(attribute)
    const row = value?.kind === 'reference' ? this.file.rowOf(value.value) : NO_ROW
    return row === NO_ROW ? undefined : new Entity(this.file, row)
  }

  /** The instances that a value names, however deeply. */
  findAll(attribute: Attribute): Entity[] {
    const rows: number[] = []
    const value = this.value(attribute)
    if (value) forEachReference(value, (id) => rows.push(this.file.rowOf(id)))
    return rows.filter((row) => row !== NO_ROW).map((row) => this.at(row))
  }

  findNumber(attribute: Attribute, value = this.value(attribute)): number | undefined {
    if (value?.kind === 'typed') return this.findNumber(attribute, value.value)
    return value?.kind === 'real' || value?.kind === 'integer' ? value.value : undefined
  }

  /** `value` may be given to read a member of the attribute's list. */
  number(attribute: Attribute, value = this.value(attribute)): number {
    const number = this.findNumber(attribute, value)
    if (number !== undefined) return number
    throw this.fault(`has no number for ${attribute.name}`)
  }

  positive(attribute: Attribute): number {
    const value = this.number(attribute)
    if (value > 0) return value
    throw this.fault(`has ${shortNumber(value)} for ${attribute.name}, which must be positive`)
  }

  entity(attribute: Attribute, value = this.value(attribute)): Entity {
    if (value?.kind !== 'reference') throw this.fault(`has no instance for ${attribute.name}`)
    const row = this.file.rowOf(value.value)
    if (row === NO_ROW) throw this.fault(`names #${value.value} for ${attribute.name}, which is not in the file`)
    return new Entity(this.file, row)
  }

  list(attribute: Attribute, value = this.value(attribute)): Parameter[] {
    if (value?.kind === 'list') return value.value
    throw this.fault(`has no list for ${attribute.name}`)
  }

  numbers(attribute: Attribute, value = this.value(attribute)): number[] {
    return this.list(attribute, value).map((member) => this.number(attribute, member))
  }

  entities(attribute: Attribute, value = this.value(attribute)): Entity[] {
    return this.list(attribute, value).map((member) => this.entity(attribute, member))
  }

  /** `predicate` goes on from the instance's name: `has no length`. */
  fault(predicate: string, code?: GeometryFault['code']): GeometryFault {
    return new GeometryFault(`#${this.id} (${this.typeName}) ${predicate}`, code, this.id)
  }

  /** Lays a fault that names no instance on this one. */
  blaming<Result>(work: () => Result): Result {
    try {
      return work()
    } catch (error) {
      if (!(error instanceof GeometryFault) || error.culprit !== undefined) throw error
      throw this.fault(`is ill-formed: ${error.message}`)
    }
  }

  private ofKind(rows: Int32Array, kind: string | RegExp): Entity[] {
    const found: Entity[] = []
    for (const row of rows) {
      const entity = new Entity(this.file, row)
      if (row !== NO_ROW && entity.is(kind)) found.push(entity)
    }
    return found
  }
}

/** In file order. */
export function entitiesOf(file: ExchangeFile, kind: RegExp): Entity[] {
  return file.types
    .flatMap(({ names }, type) => (names.some((name) => kind.test(name)) ? Array.from(file.rowsOfType(type)) : []))
    .sort((a, b) => a - b)
    .map((row) => new Entity(file, row))
}

/** Entries for `lookUp`: one value under each of some names, which are separated by spaces. */
export function each<Value>(names: string, value: Value): [string, Value][] {
  return names.split(' ').map((name) => [name, value])
}
