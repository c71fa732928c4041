import type { PlacedFinding } from '../common/finding'
import { parseDeclarations } from './parse/parse'
import { resolveSchemas } from './resolve/resolve'
import type { Algorithm, Schema } from './schema'
import { placedFindings, type SchemaText } from './schema-set'

export interface ProjectRules {
  rules: Algorithm[]
  findings: PlacedFinding[]
}

/**
 * Reads a project's own RULEs, with any functions, constants and types that they need. They see every name of `base`,
 * so the text may be bare declarations, or a SCHEMA with or without USE FROM. It never throws.
 */
export function loadProjectRules(base: Schema, texts: readonly SchemaText[]): ProjectRules {
  const sources = texts.map(({ file, text }) => parseDeclarations(file, text))
  for (const source of sources) {
    for (const schema of source.tree.schemas) {
      for (const { kind, name } of schema.declarations) {
        if (kind !== 'entity' && kind !== 'subtype_constraint') continue
        const message = `${name.name} is left out: a rules file adds RULEs, and cannot change what the schema's entities are.`
        source.report('error', 'schema', 'not-a-rule', name, message)
      }
      schema.declarations = schema.declarations.filter(({ kind }) => kind !== 'entity' && kind !== 'subtype_constraint')
    }
  }
  const schemas = resolveSchemas(sources, base)
  return { rules: schemas.flatMap(({ rules }) => [...rules.values()]), findings: sources.flatMap(placedFindings) }
}
