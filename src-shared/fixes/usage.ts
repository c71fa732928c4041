import { counted } from '../common/wording'
import type { Draft } from '../edit/draft'
import { Maker, Wish } from '../edit/new-instance'
import { placesOf, placesReferring, type Place } from '../edit/places'
import { deleteInstances } from '../edit/references'
import { entitiesIn, sortOf } from '../edit/sorts'
import type { Entity } from '../express/schema'
import { spellingOf } from '../express/spelling'
import { withArticle } from '../rules/explain/phrases'
import type { Machine } from '../rules/machine'
import type { Instance } from '../rules/model/instance'
import type { Shape, Slot } from '../rules/model/shape'
import type { Role } from '../rules/model/uses'
import { instanceQuestion, refuse } from './asking'
import type { Fix, Fixes } from './fix'
import { appendingTo, asking, omittingFixes, overwriting, putting } from './values'

export function deleting({ population }: Machine, { id, row }: Instance): Fix {
  const users = population.file.usersOf(row).length
  const title = `Delete #${id}${users > 0 ? `, and its use by ${counted(users, 'instance')}` : ''}`
  return { key: users > 0 ? 'delete-used' : 'delete', title, apply: (draft) => deleteInstances(draft, [row]) }
}

export function wishing(machine: Machine, wish: Wish, purpose = ''): Fix {
  return {
    key: `create ${wish.entity.name}`,
    title: `Create ${withArticle(spellingOf(wish.entity))}${purpose}`,
    apply: (draft) => void new Maker(machine, draft).create(wish),
  }
}

/** An instance that would use the target in a role. */
export function userWish(machine: Machine, target: Instance, { entity, attribute }: Role): Wish {
  const wish = new Wish(entity)
  const slot = machine.shapes.of([entity]).slotOf(attribute)
  if (slot) wish.give(slot, target)
  return wish
}

/** Makes an instance of the file use the target: in a role, or in any attribute of one of `entities` that can hold it. */
export function* linkFixes(
  machine: Machine,
  target: Instance,
  role: Role | null,
  entities: readonly Entity[] = [],
): Fixes {
  const { population } = machine
  const accepts = (slot: Slot, shape: Shape): boolean =>
    slot.role === 'explicit' &&
    (role
      ? slot === shape.slotOf(role.attribute) && shape.entities.has(role.entity)
      : entitiesIn(slot.attribute.syntax.type).some((entity) => target.shape.entities.has(entity)))
  const isWanted = (shape: Shape): boolean =>
    entities.length === 0 || entities.some((entity) => shape.entities.has(entity))
  const types = [...population.file.types.keys()].filter((type) => {
    const shape = population.shapeOfType(type)
    return population.file.typeCounts[type] > 0 && isWanted(shape) && shape.slots.some((slot) => accepts(slot, shape))
  })
  const placeIn = (user: Instance): Place | undefined => {
    const places = placesOf(population, user).filter(({ slot }) => accepts(slot, user.shape))
    return places.find(isList) ?? places.find(({ parameter }) => parameter.kind === 'unset') ?? places.at(0)
  }
  if (types.length === 0) return
  const key = `link ${role ? role.attribute.name : ''}`
  const rows = population.file.rowsOfType(types[0])
  const only =
    types.length === 1 && rows.length === 1 && rows[0] !== target.row && placeIn(population.instanceAt(rows[0]))
  if (only) {
    const fix = putting(appendingTo(only) ?? overwriting(only), `#${target.id}`, `#${only.instance.id}.${only.name}`)
    return yield { ...fix, key, once: !isList(only) }
  }
  const users = role ? [role.entity] : [...new Set(types.flatMap((type) => population.shapeOfType(type).leaves))]
  const { input, read } = instanceQuestion(machine, users, `The instance that is to use #${target.id}`)
  const apply = (draft: Draft, answer: string): void => {
    const place = placeIn(read(answer)) ?? refuse(`It has no attribute that can hold #${target.id}.`)
    const destination = appendingTo(place) ?? overwriting(place)
    destination.put(draft, `#${target.id}`)
  }
  yield { key, title: `Link #${target.id} from an existing instance…`, input, apply }
}

/** For a target that one user too many refers to. */
export function* unlinkFixes(machine: Machine, target: Instance, user: Instance): Fixes {
  for (const place of placesReferring(machine.population, user, target.id).slice(0, 1)) {
    const name = `#${user.id}.${place.name}`
    yield* omittingFixes(place, name)
    const others = entitiesIn(place.type).some((entity) => machine.population.extentOf(entity).size > 1)
    if (others) yield { ...asking(machine, overwriting(place), `Point ${name} at another instance`, name), once: true }
  }
  yield deleting(machine, user)
}

const isList = ({ type }: Place): boolean => sortOf(type).kind === 'aggregate'
