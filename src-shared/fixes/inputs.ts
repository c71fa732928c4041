import { placeOfSlot, unwrapped, type Place } from '../edit/places'
import { sortOf } from '../edit/sorts'
import type { Expression } from '../express/syntax'
import { operandsOf } from '../express/walk'
import { slotFor, splitAccess } from '../rules/compile/attributes'
import { Unit } from '../rules/compile/unit'
import { Site } from '../rules/explain/site'
import { Instance } from '../rules/model/instance'
import { plain } from '../rules/values'
import { nameOf, placeOf, type Trail } from './expression-places'
import type { Fixes } from './fix'
import { asking, overwriting } from './values'

const DEEPEST_DERIVATION = 3

/** Where nothing tells what a value must be, offers to change each written value that the expression reads. */
export function* inputFixes(expression: Expression, site: Site, trail: Trail): Fixes {
  const { machine } = site.unit
  for (const place of inputsOf(expression, site, trail, 0)) {
    const name = nameOf(place, trail)
    yield asking(machine, overwriting(unwrapped(machine.population, place)), `Change ${name}`, name)
  }
}

function* inputsOf(expression: Expression, site: Site, trail: Trail, depth: number): Iterable<Place, void, undefined> {
  const { machine } = site.unit
  const place = placeOf(expression, site, trail)
  if (place) return yield place
  if (expression.kind === 'query') return yield* inputsOf(expression.source, site, trail, depth)
  const access = splitAccess(expression)
  const holder = plain(access || expression.kind === 'self' ? site.valueOf(access?.[0] ?? expression) : null)
  if (!(holder instanceof Instance)) {
    for (const operand of operandsOf(expression)) yield* inputsOf(operand, site, trail, depth)
  } else if (access) {
    const attribute = slotFor(holder.shape, access[1])?.attribute
    if (!attribute?.syntax.derivation || depth === DEEPEST_DERIVATION) return
    // The values of an instance that was looked up matter more than the way to it.
    const found = plain(site.valueOf(expression))
    const places = found instanceof Instance ? valuesOf(found, site) : []
    if (places.length > 0) return yield* places
    const unit = new Unit(machine, attribute.owner.schema.source)
    yield* inputsOf(
      attribute.syntax.derivation,
      new Site(unit, unit.newFrame(holder), site.topic),
      { ...trail, self: null },
      depth + 1,
    )
  } else yield* valuesOf(holder, site)
}

/** For an instance that is used as a whole, as by a function. Its names are the least likely to matter. */
function valuesOf(instance: Instance, { unit }: Site): Place[] {
  const places = instance.shape.slots.flatMap((slot) => placeOfSlot(unit.machine.population, instance, slot) ?? [])
  return places.filter(({ type }) => {
    const sort = sortOf(type)
    return sort.kind !== 'simple' || sort.type.name !== 'string'
  })
}
