import type { PlacedFinding } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import { parseDeclarations } from '@shared/express/parse/parse'
import type { ProjectRules } from '@shared/express/project-rules'
import { declaredSchemaNames } from '@shared/express/schema-names'
import { placedFindings, type SchemaText } from '@shared/express/schema-set'
import type { RuleFile } from '@shared/protocol/schemas'
import { readExpressFile } from '../disk/read-source'

export interface RuleTexts {
  texts: SchemaText[]
  /** Why each of the others could not be read, by path. */
  failures: Record<string, string>
}

/** An open editor stands in for its file. */
export function readRuleFiles(paths: readonly string[], editors: readonly SchemaText[]): RuleTexts {
  const read: RuleTexts = { texts: [], failures: {} }
  for (const file of paths) {
    try {
      const open = editors.find((editor) => editor.file === file)
      read.texts.push(open ?? { file, text: readExpressFile(file, { allowPipe: false }) })
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      read.failures[file] = error.message
    }
  }
  return read
}

export function describeRuleFile(path: string, { rules, findings }: ProjectRules, failure?: string): RuleFile {
  const errors = findings.filter(({ file, severity }) => file === path && severity === 'error')
  return {
    path,
    rules: rules.filter(({ schema }) => schema.source.file === path).length,
    errors: failure === undefined ? errors.length : 1,
    firstError: errors.at(0) ?? null,
  }
}

export function isBareRules(text: string): boolean {
  return (
    declaredSchemaNames(text).length === 0 &&
    /\bEND_(RULE|FUNCTION)\b/i.test(text) &&
    !/\bEND_(ENTITY|SCHEMA)\b/i.test(text)
  )
}

/** Until they are added to a data file, bare rules have no schema to take their names from. */
export function unattachedFindings(file: string, text: string): PlacedFinding[] {
  const source = parseDeclarations(file, text)
  const message =
    'These rules have no SCHEMA, so their names are not checked. Add them to a data file as its project rules.'
  source.report('warning', 'unevaluated', 'rules-not-attached', { start: 0, end: 0 }, message)
  return placedFindings(source)
}
