import { counted, didYouMean } from '../../common/wording'
import { BUILT_IN_FUNCTIONS, BUILT_IN_PROCEDURES } from '../built-ins'
import { explicitAttributes, findAttribute, ownExplicitAttributes, visibleAttributes } from '../entities'
import { findEntity } from '../reach'
import type { Binding, DefinedType, Entity } from '../schema'
import type { AttributeAccess, BinaryExpression, Call, Expression, NameExpression, Type } from '../syntax'
import { actualType, enumerationItems, selectLeaves } from '../types'
import { constantString, operandsOf } from '../walk'
import { hasUnknownSupertype, possibleAttributeNames } from './inheritance'
import type { Scope } from './scope'

export const VALUES = ['variable', 'attribute', 'constant', 'function', 'item', 'built-in-constant'] as const
const VALUES_AND_POPULATIONS = [...VALUES, 'entity'] as const

/**
 * Binds every name in an expression. Gives its declared type where that is evident and could lead to an entity,
 * which is all that binding attribute names needs; else null.
 */
export function resolveExpression(expression: Expression, scope: Scope): Type | null {
  switch (expression.kind) {
    case 'name':
      return resolveName(expression, scope)
    case 'self':
      if (!scope.self) scope.error('misplaced-self', expression, 'SELF can be used only inside an entity or a type.')
      return scope.self && named(scope.self)
    case 'call':
      return resolveCall(expression, scope, false)
    case 'attribute':
      return resolveAttribute(expression, scope)
    case 'group': {
      resolveExpression(expression.base, scope)
      const entity = scope.bind(expression.entity, ['entity'], 'an entity')
      return entity && named(entity)
    }
    case 'query': {
      const source = resolveExpression(expression.source, scope)
      expression.variable.type = elementOf(source)
      resolveExpression(expression.condition, scope.with([expression.variable]))
      return source
    }
    case 'index':
      return elementOf(operandsOf(expression).map((operand) => resolveExpression(operand, scope))[0])
    case 'binary': {
      const left = resolveExpression(expression.left, scope)
      resolveExpression(expression.right, scope)
      preferItems(expression, scope)
      return (expression.operator === '-' || expression.operator === '*') && elementOf(left) ? left : null
    }
    default:
      for (const operand of operandsOf(expression)) resolveExpression(operand, scope)
      return null
  }
}

function named(target: Entity | DefinedType): Type {
  return { kind: 'named', start: 0, end: 0, name: target.name, target }
}

function collectionOf(element: Type): Type {
  return {
    kind: 'aggregate',
    start: 0,
    end: 0,
    aggregate: 'bag',
    label: null,
    bounds: null,
    optional: false,
    unique: false,
    element,
  }
}

export function elementOf(type: Type | null): Type | null {
  const actual = type && actualType(type)
  return actual?.kind === 'aggregate' ? actual.element : null
}

function resolveName(expression: NameExpression, scope: Scope): Type | null {
  // An entity gives way to an enumeration item of its name, except in a rule that is FOR it.
  const value = scope.find(expression.name, VALUES)
  const entity = !value || value.kind === 'item' ? scope.find(expression.name, ['entity']) : undefined
  const binding = entity && (!value || scope.populations.includes(entity.name)) ? entity : value
  const kinds = scope.self ? VALUES : VALUES_AND_POPULATIONS
  expression.target = binding ?? scope.bind(expression, kinds, 'an attribute, variable or constant')
  const { target } = expression
  switch (target?.kind) {
    case 'variable':
      return target.type
    case 'attribute':
    case 'constant':
      return target.syntax.type
    case 'function':
      checkArgumentCount({ ...expression, kind: 'call', callee: expression, args: [] }, target, scope)
      return target.syntax.result
    case 'entity':
      return collectionOf(named(target))
    default:
      return null
  }
}

/** In `x.kind = line` and `x.kind IN [line]`, the item is meant even in a rule that is FOR the entity `line`. */
function preferItems({ operator, left, right }: BinaryExpression, scope: Scope): void {
  const members = operator === 'IN' && right.kind === 'initializer' ? operandsOf(right) : []
  const sides = [left, right].filter((side) => side.kind === 'name' && side.target?.kind === 'entity')
  const isCompared = sides.length === 1 && ['=', '<>', '<', '>'].includes(operator)
  for (const operand of isCompared ? sides : members) {
    if (operand.kind === 'name' && operand.target?.kind === 'entity')
      operand.target = scope.find(operand.name, ['item']) ?? operand.target
  }
}

export function resolveCall(call: Call, scope: Scope, isStatement: boolean): Type | null {
  const types = call.args.map((argument) => resolveExpression(argument, scope))
  const target = isStatement
    ? scope.bind(call.callee, ['procedure', 'built-in-procedure'], 'a procedure')
    : scope.bind(call.callee, ['function', 'built-in-function', 'entity'], 'a function or entity')
  if (!target) return null
  checkArgumentCount(call, target, scope)
  if (target.kind === 'entity') return named(target)
  if (target.kind === 'built-in-function') return target.name === 'usedin' ? usersType(call, scope) : null
  if (target.kind !== 'function') return null

  // `f(x : BAG OF GENERIC:t) : SET OF GENERIC:t` keeps the element type of its argument.
  const { result, parameters } = target.syntax
  const label = (type: Type | null): string | undefined => {
    const element = elementOf(type)
    return element?.kind === 'generic' ? element.label?.name : undefined
  }
  const position = label(result) ? parameters.findIndex(({ type }) => label(type) === label(result)) : -1
  return position < 0 ? result : (types.at(position) ?? null)
}

function usersType({ args }: Call, scope: Scope): Type | null {
  const role = args.length === 2 ? constantString(args[1])?.toLowerCase().split('.') : undefined
  const entity = role?.length === 3 ? findEntity(scope.schema, role[1]) : undefined
  return entity ? collectionOf(named(entity)) : null
}

function checkArgumentCount(call: Call, target: Binding, scope: Scope): void {
  // Looking at the callee's body would parse it, and all that it calls in turn.
  if (scope.source.isSound) return
  const allowed = parameterCounts(target)
  if (allowed.length === 0 || allowed.includes(call.args.length)) return
  const message = `${scope.source.textOf(call.callee)} takes ${counted(allowed[0], 'argument')}, but is given ${call.args.length}.`
  if (target.kind === 'entity') scope.warning('argument-count', call, message)
  else scope.error('argument-count', call, message)
}

function parameterCounts(target: Binding): number[] {
  switch (target.kind) {
    case 'built-in-function':
      return [BUILT_IN_FUNCTIONS[target.name]]
    case 'built-in-procedure':
      return [BUILT_IN_PROCEDURES[target.name]]
    case 'function':
    case 'procedure':
      return target.syntax.body.at(0)?.kind === 'unreadable' ? [] : [target.syntax.parameters.length]
    case 'entity':
      // Published schemas also pass the inherited attributes, as a record would.
      return [ownExplicitAttributes(target).length, explicitAttributes(target).length]
    default:
      return []
  }
}

function resolveAttribute(access: AttributeAccess, scope: Scope): Type | null {
  if (resolveEnumerationItem(access, scope)) return null
  const { attribute } = access
  const baseType = resolveExpression(access.base, scope)
  const entities = entitiesOf(baseType)
  if (entities.length === 1) attribute.target = findAttribute(entities[0], attribute.name) ?? null
  if (attribute.target) return attribute.target.syntax.type
  scope.source.possibleOwners.set(attribute, entities)
  if (scope.source.isSound) return null

  if (baseType?.kind === 'named' && holdsNoEntity(baseType)) {
    const message = `${baseType.name} is never an entity, so it has no attribute ${scope.source.textOf(attribute)}.`
    scope.error('unknown-attribute', attribute, message)
  }
  const isPossible = (entity: Entity): boolean =>
    possibleAttributeNames(entity).has(attribute.name) || hasUnknownSupertype(entity)
  if (baseType?.kind === 'named' && entities.length > 0 && !entities.some(isPossible)) {
    const hint = didYouMean(
      attribute.name,
      entities.flatMap((entity) => [...visibleAttributes(entity).keys()]),
    )
    const message = `${baseType.name} has no attribute ${scope.source.textOf(attribute)}, so this is always indeterminate.${hint}`
    scope.warning('unknown-attribute', attribute, message, { kind: 'attribute', owners: entities })
  }
  return null
}

/** The entities that a value of the type can be, or none where that is open. */
export function entitiesOf(type: Type | null): Entity[] {
  if (type?.kind !== 'named' || !type.target) return []
  if (type.target.kind === 'entity') return [type.target]
  const actual = actualType(type)
  if (actual.kind === 'named') return entitiesOf(actual)
  if (actual.kind !== 'select' || actual.extensible) return []
  return selectLeaves(type.target).filter((leaf) => leaf.kind === 'entity')
}

function holdsNoEntity(type: Type): boolean {
  const actual = actualType(type)
  if (actual.kind !== 'select') return actual.kind === 'simple' || actual.kind === 'enumeration'
  return !actual.extensible && actual.members.every(({ target }) => target) && entitiesOf(type).length === 0
}

/** True when `base.name` is `type.item`. */
function resolveEnumerationItem(access: AttributeAccess, scope: Scope): boolean {
  const { base, attribute } = access
  if (base.kind !== 'name') return false
  const type = scope.find(base.name, ['type'])
  if (!type) return false
  const items = enumerationItems(type)
  if (!items.includes(attribute.name)) {
    if (scope.find(base.name, VALUES)) return false
    const message = `${type.name} has no item ${scope.source.textOf(attribute)}.${didYouMean(attribute.name, items)}`
    scope.warning('unknown-item', attribute, message, { kind: 'choice', names: items })
  }
  base.target = type
  access.enumeration = type
  return true
}
