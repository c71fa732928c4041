import type { Declared, Schema } from '../schema'
import type { Declaration, Expression, Statement, UnderlyingType } from '../syntax'
import { operandsOf, partsOf } from '../walk'
import type { Body } from './lint'

export function bodiesOf(schema: Schema): Body[] {
  const errors = schema.source.findings.filter(({ severity }) => severity === 'error')
  const declarations = new Set<Declared>([...schema.scope.values()].filter((declared) => declared.schema === schema))
  return Array.from(withNested(declarations), (declared) => {
    const { syntax } = declared
    const statements = 'body' in syntax ? withInnerStatements(syntax.body) : []
    const outermost = [...ownExpressions(syntax), ...statements.flatMap((statement) => partsOf(statement)[0])]
    const isFaulty = errors.some(({ start }) => syntax.start <= start && start <= syntax.end)
    return { declared, statements, expressions: withOperands(outermost), isFaulty }
  })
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
