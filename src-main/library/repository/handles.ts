import { getOrAdd } from '@shared/common/get-or-add'
import { UserError } from '@shared/common/user-error'
import { nearestName } from '@shared/common/wording'
import { spellingOf } from '@shared/express/spelling'
import type { EntityValue } from '@shared/rules/population/instance'
import type { Combination, Slot } from '@shared/rules/population/combination'
import type { Instance } from './types'

/** The instance behind a handle that a program holds. */
export interface Subject {
  id: number
  combination: Combination
  /** For a value that a derivation built. */
  built?: EntityValue
  deleted?: boolean
}

interface Access {
  read: (subject: Subject, slot: Slot) => unknown
  write: (subject: Subject, slot: Slot, value: unknown) => void
}

/** By this key an object tells Node's `console.log` how to print it. */
const INSPECT = Symbol.for('nodejs.util.inspect.custom')

type Inspect = (value: unknown, options: object) => string

export function unknownAttribute(combination: Combination, name: string): UserError {
  const spellings = new Map(combination.slots.map((slot) => [slot.name, slot.spelling]))
  const nearest = nearestName(name.toLowerCase(), spellings.keys())
  const hint = nearest === undefined ? '' : ` Did you mean ${spellings.get(nearest)}?`
  return new UserError('unknown-attribute', `${combination.name} has no attribute ${name}.${hint}`)
}

/** Gives programs one object for each instance, whose properties read and write its attributes. */
export class Handles {
  private readonly byId = new Map<number, Instance>()
  private readonly subjects = new WeakMap<object, Subject>()
  private readonly prototypes = new Map<Combination, object>()

  constructor(private readonly access: Access) {}

  of(subject: Subject): Instance {
    return subject.built ? this.make(subject) : getOrAdd(this.byId, subject.id, () => this.make(subject))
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
    const prototype = getOrAdd(this.prototypes, subject.combination, () => this.prototypeOf(subject.combination))
    const handle = Object.freeze(Object.create(prototype, { $id: { value: subject.id, enumerable: true } }) as Instance)
    this.subjects.set(handle, subject)
    return handle
  }

  private prototypeOf(combination: Combination): object {
    const { access, subjects } = this
    const subjectOf = (handle: object): Subject => subjects.get(handle) as Subject
    const entities = [...combination.entities]
    const is = Object.freeze(Object.fromEntries(entities.map((entity) => [spellingOf(entity), true])))
    const properties = new Map<string, PropertyDescriptor>([['$is', { value: is }]])
    for (const attribute of entities.flatMap(({ attributes }) => attributes)) {
      const slot = combination.slotNamed(attribute.name)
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
    const print = (handle: object, depth: number | null, options: object, inspect: Inspect): string => {
      const subject = subjectOf(handle)
      if (subject.deleted || (depth ?? 0) < 0) return titleOf(subject)
      const written = combination.slots.filter(({ role }) => role === 'explicit')
      const values = written.map((slot) => [slot.spelling, this.briefly(access.read(subject, slot))])
      return `${titleOf(subject)} ${inspect(Object.fromEntries(values), { ...options, depth })}`
    }
    return Object.create(this.anyCase(combination), {
      ...Object.fromEntries(properties),
      [INSPECT]: {
        value(this: object, depth: number | null, options: object, inspect: Inspect) {
          return subjects.has(this) ? print(this, depth, options, inspect) : this
        },
      },
    }) as object
  }

  /** EXPRESS ignores letter case. This is the prototype, so only a name that misses the own properties pays for it. */
  private anyCase(combination: Combination): object {
    const slotOf = (name: string | symbol): Slot | null =>
      (typeof name === 'string' && combination.slotNamed(name.toLowerCase())) || null
    return new Proxy(
      {},
      {
        has: (target, name) => name in target || slotOf(name) !== null,
        get: (target, name, handle: object): unknown => {
          const [slot, subject] = [slotOf(name), this.subjects.get(handle)]
          return slot && subject ? this.access.read(subject, slot) : Reflect.get(target, name, handle)
        },
        set: (_, name, value: unknown, handle: object) => {
          const [slot, subject] = [slotOf(name), this.subjects.get(handle)]
          if (!slot || !subject) throw unknownAttribute(combination, String(name))
          this.access.write(subject, slot, value)
          return true
        },
      },
    )
  }

  /** The value with each instance as its title, since following references could print the whole file. */
  private briefly(value: unknown): unknown {
    const subject = this.subjectOf(value)
    if (subject) return { [INSPECT]: () => titleOf(subject) }
    if (Array.isArray(value)) return value.map((member) => this.briefly(member))
    if (typeof value !== 'object' || value === null || !('value' in value)) return value
    return { ...value, value: this.briefly(value.value) }
  }
}

function titleOf({ id, combination, built, deleted }: Subject): string {
  return `${built ? '' : `#${id} `}${combination.name}${deleted ? ' (deleted)' : ''}`
}
