import { ownDeclarations, reachedSchemas } from '../reach'
import type { Binding, Declared, Schema, SubtypeConstraint } from '../schema'
import type { Declaration, Expression, Statement, UnderlyingType, Variable, WhereRule } from '../syntax'
import { operandsOf, partsOf } from '../walk'

interface Contents {
  declarations: Set<Declared>
  /** Those that bear on its entities. A long form folds them into the entities. */
  constraints: SubtypeConstraint[]
}

/** All that the root can name, what that needs in turn, and the rules of other schemas whose entities are all there. */
export function contentsOf(root: Schema): Contents {
  const own = [...reachedSchemas(root)].flatMap(ownDeclarations)
  const isOwn = new Set(own)
  const declarations = new Set<Declared>([...root.scope.values()].filter(({ kind }) => kind !== 'subtype_constraint'))
  const applies = (declared: Declared): boolean =>
    declared.kind === 'rule' && declared.syntax.populations.every(({ target }) => target && declarations.has(target))

  const visited = new Set<Declared>()
  while (visited.size < declarations.size) {
    for (const declared of declarations) {
      if (visited.has(declared)) continue
      visited.add(declared)
      for (const needed of needsOf(declared.syntax)) if (isOwn.has(needed)) declarations.add(needed)
    }
    for (const rule of own.filter(applies)) declarations.add(rule)
  }
  const constraints = own.filter((declared) => declared.kind === 'subtype_constraint')
  return {
    declarations,
    constraints: constraints.filter(({ syntax: { entity } }) => entity.target && declarations.has(entity.target)),
  }
}

/**
 * The declarations that one depends on, which interfacing it brings along (ISO 10303-11, 11.4). The subtypes of an
 * entity and the entities of a SELECT are not among them.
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
