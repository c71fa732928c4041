import { withArticle } from '../../common/wording'
import type { Entity } from '../../express/schema'
import { instantiable, nameIn, domainOf, type Expected } from '../../express/domains'
import { spellingOf } from '../../express/spelling'
import { InstanceBuilder, InstanceSpec, minSize, onlyInstanceOf } from '../../model/write/new-instance'
import type { Place } from '../../model/write/places'
import type { Draft } from '../../part21/edit/draft'
import type { Machine } from '../../rules/machine'
import type { Slot } from '../../rules/population/combination'
import { replaceFix, type Fix, type Fixes } from './fix'
import { axesOf, choiceOf, pointQuestion, questionFor } from './questions'

/** A larger family, such as all geometry, does not ask for a point. */
const MAX_KINDS_OF_POINT = 30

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
  yield* createFixes(machine, domain.entities, `create ${target.key}`, where, (draft, spec) =>
    target.put(draft, `#${new InstanceBuilder(machine, draft).create(spec)}`),
  )
}

/** Creates an instance. It asks for the coordinates of a point, and for the entity unless only one is possible. */
export function* createFixes(
  machine: Machine,
  expected: Entity[],
  key: string,
  purpose: string,
  create: (draft: Draft, spec: InstanceSpec) => void,
): Fixes {
  const { schema } = machine
  const titleOf = (entity: Entity): string => `Create ${withArticle(spellingOf(entity))} ${purpose}`
  const family = instantiable(schema, expected)
  const isOneKind = expected.length === 1 && family.length <= MAX_KINDS_OF_POINT
  for (const entity of isOneKind ? family : expected) {
    const needed = neededSlots(machine, entity)
    const [slot] = needed
    const axes = needed.length === 1 && !entity.abstract && axesOf(slot.attribute.syntax.type)
    if (!axes) continue
    const { input, samples, read } = pointQuestion(slot.spelling, axes)
    const apply = (draft: Draft, answer: string): void => {
      const spec = unnamedSpec(machine, entity)
      for (const coordinate of read(answer)) spec.give(slot, coordinate)
      create(draft, spec)
    }
    return yield { key, title: `${titleOf(entity)}…`, input, samples, apply }
  }
  const entities = expected.length === 1 && !expected[0].abstract ? expected : family
  if (entities.length === 1) {
    yield { key, title: titleOf(entities[0]), apply: (draft) => create(draft, new InstanceSpec(entities[0])) }
  } else if (entities.length > 1) {
    const names = entities.map((entity) => nameIn(schema, entity))
    const { input, write } = choiceOf('Entity', names, (name) => name)
    yield {
      key,
      title: `Create an instance ${purpose}…`,
      input,
      apply: (draft, answer) => create(draft, new InstanceSpec(entities[names.indexOf(write(answer))])),
    }
  }
}

const isMandatory = ({ role, isOptional }: Slot): boolean => role === 'explicit' && !isOptional
const isName = (slot: Slot): boolean => slot.original.name === 'name' && isText(slot.attribute.syntax.type)

export function isText(type: Expected): boolean {
  const domain = domainOf(type)
  return domain.kind === 'simple' && domain.type.name === 'string'
}

/** What a new instance must be told. Its name is not among them: geometry and measures go without one. */
export function neededSlots({ combinations }: Machine, entity: Entity): Slot[] {
  return combinations.of([entity]).writtenSlots.filter((slot) => isMandatory(slot) && !isName(slot))
}

export function unnamedSpec({ combinations }: Machine, entity: Entity): InstanceSpec {
  const spec = new InstanceSpec(entity)
  for (const slot of combinations.of([entity]).writtenSlots) if (isMandatory(slot) && isName(slot)) spec.give(slot, '')
  return spec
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
