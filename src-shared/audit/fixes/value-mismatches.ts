import type { Finding } from '../../common/finding'
import { counted, nearestName } from '../../common/wording'
import type { Entity } from '../../express/schema'
import { domainOf } from '../../express/domains'
import type { AggregateType } from '../../express/syntax'
import { writeInteger, writeItem, writeReal } from '../../model/write/literals'
import { InstanceBuilder, minSize } from '../../model/write/new-instance'
import { placeAt, unwrapped, type Place } from '../../model/write/places'
import { plainText } from '../../part21/bytes'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { ListParameter } from '../../part21/record'
import { encodeString } from '../../part21/strings'
import type { Machine } from '../../rules/machine'
import { literalBound } from '../../rules/population/bounds'
import type { Instance } from '../../rules/population/instance'
import type { Engine } from '../../rules/validator'
import { replaceFix, safe, type Fixes } from './fix'
import { choiceOf, fits } from './questions'
import { RECORD_CODES } from './records'
import { subtypeFixes } from './subtypes'
import {
  appendTarget,
  createFixes,
  keyOfPlace,
  omitFixes,
  overwriteTarget,
  promptFix,
  targetFixes,
  valueFixes,
} from './values'

/** Past this many types, a SELECT value is offered a list to choose from. */
const MAX_TYPES_OFFERED = 4

/** The fixes for a value that does not fit the type of its attribute. */
export function* valueMismatchFixes(finding: Finding, _file: ExchangeFile, engine: Engine | null): Fixes {
  const { kind, code } = finding
  const isAboutValue = code === 'bad-value' || (kind === 'structure' && !RECORD_CODES.includes(code))
  const place = engine && isAboutValue ? placeAt(engine.machine.population, finding) : null
  if (engine && place) yield* fixesAt(finding, place, engine.machine)
  else if (code === 'dangling-reference') yield replaceFix('unset', 'Leave it unset, with $', finding, '$')
}

function* fixesAt({ code }: Finding, place: Place, machine: Machine): Fixes {
  const { parameter } = place
  const domain = domainOf(place.type)
  const written = plainText(
    machine.population.file.bytes,
    parameter.start,
    Math.min(parameter.end, parameter.start + 400),
  )
  switch (code) {
    case 'derived-given':
      return yield safe(replaceFix('star', 'Write * for the derived value', parameter, '*'))
    case 'integer-for-real':
      return yield safe(replaceFix('respell', `Write it as ${written}.`, parameter, `${written}.`))
    case 'real-for-integer':
      if (parameter.kind === 'real')
        yield safe(replaceFix('respell', 'Write it as an integer', parameter, writeInteger(parameter.value)))
      return
    case 'needless-type-name':
      if (parameter.kind === 'typed')
        yield safe(replaceFix('unwrap', 'Remove the type name', parameter, parameter.value))
      return
    case 'repeated-member':
      return yield* omitFixes({ ...place, optional: false }, 'the repeat')
    case 'aggregate-bounds': {
      const inner = unwrapped(machine.population, place)
      const innerDomain = domainOf(inner.type)
      if (innerDomain.kind === 'aggregate' && inner.parameter.kind === 'list')
        yield* boundsFixes(machine, inner, inner.parameter, innerDomain.type)
      return yield* omitFixes(place)
    }
    case 'width': {
      const width = domain.kind === 'simple' && domain.type.width && literalBound(domain.type.width)
      if (parameter.kind === 'string' && width) {
        const characters = Array.from(parameter.value)
        const text = characters.slice(0, width).join('') + ' '.repeat(Math.max(0, width - characters.length))
        yield replaceFix(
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
      if (domain.kind === 'simple' && domain.type.name === 'string' && !domain.type.fixed && !place.optional)
        yield {
          key: 'empty-string',
          title: "Write an empty string, ''",
          apply: (draft) => draft.replace(parameter, draft.placeholder("''")),
          safe: code === 'missing-value',
        }
      break
    case 'dangling-reference':
      if (domain.kind === 'choice' && parameter.kind === 'reference') {
        yield* createFixes(
          machine,
          domain.entities,
          `supply ${keyOfPlace(place)}`,
          `as #${parameter.value}`,
          (draft, spec) => void new InstanceBuilder(machine, draft).create(spec, parameter.value),
        )
      }
      for (const fix of valueFixes(machine, place)) if (!fix.key.startsWith('create')) yield fix
      return yield* omitFixes(place)
    default:
      yield* conversions(machine, place, written)
  }
  yield* valueFixes(machine, place)
  yield* omitFixes(place)
}

/** Fixes that convert the value to what its writer most likely meant. */
function* conversions(machine: Machine, place: Place, written: string): Fixes {
  const { parameter } = place
  const domain = domainOf(place.type)
  const rewrite = (key: string, text: string): Fixes => [replaceFix(key, `Change it to ${text}`, parameter, text)]
  const word = parameter.kind === 'string' || parameter.kind === 'enumeration' ? parameter.value : written
  const only =
    parameter.kind === 'list' && parameter.value.length === 1
      ? parameter.value[0]
      : parameter.kind === 'typed' && parameter.value
  if (only && fits(machine, only, place.type)) yield replaceFix('unwrap', 'Write the value on its own', parameter, only)

  if (domain.kind === 'aggregate' && fits(machine, parameter, domain.type.element)) {
    yield replaceFix('wrap', 'Make it a list of one', parameter, '(', parameter, ')')
  } else if (domain.kind === 'enumeration') {
    const said = word
      .trim()
      .toLowerCase()
      .replace(/[\s-]+/g, '_')
    const truth = /^(true|false|unknown)$/.test(said) && domain.items.includes(said[0]) ? said[0] : undefined
    const meant = domain.items.includes(said)
      ? said
      : (truth ?? (said.length > 1 ? nearestName(said, domain.items) : undefined))
    if (meant) yield* rewrite(`item ${said} ${meant}`, writeItem(meant))
  } else if (domain.kind === 'simple' && ['string', 'enumeration', 'integer', 'real'].includes(parameter.kind)) {
    const number = word.trim() === '' ? NaN : Number(word)
    if (domain.type.name === 'string') yield* rewrite('convert', encodeString(word))
    else if (domain.type.name !== 'binary' && Number.isFinite(number))
      yield* rewrite('convert', domain.type.name === 'integer' ? writeInteger(number) : writeReal(number))
  } else if (domain.kind === 'choice') {
    const target = parameter.kind === 'reference' && machine.population.instanceWithId(parameter.value)
    if (target) yield* nearMissFixes(machine, place, target, domain.entities)
    if (target) yield* subtypeFixes(machine, target, domain.entities)
    const value = parameter.kind === 'typed' ? parameter.value : parameter
    const names = domain.types.filter((type) => fits(machine, value, type)).map(({ name }) => name)
    const meant = parameter.kind === 'typed' ? nearestName(parameter.name, names) : undefined
    for (const name of meant ? [meant] : names.length <= MAX_TYPES_OFFERED ? names : [])
      yield replaceFix(
        `type ${name}`,
        `Write it as ${name.toUpperCase()}(…)`,
        parameter,
        `${name.toUpperCase()}(`,
        value,
        ')',
      )
    if (names.length <= MAX_TYPES_OFFERED) return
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
  const min = minSize(type)
  const max = (type.aggregate === 'array' ? min : type.bounds && literalBound(type.bounds[1])) ?? Infinity
  const end = appendTarget(place)
  if (size > max) {
    yield {
      key: `trim ${keyOfPlace(place)}`,
      title: `Keep the first ${counted(max, 'member')}`,
      apply: (draft) => list.value.forEach((_, index) => index >= max && draft.removeMember(list, index)),
    }
  } else if (size < min && end) {
    const isOfInstances = domainOf(type.element).kind === 'choice'
    if (isOfInstances || min - size === 1) yield* targetFixes(machine, end)
    if (!isOfInstances) {
      yield {
        key: `fill ${keyOfPlace(place)}`,
        title: `Fill it up to ${counted(min, 'member')}`,
        apply(draft) {
          for (let count = size; count < min; count++)
            end.put(draft, new InstanceBuilder(machine, draft).defaultValue(type.element))
        },
      }
    }
  }
  if (size > 0) yield promptFix(machine, overwriteTarget(place), `Rewrite ${place.name}`)
}

/** For a reference that goes one step too far, as to a point instead of the one placement that is built on it. */
function* nearMissFixes({ population }: Machine, place: Place, target: Instance, expected: Entity[]): Fixes {
  const { file } = population
  const fitting = [...new Set(file.usersOf(target.row))]
    .flatMap((row) => population.instanceWithId(file.idOf(row)) ?? [])
    .filter((user) => user !== place.instance && expected.some((entity) => user.combination.entities.has(entity)))
  if (fitting.length !== 1) return
  const id = `#${fitting[0].id}`
  yield replaceFix('near-miss', `Set ${place.name} to ${id}, which uses #${target.id}`, place.parameter, id)
}
