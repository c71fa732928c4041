import { getOrAdd } from '../../common/get-or-add'
import { FORMATION, PRODUCT } from '../../model/entities/families'
import { instancesOf, type Instance } from '../../model/instance'
import { usagesOf } from '../../model/structure/definitions'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { PipingModel, Stated } from '../../protocol/piping-model'
import { startAt, targetsOf, type Reached } from './facts'

export const SYSTEM = /^(line_less_)?piping_system$/
export const LINE = /^plant_line(_definition)?$/
/** Component, spool, segment, line, system, plant. */
const MAX_LEVELS = 6

export function productOf(definition: Reached): Reached | undefined {
  return targetsOf(definition, FORMATION)
    .flatMap((formation) => targetsOf(formation, PRODUCT))
    .at(0)
}

/** The definitions that hold this one, each with the name of the relationship. */
export function parentsOf({ instance, path }: Reached): (Reached & { relation: string })[] {
  return usagesOf(instance).map(({ relationship, whole }) => ({
    instance: whole,
    path: [...path, relationship.id, whole.id],
    relation: relationship.text('product_definition_relationship.name'),
  }))
}

/** Looks up from definitions for the systems and lines that hold them. */
export class Hierarchy {
  /** A system is related to each of its thousands of items, so its own parents are looked for once. */
  private readonly parents = new Map<number, Reached[]>()

  nearest(start: Instance, isWanted: (holder: Reached) => boolean): Stated<number> | null {
    let level: Reached[] = [startAt(start)]
    for (let height = 0; height < MAX_LEVELS; height++) {
      const next = level.flatMap(({ instance, path }) =>
        this.parentsOf(instance).map((parent) => ({ ...parent, path: [...path, ...parent.path] })),
      )
      level = [...new Map(next.map((each) => [each.instance.row, each])).values()]
      const found = level.find(isWanted)
      if (found) return { value: found.instance.id, instance: found.instance.id, path: found.path.slice(0, -1) }
    }
    return null
  }

  holderOf(start: Instance, kind: RegExp): Stated<number> | null {
    return this.nearest(start, ({ instance }) => instance.is(kind))
  }

  private parentsOf(instance: Instance): Reached[] {
    return getOrAdd(this.parents, instance.row, () => parentsOf(startAt(instance)))
  }
}

export function readHierarchy(
  file: ExchangeFile,
  hierarchy: Hierarchy,
): Pick<PipingModel, 'plants' | 'systems' | 'lines'> {
  const plantOf = (system: Instance): number | null => {
    const isOfPlant = (holder: Reached): boolean => productOf(holder)?.instance.is('plant') ?? false
    const definition = hierarchy.nearest(system, isOfPlant)
    return definition && (productOf(startAt(system.at(file.rowOf(definition.value))))?.instance.id ?? null)
  }
  return {
    plants: instancesOf(file, /^plant$/).map((plant) => ({
      id: plant.id,
      name: plant.text('product.name').trim() || plant.text('product.id'),
    })),
    systems: instancesOf(file, SYSTEM).map((system) => ({
      id: system.id,
      name: nameOf(system),
      plant: plantOf(system),
      ...(system.is('line_less_piping_system') && { lineLess: true }),
    })),
    lines: instancesOf(file, LINE).map((line) => ({
      id: line.id,
      name: nameOf(line),
      system: hierarchy.holderOf(line, SYSTEM)?.value ?? null,
    })),
  }
}

/** An id is often the name with a serial number after it. */
function nameOf(definition: Instance): string {
  const id = definition.text('product_definition.id').trim()
  const description = definition.text('product_definition.description').trim()
  return description !== '' && (id.startsWith(description) || /^\d*$/.test(id)) ? description : id
}
