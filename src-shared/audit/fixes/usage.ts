import { refuse } from '../../common/user-error'
import { counted, withArticle } from '../../common/wording'
import type { Entity } from '../../express/schema'
import { entitiesIn, domainOf } from '../../express/domains'
import { spellingOf } from '../../express/spelling'
import { InstanceBuilder, InstanceSpec } from '../../model/write/new-instance'
import { placesOf, placesReferring, type Place } from '../../model/write/places'
import type { Draft } from '../../part21/edit/draft'
import { deleteInstances } from '../../part21/edit/references'
import type { Machine } from '../../rules/machine'
import type { Combination, Slot } from '../../rules/population/combination'
import type { Instance } from '../../rules/population/instance'
import type { Role } from '../../rules/population/uses'
import type { Fix, Fixes } from './fix'
import { appendTarget, instanceQuestion, omitFixes, overwriteTarget, promptFix, putFix } from './values'

export function deleteFix({ population }: Machine, { id, row }: Instance): Fix {
  const users = population.file.usersOf(row).length
  const title = `Delete #${id}${users > 0 ? `, and its use by ${counted(users, 'instance')}` : ''}`
  return { key: users > 0 ? 'delete-used' : 'delete', title, apply: (draft) => deleteInstances(draft, [row]) }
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
  const rows = population.file.rowsOfType(types[0])
  const only =
    types.length === 1 && rows.length === 1 && rows[0] !== target.row && placeIn(population.instanceAt(rows[0]))
  if (only) {
    const fix = putFix(
      appendTarget(only) ?? overwriteTarget(only),
      `#${target.id}`,
      `#${only.instance.id}.${only.name}`,
    )
    return yield { ...fix, key, once: !isList(only) }
  }
  const users = role ? [role.entity] : [...new Set(types.flatMap((type) => population.combinationOfType(type).leaves))]
  const { input, read } = instanceQuestion(machine, users, `The instance that is to use #${target.id}`)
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

const isList = ({ type }: Place): boolean => domainOf(type).kind === 'aggregate'
