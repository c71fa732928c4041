import { originalOf, withSubtypes } from '../entities'
import { hasUnknownSupertype } from '../resolve/inheritance'
import type { Attribute, Declared, Entity, Schema } from '../schema'
import type { BinaryExpression, Expression, Interval, SupertypeExpression } from '../syntax'
import { argumentsOf, attributeOfSelf, chainOf, constantString, someWithin } from '../walk'
import { contentsOf, withOperands, type Lint, type LintContext } from './lint'
import { findQualified, isUnknownRole, isUnknownTypeName, testedAgainst } from './qualified-names'
import { itemNameOf } from './static-types'

/** A WHERE rule whose outcome does not depend on the data. */
export const constantRule: Lint = {
  code: 'constant-rule',
  body({ declared }, context) {
    if (!('where' in declared.syntax)) return
    const self = declared.kind === 'entity' ? declared : null
    for (const { label, condition } of declared.syntax.where) {
      const outcome = outcomeOf(condition, { ...context, self })
      if (!outcome) continue
      const rule = label ? context.schema.source.textOf(label) : 'This rule'
      context.warn(label ?? condition, `${rule} can never ${outcome.value ? 'fail' : 'hold'}: ${outcome.reason}.`)
    }
  },
}

/**
 * Whether no data can satisfy a rule of `owner`, except by giving a QUERY nothing to look at. Unlike the lint, this
 * counts tests for names that are not declared, which have a lint of their own.
 */
export function canNeverHold(condition: Expression, owner: Declared, schemas: readonly Schema[]): boolean {
  const self = owner.kind === 'entity' ? owner : null
  return outcomeOf(condition, contextReadingNames(owner.schema, schemas, self))?.value === false
}

/** The undeclared types and roles for lack of which a condition never has the value `wanted`, without their schema. */
export function barringNames(
  condition: Expression,
  wanted: boolean,
  schema: Schema,
  schemas: readonly Schema[],
): string[] {
  const context = contextReadingNames(schema, schemas, null)
  const names = withOperands([condition])
    .filter((part) => findsNoName(part, context))
    .flatMap((part) => argumentsOf(part, 'usedin')?.slice(1) ?? testedAgainst('typeof', part))
    .map((name) => constantString(name) ?? '')
  if (names.length === 0 || outcomeOf(condition, context)?.value !== !wanted) return []
  // A name that is declared, but written with another schema or in the wrong case, is shown as it is written.
  return names.map((name) => {
    const [prefix, ...rest] = name.split('.')
    const isPlain = name === name.toUpperCase() && schemas.some((each) => each.name === prefix.toLowerCase())
    return isPlain ? rest.join('.').toLowerCase() : `'${name}'`
  })
}

/** Whether a declaration, or a function that it calls at any depth, tests for a type or a role that is not declared. */
export function testsUndeclaredName(owner: Declared, schemas: readonly Schema[]): boolean {
  const context = contextReadingNames(owner.schema, schemas, null)
  const reached = new Set([owner])
  for (const { syntax } of reached) {
    for (const expression of contentsOf(syntax).expressions) {
      if (findsNoName(expression, context)) return true
      if (expression.kind === 'call' && expression.callee.target?.kind === 'function')
        reached.add(expression.callee.target)
    }
  }
  return false
}

function contextReadingNames(schema: Schema, schemas: readonly Schema[], self: Entity | null): RuleContext {
  const isShortForm = (): boolean => schemas.length > 1
  return { schema, schemas, source: schema.source, isShortForm, warn: () => undefined, self, readsNames: true }
}

/** A condition that gives this value, or else UNKNOWN, whatever the data. */
interface Outcome {
  value: boolean
  reason: string
  /** It takes some QUERY to have members to look at. */
  assumesMembers?: boolean
}

interface RuleContext extends LintContext {
  self: Entity | null
  /** Also knows that an undeclared name is never found. */
  readsNames?: boolean
}

/** The values that a number can have. `reason` is absent for a literal. */
interface Range {
  least: number
  most: number
  reason?: string
  assumesMembers?: boolean
}

const UNDECLARED = 'it asks for a name that is not declared'
const FINDS_NOTHING = 'a QUERY in it finds nothing, as '

const HOLDS_FOR_EQUALS: Partial<Record<string, boolean>> = {
  '=': true,
  '<=': true,
  '>=': true,
  ':=:': true,
  '<>': false,
  '<': false,
  '>': false,
  ':<>:': false,
}

/** Null unless the outcome is evident from the text. */
function outcomeOf(condition: Expression, context: RuleContext): Outcome | null {
  switch (condition.kind) {
    case 'logical':
      return condition.value === 'unknown'
        ? null
        : { value: condition.value, reason: `${quoted(condition, context)} is a constant` }
    case 'unary': {
      const inner = condition.operator === 'NOT' && outcomeOf(condition.operand, context)
      return inner ? { ...inner, value: !inner.value } : null
    }
    case 'call': {
      const operand = argumentsOf(condition, 'exists')?.at(0)
      const attribute = operand && context.self && mandatoryAttributeOf(context.self, operand)
      return attribute ? { value: true, reason: `${attribute.name} is not OPTIONAL, so it always exists` } : null
    }
    case 'interval':
      return isEmpty(condition, context) ? { value: false, reason: `${quoted(condition, context)} is empty` } : null
    case 'binary':
      if (condition.operator === 'AND' || condition.operator === 'OR') return ofJunction(condition, context)
      if (condition.operator === 'XOR') return context.readsNames ? ofExclusion(condition, context) : null
      if (condition.operator === 'IN' && findsNoName(condition, context)) return { value: false, reason: UNDECLARED }
      return condition.operator === 'IN' ? ofTypeTest(condition, context) : ofComparison(condition, context)
    default:
      return null
  }
}

function quoted(expression: Expression, { schema }: RuleContext, max = 60): string {
  return schema.source.excerpt(expression, max)
}

/** `'S.X' IN TYPEOF(x)`, `['S.X', 'S.Y'] * TYPEOF(x)` or `USEDIN(x, 'S.X.Y')`, where none of the names is declared. */
function findsNoName(expression: Expression, context: RuleContext): boolean {
  if (!context.readsNames) return false
  const role = argumentsOf(expression, 'usedin')?.at(1)
  if (role) return isUnknownRole(role, context)
  const isTest = expression.kind === 'binary' && (expression.operator === 'IN' || expression.operator === '*')
  const names = isTest ? testedAgainst('typeof', expression) : []
  return names.length > 0 && names.every((name) => isUnknownTypeName(name, context))
}

function ofExclusion({ left, right }: BinaryExpression, context: RuleContext): Outcome | null {
  const [first, second] = [outcomeOf(left, context), outcomeOf(right, context)]
  if (!first || !second || first.assumesMembers || second.assumesMembers) return null
  return { value: first.value !== second.value, reason: first.reason }
}

function ofJunction(junction: BinaryExpression, context: RuleContext): Outcome | null {
  const deciding = junction.operator === 'OR'
  const terms = chainOf(junction, junction.operator)
  // A term that an empty QUERY would turn round does not decide, since the others then count.
  const outcomes = terms
    .map((term) => outcomeOf(term, context))
    .map((outcome) => (outcome?.assumesMembers && outcome.value === deciding ? null : outcome))
  const decided = outcomes.find((outcome) => outcome?.value === deciding)
  if (decided) return decided
  if (outcomes.every((outcome) => outcome !== null)) {
    const reason = [...new Set(outcomes.map((outcome) => outcome.reason))].join(', and ')
    return { value: !deciding, reason, assumesMembers: outcomes.some((outcome) => outcome.assumesMembers) }
  }

  // `(x <> 1) OR (x <> 2)`, and `(x = 1) AND (x = 2)`.
  const values = new Map<string, string | number>()
  for (const term of terms) {
    if (term.kind !== 'binary' || term.operator !== (deciding ? '<>' : '=')) continue
    const value = constantString(term.right) ?? itemNameOf(term.right) ?? numberOf(term.right)
    if (value === undefined) continue
    const subject = quoted(term.left, context, Infinity)
    const other = values.get(subject) ?? value
    if (other !== value)
      return { value: deciding, reason: `${quoted(term.left, context)} cannot be both ${other} and ${value}` }
    values.set(subject, value)
  }
  return null
}

function ofTypeTest({ left, right }: BinaryExpression, context: RuleContext): Outcome | null {
  const { self } = context
  const text = constantString(left)
  const parts = text === text?.toUpperCase() ? text?.toLowerCase().split('.') : undefined
  if (!self || parts?.length !== 2 || argumentsOf(right, 'typeof')?.at(0)?.kind !== 'self') return null
  const tested = findQualified(parts[0], parts[1], context)
  if (tested?.kind !== 'entity') return null
  if (self.lineage.includes(tested)) return { value: true, reason: `SELF is always of the type ${tested.name}` }
  const isImpossible = excludes(self, tested, context.isShortForm)
  return isImpossible ? { value: false, reason: `no ${self.name} can also be of the type ${tested.name}` } : null
}

function ofComparison({ operator, left, right }: BinaryExpression, context: RuleContext): Outcome | null {
  const forEquals = HOLDS_FOR_EQUALS[operator]
  if (forEquals === undefined) return null
  const [first, second] = [rangeOf(left, context), rangeOf(right, context)]
  if (first && second) {
    const possible = new Set<boolean>()
    if (first.least < second.most) possible.add(operator.includes('<'))
    if (first.most > second.least) possible.add(operator.includes('>'))
    if (first.least <= second.most && second.least <= first.most) possible.add(forEquals)
    const reason = first.reason ?? second.reason ?? 'it compares two constants'
    const assumesMembers = first.assumesMembers || second.assumesMembers
    if (possible.size === 1) return { value: possible.has(true), reason, assumesMembers }
  }
  // Two calls can make two instances.
  if (left.kind !== right.kind || (operator.startsWith(':') && left.kind === 'call')) return null
  const isSame = quoted(left, context, Infinity) === quoted(right, context, Infinity)
  return isSame ? { value: forEquals, reason: `${quoted(left, context)} is compared with itself` } : null
}

function isEmpty({ low, lowOperator, highOperator, high }: Interval, context: RuleContext): boolean {
  const [from, to] = [rangeOf(low, context)?.least, rangeOf(high, context)?.most]
  if (from === undefined || to === undefined) return false
  return from > to || (from === to && (lowOperator === '<' || highOperator === '<'))
}

function numberOf(expression: Expression): number | undefined {
  if (expression.kind === 'integer' || expression.kind === 'real') return expression.value
  if (expression.kind !== 'unary' || expression.operator === 'NOT') return undefined
  const value = numberOf(expression.operand)
  return value !== undefined && expression.operator === '-' ? -value : value
}

function rangeOf(expression: Expression, context: RuleContext): Range | null {
  const value = numberOf(expression)
  if (value !== undefined) return { least: value, most: value }
  const name = ['sizeof', 'length', 'blength', 'abs'].find((each) => argumentsOf(expression, each))
  if (!name) return null
  const collection = argumentsOf(expression, 'sizeof')?.at(0)
  const filter = collection?.kind === 'query' ? outcomeOf(collection.condition, context) : null
  if (filter?.value === false) {
    const reason = FINDS_NOTHING + filter.reason.replace(FINDS_NOTHING, '')
    return { least: 0, most: 0, reason, assumesMembers: filter.assumesMembers }
  }
  if (collection && isEmptyByName(collection, context)) return { least: 0, most: 0, reason: UNDECLARED }
  if (filter && collection?.kind === 'query' && someWithin(collection.condition, (part) => findsNoName(part, context)))
    return { least: 1, most: Infinity, reason: UNDECLARED, assumesMembers: true }
  return { least: 0, most: Infinity, reason: `${name.toUpperCase()} is never negative` }
}

function isEmptyByName(collection: Expression, context: RuleContext): boolean {
  return collection.kind === 'query' ? isEmptyByName(collection.source, context) : findsNoName(collection, context)
}

/** The attribute of `name`, `SELF.name` or `SELF\supertype.name`, if every instance must give it a value. */
function mandatoryAttributeOf(self: Entity, expression: Expression): Attribute | null {
  const group = expression.kind === 'attribute' && expression.base.kind === 'group' ? expression.base.entity : null
  const attribute = !group || self.lineage.some((each) => each === group.target) ? attributeOfSelf(expression) : null
  if (attribute?.role !== 'explicit' || attribute.syntax.optional) return null
  // A subtype can derive it, and a derivation can be indeterminate.
  const original = originalOf(attribute)
  const isDerived = [...withSubtypes(original.owner)].some(({ attributes }) =>
    attributes.some((other) => other.role === 'derived' && originalOf(other) === original),
  )
  return isDerived ? null : attribute
}

/** No instance can be both: a ONEOF separates them, or they are unrelated and no other schema could relate them. */
function excludes(first: Entity, second: Entity, isShortForm: () => boolean): boolean {
  if (hasUnknownSupertype(first) || hasUnknownSupertype(second)) return false
  const family = withSubtypes(first)
  if ([...withSubtypes(second)].some((entity) => family.has(entity))) return false
  const common = first.lineage.filter((entity) => second.lineage.includes(entity))
  if (common.length > 0)
    return common.some(({ subtypeExpressions }) => subtypeExpressions.some((each) => parts(each, first, second)))
  for (const { supertypes, subtypes } of family) for (const next of [...supertypes, ...subtypes]) family.add(next)
  return !family.has(second) && !isShortForm()
}

/** Every mention of either entity, or of a supertype of it, lies in one ONEOF, and no operand of that has both. */
function parts(expression: SupertypeExpression, first: Entity, second: Entity): boolean {
  if (expression.kind === 'subtype') return false
  const [ofFirst, ofSecond] = [first, second].map((entity) =>
    expression.operands.filter((each) => mentions(each, entity)),
  )
  if (ofFirst.length !== 1 || ofSecond.length !== 1) return false
  return ofFirst[0] === ofSecond[0] ? parts(ofFirst[0], first, second) : expression.kind === 'oneof'
}

function mentions(expression: SupertypeExpression, entity: Entity): boolean {
  if (expression.kind !== 'subtype') return expression.operands.some((operand) => mentions(operand, entity))
  return entity.lineage.some((each) => each === expression.target)
}
