import { onceRead } from '../deferred'
import type { Algorithm, Declared } from '../schema'
import type { AttributeDeclaration, Expression, Statement, UnderlyingType, WhereRule } from '../syntax'
import { partsOf } from '../walk'
import { reportDuplicates } from './declare'
import { resolveCall, resolveExpression } from './expressions'
import { checkSubtypes, linkConstraints } from './inheritance'
import type { Scope } from './scope'

/** Binds the names in a declaration's rules, derivations, bounds and statements. */
export function resolveBody(declared: Declared, outer: Scope): void {
  switch (declared.kind) {
    case 'entity': {
      const scope = outer.inside(declared)
      const { syntax } = declared
      linkConstraints(declared, outer)
      resolveAttributes(syntax.attributes, scope)
      reportDuplicates(
        scope.source,
        syntax.unique.map(({ label }) => label),
      )
      return onceRead(syntax, 'where', () => resolveRules(syntax.where, scope))
    }
    case 'type':
      resolveBounds([{ type: declared.syntax.underlying }], outer)
      return onceRead(declared.syntax, 'where', () => resolveRules(declared.syntax.where, outer.inside(declared)))
    case 'constant':
      resolveBounds([declared.syntax], outer)
      return outer.resolving(declared.syntax, 'value', () => resolveExpression(declared.syntax.value, outer))
    case 'subtype_constraint': {
      const { entity, expression } = declared.syntax
      if (entity.target && expression) checkSubtypes(expression, entity.target, outer)
      return
    }
    default:
      return resolveAlgorithm(declared, outer)
  }
}

function resolveAttributes(attributes: AttributeDeclaration[], scope: Scope): void {
  resolveBounds(attributes, scope)
  for (const attribute of attributes) {
    const { derivation } = attribute
    if (derivation) scope.resolving(attribute, 'derivation', () => resolveExpression(derivation, scope))
  }
}

function resolveAlgorithm({ syntax }: Algorithm, scope: Scope): void {
  resolveBounds([...syntax.parameters, { type: syntax.result }], scope)
  onceRead(syntax, 'body', () => {
    const { parameters, locals, body, where } = syntax
    reportDuplicates(scope.source, [...parameters, ...locals])
    resolveBounds(locals, scope)
    for (const initial of new Set(locals.map((local) => local.initial))) if (initial) resolveExpression(initial, scope)
    for (const statement of body) resolveStatement(statement, scope, false)
    resolveRules(where, scope)
  })
}

function resolveRules(rules: WhereRule[], scope: Scope): void {
  reportDuplicates(
    scope.source,
    rules.map(({ label }) => label),
  )
  for (const { condition } of rules) resolveExpression(condition, scope)
}

function resolveBounds(holders: readonly { type: UnderlyingType | null }[], scope: Scope): void {
  for (let type of new Set(holders.map((holder) => holder.type))) {
    for (; type?.kind === 'aggregate'; type = type.element) {
      const bounds = type.bounds?.filter(({ kind }) => kind !== 'integer' && kind !== 'indeterminate') ?? []
      if (bounds.length > 0)
        scope.resolving(type, 'bounds', () => bounds.forEach((bound) => resolveExpression(bound, scope)))
    }
    if (type?.kind !== 'simple' || !type.width) continue
    const { width } = type
    scope.resolving(type, 'width', () => resolveExpression(width, scope))
  }
}

function resolveStatement(statement: Statement, outer: Scope, inLoop: boolean): void {
  if (statement.kind === 'call') {
    resolveCall(statement, outer, true)
    return
  }
  if ((statement.kind === 'skip' || statement.kind === 'escape') && !inLoop) {
    outer.error('outside-loop', statement, `${statement.kind.toUpperCase()} can be used only inside REPEAT.`)
  }

  const counter = statement.kind === 'repeat' ? statement.counter : null
  const variable = statement.kind === 'alias' ? statement.variable : counter?.variable
  const inner = variable ? outer.with([variable]) : outer
  const [expressions, nested] = partsOf(statement)
  for (const expression of expressions) {
    const seesCounter =
      statement.kind === 'repeat' && (expression === statement.while || expression === statement.until)
    const type = resolveExpression(expression, seesCounter ? inner : outer)
    if (statement.kind === 'alias') statement.variable.type = type
  }
  if (statement.kind === 'assignment') checkAssignable(statement.place, outer)
  for (const child of nested) resolveStatement(child, inner, inLoop || statement.kind === 'repeat')
}

function checkAssignable(place: Expression, scope: Scope): void {
  if (place.kind === 'attribute' || place.kind === 'group' || place.kind === 'index') checkAssignable(place.base, scope)
  else if (place.kind !== 'name' || (place.target && place.target.kind !== 'variable')) {
    scope.error(
      'not-assignable',
      place,
      `${scope.source.excerpt(place, 40)} is not a variable, so it cannot be assigned to.`,
    )
  }
}
