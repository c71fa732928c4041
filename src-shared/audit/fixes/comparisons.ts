import { distance } from 'fastest-levenshtein'
import { refuse } from '../../common/user-error'
import { nearestName } from '../../common/wording'
import { domainOf } from '../../express/domains'
import type { BinaryOperator } from '../../express/syntax'
import { writeValue } from '../../model/write/literals'
import { placeOfSlot, unwrapped, type Place } from '../../model/write/places'
import { relationOf } from '../../rules/explain/comparisons'
import { showValue } from '../../rules/format-value'
import type { Machine } from '../../rules/machine'
import { numberOf, plain, stringOf, type Value } from '../../rules/values'
import type { Fixes } from './fix'
import { axesOf, choiceOf, numberIn } from './questions'
import { keyOfMember, keyOfPlace, overwriteTarget, promptFix, putFix, type Target } from './values'

/** Past this many, the allowed values are offered as one list to choose from. */
const MAX_VALUES_OFFERED = 4

interface Limit {
  operator: BinaryOperator
  value: Value
}

const TESTS: Partial<Record<BinaryOperator, (value: number, limit: number) => boolean>> = {
  '<': (value, limit) => value < limit,
  '<=': (value, limit) => value <= limit,
  '>': (value, limit) => value > limit,
  '>=': (value, limit) => value >= limit,
  '<>': (value, limit) => value !== limit,
}

/** Keeps the type name of a SELECT value. */
function innermost({ population }: Machine, place: Place): Target {
  return overwriteTarget(unwrapped(population, place))
}

/** For a place that must hold one of some values. The one that is most like what it holds comes first. */
export function* allowedValueFixes(machine: Machine, place: Place, name: string, values: readonly Value[]): Fixes {
  const target = innermost(machine, place)
  const { parameter } = target.place
  const now = parameter.kind === 'string' || parameter.kind === 'enumeration' ? parameter.value : ''
  const unlikeness = (value: Value): number => distance(now.toLowerCase(), stringOf(value)?.toLowerCase() ?? '')
  const written = new Map(
    (now === '' ? values : values.toSorted((a, b) => unlikeness(a) - unlikeness(b))).flatMap((value) => {
      const text = writeValue(value, target.type)
      return text === null ? [] : [[stringOf(value) ?? showValue(value), text] as const]
    }),
  )
  if (written.size <= MAX_VALUES_OFFERED) return yield* [...written.values()].map((text) => putFix(target, text, name))
  const likely = written.get(nearestName(now.toLowerCase(), written.keys()) ?? '')
  // Under one key, so that "fix all" gives each instance the value that it most resembles.
  if (likely) yield { ...putFix(target, likely, name), key: `likeliest ${keyOfPlace(place)}` }
  const { input, write } = choiceOf(name, [...written.keys()], (option) => written.get(option) ?? '$')
  yield {
    key: `choose ${keyOfPlace(place)}`,
    title: `Choose an allowed value for ${name}…`,
    input,
    apply: (draft, answer) => target.put(draft, write(answer)),
  }
}

/** For a place whose value must keep within limits, or differ from one. */
export function* rangeFixes(machine: Machine, place: Place, name: string, limits: readonly Limit[]): Fixes {
  const whole = placeOfSlot(machine.population, place.instance, place.slot)
  // No one coordinate of a direction is wrong where all are 0.
  if (whole && place.within && axesOf(whole.type) && limits[0].operator === '<>') {
    const wholeName = name.replace(/\[\d+]$/, '')
    return yield promptFix(machine, overwriteTarget(whole), `Change ${wholeName}`, wholeName)
  }
  const target = { ...innermost(machine, place), key: keyOfMember(place) }
  const range = limits.map(({ operator, value }) => relationOf(operator) + showValue(value)).join(' and ')
  const keeps = (number: number): boolean =>
    limits.every(({ operator, value }) => TESTS[operator]?.(number, numberOf(value) ?? NaN) ?? true)
  const isNumeric =
    domainOf(target.type).kind === 'simple' && limits.every(({ value }) => typeof plain(value) === 'number')

  const { parameter } = target.place
  const isSignWrong = isNumeric && (parameter.kind === 'real' || parameter.kind === 'integer') && parameter.value < 0
  const turned = isSignWrong && keeps(-parameter.value) && writeValue(-parameter.value, target.type)
  if (turned) yield { ...putFix(target, turned, name), key: `negate ${keyOfPlace(place)}` }

  const ask = promptFix(machine, target, `Give ${name} a value ${range}`, `${name}, ${range}`)
  yield {
    ...ask,
    ...(isNumeric && { samples: numbersAround(limits).filter(keeps).map(String) }),
    apply(draft, answer) {
      if (isNumeric && !keeps(numberIn(answer))) refuse(`It must be ${range}.`)
      ask.apply(draft, answer)
    },
  }
  for (const { operator, value } of isNumeric ? limits : []) {
    const text =
      (operator === '<=' || operator === '>=') && numberOf(value) !== parameter.value && writeValue(value, target.type)
    if (text) yield putFix(target, text, name)
  }
}

/** Between the limits, just beside each, and on each. */
function numbersAround(limits: readonly Limit[]): number[] {
  const bounds = limits.flatMap(({ value }) => numberOf(value) ?? [])
  const middle = bounds.reduce((sum, bound) => sum + bound / bounds.length, 0)
  const beside = bounds.flatMap((bound) => [bound + 1, bound - 1, bound / 2, bound * 2, bound + 0.1, bound - 0.1])
  return [...new Set([middle, ...beside, ...bounds])]
}
