import { domainOf, type Expected } from '@shared/express/domains'
import { spellingOf } from '@shared/express/spelling'
import { Aggregate } from '@shared/rules/aggregate'
import { EntityValue } from '@shared/rules/population/instance'
import { Bits, EnumItem, plain, Typed, UNKNOWN, type Value } from '@shared/rules/values'

/** A value of the rule engine as programs see it. `type` tells where a defined type must be named. */
export function decode(value: Value, type: Expected | undefined, handleOf: (entity: EntityValue) => unknown): unknown {
  const bare = plain(value)
  const sort = type && domainOf(type)
  if (bare instanceof EntityValue) return handleOf(bare)
  const named = value instanceof Typed || value instanceof EnumItem ? value.type : null
  if (sort?.kind === 'choice' && named)
    return Object.freeze({ type: spellingOf(named), value: decode(bare, named, handleOf) })
  if (bare instanceof Aggregate) {
    const element = sort?.kind === 'aggregate' ? sort.type.element : undefined
    // Frozen, since changing the array would not change the file.
    return Object.freeze(bare.toArray().map((member) => decode(member, element, handleOf)))
  }
  if (bare instanceof EnumItem) return bare.name
  if (bare instanceof Bits) return bare.digits
  return bare === UNKNOWN ? 'unknown' : bare
}
