import { refuse } from '../../common/user-error'
import { counted, withArticle } from '../../common/wording'
import type { Entity } from '../../express/schema'
import { entitiesIn, domainOf } from '../../express/domains'
import { spellingOf } from '../../express/spelling'
import { Instances } from '../../model/instances'
import { nameOf } from '../../model/labels'
import { InstanceBuilder, InstanceSpec } from '../../model/write/new-instance'
import { placesOf, placesReferring, type Place } from '../../model/write/places'
import type { Draft } from '../../part21/edit/draft'
import { deleteInstances } from '../../part21/edit/references'
import { NO_ROW } from '../../part21/links'
import type { Machine } from '../../rules/machine'
import type { Combination, Slot } from '../../rules/population/combination'
import type { Instance } from '../../rules/population/instance'
import type { Role } from '../../rules/population/uses'
import { placesIn } from '../impacts/places'
import type { Fix, Fixes } from './fix'
import { instanceQuestion, instancesNear } from './questions'
import { strayUserFixes } from './strays'
import { appendTarget, omitFixes, overwriteTarget, promptFix, putFix } from './values'

const MAX_LINKS_TRIED = 3
/** What so many records lead to is in use. */
const MAX_UNUSED_USERS = 200

export function deleteFix({ population }: Machine, { id, row }: Instance): Fix {
  const users = population.file.usersOf(row).length
  const title = `Delete #${id}${users > 0 ? `, and its use by ${counted(users, 'instance')}` : ''}`
  const key = users > 0 ? 'delete-used' : 'delete'
  return { key, group: key, title, apply: (draft) => deleteInstances(draft, [row]) }
}

/** Whether it is paperwork, presentation or unused. */
export function isAside({ population: { file } }: Machine, row: number): boolean {
  return placesIn(file).of({ instance: file.idOf(row), start: 0 }) === 'aside'
}

/** Deletes an instance that nothing needs, with the records that lead to it and those that only these use. */
export function* deleteUnusedFixes(machine: Machine, instance: Instance): Fixes {
  const { file } = machine.population
  const rows = new Set([instance.row])
  for (const row of rows) {
    if (rows.size > MAX_UNUSED_USERS) return
    for (const user of file.usersOf(row)) rows.add(user)
  }
  if (rows.size > 1 && ![...rows].every((row) => isAside(machine, row))) return
  if (rows.size === 1) yield deleteFix(machine, instance)
  for (const row of rows) {
    for (const target of file.referencesOf(row))
      if (target !== NO_ROW && isAside(machine, target) && file.usersOf(target).every((user) => rows.has(user)))
        rows.add(target)
  }
  if (rows.size === 1) return
  yield {
    key: 'delete-unused',
    group: 'delete',
    title: `Delete #${instance.id}, and the ${counted(rows.size - 1, 'unused record')} around it`,
    apply: (draft) => deleteInstances(draft, [...rows]),
  }
}

export function createFix(machine: Machine, spec: InstanceSpec, purpose = ''): Fix {
  return {
    key: `create ${spec.entity.name}`,
    title: `Create ${withArticle(spellingOf(spec.entity))}${purpose}`,
    apply: (draft) => void new InstanceBuilder(machine, draft).create(spec),
  }
}

/** An instance that would use the target in a role. */
export function userSpec(machine: Machine, target: Instance, { entity, attribute }: Role): InstanceSpec {
  const spec = new InstanceSpec(entity)
  const slot = machine.combinations.of([entity]).slotOf(attribute)
  if (slot) spec.give(slot, target)
  return spec
}

/** Makes an instance of the file use the target: in a role, or in any attribute of one of `entities` that can hold it. */
export function* linkFixes(
  machine: Machine,
  target: Instance,
  role: Role | null,
  entities: readonly Entity[] = [],
): Fixes {
  const { population } = machine
  const accepts = (slot: Slot, combination: Combination): boolean =>
    slot.role === 'explicit' &&
    (role
      ? slot === combination.slotOf(role.attribute) && combination.entities.has(role.entity)
      : entitiesIn(slot.attribute.syntax.type).some((entity) => target.combination.entities.has(entity)))
  const isWanted = (combination: Combination): boolean =>
    entities.length === 0 || entities.some((entity) => combination.entities.has(entity))
  const types = population.file.usedTypes.filter((type) => {
    const combination = population.combinationOfType(type)
    return isWanted(combination) && combination.slots.some((slot) => accepts(slot, combination))
  })
  const placeIn = (user: Instance): Place | undefined => {
    const places = placesOf(population, user).filter(({ slot }) => accepts(slot, user.combination))
    return places.find(isList) ?? places.find(({ parameter }) => parameter.kind === 'unset') ?? places.at(0)
  }
  if (types.length === 0) return
  const key = `link ${role ? role.attribute.name : ''}`
  const users = role ? [role.entity] : [...new Set(types.flatMap((type) => population.combinationOfType(type).leaves))]
  // One that would have to let go of another instance is never suggested.
  const hasRoom = (user: Instance): boolean => {
    const place = placeIn(user)
    return !!place && (isList(place) || place.parameter.kind === 'unset')
  }
  const isAlwaysTaken = !!role && !role.attribute.syntax.optional && !isList(role.attribute.syntax)
  const nearest = isAlwaysTaken ? [] : instancesNear(machine, target, users, hasRoom)
  const instances = new Instances(population.file, machine.schema)
  for (const [rank, user] of nearest.slice(0, MAX_LINKS_TRIED).entries()) {
    const place = placeIn(user)
    if (!place) continue
    const fix = putFix(appendTarget(place) ?? overwriteTarget(place), `#${target.id}`, `#${user.id}.${place.name}`)
    const name = nameOf(instances, user.row)
    const title = name === '' ? fix.title : `${fix.title} (${name})`
    yield { ...fix, title, key: `${key} ${rank}`, group: key, once: !isList(place) }
  }
  if (role) yield* strayUserFixes(machine, target, role)
  if (types.length === 1 && population.file.typeCounts[types[0]] === nearest.length && nearest.length === 1) return
  const { input, read } = instanceQuestion(machine, users, `The instance that is to use #${target.id}`, () => nearest)
  const apply = (draft: Draft, answer: string): void => {
    const place = placeIn(read(answer)) ?? refuse(`It has no attribute that can hold #${target.id}.`)
    const destination = appendTarget(place) ?? overwriteTarget(place)
    destination.put(draft, `#${target.id}`)
  }
  yield { key, title: `Link #${target.id} from an existing instance…`, input, apply }
}

/** Removes one user's reference to the target, for a target that has too many users. */
export function* unlinkFixes(machine: Machine, target: Instance, user: Instance): Fixes {
  for (const place of placesReferring(machine.population, user, target.id).slice(0, 1)) {
    const name = `#${user.id}.${place.name}`
    yield* omitFixes(place, name)
    const others = entitiesIn(place.type).some((entity) => machine.population.extentOf(entity).size > 1)
    if (others)
      yield { ...promptFix(machine, overwriteTarget(place), `Point ${name} at another instance`, name), once: true }
  }
  yield deleteFix(machine, user)
}

const isList = ({ type }: Pick<Place, 'type'>): boolean => domainOf(type).kind === 'aggregate'
