import { defer } from '../deferred'
import type { Algorithm, Declared, Entity, Schema } from '../schema'
import type { Source } from '../source'
import type { Declaration, EntityDeclaration, Name, SchemaDeclaration } from '../syntax'

/** Makes the model of each declaration and enters it in its scope. Nothing is linked yet. */
export function declareSchema(source: Source, syntax: SchemaDeclaration): Schema {
  const schema: Schema = {
    name: syntax.name.name,
    source,
    syntax,
    entities: new Map(),
    types: new Map(),
    rules: new Map(),
    functions: new Map(),
    scope: new Map(),
    interfaced: [],
  }
  declareAll(syntax.declarations, schema, null)
  for (const [name, declared] of schema.scope) {
    if (declared.kind === 'entity') schema.entities.set(name, declared)
    else if (declared.kind === 'type') schema.types.set(name, declared)
    else if (declared.kind === 'rule') schema.rules.set(name, declared)
    else if (declared.kind === 'function') schema.functions.set(name, declared)
  }
  return schema
}

function reportDuplicate(source: Source, name: Name, first: Name): void {
  const message = `${source.textOf(name)} is already declared on line ${source.positionOf(first.start).line}.`
  source.report('error', 'schema', 'duplicate-name', name, message)
}

export function reportDuplicates(source: Source, names: readonly (Name | null)[]): void {
  if (names.length < 2) return
  const seen = new Map<string, Name>()
  for (const name of names) {
    const first = name && seen.get(name.name)
    if (first) reportDuplicate(source, name, first)
    else if (name) seen.set(name.name, name)
  }
}

function declareAll(declarations: Declaration[], schema: Schema, parent: Algorithm | null): void {
  const scope = parent?.nested ?? schema.scope
  for (const syntax of declarations) {
    const first = scope.get(syntax.name.name)
    if (first) reportDuplicate(schema.source, syntax.name, first.syntax.name)
    else scope.set(syntax.name.name, declare(syntax, schema, parent))
  }
}

function declare(syntax: Declaration, schema: Schema, parent: Algorithm | null): Declared {
  const { name } = syntax.name
  switch (syntax.kind) {
    case 'entity':
      return declareEntity(syntax, schema)
    case 'type':
      return { kind: 'type', name, schema, syntax, extensions: [] }
    case 'constant':
      return { kind: 'constant', name, schema, syntax, parent }
    case 'subtype_constraint':
      return { kind: 'subtype_constraint', name, schema, syntax }
    default: {
      const algorithm: Algorithm = { kind: syntax.kind, name, schema, syntax, parent, nested: new Map() }
      declareAll(syntax.declarations, schema, algorithm)
      return algorithm
    }
  }
}

const ENTITY_DETAILS = ['abstract', 'lineage', 'attributes', 'subtypeExpressions', 'totalOver'] as const
type EntityDetails = Pick<Entity, (typeof ENTITY_DETAILS)[number]>

function declareEntity(syntax: EntityDeclaration, schema: Schema): Entity {
  const entity = { kind: 'entity', name: syntax.name.name, schema, syntax } as Entity
  if (schema.source.isSound) defer(entity, ENTITY_DETAILS, () => detailsOf(entity))
  else Object.assign(entity, detailsOf(entity), { supertypes: [], subtypes: [] })
  return entity
}

function detailsOf(owner: Entity): EntityDetails {
  const { abstract, supertypeOf, attributes } = owner.syntax
  return {
    abstract,
    lineage: [],
    attributes: attributes.map((syntax) => {
      return { kind: 'attribute', role: syntax.role, name: syntax.name.name, owner, syntax, redeclares: null }
    }),
    subtypeExpressions: supertypeOf ? [supertypeOf] : [],
    totalOver: [],
  }
}
