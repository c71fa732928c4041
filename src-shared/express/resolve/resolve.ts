import { dependenciesFirst } from '../../common/chains'
import { getOrAdd } from '../../common/get-or-add'
import { defer, isDeferred, onceRead } from '../deferred'
import { skimSubtypeOf } from '../parse/entities'
import { reachedSchemas } from '../reach'
import type { Declared, DefinedType, Entity, Schema } from '../schema'
import type { Source } from '../source'
import { resolveBody } from './bodies'
import { declareSchema } from './declare'
import { lineageOf, linkInheritance, linkRedeclarations } from './inheritance'
import { resolveInterfaces } from './interfaces'
import { cutLongDefinitions, cutLongInheritance, linkTypes } from './link-types'
import { algorithmScope, Scope } from './scope'

/**
 * Resolves the schemas of some sources as one set, adding to each source's findings. With a `base`, which is resolved
 * already, each of them also sees all of its names.
 */
export function resolveSchemas(sources: readonly Source[], base?: Schema): Schema[] {
  const schemas = sources.flatMap((source) => source.tree.schemas.map((syntax) => declareSchema(source, syntax)))
  const byName = new Map<string, Schema>()
  const scopes = new Map<Declared, Scope>()
  for (const schema of schemas) {
    const first = byName.get(schema.name)
    if (first && schema.name !== '') {
      const message = `A schema named ${schema.name} is already declared in ${first.source.file}. Other schemas get that one.`
      schema.source.report('warning', 'schema', 'duplicate-schema', schema.syntax.name, message)
    } else byName.set(schema.name, schema)
    collectScopes(schema.scope.values(), Scope.of(schema), scopes)
  }

  if (base) for (const other of reachedSchemas(base)) if (!byName.has(other.name)) byName.set(other.name, other)
  resolveInterfaces(schemas, byName)
  if (base) for (const schema of schemas) extend(schema, base)
  deferEntities(scopes)
  for (const [declared, scope] of scopes) linkTypes(declared, scope)
  const entities = [...scopes.keys()].filter((declared) => declared.kind === 'entity')
  cutLongDefinitions(
    [...scopes.keys()].filter(
      (declared): declared is DefinedType => declared.kind === 'type' && !declared.schema.source.isSound,
    ),
  )
  cutLongInheritance(entities)
  for (const entity of linkInheritance(entities)) {
    linkRedeclarations(entity, scopes.get(entity) ?? Scope.of(entity.schema))
  }
  for (const [declared, scope] of scopes) resolveBody(declared, scope)
  return schemas
}

/** Takes out the entities that are not yet parsed. Each goes through all the steps when it is first read. */
function deferEntities(scopes: Map<Declared, Scope>): void {
  const all = [...scopes.keys()].filter((declared) => declared.kind === 'entity')
  let subtypes: Map<Entity, Entity[]> | undefined
  for (const [entity, scope] of scopes) {
    if (entity.kind !== 'entity' || !isDeferred(entity, 'lineage')) continue
    scopes.delete(entity)
    // The graph of all entities can be walked without parsing them.
    defer(entity, ['supertypes'], () => {
      const names = skimSubtypeOf(scope.source, entity.syntax)
      return { supertypes: [...new Set(names.flatMap(({ name }) => scope.find(name, ['entity']) ?? []))] }
    })
    defer(entity, ['subtypes'], () => ({ subtypes: (subtypes ??= subtypesAmong(all)).get(entity) ?? [] }))
    // Reading any part of its syntax that has names in it sets off the same steps.
    const { syntax } = entity
    const resolve = (): unknown => entity.lineage
    onceRead(syntax, 'attributes', resolve)
    if (isDeferred(syntax, 'where')) onceRead(syntax, 'where', resolve)
    for (const rule of syntax.unique) scope.resolving(rule, 'attributes', resolve)
    onceRead(entity, 'lineage', () => {
      entity.lineage = lineageOf(entity)
      linkTypes(entity, scope)
      linkRedeclarations(entity, scope)
      resolveBody(entity, scope)
    })
  }
}

/** In the order that `linkInheritance` gives. */
function subtypesAmong(entities: readonly Entity[]): Map<Entity, Entity[]> {
  const subtypes = new Map<Entity, Entity[]>()
  for (const entity of dependenciesFirst(entities, ({ supertypes }) => supertypes))
    for (const supertype of entity.supertypes) getOrAdd(subtypes, supertype, () => []).push(entity)
  return subtypes
}

function extend(schema: Schema, base: Schema): void {
  schema.interfaced.push(base)
  for (const [name, declared] of base.scope) if (!schema.scope.has(name)) schema.scope.set(name, declared)
}

/** Pairs every declaration, nested ones too, with the scope that its names are looked up in. */
function collectScopes(declarations: Iterable<Declared>, outer: Scope, scopes: Map<Declared, Scope>): void {
  for (const declared of declarations) {
    if (declared.kind === 'function' || declared.kind === 'procedure' || declared.kind === 'rule') {
      const scope = algorithmScope(declared, outer)
      scopes.set(declared, scope)
      collectScopes(declared.nested.values(), scope, scopes)
    } else scopes.set(declared, outer)
  }
}
