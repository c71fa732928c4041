import { UserError } from '../common/user-error'
import { listed } from '../common/wording'
import { readWritten, writeInteger, writeItem, writeReal } from '../edit/literals'
import { nameIn, sortOf } from '../edit/sorts'
import type { Entity } from '../express/schema'
import { spellingOf } from '../express/spelling'
import { plainText } from '../part21/bytes'
import type { Parameter } from '../part21/record'
import { encodeString } from '../part21/strings'
import type { FixInput } from '../protocol/fixes'
import { describeExpected } from '../rules/checks/misfit'
import type { Machine } from '../rules/machine'
import type { Expected } from '../rules/model/decoders'
import type { Instance } from '../rules/model/instance'

/** A question for the user, and how its answer is written in the file. */
export interface Question {
  input: FixInput
  write: (answer: string) => string
}

const TRUTHS = new Map(Object.entries({ t: 'true', f: 'false', u: 'unknown' }))

export function refuse(message: string): never {
  throw new UserError('bad-answer', message)
}

/** Asks for a value of a type, with the control that suits it. `current` is what the field starts with. */
export function questionFor(machine: Machine, type: Expected, label: string, current?: Parameter): Question {
  const sort = sortOf(type)
  if (sort.kind === 'enumeration') {
    if (!sort.items.every((item) => TRUTHS.has(item))) return choiceOf(label, sort.items, writeItem)
    const words = sort.items.map((item) => TRUTHS.get(item) ?? item)
    return choiceOf(label, words, (word) => writeItem(word.charAt(0)))
  }
  if (sort.kind === 'choice' && sort.types.length === 0) {
    const { input, read } = instanceQuestion(machine, sort.entities, label)
    return { input, write: (answer) => `#${read(answer).id}` }
  }
  const name = sort.kind === 'simple' ? sort.type.name : null
  if (name === 'string')
    return {
      input: { kind: 'text', label, initial: current?.kind === 'string' ? current.value : '' },
      write: encodeString,
    }
  if (name !== null && name !== 'binary') {
    const initial = current?.kind === 'real' || current?.kind === 'integer' ? String(current.value) : ''
    const write = (answer: string): string => {
      const value = numberIn(answer)
      if (name === 'integer' && !Number.isInteger(value)) refuse('It must be a whole number.')
      return name === 'integer' ? writeInteger(value) : writeReal(value)
    }
    return { input: { kind: 'number', label, initial }, write }
  }
  const initial =
    current && current.kind !== 'unset' ? plainText(machine.population.file.bytes, current.start, current.end) : ''
  const write = (answer: string): string => {
    const { text, parameter } = readWritten(answer)
    return fits(machine, parameter, type)
      ? text
      : refuse(`It must be ${describeExpected(type, machine.schema.source)}.`)
  }
  return { input: { kind: 'written', label, initial }, write }
}

export function choiceOf(label: string, options: string[], write: (option: string) => string): Question {
  return {
    input: { kind: 'choice', label, options },
    write: (answer) => (options.includes(answer) ? write(answer) : refuse(`Choose ${listed(options, 'or')}.`)),
  }
}

export function numberIn(answer: string): number {
  const value = answer.trim() === '' ? NaN : Number(answer)
  return Number.isFinite(value) ? value : refuse('Give a number, such as 2.5 or 1E-3.')
}

export function instanceQuestion(
  { schema, population }: Machine,
  entities: readonly Entity[],
  label: string,
): { input: FixInput; read: (answer: string) => Instance } {
  return {
    input: { kind: 'instance', label, entities: entities.map((entity) => nameIn(schema, entity)) },
    read(answer) {
      const id = /^\s*#?(\d+)\s*$/.exec(answer)?.[1] ?? refuse('Choose an instance.')
      const instance = population.instanceWithId(Number(id)) ?? refuse(`#${id} is not in the file.`)
      if (entities.some((entity) => instance.shape.entities.has(entity))) return instance
      return refuse(`#${id} is not of ${listed(entities.map(spellingOf), 'or', 4)}.`)
    },
  }
}

/** Whether a written value is one of a type, leaving aside bounds, widths and rules. */
export function fits({ decoders, population }: Machine, parameter: Parameter, type: Expected): boolean {
  const decoding = { instanceWithId: (id: number) => population.instanceWithId(id), inspector: null, dropped: false }
  return decoders.of(type)(parameter, decoding) !== null && !decoding.dropped
}
