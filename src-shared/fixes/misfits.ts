import type { Finding } from '../common/finding'
import { counted, nearestName } from '../common/wording'
import { writeInteger, writeItem, writeReal } from '../edit/literals'
import { leastSize, Maker, Wish } from '../edit/new-instance'
import { unwrapped, type Place } from '../edit/places'
import { sortOf } from '../edit/sorts'
import type { AggregateType } from '../express/syntax'
import { plainText } from '../part21/bytes'
import type { ListParameter } from '../part21/record'
import { encodeString } from '../part21/strings'
import type { Machine } from '../rules/machine'
import { literalBound } from '../rules/model/forms'
import { choiceOf, fits } from './asking'
import { replacing, safe, type Fixes } from './fix'
import { nearMissFixes } from './near-miss'
import { subtypeFixes } from './subtypes'
import {
  appendingTo,
  asking,
  creating,
  keyOfPlace,
  omittingFixes,
  overwriting,
  targetFixes,
  valueFixes,
} from './values'

/** Past this many types, a SELECT value is offered a list to choose from. */
const MOST_TYPES_OFFERED = 4

/** The fixes for a value that does not fit the type of its attribute. */
export function* misfitFixes({ code }: Finding, place: Place, machine: Machine): Fixes {
  const { parameter } = place
  const sort = sortOf(place.type)
  const written = plainText(
    machine.population.file.bytes,
    parameter.start,
    Math.min(parameter.end, parameter.start + 400),
  )
  switch (code) {
    case 'derived-given':
      return yield safe(replacing('star', 'Write * for the derived value', parameter, '*'))
    case 'integer-for-real':
      return yield safe(replacing('respell', `Write it as ${written}.`, parameter, `${written}.`))
    case 'real-for-integer':
      if (parameter.kind === 'real')
        yield safe(replacing('respell', 'Write it as an integer', parameter, writeInteger(parameter.value)))
      return
    case 'needless-type-name':
      if (parameter.kind === 'typed')
        yield safe(replacing('unwrap', 'Remove the type name', parameter, parameter.value))
      return
    case 'repeated-member':
      return yield* omittingFixes({ ...place, optional: false }, 'the repeat')
    case 'aggregate-bounds': {
      const inner = unwrapped(machine.population, place)
      const innerSort = sortOf(inner.type)
      if (innerSort.kind === 'aggregate' && inner.parameter.kind === 'list')
        yield* boundsFixes(machine, inner, inner.parameter, innerSort.type)
      return yield* omittingFixes(place)
    }
    case 'width': {
      const width = sort.kind === 'simple' && sort.type.width && literalBound(sort.type.width)
      if (parameter.kind === 'string' && width) {
        const characters = Array.from(parameter.value)
        const text = characters.slice(0, width).join('') + ' '.repeat(Math.max(0, width - characters.length))
        yield replacing(
          'fit',
          `${characters.length > width ? 'Cut' : 'Pad'} it to ${counted(width, 'character')}`,
          parameter,
          encodeString(text),
        )
      }
      break
    }
    case 'missing-value':
    case 'not-derived':
      if (sort.kind === 'simple' && sort.type.name === 'string' && !sort.type.fixed && !place.optional)
        yield {
          ...replacing('empty-string', "Write an empty string, ''", parameter, "''"),
          safe: code === 'missing-value',
        }
      break
    case 'dangling-reference':
      if (sort.kind === 'choice' && parameter.kind === 'reference') {
        yield* creating(
          machine,
          sort.entities,
          `supply ${keyOfPlace(place)}`,
          `as #${parameter.value}`,
          (draft, entity) => {
            new Maker(machine, draft).create(new Wish(entity), parameter.value)
          },
        )
      }
      for (const fix of valueFixes(machine, place)) if (!fix.key.startsWith('create')) yield fix
      return yield* omittingFixes(place)
    default:
      yield* conversions(machine, place, written)
  }
  yield* valueFixes(machine, place)
  yield* omittingFixes(place)
}

/** What the writer most likely meant. */
function* conversions(machine: Machine, place: Place, written: string): Fixes {
  const { parameter } = place
  const sort = sortOf(place.type)
  const rewrite = (key: string, text: string): Fixes => [replacing(key, `Change it to ${text}`, parameter, text)]
  const word = parameter.kind === 'string' || parameter.kind === 'enumeration' ? parameter.value : written
  const only =
    parameter.kind === 'list' && parameter.value.length === 1
      ? parameter.value[0]
      : parameter.kind === 'typed' && parameter.value
  if (only && fits(machine, only, place.type)) yield replacing('unwrap', 'Write the value on its own', parameter, only)

  if (sort.kind === 'aggregate' && fits(machine, parameter, sort.type.element)) {
    yield replacing('wrap', 'Make it a list of one', parameter, '(', parameter, ')')
  } else if (sort.kind === 'enumeration') {
    const said = word
      .trim()
      .toLowerCase()
      .replace(/[\s-]+/g, '_')
    const truth = /^(true|false|unknown)$/.test(said) && sort.items.includes(said[0]) ? said[0] : undefined
    const meant = sort.items.includes(said)
      ? said
      : (truth ?? (said.length > 1 ? nearestName(said, sort.items) : undefined))
    if (meant) yield* rewrite(`item ${said} ${meant}`, writeItem(meant))
  } else if (sort.kind === 'simple' && ['string', 'enumeration', 'integer', 'real'].includes(parameter.kind)) {
    const number = word.trim() === '' ? NaN : Number(word)
    if (sort.type.name === 'string') yield* rewrite('convert', encodeString(word))
    else if (sort.type.name !== 'binary' && Number.isFinite(number))
      yield* rewrite('convert', sort.type.name === 'integer' ? writeInteger(number) : writeReal(number))
  } else if (sort.kind === 'choice') {
    const target = parameter.kind === 'reference' && machine.population.instanceWithId(parameter.value)
    if (target) yield* nearMissFixes(machine, place, target, sort.entities)
    if (target) yield* subtypeFixes(machine, target, sort.entities)
    const value = parameter.kind === 'typed' ? parameter.value : parameter
    const names = sort.types.filter((type) => fits(machine, value, type)).map(({ name }) => name)
    const meant = parameter.kind === 'typed' ? nearestName(parameter.name, names) : undefined
    for (const name of meant ? [meant] : names.length <= MOST_TYPES_OFFERED ? names : [])
      yield replacing(
        `type ${name}`,
        `Write it as ${name.toUpperCase()}(…)`,
        parameter,
        `${name.toUpperCase()}(`,
        value,
        ')',
      )
    if (names.length <= MOST_TYPES_OFFERED) return
    const { input, write } = choiceOf(`Type of ${place.name}`, names, (name) => `${name.toUpperCase()}(`)
    yield {
      key: `name-type ${keyOfPlace(place)}`,
      title: 'Name its type…',
      input,
      apply: (draft, answer) => draft.replace(parameter, write(answer), value, ')'),
    }
  }
}

function* boundsFixes(machine: Machine, place: Place, list: ListParameter, type: AggregateType): Fixes {
  const size = list.value.length
  const least = leastSize(type)
  const most = (type.aggregate === 'array' ? least : type.bounds && literalBound(type.bounds[1])) ?? Infinity
  const end = appendingTo(place)
  if (size > most) {
    yield {
      key: `trim ${keyOfPlace(place)}`,
      title: `Keep the first ${counted(most, 'member')}`,
      apply: (draft) => list.value.forEach((_, index) => index >= most && draft.removeMember(list, index)),
    }
  } else if (size < least && end) {
    const isOfInstances = sortOf(type.element).kind === 'choice'
    if (isOfInstances || least - size === 1) yield* targetFixes(machine, end)
    if (!isOfInstances) {
      yield {
        key: `fill ${keyOfPlace(place)}`,
        title: `Fill it up to ${counted(least, 'member')}`,
        apply(draft) {
          for (let count = size; count < least; count++)
            end.put(draft, new Maker(machine, draft).plainest(type.element))
        },
      }
    }
  }
  if (size > 0) yield asking(machine, overwriting(place), `Rewrite ${place.name}`)
}
