import type { Schema } from '../express/schema'
import type { ExchangeFile } from '../part21/exchange-file'
import { NO_ROW } from '../part21/links'
import { forEachReference, type InstanceRecord, type Parameter } from '../part21/record'
import { recordOf } from '../part21/record-cache'
import { Evaluator, type AttributeValue } from '../rules/evaluator'
import type { Slot } from '../rules/population/combination'
import type { Attribute } from './attributes'
import { Instance, instancesOf, rowsIn } from './instance'
import { rowsOfKind, typeTest, type Kind } from './lookups'
import { Vocabulary } from './vocabulary'

/** A value as written, and what to call it. */
export interface NamedParameter {
  name: string
  parameter: Parameter
  /** Null where no schema says what the value is. */
  slot: Slot | null
}

/** All the instances of a file, by row, with its schema if there is one. */
export class Instances {
  readonly vocabulary: Vocabulary
  private evaluator?: Evaluator
  private readonly attributesByTarget = new WeakMap<InstanceRecord, Map<number, string[]>>()

  constructor(
    readonly file: ExchangeFile,
    schema: Schema | null,
  ) {
    this.vocabulary = new Vocabulary(file.types, schema)
  }

  at(row: number): Instance {
    return new Instance(this.file, row, this.vocabulary)
  }

  /** Of a kind or a subtype of it, in file order. */
  all(kind: Kind): Instance[] {
    return instancesOf(this.file, kind, this.vocabulary)
  }

  typeNameOf(row: number): string {
    return this.vocabulary.nameOf(this.file.typeIndexOf(row))
  }

  typeSpellingOf(row: number): string {
    return this.vocabulary.spellingOf(this.file.typeIndexOf(row))
  }

  /** Whether any entity of the instance, or any supertype that the schema knows, matches `family`. */
  is(row: number, family: RegExp): boolean {
    return typeTest(this.file, family, this.vocabulary).passes(row)
  }

  /** In file order. */
  rowsOf(family: RegExp): number[] {
    return rowsOfKind(this.file, family, this.vocabulary)
  }

  /** The rows that this one names, each once, in the order written. */
  targetsOf(row: number, family?: RegExp): number[] {
    const targets = [...new Set(this.file.referencesOf(row))]
    return targets.filter((target) => (family ? this.is(target, family) : target !== NO_ROW))
  }

  usersOf(row: number, family: RegExp): number[] {
    return typeTest(this.file, family, this.vocabulary).linkedTo(row, 'users').slice()
  }

  record(row: number): InstanceRecord {
    return recordOf(this.file, row)
  }

  /** The rows that an attribute names, however deeply it nests them. */
  rowsAt(row: number, attribute: Attribute): number[] {
    return this.rowsIn(this.at(row).value(attribute))
  }

  rowsIn(parameter: Parameter | undefined): number[] {
    return rowsIn(this.file, parameter)
  }

  namedParameters(row: number): NamedParameter[] {
    const type = this.file.typeIndexOf(row)
    const { parts, complex } = this.record(row)
    const named: NamedParameter[] = []
    for (const part of parts) {
      const slots = this.vocabulary.slotsOf(type, part)
      part.parameters.value.forEach((parameter, at) => {
        const slot = slots.at(at) ?? null
        named.push({ name: slot?.name ?? (complex ? `${part.name}.${at + 1}` : String(at + 1)), parameter, slot })
      })
    }
    return named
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
