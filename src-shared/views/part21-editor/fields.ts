import { remarkOn } from '../../audit/explanation/excerpts'
import { getOrAdd } from '../../common/get-or-add'
import { explicitAttributes, ownExplicitAttributes } from '../../express/entities'
import { findEntity, reachedTypes } from '../../express/reach'
import type { Attribute, DefinedType, Entity } from '../../express/schema'
import { domainOf, type Expected } from '../../express/domains'
import { spellingOf } from '../../express/spelling'
import { describeType } from '../../express/types'
import type { Instances } from '../../model/instances'
import { HEADER_ENTITIES, type FieldType } from '../../part21/header'
import { NO_ROW } from '../../part21/links'
import { Combinations, type Slot } from '../../rules/population/combination'
import type { TokenWalker } from './token-walker'

/** A place for a value: an attribute of a record or of a header entity, or a member of one. */
export interface Field {
  name: string
  /** As EXPRESS writes it. */
  typeText: string
  /** Null in the header, and where the schema expects no value. */
  type: Expected | null
  optional: boolean
  /** Written as `*`. */
  derived: boolean
  slot: Slot | null
}

const HEADER_TYPES: Record<FieldType, string> = {
  string: 'STRING',
  strings: 'LIST [1:?] OF STRING',
  'optional string': 'OPTIONAL STRING',
  any: 'aggregate',
}

const combinationsByEntity = new WeakMap<Entity, Combinations>()

export function headerFields(name: string): Field[] | null {
  if (!Object.hasOwn(HEADER_ENTITIES, name)) return null
  return Object.entries(HEADER_ENTITIES[name]).map(([field, type]) => ({
    name: field,
    typeText: HEADER_TYPES[type],
    type: null,
    optional: type === 'optional string',
    derived: false,
    slot: null,
  }))
}

/** What a simple record of an entity writes or, given the other parts of a complex one, what its own part does. */
export function entityFields(entity: Entity, otherParts: readonly Entity[] | null = null): Field[] {
  const combinations = getOrAdd(combinationsByEntity, entity, () => new Combinations())
  const combination = combinations.of([entity, ...(otherParts ?? [])])
  const attributes = otherParts ? ownExplicitAttributes(entity) : explicitAttributes(entity)
  return attributes.flatMap((attribute) => combination.slotOf(attribute) ?? []).map(fieldOf)
}

function fieldOf(slot: Slot): Field {
  const { owner, syntax } = slot.attribute
  const derived = slot.role === 'derived'
  const optional = !derived && slot.isOptional
  const typeText = `${optional ? 'OPTIONAL ' : ''}${describeType(syntax.type, owner.schema.source)}`
  return { name: slot.spelling, typeText, type: syntax.type, optional, derived, slot }
}

/** The entities of the complex instance that the walker is in. Null in any other record. */
export function partsAround({ file, vocabulary }: Instances, walker: TokenWalker): Entity[] | null {
  if (!walker.inComplex) return null
  const row = file.rowAt(walker.stretch.start)
  return row === NO_ROW ? [] : [...vocabulary.combinationOf(file.typeIndexOf(row)).entities]
}

/** The attributes of the entity or header entity `name` at the walker's position. Null when it is unknown. */
export function fieldsOf(instances: Instances, walker: TokenWalker, name: string): Field[] | null {
  if (!walker.inRecord) return headerFields(name)
  const { schema } = instances.vocabulary
  const entity = schema && findEntity(schema, name)
  return entity ? entityFields(entity, partsAround(instances, walker)) : null
}

export function declarationNamed({ vocabulary: { schema } }: Instances, name: string): Entity | DefinedType | null {
  return (schema && reachedTypes(schema).get(name)) ?? null
}

/** The field that is expected at the walker's token, however deep in lists and typed values. */
export function fieldAt(instances: Instances, walker: TokenWalker): Field | null {
  const { part, brackets } = walker
  let field = part && fieldsOf(instances, walker, part.name)?.at(part.index)
  if (!part || !field) return null
  for (const { kind, name, index } of brackets.slice(brackets.indexOf(part) + 1)) {
    field = kind === 'list' ? memberOf(field, index) : namedAs(field, declarationNamed(instances, name))
  }
  return field
}

function memberOf(field: Field, index: number): Field {
  const member = { ...field, name: `${field.name}[${index + 1}]`, optional: false, derived: false }
  if (!field.slot) return { ...member, typeText: field.typeText.split(' OF ').at(1) ?? '' }
  const domain = field.type && domainOf(field.type)
  if (domain?.kind !== 'aggregate') return { ...member, type: null, typeText: '' }
  const { element, optional } = domain.type
  const { source } = (holderOf(field.type) ?? field.slot.attribute.owner).schema
  return { ...member, type: element, optional, typeText: describeType(element, source) }
}

function namedAs(field: Field, declared: Entity | DefinedType | null): Field {
  const type = declared?.kind === 'type' ? declared : null
  return { ...field, type, typeText: type ? spellingOf(type) : '', optional: false, derived: false }
}

/** The defined type that a type is, or names. */
export function holderOf(type: Expected | null): DefinedType | null {
  const declared = type?.kind === 'named' ? type.target : type
  return declared?.kind === 'type' ? declared : null
}

/** `from product`, `from named_unit, derived in si_unit`; empty for what `entity` itself declares. */
export function originOf({ slot }: Field, entity: Entity | DefinedType | null): string {
  if (!slot) return ''
  const { original, attribute, role } = slot
  const from = original.owner === entity ? [] : [`from ${spellingOf(original.owner)}`]
  const change = role === 'derived' ? 'derived' : 'redeclared'
  return [...from, ...(attribute === original ? [] : [`${change} in ${spellingOf(attribute.owner)}`])].join(', ')
}

export function remarkOf(declared: Entity | DefinedType | Attribute): string {
  const { source } = declared.kind === 'attribute' ? declared.owner.schema : declared.schema
  return remarkOn(source, declared.syntax) ?? ''
}
