import { getOrAdd } from '../../common/get-or-add'
import { UserError } from '../../common/user-error'
import { findEntity, reachedTypes } from '../../express/reach'
import type { DefinedType, Entity, Schema } from '../../express/schema'
import { instantiable, isLogical, nameIn, domainOf, type Expected } from '../../express/domains'
import { spellingOf } from '../../express/spelling'
import { describeType } from '../../express/types'
import { enumerationText } from '../../model/labels'
import { minSize } from '../../model/write/new-instance'
import type { Form, FormField, FormType } from '../../protocol/forms'
import { Combination, type Slot } from '../../rules/population/combination'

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
  return new Combination([entity], []).writtenSlots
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
      declared: (slot.isOptional ? 'OPTIONAL ' : '') + describeType(syntax.type, owner.schema.source),
      type: table.indexOf(syntax.type, slot.original.syntax.type),
      optional: slot.isOptional,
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
    const byOriginal = getOrAdd(this.indexes, type, () => new Map<Expected, number>())
    const known = byOriginal.get(original)
    if (known !== undefined) return known
    const index = this.types.push({ kind: 'written' }) - 1
    byOriginal.set(original, index)
    this.types[index] = this.describe(type, original)
    return index
  }

  private describe(type: Expected, original: Expected): FormType {
    const [domain, written] = [domainOf(type), domainOf(original)]
    if (
      written.kind === 'choice' &&
      domain.kind !== 'choice' &&
      type.kind === 'named' &&
      type.target?.kind === 'type'
    ) {
      return this.choice([], [type.target])
    }
    switch (domain.kind) {
      case 'simple': {
        const { name } = domain.type
        return { kind: name === 'string' || name === 'binary' || name === 'integer' ? name : 'real' }
      }
      case 'enumeration': {
        const items = domain.items.map((name) => ({ name, label: isLogical(type) ? enumerationText(name) : name }))
        return { kind: 'enumeration', items }
      }
      case 'aggregate': {
        const { element, optional } = domain.type
        const index = this.indexOf(element, written.kind === 'aggregate' ? written.type.element : element)
        return { kind: 'list', element: index, least: minSize(domain.type), optionalMembers: optional }
      }
      case 'choice':
        return this.choice(domain.entities, domain.types)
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
