import type { Expression, Variable } from '../../express/syntax'
import { argumentsOf } from '../../express/walk'
import { memberPlace, placeOfSlot, unwrapped, type Place } from '../../model/write/places'
import { aggregateOf } from '../../rules/aggregate'
import { slotFor, splitAccess } from '../../rules/compile/attributes'
import type { Environment } from '../../rules/explain/environment'
import { Instance } from '../../rules/population/instance'
import { logicalOf, numberOf, plain, type Value } from '../../rules/values'

/** What is known at one point of the walk down a violated rule. */
export interface FixScope {
  /** Where SELF is written, in the rule of a defined type. */
  self: Place | null
  /** Where the values of QUERY variables and of parameters are written. */
  variables: ReadonlyMap<Variable, Place | null>
  /** The instance of the finding, whose attributes go by their bare names. */
  subject: Instance | null
  depth: number
  /** Whether another part of the rule could be met instead. */
  hasAlternatives?: boolean
  /** Whether to go through every offender, as "fix all" does, or only the first. */
  everyOffender: boolean
}

export interface Member {
  value: Value
  place: Place | null
}

export function withVariable(scope: FixScope, variable: Variable, place: Place | null): FixScope {
  return { ...scope, variables: new Map(scope.variables).set(variable, place) }
}

/** What to call a place in a title. */
export function nameOf({ instance, name }: Place, { subject }: FixScope): string {
  return instance === subject ? name : `#${instance.id}.${name}`
}

/** Where in the file the value of an expression is written. Null for a computed value. */
export function placeOf(expression: Expression, env: Environment, scope: FixScope): Place | null {
  const { population } = env.machine
  const access = splitAccess(expression)
  if (access) {
    const holder = plain(env.valueOf(access[0]))
    const slot = holder instanceof Instance && slotFor(holder.combination, access[1])
    return slot ? placeOfSlot(population, holder, slot) : null
  }
  if (expression.kind === 'self') return scope.self
  if (expression.kind === 'group') return placeOf(expression.base, env, scope)
  if (expression.kind === 'name')
    return (expression.target?.kind === 'variable' && scope.variables.get(expression.target)) || null
  const guarded = argumentsOf(expression, 'nvl')?.[0]
  if (guarded) return placeOf(guarded, env, scope)
  if (expression.kind !== 'index' || expression.upper) return null
  const [list, index] = [placeOf(expression.base, env, scope), numberOf(env.valueOf(expression.index))]
  const form = aggregateOf(env.valueOf(expression.base))?.form
  if (!list || !form || index === null) return null
  return memberPlace(unwrapped(population, list), index - (form.kind === 'array' ? (form.low ?? 1) : 1))
}

export function membersOf(collection: Expression, env: Environment, scope: FixScope): Member[] {
  if (collection.kind === 'query') {
    const { source, variable, condition } = collection
    return membersOf(source, env, scope).filter(
      ({ value }) => logicalOf(env.with(variable, value).valueOf(condition)) === true,
    )
  }
  const place = placeOf(collection, env, scope)
  const list = place && unwrapped(env.machine.population, place)
  const values = env.membersOf(collection)
  return values.map((value, index) => ({ value, place: list && memberPlace(list, index) }))
}
