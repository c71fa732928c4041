import { refuse } from '../../common/user-error'
import { listed, withArticle } from '../../common/wording'
import type { Entity } from '../../express/schema'
import { instantiable, nameIn, domainOf, type Expected } from '../../express/domains'
import { spellingOf } from '../../express/spelling'
import { readWritten, writeInteger, writeItem, writeReal } from '../../model/write/literals'
import { InstanceBuilder, InstanceSpec, minSize, onlyInstanceOf } from '../../model/write/new-instance'
import type { Place } from '../../model/write/places'
import { plainText } from '../../part21/bytes'
import type { Draft } from '../../part21/edit/draft'
import type { Parameter } from '../../part21/record'
import { encodeString } from '../../part21/strings'
import type { FixInput } from '../../protocol/fixes'
import { describeExpected } from '../../rules/checks/structure'
import type { Machine } from '../../rules/machine'
import type { Instance } from '../../rules/population/instance'
import { replaceFix, type Fix, type Fixes } from './fix'

/** Somewhere to put a value: over what is there, or at the end of a list. */
export interface Target {
  /** Tells this target from the others that findings of one kind can have. */
  key: string
  type: Expected
  /** Decides the title: "Set name to …" or "Add … to items". */
  verb: 'set' | 'add'
  place: Place
  put: (draft: Draft, text: string) => void
}

/** The same for one attribute in every instance. */
export const keyOfPlace = ({ slot: { original } }: Place): string => `${original.owner.name}.${original.name}`

/** Like `keyOfPlace`, but tells the members of an aggregate apart. */
export const keyOfMember = (place: Place): string => keyOfPlace(place) + place.name.replace(/^[^[]*/, '')

export function overwriteTarget(place: Place): Target {
  const put = (draft: Draft, text: string): void => draft.replace(place.parameter, text)
  return { key: keyOfPlace(place), type: place.type, verb: 'set', place, put }
}

/** Null unless the place takes an aggregate. One that holds no list yet gets one. */
export function appendTarget(place: Place): Target | null {
  const [domain, list] = [domainOf(place.type), place.parameter]
  if (domain.kind !== 'aggregate') return null
  const put = (draft: Draft, text: string): void =>
    list.kind === 'list' ? draft.appendMember(list, text) : draft.replace(list, `(${text})`)
  return { key: `${keyOfPlace(place)}+`, type: domain.type.element, verb: 'add', place, put }
}

export function putFix({ key, verb, place, put }: Target, text: string, name = place.name): Fix {
  const title = verb === 'set' ? `Set ${name} to ${text}` : `Add ${text} to ${name}`
  return { key: `put ${key} ${text}`, title, apply: (draft) => put(draft, text) }
}

export function promptFix(machine: Machine, target: Target, title: string, label = target.place.name): Fix {
  const { input, write } = questionFor(
    machine,
    target.type,
    label,
    target.verb === 'set' ? target.place.parameter : undefined,
  )
  return {
    key: `ask ${target.key}`,
    title: `${title}…`,
    input,
    apply: (draft, answer) => target.put(draft, write(answer)),
  }
}

/** Every way to give a place a value of its type. */
export function* valueFixes(machine: Machine, place: Place): Fixes {
  const domain = domainOf(place.type)
  const first = appendTarget({ ...place, parameter: { ...place.parameter, kind: 'unset', value: null } })
  if (domain.kind === 'aggregate' && first) {
    if (minSize(domain.type) === 0) yield replaceFix('empty-list', 'Write an empty list, ()', place.parameter, '()')
    if (minSize(domain.type) <= 1) return yield* targetFixes(machine, first)
  }
  yield* targetFixes(machine, overwriteTarget(place))
}

/** Picking, creating or typing what goes to a target. */
export function* targetFixes(machine: Machine, target: Target, name = target.place.name): Fixes {
  const domain = domainOf(target.type)
  const where = target.verb === 'set' ? `for ${name}` : `to add to ${name}`
  if (domain.kind !== 'choice' || domain.types.length > 0)
    yield promptFix(machine, target, `Give a value ${where}`, name)
  if (domain.kind !== 'choice') return
  const only = onlyInstanceOf(machine, domain.entities)
  if (only && only !== target.place.instance) yield putFix(target, `#${only.id}`, name)
  else if (domain.types.length === 0 && domain.entities.some((entity) => machine.population.extentOf(entity).size > 0))
    yield promptFix(
      machine,
      target,
      `Pick ${domain.entities.length === 1 ? withArticle(spellingOf(domain.entities[0])) : 'an instance'} ${where}`,
      name,
    )
  yield* createFixes(machine, domain.entities, `create ${target.key}`, where, (draft, entity) =>
    target.put(draft, `#${new InstanceBuilder(machine, draft).create(new InstanceSpec(entity))}`),
  )
}

/** Creates an instance. It asks for the entity unless only one is possible. */
export function* createFixes(
  machine: Machine,
  expected: Entity[],
  key: string,
  purpose: string,
  create: (draft: Draft, entity: Entity) => void,
): Fixes {
  const { schema } = machine
  const entities = expected.length === 1 && !expected[0].abstract ? expected : instantiable(schema, expected)
  if (entities.length === 1) {
    const title = `Create ${withArticle(spellingOf(entities[0]))} ${purpose}`
    yield { key, title, apply: (draft) => create(draft, entities[0]) }
  } else if (entities.length > 1) {
    const names = entities.map((entity) => nameIn(schema, entity))
    const { input, write } = choiceOf('Entity', names, (name) => name)
    yield {
      key,
      title: `Create an instance ${purpose}…`,
      input,
      apply: (draft, answer) => create(draft, entities[names.indexOf(write(answer))]),
    }
  }
}

/** Leaving a value out, where the schema allows that. */
export function* omitFixes(place: Place, name = place.name): Fixes {
  const { within, parameter } = place
  if (place.optional && parameter.kind !== 'unset')
    yield replaceFix(`unset ${keyOfPlace(place)}`, `Leave ${name} unset, with $`, parameter, '$')
  else if (within)
    yield {
      key: `drop ${keyOfPlace(place)}`,
      title: `Remove ${name}`,
      apply: (draft) => draft.removeMember(within.list, within.index),
    }
}

/** A question for the user, and how its answer is written in the file. */
interface Question {
  input: FixInput
  write: (answer: string) => string
}

const TRUTHS = new Map(Object.entries({ t: 'true', f: 'false', u: 'unknown' }))

/** Asks for a value of a type, with the control that suits it. `current` is what the field starts with. */
function questionFor(machine: Machine, type: Expected, label: string, current?: Parameter): Question {
  const domain = domainOf(type)
  if (domain.kind === 'enumeration') {
    if (!domain.items.every((item) => TRUTHS.has(item))) return choiceOf(label, domain.items, writeItem)
    const words = domain.items.map((item) => TRUTHS.get(item) ?? item)
    return choiceOf(label, words, (word) => writeItem(word.charAt(0)))
  }
  if (domain.kind === 'choice' && domain.types.length === 0) {
    const { input, read } = instanceQuestion(machine, domain.entities, label)
    return { input, write: (answer) => `#${read(answer).id}` }
  }
  const name = domain.kind === 'simple' ? domain.type.name : null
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
