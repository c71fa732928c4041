import { contains, type Span } from '../../common/finding'
import { reachedTypes } from '../../express/reach'
import { domainOf, type Expected } from '../../express/domains'
import { NO_ROW } from '../../part21/links'
import { memberIndexAt, type ListParameter, type Parameter } from '../../part21/record'
import { mentionsOf, recordOf } from '../../part21/record-cache'
import { slotsOfPart, type Slot } from '../../rules/population/combination'
import type { Instance } from '../../rules/population/instance'
import type { Population } from '../../rules/population/population'

/** Where a value is written, and what the schema expects there. */
export interface Place {
  instance: Instance
  slot: Slot
  parameter: Parameter
  type: Expected
  /** `items[2]`. */
  name: string
  /** Whether `$` may stand there. */
  optional: boolean
  /** For a member of an aggregate. */
  within: { list: ListParameter; index: number } | null
}

/** The attributes that a record writes. A part with too few or too many values gives none, as they may be misplaced. */
export function placesOf({ file, schema }: Population, instance: Instance): Place[] {
  const { parts, complex } = recordOf(file, instance.row)
  return parts.flatMap((part) => {
    const slots = slotsOfPart(schema, instance.combination, part, complex)
    if (slots?.length !== part.parameters.value.length) return []
    return slots.map((slot, position) => ({
      instance,
      slot,
      parameter: part.parameters.value[position],
      type: slot.attribute.syntax.type,
      name: slot.spelling,
      optional: slot.isOptional,
      within: null,
    }))
  })
}

export function placeOfSlot(population: Population, instance: Instance, slot: Slot): Place | null {
  return (slot.role === 'explicit' && placesOf(population, instance).find((place) => place.slot === slot)) || null
}

/** For `TYPE(value)`, the place of the value. Any other place is given back as it is. */
export function unwrapped({ schema }: Population, place: Place): Place {
  let inner = place
  while (inner.parameter.kind === 'typed') {
    const type = reachedTypes(schema).get(inner.parameter.name)
    if (type?.kind !== 'type') break
    inner = { ...inner, parameter: inner.parameter.value, type, optional: false }
  }
  return inner
}

export function memberPlace(place: Place, index: number): Place | null {
  const [domain, list] = [domainOf(place.type), place.parameter]
  if (domain.kind !== 'aggregate' || list.kind !== 'list' || !(index in list.value)) return null
  const { element: type, optional } = domain.type
  return {
    ...place,
    parameter: list.value[index],
    type,
    optional,
    name: `${place.name}[${index + 1}]`,
    within: { list, index },
  }
}

/** The value that is written at a span, or else the innermost one around it. */
export function placeAt(population: Population, span: Span): Place | null {
  const row = population.file.rowAt(span.start)
  if (row === NO_ROW || population.file.isDuplicate(row)) return null
  const holds = (outer: Span): boolean => contains(outer, span)
  let place = placesOf(population, population.instanceAt(row)).find(({ parameter }) => holds(parameter))
  while (place && (place.parameter.start < span.start || place.parameter.end > span.end)) {
    const { parameter } = place
    const inner =
      parameter.kind === 'list'
        ? memberPlace(place, memberIndexAt(parameter, span.start))
        : unwrapped(population, place)
    if (!inner || inner === place || !holds(inner.parameter)) break
    place = inner
  }
  return place ?? null
}

/** The places in a user's record that refer to an id. */
export function placesReferring(population: Population, user: Instance, id: number): Place[] {
  return mentionsOf(id, population.file, user.row).flatMap(({ reference }) => placeAt(population, reference) ?? [])
}
