import type { Span } from '../../common/finding'
import { ownDeclarations } from '../reach'
import type { Declared, Schema } from '../schema'
import type { FixData, Source } from '../source'
import type { Declaration, Expression, Statement, UnderlyingType } from '../syntax'
import { operandsOf, partsOf } from '../walk'

/** A declaration with all its expressions and statements, at any depth. A nested declaration has a body of its own. */
export interface Body {
  declared: Declared
  expressions: Expression[]
  statements: Statement[]
  /** It has an error, so some of it may be unread or unresolved. */
  isFaulty: boolean
}

/** The schema that is being linted, and what is known around it. */
export interface LintContext {
  schema: Schema
  schemas: readonly Schema[]
  /** Where the linted text is written, which for a query is not in the schema. */
  source: Source
  /** Whether it interfaces other schemas or is interfaced, so that schemas not loaded may extend or use it. */
  isShortForm: () => boolean
  warn: (place: Span, message: string, fixData?: FixData) => void
}

/** A lint looks at each expression, at each declaration, or at all declarations together. */
export interface Lint {
  code: string
  expression?: (expression: Expression, context: LintContext) => void
  body?: (body: Body, context: LintContext) => void
  schema?: (bodies: readonly Body[], context: LintContext) => void
}

export function bodiesOf(schema: Schema): Body[] {
  const errors = schema.source.findings.filter(({ severity }) => severity === 'error')
  const declarations = new Set(ownDeclarations(schema))
  return Array.from(withNested(declarations), (declared) => {
    const { syntax } = declared
    const isFaulty = errors.some(({ start }) => syntax.start <= start && start <= syntax.end)
    return { declared, ...contentsOf(syntax), isFaulty }
  })
}

export function contentsOf(syntax: Declaration): Pick<Body, 'statements' | 'expressions'> {
  const statements = 'body' in syntax ? withInnerStatements(syntax.body) : []
  const outermost = [...ownExpressions(syntax), ...statements.flatMap((statement) => partsOf(statement)[0])]
  return { statements, expressions: withOperands(outermost) }
}

/** Several names can share one type or one initial value, which then comes once. */
export function withOperands(outermost: readonly Expression[]): Expression[] {
  const all = [...new Set(outermost)]
  for (const expression of all) for (const operand of operandsOf(expression)) all.push(operand)
  return all
}

function withNested(declarations: Set<Declared>): Set<Declared> {
  for (const declared of declarations)
    if ('nested' in declared) for (const inner of declared.nested.values()) declarations.add(inner)
  return declarations
}

function withInnerStatements(outermost: readonly Statement[]): Statement[] {
  const all = [...outermost]
  for (const statement of all) for (const inner of partsOf(statement)[1]) all.push(inner)
  return all
}

function ownExpressions(declaration: Declaration): Expression[] {
  if (declaration.kind === 'subtype_constraint') return []
  if (declaration.kind === 'constant') return [...boundsOf(declaration.type), declaration.value]
  const conditions = declaration.where.map(({ condition }) => condition)
  if (declaration.kind === 'type') return [...boundsOf(declaration.underlying), ...conditions]
  if (declaration.kind === 'entity') {
    const { attributes } = declaration
    return [...attributes.flatMap(({ type, derivation }) => boundsOf(type).concat(derivation ?? [])), ...conditions]
  }
  const variables = [...declaration.parameters, ...declaration.locals]
  return [
    ...variables.flatMap(({ type, initial }) => boundsOf(type).concat(initial ?? [])),
    ...boundsOf(declaration.result),
    ...conditions,
  ]
}

function boundsOf(type: UnderlyingType | null): Expression[] {
  if (type?.kind === 'aggregate') return [...(type.bounds ?? []), ...boundsOf(type.element)]
  return type?.kind === 'simple' && type.width ? [type.width] : []
}
