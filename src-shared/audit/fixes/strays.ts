import { entitiesIn } from '../../express/domains'
import { placeOfSlot, type Place } from '../../model/write/places'
import type { Machine } from '../../rules/machine'
import type { Instance } from '../../rules/population/instance'
import type { Role } from '../../rules/population/uses'
import type { Fix, Fixes } from './fix'
import { keyOfPlace, overwriteTarget, putFix } from './values'

// A reference that went to the wrong instance leaves one with a user too many, and another with none.

const MAX_TRIED = 3
const MAX_LOOKED_AT = 500

/** For an instance that lacks a user: takes one from an instance that has several. */
export function* strayUserFixes(machine: Machine, target: Instance, role: Role): Fixes {
  const { population } = machine
  let rank = 0
  for (const user of besideIn(population.extentOf(role.entity).toArray() as Instance[], target)) {
    const place = referenceIn(machine, user, role)
    const held = place?.parameter.kind === 'reference' && population.instanceWithId(place.parameter.value)
    if (!place || !held || held === target || usersIn(machine, held, role) < 2) continue
    yield { ...moveFix(place, target, rank), provedBy: held.id }
    if (++rank === MAX_TRIED) return
  }
}

/** For a user too many: gives it to an instance that has none. */
export function* strayReferenceFixes(machine: Machine, user: Instance, role: Role): Fixes {
  const place = referenceIn(machine, user, role)
  if (place?.parameter.kind !== 'reference') return
  const all = entitiesIn(place.type).flatMap((entity) => machine.population.extentOf(entity).toArray() as Instance[])
  let rank = 0
  for (const target of besideIn(all, user)) {
    if (usersIn(machine, target, role) > 0) continue
    yield { ...moveFix(place, target, rank), provedBy: target.id }
    if (++rank === MAX_TRIED) return
  }
}

function moveFix(place: Place, { id }: Instance, rank: number): Fix {
  const fix = putFix(overwriteTarget(place), `#${id}`, `#${place.instance.id}.${place.name}`)
  const group = `move ${keyOfPlace(place)}`
  return { ...fix, key: `${group} ${place.instance.id} ${rank}`, group, once: true }
}

/** No references lead from a stray record to where it belongs, but exporters write the two side by side. */
function besideIn(instances: Instance[], { row }: Instance): Instance[] {
  return instances.toSorted((a, b) => Math.abs(a.row - row) - Math.abs(b.row - row)).slice(0, MAX_LOOKED_AT)
}

function referenceIn({ population }: Machine, user: Instance, { attribute }: Role): Place | null {
  const slot = user.combination.slotOf(attribute)
  return slot ? placeOfSlot(population, user, slot) : null
}

function usersIn(machine: Machine, { id, row }: Instance, role: Role): number {
  const { population } = machine
  return population.file.usersOf(row).filter((user) => {
    const instance = population.instanceAt(user)
    return (
      instance.combination.entities.has(role.entity) && referenceIn(machine, instance, role)?.parameter.value === id
    )
  }).length
}
