import { getOrAdd } from '../../common/get-or-add'
import { didYouMean, nearestName } from '../../common/wording'
import { findAttribute, visibleAttributes } from '../entities'
import { reachedTypes } from '../reach'
import { hasUnknownSupertype } from '../resolve/inheritance'
import type { DefinedType, Entity, Schema } from '../schema'
import type { FixData } from '../source'
import type { Expression } from '../syntax'
import { argumentsOf, constantString } from '../walk'
import type { Lint, LintContext } from './lint'

const UNQUALIFIED = 'integer real number string binary boolean logical set bag list array'.split(' ')

/** `'SCHEMA.NAME' IN TYPEOF(x)` and the like, where nothing has that name, so the test never holds. */
export const unknownTypeName: Lint = {
  code: 'unknown-type-name',
  expression(expression, context) {
    for (const operand of testedAgainst('typeof', expression)) {
      const text = constantString(operand)
      const failure = typeFailureOf(operand, context)
      if (failure) context.warn(operand, `TYPEOF never gives '${text}': ${failure.reason}`, failure.fixData)
    }
  },
}

/** Whether an expression is a name that TYPEOF never gives. */
export function isUnknownTypeName(expression: Expression, context: LintContext): boolean {
  return typeFailureOf(expression, context) !== null
}

/** Whether an expression is a role in which nothing is ever used. */
export function isUnknownRole(expression: Expression, context: LintContext): boolean {
  const text = constantString(expression)
  return !!text && roleFailure(text.toLowerCase(), context) !== null
}

function typeFailureOf(expression: Expression, context: LintContext): LookupFailure | null {
  const text = constantString(expression)
  return text === undefined ? null : (typeNameFailure(text.toLowerCase(), context) ?? caseFailure(text))
}

function caseFailure(text: string): LookupFailure | null {
  return text === text.toUpperCase() ? null : { reason: 'it gives its names in capitals.' }
}

function typeNameFailure(text: string, context: LintContext): LookupFailure | null {
  const parts = text.split('.')
  if (parts.length > 2) return { reason: 'a type is named as SCHEMA.NAME, with one dot.' }
  if (parts.length === 2) {
    const [prefix, name] = parts
    return findQualified(prefix, name, context) ? null : explainFailure(prefix, name, context)
  }
  if (UNQUALIFIED.includes(text)) return null
  const meant = reachedTypes(context.schema).get(text)
  const hint = meant
    ? ` Did you mean ${`${meant.schema.name}.${meant.name}`.toUpperCase()}?`
    : didYouMean(text, UNQUALIFIED)
  return { reason: `only simple types and aggregates are named without their schema.${hint}` }
}

/** A string for USEDIN or ROLESOF that is no `'SCHEMA.ENTITY.ATTRIBUTE'`, so nothing is ever found. */
export const unknownRole: Lint = {
  code: 'unknown-role',
  expression(expression, context) {
    for (const operand of argumentsOf(expression, 'usedin')?.slice(1) ?? testedAgainst('rolesof', expression)) {
      const text = constantString(operand)
      // The empty string stands for every role.
      const failure = text ? roleFailure(text.toLowerCase(), context) : null
      if (failure)
        context.warn(operand, `Nothing is ever used in the role '${text}': ${failure.reason}`, failure.fixData)
    }
  },
}

function roleFailure(text: string, context: LintContext): LookupFailure | null {
  const parts = text.split('.')
  if (parts.length !== 3) return { reason: 'a role is named as SCHEMA.ENTITY.ATTRIBUTE.' }
  const [prefix, name, attribute] = parts
  const entity = findQualified(prefix, name, context)
  if (!entity) return explainFailure(prefix, name, context)
  if (entity.kind !== 'entity') return { reason: `${name} is a type, not an entity.` }
  if (findAttribute(entity, attribute) || hasUnknownSupertype(entity)) return null
  return { reason: `${name} has no such attribute.${didYouMean(attribute, visibleAttributes(entity).keys())}` }
}

/** Why a string names nothing. */
interface LookupFailure {
  reason: string
  fixData?: FixData
}

/** What is tested against a built-in's result, as in `'A' IN TYPEOF(x)` and `['A', 'B'] * TYPEOF(x)`. */
export function testedAgainst(builtIn: string, expression: Expression): Expression[] {
  if (expression.kind !== 'binary') return []
  const { left, right } = expression
  const tested = argumentsOf(right, builtIn) ? left : argumentsOf(left, builtIn) ? right : null
  if (!tested) return []
  return tested.kind === 'initializer' ? tested.elements.map(({ value }) => value) : [tested]
}

export function findQualified(
  prefix: string,
  name: string,
  { schemas }: LintContext,
): Entity | DefinedType | undefined {
  const schema = schemas.find((other) => other.name === prefix)
  return schema && reachedTypes(schema).get(name)
}

/** Why `prefix.name` was not found. Null when it may belong to a schema that is not loaded. */
function explainFailure(prefix: string, name: string, context: LintContext): LookupFailure | null {
  const { schemas } = context
  const schema = schemas.find((other) => other.name === prefix)
  const owner = (): Schema | undefined =>
    schemas.find((other) => other.name !== '' && (other.entities.has(name) || other.types.has(name)))
  const inOwner = (found: Schema): string => ` Did you mean ${`${found.name}.${name}`.toUpperCase()}?`
  if (schema) {
    if (lacksSupplier(schema)) return null
    const elsewhere = owner()
    const hint = elsewhere ? inOwner(elsewhere) : hintIn(schema, name)
    return { reason: `${prefix} has no such entity or type.${hint}`, fixData: { kind: 'type-string', name, schema } }
  }
  if (context.schema.syntax.interfaces.some((specification) => specification.schema.name === prefix)) return null
  const meant = owner()
  if (!meant && context.isShortForm()) return null
  const near = nearestName(
    prefix,
    schemas.map((other) => other.name),
  )
  const hint = meant ? inOwner(meant) : near ? ` Did you mean ${near}?` : ''
  return { reason: `there is no schema ${prefix}.${hint}` }
}

function lacksSupplier({ syntax, interfaced }: Schema): boolean {
  return syntax.interfaces.some(({ schema }) => !interfaced.some(({ name }) => name === schema.name))
}

const hints = new WeakMap<Schema, Map<string, string>>()

/** Long forms repeat a missing name many times, and each search goes through thousands of names. */
function hintIn(schema: Schema, name: string): string {
  const known = getOrAdd(hints, schema, () => new Map<string, string>())
  return getOrAdd(known, name, () => didYouMean(name, reachedTypes(schema).keys()))
}
