import type { Binding, Declared } from '../schema'
import type { Declaration, Expression, Statement, UnderlyingType, Variable, WhereRule } from '../syntax'
import { operandsOf, partsOf } from '../walk'

/**
 * What a declaration cannot do without, which is what interfacing it brings along (ISO 10303-11, 11.4). That leaves
 * out the subtypes of an entity, and the entities of a SELECT.
 */
export function needsOf(declaration: Declaration): Set<Declared> {
  const needs = new Set<Declared>()
  const need = (target: Binding | null | undefined): void => {
    if (target?.kind === 'item') needs.add(target.types[0])
    else if (target && 'schema' in target) needs.add(target)
  }
  const inExpression = (expression: Expression | null): void => {
    if (!expression) return
    if (expression.kind === 'name') need(expression.target)
    else if (expression.kind === 'call') need(expression.callee.target)
    else if (expression.kind === 'group') need(expression.entity.target)
    else if (expression.kind === 'attribute') need(expression.enumeration)
    operandsOf(expression).forEach(inExpression)
  }
  const inStatement = (statement: Statement): void => {
    const [expressions, statements] = partsOf(statement)
    expressions.forEach(inExpression)
    statements.forEach(inStatement)
  }
  const inType = (type: UnderlyingType | null): void => {
    if (type?.kind === 'named') need(type.target)
    else if (type?.kind === 'simple') inExpression(type.width)
    else if (type?.kind === 'select')
      for (const { target } of type.members) need(target?.kind === 'type' ? target : null)
    else if (type?.kind === 'aggregate') {
      type.bounds?.forEach(inExpression)
      inType(type.element)
    }
    if (type?.kind === 'select' || type?.kind === 'enumeration') need(type.basedOn?.target)
  }
  const inVariable = ({ type, initial }: Variable): void => {
    inType(type)
    inExpression(initial)
  }
  const inRule = ({ condition }: WhereRule): void => inExpression(condition)

  const inDeclaration = (one: Declaration): void => {
    if ('where' in one) one.where.forEach(inRule)
    if (one.kind === 'type') inType(one.underlying)
    else if (one.kind === 'constant') {
      inType(one.type)
      inExpression(one.value)
    } else if (one.kind === 'entity') {
      for (const { target } of one.subtypeOf) need(target)
      for (const { type, derivation, inverts } of one.attributes) {
        inType(type)
        inExpression(derivation)
        need(inverts?.group?.target)
      }
    } else if (one.kind !== 'subtype_constraint') {
      for (const { target } of one.populations) need(target)
      for (const variable of [...one.parameters, ...one.locals]) inVariable(variable)
      inType(one.result)
      one.declarations.forEach(inDeclaration)
      one.body.forEach(inStatement)
    }
  }
  inDeclaration(declaration)
  return needs
}
