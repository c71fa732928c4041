import { withArticle } from '../../common/wording'
import type { Entity } from '../../express/schema'
import { instantiable, nameIn, domainOf, type Expected } from '../../express/domains'
import { spellingOf } from '../../express/spelling'
import { InstanceBuilder, InstanceSpec, minSize, onlyInstanceOf } from '../../model/write/new-instance'
import type { Place } from '../../model/write/places'
import type { Draft } from '../../part21/edit/draft'
import type { Machine } from '../../rules/machine'
import { replaceFix, type Fix, type Fixes } from './fix'
import { choiceOf, questionFor } from './questions'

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
  const { input, samples, write } = questionFor(machine, target, label)
  return {
    key: `ask ${target.key}`,
    title: `${title}…`,
    input,
    samples,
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
