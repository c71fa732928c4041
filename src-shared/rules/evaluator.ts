import type { Attribute, Schema } from '../express/schema'
import type { ExchangeFile } from '../part21/exchange-file'
import { Unevaluable } from './budget'
import { RuleRunner } from './checks/rule-runner'
import { Machine } from './machine'
import type { Value } from './values'

export interface AttributeValue {
  /** Its most specific declaration, which gives its name and its role. */
  attribute: Attribute
  /** Null when it is unset, does not fit its type, or could not be derived. */
  value: Value
  /** Why it could not be derived. */
  failure: string | null
}

/** Reads the attributes of a file's instances, without validating it. */
export class Evaluator {
  private readonly machine: Machine
  private readonly runner: RuleRunner

  constructor(schema: Schema, file: ExchangeFile) {
    this.machine = new Machine(schema, file, { incremental: false })
    this.runner = new RuleRunner(this.machine)
  }

  /** The written attributes in the order of a simple record, then the derived and inverse ones. */
  attributesOf(row: number): AttributeValue[] {
    const instance = this.machine.population.instanceAt(row)
    return instance.combination.slots.map((slot) => {
      const { attribute } = slot
      const value = this.runner.attempt(slot.name, 'local', () => this.machine.read(instance, slot))
      return value instanceof Unevaluable
        ? { attribute, value: null, failure: value.message }
        : { attribute, value, failure: null }
    })
  }
}
