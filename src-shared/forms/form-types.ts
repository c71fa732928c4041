import { enumerationText } from '../browse/labels'
import { kept } from '../common/kept'
import { UserError } from '../common/user-error'
import { leastSize } from '../edit/new-instance'
import { instantiable, nameIn, sortOf } from '../edit/sorts'
import { findEntity, reachedTypes } from '../express/reach'
import type { DefinedType, Entity, Schema } from '../express/schema'
import { spellingOf } from '../express/spelling'
import { describeType, seenThrough } from '../express/types'
import type { Form, FormField, FormType } from '../protocol/forms'
import type { Expected } from '../rules/model/decoders'
import { Shapes, type Slot } from '../rules/model/shape'

export const isOptional = ({ declarations }: Slot): boolean => declarations.every(({ syntax }) => syntax.optional)

/** The name that data of the schema must use, as it reads best. */
function shownName(schema: Schema, declared: Entity | DefinedType): string {
  const name = nameIn(schema, declared)
  return name === declared.name ? spellingOf(declared) : name
}

export function entityNamed(schema: Schema, name: string): Entity {
  const entity = findEntity(schema, name.toLowerCase())
  if (entity) return entity
  throw new UserError('bad-answer', name === '' ? 'Choose an entity.' : `The schema has no entity ${name}.`)
}

/** In the order of a simple record, with those that it writes as `*`. */
export function writtenSlots(entity: Entity): Slot[] {
  const { slots, writtenCount } = new Shapes().of([entity])
  return slots.slice(0, writtenCount)
}

export function creatableEntities(schema: Schema, names: readonly string[]): string[] {
  if (names.length > 0) {
    const entities = names.flatMap((name) => findEntity(schema, name.toLowerCase()) ?? [])
    return instantiable(schema, entities).map((entity) => shownName(schema, entity))
  }
  const all = [...reachedTypes(schema).values()].filter((named) => named.kind === 'entity' && !named.abstract)
  return [...new Set(all)].map((entity) => shownName(schema, entity)).sort()
}

export function entityForm(schema: Schema, name: string): Form {
  return formOf(
    schema,
    writtenSlots(entityNamed(schema, name)).filter(({ role }) => role === 'explicit'),
  )
}

export function formOf(schema: Schema, slots: readonly Slot[]): Form {
  const table = new TypeTable(schema)
  const fields = slots.map((slot): FormField => {
    const { syntax, owner } = slot.attribute
    return {
      name: slot.spelling,
      declared: (isOptional(slot) ? 'OPTIONAL ' : '') + describeType(syntax.type, owner.schema.source),
      type: table.indexOf(syntax.type, slot.original.syntax.type),
      optional: isOptional(slot),
    }
  })
  return { types: table.types, fields }
}

class TypeTable {
  readonly types: FormType[] = []
  private readonly indexes = new Map<Expected, Map<Expected, number>>()

  constructor(private readonly schema: Schema) {}

  /** A redeclaration narrows a type, but the `original` still says how its values are written. */
  indexOf(type: Expected, original: Expected = type): number {
    const byOriginal = kept(this.indexes, type, () => new Map<Expected, number>())
    const known = byOriginal.get(original)
    if (known !== undefined) return known
    const index = this.types.push({ kind: 'written' }) - 1
    byOriginal.set(original, index)
    this.types[index] = this.describe(type, original)
    return index
  }

  private describe(type: Expected, original: Expected): FormType {
    const [sort, written] = [sortOf(type), sortOf(original)]
    if (written.kind === 'choice' && sort.kind !== 'choice' && type.kind === 'named' && type.target?.kind === 'type') {
      return this.choice([], [type.target])
    }
    switch (sort.kind) {
      case 'simple': {
        const { name } = sort.type
        return { kind: name === 'string' || name === 'binary' || name === 'integer' ? name : 'real' }
      }
      case 'enumeration': {
        const items = sort.items.map((name) => ({ name, label: isLogical(type) ? enumerationText(name) : name }))
        return { kind: 'enumeration', items }
      }
      case 'aggregate': {
        const { element, optional } = sort.type
        const index = this.indexOf(element, written.kind === 'aggregate' ? written.type.element : element)
        return { kind: 'list', element: index, least: leastSize(sort.type), optionalMembers: optional }
      }
      case 'choice':
        return this.choice(sort.entities, sort.types)
      default:
        return { kind: 'written' }
    }
  }

  private choice(entities: Entity[], types: DefinedType[]): FormType {
    return {
      kind: 'choice',
      entities: entities.map((entity) => nameIn(this.schema, entity)),
      types: types.map((type) => ({ name: shownName(this.schema, type), type: this.indexOf(type) })),
    }
  }
}

function isLogical(type: Expected): boolean {
  return type.kind !== 'entity' && seenThrough(type.kind === 'type' ? type.syntax.underlying : type).kind === 'simple'
}
