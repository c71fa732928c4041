import type { Span } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { findAttribute, withSubtypes } from '../../express/entities'
import { reachedSchemas } from '../../express/reach'
import type { Attribute, Declared, DefinedType, Entity, Schema } from '../../express/schema'
import type { Source } from '../../express/source'
import type { Expression, Name, Type, Variable } from '../../express/syntax'
import { rootType } from '../../express/types'

type Subject =
  Declared | Attribute | Variable | { kind: 'item'; type: DefinedType } | { kind: 'schema'; schema: Schema }

/** What a name stands for. */
export interface Meaning {
  subject: Subject
  /** Where the subject is declared. */
  source: Source
  name: Name
  /** The name that must be renamed with this one: an alias, or the first declaration of a redeclared attribute. */
  origin: Name
}

/** One place in the text where a name is declared or used. */
export interface NameUse extends Span {
  /** Several, where the text does not settle which is meant. */
  meanings: readonly Meaning[]
  declares: boolean
  /** Set for a name inside a string, which may be split over several literals. The span is that of the first. */
  pieces?: Span[]
}

export function ownMeaning(subject: Subject, source: Source, name: Name): Meaning {
  return { subject, source, name, origin: name }
}

export function schemaMeaning(schema: Schema): Meaning {
  return ownMeaning({ kind: 'schema', schema }, schema.source, schema.syntax.name)
}

/** `written` is what `schema` calls it. */
export function declaredMeaning(declared: Declared, written: string, schema: Schema): Meaning {
  const meaning = ownMeaning(declared, declared.schema.source, declared.syntax.name)
  if (written === declared.name) return meaning
  const alias = [...reachedSchemas(schema)]
    .filter(({ scope }) => scope.get(written) === declared)
    .flatMap(({ syntax }) => syntax.interfaces.flatMap(({ items }) => items ?? []))
    .find(({ alias }) => alias?.name === written)?.alias
  return { ...meaning, origin: alias ?? meaning.origin }
}

export function attributeMeaning(attribute: Attribute): Meaning {
  let first = attribute
  while (first.redeclares?.name === attribute.name) first = first.redeclares
  const { owner, syntax } = attribute
  return { subject: attribute, source: owner.schema.source, name: syntax.name, origin: first.syntax.name }
}

/** The attributes that `base.name` may be, when `base` is one of `owners`, or anything at all if there are none. */
export function possibleAttributes(name: string, owners: readonly Entity[], schemas: readonly Schema[]): Meaning[] {
  const of = (entities: readonly Entity[]): Attribute[] => entities.flatMap((each) => findAttribute(each, name) ?? [])
  const attributes =
    owners.length === 0
      ? schemas.flatMap((schema) => attributesByName(schema).get(name) ?? [])
      : owners.flatMap((owner) => findAttribute(owner, name) ?? of([...withSubtypes(owner)]))
  const byOrigin = new Map<Name, Meaning>()
  for (const meaning of attributes.map(attributeMeaning)) getOrAdd(byOrigin, meaning.origin, () => meaning)
  return [...byOrigin.values()]
}

const attributesBySchema = new WeakMap<Schema, Map<string, Attribute[]>>()

function attributesByName(schema: Schema): Map<string, Attribute[]> {
  return getOrAdd(attributesBySchema, schema, () => {
    const byName = new Map<string, Attribute[]>()
    for (const { attributes } of schema.entities.values()) {
      for (const attribute of attributes) getOrAdd(byName, attribute.name, (): Attribute[] => []).push(attribute)
    }
    return byName
  })
}

/** Where these enumerations, their bases or their extensions declare an item. */
export function itemMeanings(name: string, types: readonly DefinedType[]): Meaning[] {
  const family = new Set(types.map(rootType))
  const found: Meaning[] = []
  for (const type of family) {
    const { underlying } = type.syntax
    if (underlying.kind !== 'enumeration') continue
    const item = underlying.items.find((each) => each.name === name)
    if (item) found.push(ownMeaning({ kind: 'item', type }, type.schema.source, item))
    else for (const relative of [underlying.basedOn?.target, ...type.extensions]) if (relative) family.add(relative)
  }
  return found
}

/** The type that a resolved expression is declared to have, where one declaration says so. */
export function declaredTypeOf(expression: Expression, self: DefinedType | null): Type | null {
  if (expression.kind === 'self') return self && { kind: 'named', ...self.syntax.name, target: self }
  if (expression.kind === 'attribute') return expression.attribute.target?.syntax.type ?? null
  if (expression.kind === 'index') return declaredTypeOf(expression.base, self)
  const target = expression.kind === 'name' ? expression.target : expression.kind === 'call' && expression.callee.target
  if (!target) return null
  if (target.kind === 'variable') return target.type
  if (target.kind === 'attribute' || target.kind === 'constant') return target.syntax.type
  return target.kind === 'function' ? target.syntax.result : null
}

/** The enumeration that a type is, or is an aggregate of. */
export function enumerationIn(type: Type | null): DefinedType | null {
  if (type?.kind === 'aggregate') return enumerationIn(type.element)
  if (type?.kind !== 'named' || type.target?.kind !== 'type') return null
  return rootType(type.target).syntax.underlying.kind === 'enumeration' ? type.target : null
}
