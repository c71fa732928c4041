import type { Draft } from '../edit/draft'
import { leastSize, Maker, onlyInstanceOf, Wish } from '../edit/new-instance'
import type { Place } from '../edit/places'
import { instantiable, nameIn, sortOf } from '../edit/sorts'
import type { Entity } from '../express/schema'
import { spellingOf } from '../express/spelling'
import { withArticle } from '../rules/explain/phrases'
import type { Machine } from '../rules/machine'
import type { Expected } from '../rules/model/decoders'
import { choiceOf, questionFor } from './asking'
import { replacing, type Fix, type Fixes } from './fix'

/** Somewhere to put a value: over what is there, or at the end of a list. */
export interface Target {
  /** Tells it from the other places that findings of one kind can have. */
  key: string
  type: Expected
  /** Titles end "… as name" or "… to items". */
  verb: 'set' | 'add'
  place: Place
  put: (draft: Draft, text: string) => void
}

/** The same for one attribute in every instance. */
export const keyOfPlace = ({ slot: { original } }: Place): string => `${original.owner.name}.${original.name}`

/** Like `keyOfPlace`, but tells the members of an aggregate apart. */
export const keyOfMember = (place: Place): string => keyOfPlace(place) + place.name.replace(/^[^[]*/, '')

export function overwriting(place: Place): Target {
  const put = (draft: Draft, text: string): void => draft.replace(place.parameter, text)
  return { key: keyOfPlace(place), type: place.type, verb: 'set', place, put }
}

/** Null unless the place takes an aggregate. One that holds no list yet gets one. */
export function appendingTo(place: Place): Target | null {
  const [sort, list] = [sortOf(place.type), place.parameter]
  if (sort.kind !== 'aggregate') return null
  const put = (draft: Draft, text: string): void =>
    list.kind === 'list' ? draft.appendMember(list, text) : draft.replace(list, `(${text})`)
  return { key: `${keyOfPlace(place)}+`, type: sort.type.element, verb: 'add', place, put }
}

export function putting({ key, verb, place, put }: Target, text: string, name = place.name): Fix {
  const title = verb === 'set' ? `Set ${name} to ${text}` : `Add ${text} to ${name}`
  return { key: `put ${key} ${text}`, title, apply: (draft) => put(draft, text) }
}

export function asking(machine: Machine, target: Target, title: string, label = target.place.name): Fix {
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
  const sort = sortOf(place.type)
  const first = appendingTo({ ...place, parameter: { ...place.parameter, kind: 'unset', value: null } })
  if (sort.kind === 'aggregate' && first) {
    if (leastSize(sort.type) === 0) yield replacing('empty-list', 'Write an empty list, ()', place.parameter, '()')
    if (leastSize(sort.type) <= 1) return yield* targetFixes(machine, first)
  }
  yield* targetFixes(machine, overwriting(place))
}

/** Picking, creating or typing what goes to a target. */
export function* targetFixes(machine: Machine, target: Target, name = target.place.name): Fixes {
  const sort = sortOf(target.type)
  const where = target.verb === 'set' ? `for ${name}` : `to add to ${name}`
  if (sort.kind !== 'choice' || sort.types.length > 0) yield asking(machine, target, `Give a value ${where}`, name)
  if (sort.kind !== 'choice') return
  const only = onlyInstanceOf(machine, sort.entities)
  if (only && only !== target.place.instance) yield putting(target, `#${only.id}`, name)
  else if (sort.types.length === 0 && sort.entities.some((entity) => machine.population.extentOf(entity).size > 0))
    yield asking(
      machine,
      target,
      `Pick ${sort.entities.length === 1 ? withArticle(spellingOf(sort.entities[0])) : 'an instance'} ${where}`,
      name,
    )
  yield* creating(machine, sort.entities, `create ${target.key}`, where, (draft, entity) =>
    target.put(draft, `#${new Maker(machine, draft).create(new Wish(entity))}`),
  )
}

/** Asks which entity, unless the one that is expected can stand alone. */
export function* creating(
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
export function* omittingFixes(place: Place, name = place.name): Fixes {
  const { within, parameter } = place
  if (place.optional && parameter.kind !== 'unset')
    yield replacing(`unset ${keyOfPlace(place)}`, `Leave ${name} unset, with $`, parameter, '$')
  else if (within)
    yield {
      key: `drop ${keyOfPlace(place)}`,
      title: `Remove ${name}`,
      apply: (draft) => draft.removeMember(within.list, within.index),
    }
}
