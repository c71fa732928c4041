import { getOrAdd } from '@shared/common/get-or-add'
import { UserError } from '@shared/common/user-error'
import { Draft } from '@shared/part21/edit/draft'
import { placeOfSlot } from '@shared/model/write/places'
import { nameIn } from '@shared/express/domains'
import { ownExplicitAttributes } from '@shared/express/entities'
import type { Schema } from '@shared/express/schema'
import type { ByteEdit } from '@shared/part21/rescan'
import type { Population } from '@shared/rules/population/population'
import type { Combination, Slot } from '@shared/rules/population/combination'

export interface Assignment {
  /** As the program gave it. */
  value: unknown
  text: string
}

/** What has been created and assigned since the text was last written. Writing it costs a pass over the file. */
export class PendingEdits {
  private readonly draft: Draft
  private readonly created = new Map<number, Combination>()
  private readonly assigned = new Map<number, Map<Slot, Assignment>>()

  constructor(private readonly population: Population) {
    this.draft = new Draft(population.file)
  }

  get createdCount(): number {
    return this.created.size
  }

  /** Gives its id. */
  create(combination: Combination): number {
    const id = this.draft.freeId()
    // Throws now if the record could not be written later.
    this.draft.addAs(id, '')
    this.created.set(id, combination)
    return id
  }

  assign(id: number, slot: Slot, assignment: Assignment): void {
    const instance = this.created.has(id) ? null : this.population.instanceWithId(id)
    if (instance && !placeOfSlot(this.population, instance, slot)) {
      throw new UserError(
        'broken-record',
        `#${id} has too few or too many values, so ${slot.spelling} has no sure place.`,
      )
    }
    getOrAdd(this.assigned, id, () => new Map<Slot, Assignment>()).set(slot, assignment)
  }

  /** Undefined where the file's own value still holds. */
  assignmentOf(id: number, slot: Slot): Pick<Assignment, 'value'> | undefined {
    return this.assigned.get(id)?.get(slot) ?? (this.created.has(id) ? { value: null } : undefined)
  }

  edits(): ByteEdit[] {
    const { draft, population } = this
    for (const [id, combination] of this.created)
      draft.addAs(id, recordOf(population.schema, combination, this.assigned.get(id)))
    for (const [id, assignments] of this.assigned) {
      const instance = this.created.has(id) ? null : population.instanceWithId(id)
      for (const [slot, { text }] of assignments) {
        const place = instance && placeOfSlot(population, instance, slot)
        if (place) draft.replace(place.parameter, text)
      }
    }
    return draft.edits()
  }
}

function recordOf(schema: Schema, combination: Combination, assignments?: Map<Slot, Assignment>): string {
  const values = (slots: (Slot | undefined)[]): string =>
    slots.map((slot) => (slot?.role === 'derived' ? '*' : ((slot && assignments?.get(slot)?.text) ?? '$'))).join(',')
  const [only] = combination.leaves
  if (combination.leaves.length === 1)
    return `${nameIn(schema, only).toUpperCase()}(${values(combination.slots.slice(0, combination.writtenCount))})`
  const parts = [...combination.entities].map(
    (entity) =>
      `${nameIn(schema, entity).toUpperCase()}(${values(ownExplicitAttributes(entity).map((each) => combination.slotOf(each)))})`,
  )
  return `(${parts.sort().join('')})`
}
