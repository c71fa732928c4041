import type { Place } from '../edit/places'
import type { Entity } from '../express/schema'
import type { Machine } from '../rules/machine'
import type { Instance } from '../rules/model/instance'
import { replacing, type Fixes } from './fix'

/** For a reference that goes one step too far, as to a point instead of the one placement that is built on it. */
export function* nearMissFixes({ population }: Machine, place: Place, target: Instance, expected: Entity[]): Fixes {
  const { file } = population
  const fitting = [...new Set(file.usersOf(target.row))]
    .flatMap((row) => population.instanceWithId(file.idOf(row)) ?? [])
    .filter((user) => user !== place.instance && expected.some((entity) => user.shape.entities.has(entity)))
  if (fitting.length !== 1) return
  const id = `#${fitting[0].id}`
  yield replacing('near-miss', `Set ${place.name} to ${id}, which uses #${target.id}`, place.parameter, id)
}
