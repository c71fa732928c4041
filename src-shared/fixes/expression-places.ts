import { memberPlace, placeOfSlot, unwrapped, type Place } from '../edit/places'
import type { Expression, Variable } from '../express/syntax'
import { aggregateOf } from '../rules/aggregate'
import { argumentsOf } from '../rules/compile/analysis'
import { slotFor, splitAccess } from '../rules/compile/attributes'
import type { Site } from '../rules/explain/site'
import { Instance } from '../rules/model/instance'
import { logicalOf, numberOf, plain, type Value } from '../rules/values'

/** What a walk down a violated rule has learnt so far. */
export interface Trail {
  /** Where SELF is written, in the rule of a defined type. */
  self: Place | null
  /** Where the values of QUERY variables and of parameters are written. */
  variables: ReadonlyMap<Variable, Place | null>
  /** The instance of the finding, whose attributes go by their bare names. */
  subject: Instance | null
  depth: number
  /** Whether to go through every offender, as "fix all" does, or only the first. */
  everyOffender: boolean
}

export interface Member {
  value: Value
  place: Place | null
}

export function withVariable(trail: Trail, variable: Variable, place: Place | null): Trail {
  return { ...trail, variables: new Map(trail.variables).set(variable, place) }
}

/** What to call a place in a title. */
export function nameOf({ instance, name }: Place, { subject }: Trail): string {
  return instance === subject ? name : `#${instance.id}.${name}`
}

/** Where in the file the value of an expression is written. Null for one that is worked out. */
export function placeOf(expression: Expression, site: Site, trail: Trail): Place | null {
  const { population } = site.unit.machine
  const access = splitAccess(expression)
  if (access) {
    const holder = plain(site.valueOf(access[0]))
    const slot = holder instanceof Instance && slotFor(holder.shape, access[1])
    return slot ? placeOfSlot(population, holder, slot) : null
  }
  if (expression.kind === 'self') return trail.self
  if (expression.kind === 'group') return placeOf(expression.base, site, trail)
  if (expression.kind === 'name')
    return (expression.target?.kind === 'variable' && trail.variables.get(expression.target)) || null
  const guarded = argumentsOf(expression, 'nvl')?.[0]
  if (guarded) return placeOf(guarded, site, trail)
  if (expression.kind !== 'index' || expression.upper) return null
  const [list, index] = [placeOf(expression.base, site, trail), numberOf(site.valueOf(expression.index))]
  const form = aggregateOf(site.valueOf(expression.base))?.form
  if (!list || !form || index === null) return null
  return memberPlace(unwrapped(population, list), index - (form.kind === 'array' ? (form.low ?? 1) : 1))
}

export function membersOf(collection: Expression, site: Site, trail: Trail): Member[] {
  if (collection.kind === 'query') {
    const { source, variable, condition } = collection
    return membersOf(source, site, trail).filter(
      ({ value }) => logicalOf(site.with(variable, value).valueOf(condition)) === true,
    )
  }
  const place = placeOf(collection, site, trail)
  const list = place && unwrapped(site.unit.machine.population, place)
  const values = aggregateOf(site.valueOf(collection))?.toArray() ?? []
  return values.map((value, index) => ({ value, place: list && memberPlace(list, index) }))
}
