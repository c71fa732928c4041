import { explicitAttributes } from '../../express/entities'
import type { Attribute, Entity } from '../../express/schema'
import { instantiable, nameIn, domainOf, type Expected } from '../../express/domains'
import type { AggregateType, SimpleType } from '../../express/syntax'
import type { Draft } from '../../part21/edit/draft'
import { encodeString } from '../../part21/strings'
import type { Machine } from '../../rules/machine'
import { literalBound } from '../../rules/population/bounds'
import type { Slot } from '../../rules/population/combination'
import type { Instance } from '../../rules/population/instance'
import type { Value } from '../../rules/values'
import { writeBinary, writeItem, writeValue } from './literals'

/** An instance to create, and the values that are already known. */
export class InstanceSpec {
  /** By the attribute's first declaration. For an aggregate, these may be its members. */
  readonly values = new Map<Attribute, (Value | InstanceSpec)[]>()

  constructor(public entity: Entity) {}

  give({ original }: Slot, value: Value | InstanceSpec): void {
    this.values.set(original, [...(this.values.get(original) ?? []), value])
  }
}

/** Mandatory references are followed this far. Past it they are left unset, for the user to fill in. */
const MAX_CHAIN_DEPTH = 6

/** Writes new instances, giving each mandatory attribute the simplest value that its type allows. */
export class InstanceBuilder {
  private readonly making: Entity[] = []

  constructor(
    private readonly machine: Machine,
    private readonly draft: Draft,
  ) {}

  /** Gives the new id. Equal instances are written once a draft, unless an id is passed. */
  create(spec: InstanceSpec, id?: number): number {
    const { schema, combinations } = this.machine
    const entity = this.concreteOf([spec.entity]) ?? spec.entity
    const { writtenSlots } = combinations.of([entity])
    this.making.push(entity)
    const values = writtenSlots.map((slot) => this.specifiedValue(slot, spec) ?? this.initialValue(slot))
    this.making.pop()
    const body = `${nameIn(schema, entity).toUpperCase()}(${values.join(',')})`
    return id === undefined ? this.draft.add(body) : this.draft.addAs(id, body)
  }

  /** What a new record writes for an attribute. */
  initialValue({ role, isOptional, attribute }: Slot): string {
    if (role === 'derived') return '*'
    return isOptional ? '$' : this.defaultValue(attribute.syntax.type)
  }

  /** A reference is to the file's only fitting instance, or else to a new one. */
  defaultValue(type: Expected, { isNew = false, depth = 0 } = {}): string {
    const domain = domainOf(type)
    if (domain.kind === 'unknown' || depth > MAX_CHAIN_DEPTH) return '$'
    if (domain.kind === 'simple') return this.draft.placeholder(defaultSimpleValue(domain.type))
    if (domain.kind === 'enumeration')
      return domain.items.length > 0 ? this.draft.placeholder(writeItem(domain.items[0])) : '$'
    if (domain.kind === 'aggregate') {
      const count = minSize(domain.type)
      const members = Array.from({ length: count }, () =>
        this.defaultValue(domain.type.element, { isNew: count > 1, depth: depth + 1 }),
      )
      return `(${members.join(',')})`
    }
    const named = domain.types.at(0)
    if (named) return `${named.name.toUpperCase()}(${this.defaultValue(named, { depth: depth + 1 })})`
    const only = isNew ? null : onlyInstanceOf(this.machine, domain.entities)
    if (only) return `#${only.id}`
    const entity = this.making.length < MAX_CHAIN_DEPTH && this.concreteOf(domain.entities)
    if (!entity || this.making.includes(entity)) return '$'
    return `#${this.create(new InstanceSpec(entity), isNew ? this.draft.freeId() : undefined)}`
  }

  private specifiedValue(slot: Slot, spec: InstanceSpec): string | null {
    const given = slot.role === 'explicit' ? spec.values.get(slot.original) : undefined
    if (!given) return null
    const { type } = slot.attribute.syntax
    const write = (value: Value | InstanceSpec, as: Expected): string | null =>
      value instanceof InstanceSpec ? `#${this.create(value)}` : writeValue(value, as)
    const domain = domainOf(type)
    if (domain.kind !== 'aggregate') return write(given[0], type)
    const whole = given[0] instanceof InstanceSpec ? null : writeValue(given[0], type)
    const members = whole === null ? given.flatMap((member) => write(member, domain.type.element) ?? []) : []
    const kept = domain.type.aggregate === 'set' ? [...new Set(members)] : members
    return whole ?? (kept.length > 0 ? `(${kept.join(',')})` : null)
  }

  /** One of the entities themselves if it is not abstract, else the subtype with the fewest attributes. */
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
export function minSize({ aggregate, bounds }: AggregateType): number {
  if (!bounds) return 0
  const [low, high] = bounds.map(literalBound)
  return aggregate === 'array' ? (high ?? low ?? 1) - (low ?? 1) + 1 : (low ?? 1)
}

function defaultSimpleValue({ name, width, fixed }: SimpleType): string {
  const length = (fixed && width && literalBound(width)) || 0
  if (name === 'string') return encodeString(' '.repeat(length))
  return name === 'binary' ? writeBinary('0'.repeat(length)) : name === 'integer' ? '0' : '0.'
}
