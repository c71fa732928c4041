import { attributes, DEFINITION_RELATIONSHIP } from '../../geometry/step/attributes'
import { entitiesOf, type Entity } from '../../geometry/step/entity'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { PipingModel, Stated } from '../../protocol/piping-model'
import { targetsOf, usersOf, type Reached } from './facts'

export const PRODUCT = attributes('product', 0, 'id', 'name', 'description')
const DEFINITION = attributes('product_definition', 0, 'id', 'description')

export const SYSTEM = /^(line_less_)?piping_system$/
export const LINE = /^plant_line(_definition)?$/
const RELATIONSHIP = /^product_definition_relationship$|^(next_)?assembly_(component_)?usage(_occurrence)?$/
/** Component, spool, segment, line, system, plant. */
const MOST_LEVELS = 6

export function productOf(definition: Reached): Reached | undefined {
  return targetsOf(definition, /^product_definition_formation/)
    .flatMap((formation) => targetsOf(formation, /^(product|plant)$/))
    .at(0)
}

/** What a definition is related to as the lesser of two. */
export function parentsOf(child: Reached): (Reached & { relation: string })[] {
  return usersOf(child, RELATIONSHIP).flatMap(({ entity: relationship, path }) => {
    const rows = relationship.file.referencesOf(relationship.row)
    if (rows.length !== 2 || rows[0] < 0 || rows[1] !== child.entity.row) return []
    const entity = relationship.at(rows[0])
    return { entity, path: [...path, entity.id], relation: relationship.text(DEFINITION_RELATIONSHIP.name) }
  })
}

/** Looks up from definitions for the systems and lines that hold them. */
export class Hierarchy {
  /** A system is related to each of its thousands of items, so its own parents are looked for once. */
  private readonly parents = new Map<number, Reached[]>()

  nearest(start: Entity, isWanted: (holder: Reached) => boolean): Stated<number> | null {
    let level: Reached[] = [{ entity: start, path: [] }]
    for (let height = 0; height < MOST_LEVELS; height++) {
      const next = level.flatMap(({ entity, path }) =>
        this.parentsOf(entity).map((parent) => ({ ...parent, path: [...path, ...parent.path] })),
      )
      level = [...new Map(next.map((each) => [each.entity.row, each])).values()]
      const found = level.find(isWanted)
      if (found) return { value: found.entity.id, instance: found.entity.id, path: found.path.slice(0, -1) }
    }
    return null
  }

  holderOf(start: Entity, kind: RegExp): Stated<number> | null {
    return this.nearest(start, ({ entity }) => entity.is(kind))
  }

  private parentsOf(entity: Entity): Reached[] {
    let parents = this.parents.get(entity.row)
    if (!parents) this.parents.set(entity.row, (parents = parentsOf({ entity, path: [] })))
    return parents
  }
}

export function readHierarchy(
  file: ExchangeFile,
  hierarchy: Hierarchy,
): Pick<PipingModel, 'plants' | 'systems' | 'lines'> {
  const plantOf = (system: Entity): number | null => {
    const isOfPlant = (holder: Reached): boolean => productOf(holder)?.entity.is('plant') ?? false
    const definition = hierarchy.nearest(system, isOfPlant)
    return definition && (productOf({ entity: system.at(file.rowOf(definition.value)), path: [] })?.entity.id ?? null)
  }
  return {
    plants: entitiesOf(file, /^plant$/).map((plant) => ({
      id: plant.id,
      name: plant.text(PRODUCT.name).trim() || plant.text(PRODUCT.id),
    })),
    systems: entitiesOf(file, SYSTEM).map((system) => ({
      id: system.id,
      name: nameOf(system),
      plant: plantOf(system),
      ...(system.is('line_less_piping_system') && { lineLess: true }),
    })),
    lines: entitiesOf(file, LINE).map((line) => ({
      id: line.id,
      name: nameOf(line),
      system: hierarchy.holderOf(line, SYSTEM)?.value ?? null,
    })),
  }
}

/** An id is often the name with a serial number after it. */
function nameOf(definition: Entity): string {
  const [id, description] = [DEFINITION.id, DEFINITION.description].map((attribute) =>
    definition.text(attribute).trim(),
  )
  return description !== '' && (id.startsWith(description) || /^\d*$/.test(id)) ? description : id
}
