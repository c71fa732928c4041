import { kept } from '../common/kept'
import { spellingOf } from '../express/spelling'
import type { EntityValue } from '../rules/model/instance'
import type { Shape, Slot } from '../rules/model/shape'
import type { Instance } from './types'

/** What stands behind an object that a program holds. */
export interface Subject {
  id: number
  shape: Shape
  /** For a value that a derivation built. */
  built?: EntityValue
  deleted?: boolean
}

interface Access {
  read: (subject: Subject, slot: Slot) => unknown
  write: (subject: Subject, slot: Slot, value: unknown) => void
}

/** Gives programs one object for each instance, whose properties read and write its attributes. */
export class Handles {
  private readonly byId = new Map<number, Instance>()
  private readonly subjects = new WeakMap<object, Subject>()
  private readonly prototypes = new Map<Shape, object>()

  constructor(private readonly access: Access) {}

  of(subject: Subject): Instance {
    return subject.built ? this.make(subject) : kept(this.byId, subject.id, () => this.make(subject))
  }

  subjectOf(value: unknown): Subject | undefined {
    return typeof value === 'object' && value !== null ? this.subjects.get(value) : undefined
  }

  /** Its id may be used again, by an instance that old holders must not see. */
  retire(subject: Subject): void {
    subject.deleted = true
    this.byId.delete(subject.id)
  }

  private make(subject: Subject): Instance {
    const prototype = kept(this.prototypes, subject.shape, () => this.prototypeOf(subject.shape))
    // Frozen, so that assigning to a misspelt attribute throws.
    const handle = Object.freeze(Object.assign(Object.create(prototype) as Instance, { $id: subject.id }))
    this.subjects.set(handle, subject)
    return handle
  }

  private prototypeOf(shape: Shape): object {
    const { access, subjects } = this
    const subjectOf = (handle: object): Subject => subjects.get(handle) as Subject
    const entities = [...shape.entities]
    const is = Object.freeze(Object.fromEntries(entities.map((entity) => [spellingOf(entity), true])))
    const properties = new Map<string, PropertyDescriptor>([['$is', { value: is }]])
    for (const attribute of entities.flatMap(({ attributes }) => attributes)) {
      const slot = shape.slotNamed(attribute.name)
      if (!slot) continue
      properties.set(spellingOf(attribute), {
        enumerable: true,
        get(this: object) {
          return access.read(subjectOf(this), slot)
        },
        set(this: object, value: unknown) {
          access.write(subjectOf(this), slot, value)
        },
      })
    }
    return Object.defineProperties({}, Object.fromEntries(properties))
  }
}
