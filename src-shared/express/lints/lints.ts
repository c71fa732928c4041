import { reachedSchemas } from '../reach'
import type { Schema } from '../schema'
import { placedFindings, type SchemaSet } from '../schema-set'
import type { Source } from '../source'
import type { Expression } from '../syntax'
import { constantRule } from './constant-rule'
import { bodiesOf, withOperands, type Lint, type LintContext } from './lint'
import { missingReturn } from './missing-return'
import { operandMismatch } from './operand-mismatch'
import { unknownRole, unknownTypeName } from './qualified-names'
import { unusedDeclaration } from './unused-declaration'

/** A misspelt string makes a query or a project's rule quietly wrong, so these two run wherever those are read. */
export const STRING_LINTS = [unknownTypeName, unknownRole]
export const OTHER_LINTS = [constantRule, missingReturn, operandMismatch, unusedDeclaration]

interface LintOptions {
  lints?: readonly Lint[]
  /** Whether a schema that is not among those given interfaces this one. It is asked only where it matters. */
  isInterfacedElsewhere?: (schema: Schema) => boolean
}

/** Adds warnings to the findings of a source. `schemas` are those that it was resolved with. */
export function lintSource(source: Source, schemas: readonly Schema[], options: LintOptions = {}): void {
  const { lints = [...STRING_LINTS, ...OTHER_LINTS], isInterfacedElsewhere = () => false } = options
  for (const schema of schemas.filter((each) => each.source === source)) {
    let known: boolean | undefined
    const isShortForm = (): boolean =>
      (known ??=
        schema.syntax.interfaces.length > 0 ||
        schemas.some(({ interfaced }) => interfaced.includes(schema)) ||
        isInterfacedElsewhere(schema))
    const bodies = bodiesOf(schema)
    for (const lint of lints) {
      const context = { schema, schemas, source, isShortForm, warn: warner(source, lint) }
      for (const body of bodies) {
        if (lint.expression) for (const expression of body.expressions) lint.expression(expression, context)
        if (!body.isFaulty) lint.body?.(body, context)
      }
      lint.schema?.(bodies, context)
    }
  }
}

/** The set, with the lints of all its sources among its findings. */
export function withLints({ sources, schemas }: SchemaSet): SchemaSet {
  for (const source of sources) lintSource(source, schemas)
  return { sources, schemas, findings: sources.flatMap(placedFindings) }
}

/** For an expression that is written in `source` and resolved in `schema`. */
export function lintQuery(query: Expression, source: Source, schema: Schema): void {
  const schemas = [...reachedSchemas(schema)]
  for (const lint of [...STRING_LINTS, operandMismatch]) {
    const context = { schema, schemas, source, isShortForm: () => false, warn: warner(source, lint) }
    for (const expression of withOperands([query])) lint.expression?.(expression, context)
  }
}

function warner(source: Source, { code }: Lint): LintContext['warn'] {
  return (place, message, fixData) => source.report('warning', 'schema', code, place, message, fixData)
}
