import { kept } from '../common/kept'
import { UserError } from '../common/user-error'
import { Draft } from '../edit/draft'
import { placeOfSlot } from '../edit/places'
import { nameIn } from '../edit/sorts'
import { ownExplicitAttributes } from '../express/entities'
import type { Schema } from '../express/schema'
import type { ByteEdit } from '../part21/rescan'
import type { Population } from '../rules/model/population'
import type { Shape, Slot } from '../rules/model/shape'

export interface Assignment {
  /** As the program gave it. */
  value: unknown
  text: string
}

/** What has been created and assigned since the text was last written. Writing it costs a pass over the file. */
export class PendingEdits {
  private readonly draft: Draft
  private readonly created = new Map<number, Shape>()
  private readonly assigned = new Map<number, Map<Slot, Assignment>>()

  constructor(private readonly population: Population) {
    this.draft = new Draft(population.file)
  }

  get createdCount(): number {
    return this.created.size
  }

  /** Gives its id. */
  create(shape: Shape): number {
    const id = this.draft.freeId()
    // Refuses now what could not be written later.
    this.draft.addAs(id, '')
    this.created.set(id, shape)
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
    kept(this.assigned, id, () => new Map<Slot, Assignment>()).set(slot, assignment)
  }

  /** Undefined where the file's own value still holds. */
  assignmentOf(id: number, slot: Slot): Pick<Assignment, 'value'> | undefined {
    return this.assigned.get(id)?.get(slot) ?? (this.created.has(id) ? { value: null } : undefined)
  }

  edits(): ByteEdit[] {
    const { draft, population } = this
    for (const [id, shape] of this.created) draft.addAs(id, recordOf(population.schema, shape, this.assigned.get(id)))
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

function recordOf(schema: Schema, shape: Shape, assignments?: Map<Slot, Assignment>): string {
  const values = (slots: (Slot | undefined)[]): string =>
    slots.map((slot) => (slot?.role === 'derived' ? '*' : ((slot && assignments?.get(slot)?.text) ?? '$'))).join(',')
  const [only] = shape.leaves
  if (shape.leaves.length === 1)
    return `${nameIn(schema, only).toUpperCase()}(${values(shape.slots.slice(0, shape.writtenCount))})`
  const parts = [...shape.entities].map(
    (entity) =>
      `${nameIn(schema, entity).toUpperCase()}(${values(ownExplicitAttributes(entity).map((each) => shape.slotOf(each)))})`,
  )
  return `(${parts.sort().join('')})`
}
