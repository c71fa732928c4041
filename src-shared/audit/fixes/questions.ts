import { refuse } from '../../common/user-error'
import { counted, listed } from '../../common/wording'
import { domainOf, nameIn, type Expected } from '../../express/domains'
import type { Entity } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import { rowsNear } from '../../model/nearness'
import { readWritten, writeInteger, writeItem, writeReal } from '../../model/write/literals'
import { InstanceBuilder, minSize } from '../../model/write/new-instance'
import type { Place } from '../../model/write/places'
import { plainText } from '../../part21/bytes'
import { Draft } from '../../part21/edit/draft'
import { exactNumberOf, forEachReference, type Parameter } from '../../part21/record'
import { encodeString } from '../../part21/strings'
import type { FixInput } from '../../protocol/fixes'
import { describeExpected } from '../../rules/checks/structure'
import type { Machine } from '../../rules/machine'
import { literalBound } from '../../rules/population/bounds'
import type { Instance } from '../../rules/population/instance'

const AXES = ['x', 'y', 'z']
const MAX_NEAREST = 12
const MAX_TYPES_SAMPLED = 3

/** A question for the user, and how its answer is written in the file. */
interface Question {
  input: FixInput
  samples?: string[]
  write: (answer: string) => string
}

const TRUTHS = new Map(Object.entries({ t: 'true', f: 'false', u: 'unknown' }))

/** Asks for what is to go to a target, with the control that suits its type. The field starts with what is there. */
export function questionFor(
  machine: Machine,
  { type, verb, place }: { type: Expected; verb: 'set' | 'add'; place: Place },
  label: string,
): Question {
  const domain = domainOf(type)
  const current = verb === 'set' ? place.parameter : undefined
  if (domain.kind === 'enumeration') {
    if (!domain.items.every((item) => TRUTHS.has(item))) return choiceOf(label, domain.items, writeItem)
    const words = domain.items.map((item) => TRUTHS.get(item) ?? item)
    return choiceOf(label, words, (word) => writeItem(word.charAt(0)))
  }
  if (domain.kind === 'choice' && domain.types.length === 0) {
    const taken = new Set<number>()
    forEachReference(place.parameter, (id) => taken.add(id))
    const nearest = (): Instance[] =>
      instancesNear(machine, place.instance, domain.entities, ({ id }) => !taken.has(id))
    const { input, read } = instanceQuestion(machine, domain.entities, label, nearest)
    return { input, write: (answer) => `#${read(answer).id}` }
  }
  const name = domain.kind === 'simple' ? domain.type.name : null
  if (name === 'string')
    return {
      input: { kind: 'text', label, initial: current?.kind === 'string' ? current.value : '' },
      samples: ['A'],
      write: encodeString,
    }
  if (name !== null && name !== 'binary') {
    const initial = current?.kind === 'real' || current?.kind === 'integer' ? String(current.value) : ''
    const write = (answer: string): string => {
      const value = numberIn(answer)
      if (name === 'integer' && !Number.isInteger(value)) refuse('It must be a whole number.')
      return name === 'integer' ? writeInteger(value) : writeReal(value)
    }
    const now = Number(initial)
    const samples = [...new Set([1, -now, 2 * now, now / 2, 0, -1])].filter((each) => initial === '' || each !== now)
    return { input: { kind: 'number', label, initial }, samples: samples.map(String), write }
  }
  const axes = axesOf(type)
  if (axes) return pointQuestion(label, axes, current)
  const initial =
    current && current.kind !== 'unset' ? plainText(machine.population.file.bytes, current.start, current.end) : ''
  const write = (answer: string): string => {
    const { text, parameter } = readWritten(answer)
    return fits(machine, parameter, type)
      ? text
      : refuse(`It must be ${describeExpected(type, machine.schema.source)}.`)
  }
  const named = domain.kind === 'choice' ? domain.types : [type]
  const blank = new InstanceBuilder(machine, new Draft(machine.population.file))
  const samples = named.slice(0, MAX_TYPES_SAMPLED).map((each) => {
    const value = blank.defaultValue(each).replace(/\b0\b/g, '1').replaceAll("''", "'A'")
    return 'name' in each && domain.kind === 'choice' ? `${each.name.toUpperCase()}(${value})` : value
  })
  return { input: { kind: 'written', label, initial }, samples, write }
}

/** Null unless the type is a list of up to three reals, as the coordinates of a point or a direction are. */
export function axesOf(type: Expected): string[] | null {
  const domain = domainOf(type)
  if (domain.kind !== 'aggregate' || !['list', 'array'].includes(domain.type.aggregate)) return null
  const element = domainOf(domain.type.element)
  const most =
    domain.type.aggregate === 'array' ? minSize(domain.type) : domain.type.bounds && literalBound(domain.type.bounds[1])
  if (element.kind !== 'simple' || element.type.name !== 'real' || (most !== 2 && most !== 3)) return null
  return AXES.slice(0, most)
}

/** The last field may be left empty, for a point in a plane. */
export function pointQuestion(
  label: string,
  axes: string[],
  current?: Parameter,
): Question & { read: (answer: string) => number[] } {
  const numbers = (current?.kind === 'list' ? current.value : []).flatMap((each) => exactNumberOf(each) ?? [])
  const written = (values: number[]): string => `(${values.map(writeReal).join(',')})`
  const along = (count: number): number[][] =>
    AXES.slice(0, count).map((_, axis) => AXES.slice(0, count).map((_, at) => Number(at === axis)))
  const read = (answer: string): number[] => {
    const fields = answer.replace(/^\s*\(|[\s,]*\)\s*$/g, '').split(',')
    if (fields.length > axes.length) refuse(`Give at most ${counted(axes.length, 'number')}.`)
    return fields.map(numberIn)
  }
  return {
    input: { kind: 'written', label, initial: numbers.length > 0 ? written(numbers.slice(0, axes.length)) : '', axes },
    samples: [...along(axes.length), ...(numbers.length === axes.length ? [] : along(axes.length - 1))].map(written),
    read,
    write: (answer) => written(read(answer)),
  }
}

/** The nearest instances of the entities that pass a test. Those that no references lead to come last. */
export function instancesNear(
  { population }: Machine,
  start: Instance,
  entities: readonly Entity[],
  suits: (instance: Instance) => boolean = () => true,
): Instance[] {
  const { file } = population
  const fits = (type: number): boolean =>
    entities.some((entity) => population.combinationOfType(type).entities.has(entity))
  const types = new Set(file.usedTypes.filter(fits))
  const total = [...types].reduce((sum, type) => sum + file.typeCounts[type], 0)
  const [seen, found] = [new Set([start.row]), [] as Instance[]]
  const all = [...types].map((type) => file.rowsOfType(type))
  for (const rows of total > 1 ? [rowsNear(file, start.row), ...all] : all) {
    for (const row of rows) {
      if (!types.has(file.typeIndexOf(row)) || seen.has(row) || file.isDuplicate(row)) continue
      seen.add(row)
      if (suits(population.instanceAt(row))) found.push(population.instanceAt(row))
      if (found.length === MAX_NEAREST || seen.size > total) return found
    }
  }
  return found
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
  nearest: () => readonly Instance[],
): { input: FixInput; read: (answer: string) => Instance } {
  return {
    input: {
      kind: 'instance',
      label,
      entities: entities.map((entity) => nameIn(schema, entity)),
      // Only an offer needs them, and a fix is made again for each trial and each offender.
      get nearest() {
        return nearest().map(({ id }) => id)
      },
    },
    read(answer) {
      const id = /^\s*#?(\d+)\s*$/.exec(answer)?.[1] ?? refuse('Choose an instance.')
      const instance = population.instanceWithId(Number(id)) ?? refuse(`#${id} is not in the file.`)
      if (entities.some((entity) => instance.combination.entities.has(entity))) return instance
      return refuse(`#${id} is not of ${listed(entities.map(spellingOf), 'or', 4)}.`)
    },
  }
}

/** Whether a written value is one of a type, leaving aside bounds, widths and rules. */
export function fits({ decoders, population }: Machine, parameter: Parameter, type: Expected): boolean {
  const decoding = { instanceWithId: (id: number) => population.instanceWithId(id), inspector: null, dropped: false }
  return decoders.of(type)(parameter, decoding) !== null && !decoding.dropped
}
