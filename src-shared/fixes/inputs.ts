import { placeOfSlot, unwrapped, type Place } from '../edit/places'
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
    const unit = new Unit(machine, attribute.owner.schema.source)
    yield* inputsOf(
      attribute.syntax.derivation,
      new Site(unit, unit.newFrame(holder), site.topic),
      { ...trail, self: null },
      depth + 1,
    )
  } else {
    // A function is given the whole instance. Its names are the least likely to matter.
    const places = holder.shape.slots.flatMap((slot) => placeOfSlot(machine.population, holder, slot) ?? [])
    yield* places.filter(({ parameter }) => parameter.kind !== 'string')
  }
}
