import { kept } from '../../common/kept'
import { didYouMean, nearestName } from '../../common/wording'
import type { Clue } from '../clue'
import { reachedTypes } from '../reach'
import type { DefinedType, Entity, Schema } from '../schema'
import type { Expression } from '../syntax'
import { builtInArguments, type Setting } from './lint'

/** Why a string names nothing. */
export interface Miss {
  reason: string
  clue?: Clue
}

/** What is set against the result of a built-in, as in `'A' IN TYPEOF(x)` and `['A', 'B'] * TYPEOF(x)`. */
export function testedAgainst(builtIn: string, expression: Expression): Expression[] {
  if (expression.kind !== 'binary') return []
  const { left, right } = expression
  const tested = builtInArguments(right, builtIn) ? left : builtInArguments(left, builtIn) ? right : null
  if (!tested) return []
  return tested.kind === 'initializer' ? tested.elements.map(({ value }) => value) : [tested]
}

export function findQualified(prefix: string, name: string, { schemas }: Setting): Entity | DefinedType | undefined {
  const schema = schemas.find((other) => other.name === prefix)
  return schema && reachedTypes(schema).get(name)
}

/** For a `prefix.name` that is not found. Null where it may be of a schema that is not at hand. */
export function explainMiss(prefix: string, name: string, setting: Setting): Miss | null {
  const { schemas } = setting
  const schema = schemas.find((other) => other.name === prefix)
  const owner = (): Schema | undefined =>
    schemas.find((other) => other.name !== '' && (other.entities.has(name) || other.types.has(name)))
  const inOwner = (found: Schema): string => ` Did you mean ${`${found.name}.${name}`.toUpperCase()}?`
  if (schema) {
    if (lacksSupplier(schema)) return null
    const elsewhere = owner()
    const hint = elsewhere ? inOwner(elsewhere) : hintIn(schema, name)
    return { reason: `${prefix} has no such entity or type.${hint}`, clue: { kind: 'type-string', name, schema } }
  }
  if (setting.schema.syntax.interfaces.some((specification) => specification.schema.name === prefix)) return null
  const meant = owner()
  if (!meant && setting.isShortForm()) return null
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
  const known = kept(hints, schema, () => new Map<string, string>())
  return kept(known, name, () => didYouMean(name, reachedTypes(schema).keys()))
}
