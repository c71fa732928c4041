import type { PlacedFinding } from '../common/finding'
import { lintSource, STRING_LINTS } from './lints/lints'
import { parseDeclarations } from './parse/parse'
import { ownDeclarations, reachedSchemas } from './reach'
import { resolveSchemas } from './resolve/resolve'
import type { Algorithm, Declared, Schema } from './schema'
import { placedFindings, type SchemaSet, type SchemaText } from './schema-set'

export interface ProjectRules {
  rules: Algorithm[]
  /** All that the files declare, for queries to use. */
  declarations: Declared[]
  findings: PlacedFinding[]
  /** The files themselves, without the schema that they extend. */
  set: SchemaSet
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
  const rules = schemas.flatMap((schema) => [...schema.rules.values()])
  reportNamesakes(base, rules)
  for (const source of sources) lintSource(source, [...reachedSchemas(base), ...schemas], { lints: STRING_LINTS })
  for (const source of sources) {
    if (source.findings.length > 0 || source.tree.schemas.some(({ declarations }) => declarations.length > 0)) continue
    source.report('warning', 'schema', 'no-rules', { start: 0, end: 0 }, 'This file declares no RULE or FUNCTION.')
  }
  const declarations = schemas.flatMap(ownDeclarations)
  const findings = sources.flatMap(placedFindings)
  return { rules, declarations, findings, set: { sources, schemas, findings } }
}

/** Findings are grouped, explained and muted by their rule's name, so two rules must not share one. */
function reportNamesakes(base: Schema, rules: readonly Algorithm[]): void {
  for (const rule of rules) {
    const first = base.scope.get(rule.name) ?? rules.find(({ name }) => name === rule.name)
    if (!first || first === rule) continue
    const message = `${rule.name} is also declared in ${first.schema.source.file}. Give this rule a name of its own.`
    rule.schema.source.report('warning', 'schema', 'duplicate-rule', rule.syntax.name, message)
  }
}
