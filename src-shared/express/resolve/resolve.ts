import { onceRead } from '../deferred'
import { reachedSchemas } from '../reach'
import type { Declared, Schema } from '../schema'
import type { Source } from '../source'
import { resolveBody } from './bodies'
import { declareSchema } from './declare'
import { linkInheritance, linkRedeclarations } from './inheritance'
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
  for (const [declared, scope] of scopes) linkTypes(declared, scope)
  const entities = [...scopes.keys()].filter((declared) => declared.kind === 'entity')
  if (!sources.every(({ isSound }) => isSound)) {
    cutLongDefinitions([...scopes.keys()].filter((declared) => declared.kind === 'type'))
    cutLongInheritance(entities)
  }
  for (const entity of linkInheritance(entities)) {
    onceRead(entity.syntax, 'attributes', () =>
      linkRedeclarations(entity, scopes.get(entity) ?? Scope.of(entity.schema)),
    )
  }
  for (const [declared, scope] of scopes) resolveBody(declared, scope)
  return schemas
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
