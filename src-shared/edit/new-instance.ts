import { explicitAttributes } from '../express/entities'
import type { Attribute, Entity } from '../express/schema'
import type { AggregateType, SimpleType } from '../express/syntax'
import { encodeString } from '../part21/strings'
import type { Machine } from '../rules/machine'
import type { Expected } from '../rules/model/decoders'
import { literalBound } from '../rules/model/forms'
import type { Instance } from '../rules/model/instance'
import type { Slot } from '../rules/model/shape'
import type { Value } from '../rules/values'
import type { Draft } from './draft'
import { writeBinary, writeItem, writeValue } from './literals'
import { instantiable, nameIn, sortOf } from './sorts'

/** An instance to be made, and what is already known of it. */
export class Wish {
  /** By first declaration. For an aggregate these may be its members. */
  readonly values = new Map<Attribute, (Value | Wish)[]>()

  constructor(public entity: Entity) {}

  give({ original }: Slot, value: Value | Wish): void {
    this.values.set(original, [...(this.values.get(original) ?? []), value])
  }
}

/** Mandatory references are followed this far. Past it they are left unset, for the user to fill in. */
const DEEPEST_CHAIN = 6

/** Writes new instances, giving each mandatory attribute the plainest value that its type allows. */
export class Maker {
  private readonly making: Entity[] = []

  constructor(
    private readonly machine: Machine,
    private readonly draft: Draft,
  ) {}

  /** Gives its id. Equal instances that a draft needs are made once, unless an id is named. */
  create(wish: Wish, id?: number): number {
    const { schema, shapes } = this.machine
    const entity = this.concreteOf([wish.entity]) ?? wish.entity
    const { slots, writtenCount } = shapes.of([entity])
    this.making.push(entity)
    const values = slots.slice(0, writtenCount).map((slot) => this.wishedValue(slot, wish) ?? this.startOf(slot))
    this.making.pop()
    const body = `${nameIn(schema, entity).toUpperCase()}(${values.join(',')})`
    return id === undefined ? this.draft.add(body) : this.draft.addAs(id, body)
  }

  /** What a new record writes for an attribute. */
  startOf({ role, declarations, attribute }: Slot): string {
    if (role === 'derived') return '*'
    return declarations.every(({ syntax }) => syntax.optional) ? '$' : this.plainest(attribute.syntax.type)
  }

  /** A reference is to the file's only fitting instance, or else to a new one. */
  plainest(type: Expected, { isNew = false, depth = 0 } = {}): string {
    const sort = sortOf(type)
    if (sort.kind === 'unknown' || depth > DEEPEST_CHAIN) return '$'
    if (sort.kind === 'simple') return plainestSimple(sort.type)
    if (sort.kind === 'enumeration') return sort.items.length > 0 ? writeItem(sort.items[0]) : '$'
    if (sort.kind === 'aggregate') {
      const count = leastSize(sort.type)
      const members = Array.from({ length: count }, () =>
        this.plainest(sort.type.element, { isNew: count > 1, depth: depth + 1 }),
      )
      return `(${members.join(',')})`
    }
    const named = sort.types.at(0)
    if (named) return `${named.name.toUpperCase()}(${this.plainest(named, { depth: depth + 1 })})`
    const only = isNew ? null : onlyInstanceOf(this.machine, sort.entities)
    if (only) return `#${only.id}`
    const entity = this.making.length < DEEPEST_CHAIN && this.concreteOf(sort.entities)
    if (!entity || this.making.includes(entity)) return '$'
    return `#${this.create(new Wish(entity), isNew ? this.draft.freeId() : undefined)}`
  }

  private wishedValue(slot: Slot, wish: Wish): string | null {
    const wished = slot.role === 'explicit' ? wish.values.get(slot.original) : undefined
    if (!wished) return null
    const { type } = slot.attribute.syntax
    const write = (value: Value | Wish, as: Expected): string | null =>
      value instanceof Wish ? `#${this.create(value)}` : writeValue(value, as)
    const sort = sortOf(type)
    if (sort.kind !== 'aggregate') return write(wished[0], type)
    const whole = wished[0] instanceof Wish ? null : writeValue(wished[0], type)
    const members = whole === null ? wished.flatMap((member) => write(member, sort.type.element) ?? []) : []
    return whole ?? (members.length > 0 ? `(${[...new Set(members)].join(',')})` : null)
  }

  /** One of the entities themselves if it can stand alone, else the subtype that needs least. */
  private concreteOf(entities: Entity[]): Entity | undefined {
    const size = (entity: Entity): number => explicitAttributes(entity).length + (entities.includes(entity) ? 0 : 1000)
    const candidates = instantiable(this.machine.schema, entities).sort((a, b) => size(a) - size(b))
    return candidates.find((entity) => !this.making.includes(entity)) ?? candidates.at(0)
  }
}

export function onlyInstanceOf({ population }: Machine, entities: readonly Entity[]): Instance | null {
  const extents = entities.map((entity) => population.extentOf(entity))
  if (extents.some(({ size }) => size > 1)) return null
  const found = new Set(extents.flatMap((extent) => extent.toArray() as Instance[]))
  return found.size === 1 ? [...found][0] : null
}

/** How many members an aggregate needs. A bound that other attributes give is taken as 1. */
export function leastSize({ aggregate, bounds }: AggregateType): number {
  if (!bounds) return 0
  const [low, high] = bounds.map(literalBound)
  return aggregate === 'array' ? (high ?? low ?? 1) - (low ?? 1) + 1 : (low ?? 1)
}

function plainestSimple({ name, width, fixed }: SimpleType): string {
  const length = (fixed && width && literalBound(width)) || 0
  if (name === 'string') return encodeString(' '.repeat(length))
  return name === 'binary' ? writeBinary('0'.repeat(length)) : name === 'integer' ? '0' : '0.'
}
