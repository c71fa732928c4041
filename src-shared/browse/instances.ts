import type { Schema } from '../express/schema'
import type { ExchangeFile } from '../part21/exchange-file'
import { NO_ROW } from '../part21/links'
import { forEachReference, type InstanceRecord, type Parameter } from '../part21/record'
import { Evaluator, type AttributeValue } from '../rules/evaluator'
import type { Slot } from '../rules/model/shape'
import { Vocabulary } from './vocabulary'

/** A value as written, and what to call it. */
export interface NamedParameter {
  name: string
  parameter: Parameter
  /** Null where no schema says what the value is. */
  slot: Slot | null
}

/** Records of more bytes than this are kept once decoded, since each of their many targets asks about them. */
const LONG_RECORD = 4096
const MOST_KEPT_RECORDS = 16

/** The instances of a file as the views need them, whether or not there is a schema. */
export class Instances {
  readonly vocabulary: Vocabulary
  private evaluator?: Evaluator
  private readonly keptRecords = new Map<number, InstanceRecord>()
  private readonly attributesByTarget = new WeakMap<InstanceRecord, Map<number, string[]>>()

  constructor(
    readonly file: ExchangeFile,
    schema: Schema | null,
  ) {
    this.vocabulary = new Vocabulary(file.types, schema)
  }

  typeNameOf(row: number): string {
    return this.vocabulary.nameOf(this.file.typeIndexOf(row))
  }

  typeSpellingOf(row: number): string {
    return this.vocabulary.spellingOf(this.file.typeIndexOf(row))
  }

  /** Whether any entity of the instance, or any supertype that the schema knows, matches `family`. */
  is(row: number, family: RegExp): boolean {
    return row !== NO_ROW && this.vocabulary.matching(family)[this.file.typeIndexOf(row)]
  }

  /** In file order. */
  rowsOf(family: RegExp): number[] {
    const matches = this.vocabulary.matching(family)
    return matches.flatMap((match, type) => (match ? Array.from(this.file.rowsOfType(type)) : [])).sort((a, b) => a - b)
  }

  /** The rows that this one names, each once, in the order written. */
  targetsOf(row: number, family?: RegExp): number[] {
    const targets = [...new Set(this.file.referencesOf(row))]
    return targets.filter((target) => (family ? this.is(target, family) : target !== NO_ROW))
  }

  usersOf(row: number, family: RegExp): number[] {
    return Array.from(this.file.usersOf(row).filter((user) => this.is(user, family)))
  }

  record(row: number): InstanceRecord {
    const record = this.keptRecords.get(row) ?? this.file.record(row)
    if (record.end - record.start > LONG_RECORD && !this.keptRecords.has(row)) {
      if (this.keptRecords.size === MOST_KEPT_RECORDS) this.keptRecords.clear()
      this.keptRecords.set(row, record)
    }
    return record
  }

  /**
   * The values that start with those of `root`, an entity with no supertype. A subtype's own come after them in a
   * simple instance, and lie in other parts of a complex one.
   */
  valuesFrom(row: number, root: string): Parameter[] {
    const { parts } = this.record(row)
    return (parts.find(({ name }) => name === root) ?? parts.at(0))?.parameters.value ?? []
  }

  /** The rows that a value names, however deeply. */
  rowsIn(parameter: Parameter | undefined): number[] {
    const rows: number[] = []
    if (parameter) forEachReference(parameter, (id) => rows.push(this.file.rowOf(id)))
    return rows.filter((row) => row !== NO_ROW)
  }

  namedParameters(row: number): NamedParameter[] {
    const type = this.file.typeIndexOf(row)
    const { parts, complex } = this.record(row)
    return parts.flatMap((part) => {
      const slots = this.vocabulary.slotsOf(type, part)
      return part.parameters.value.map((parameter, at) => {
        const slot = slots.at(at) ?? null
        return { name: slot?.name ?? (complex ? `${part.name}.${at + 1}` : String(at + 1)), parameter, slot }
      })
    })
  }

  /** Derived and inverse values. There are none without a schema. */
  computedValues(row: number): AttributeValue[] {
    const { schema } = this.vocabulary
    if (!schema) return []
    this.evaluator ??= new Evaluator(schema, this.file)
    return this.evaluator.attributesOf(row).filter(({ attribute }) => attribute.role !== 'explicit')
  }

  /** The attributes by which `user` names `target`, joined with commas. */
  attributeBetween(user: number, target: number): string {
    const record = this.record(user)
    let byTarget = this.attributesByTarget.get(record)
    if (!byTarget) this.attributesByTarget.set(record, (byTarget = attributesByTarget(this.namedParameters(user))))
    return byTarget.get(this.file.idOf(target))?.join(', ') ?? ''
  }
}

function attributesByTarget(parameters: NamedParameter[]): Map<number, string[]> {
  const byTarget = new Map<number, string[]>()
  for (const { name, parameter } of parameters) {
    forEachReference(parameter, (id) => {
      const names = byTarget.get(id)
      if (!names) byTarget.set(id, [name])
      else if (!names.includes(name)) names.push(name)
    })
  }
  return byTarget
}
