import { listed, shortened } from '../../common/wording'
import type { SimpleValue } from '../../model/ifc/properties'
import { BOUNDS, type Restriction } from './ids'
import { matcherFor } from './patterns'

/** Relative and absolute, for rounding errors. The standard fixes it. */
const EPSILON = 1e-6

/** How XML Schema writes the values of each base type. */
export const LEXICAL = new Map([
  ['boolean', /^(true|false|0|1)$/],
  ['integer', /^[+-]?\d+$/],
  ['double', /^([+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|NaN|[+-]?INF)$/],
])
const MOMENT =
  /^\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?$|^\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?$/

export function numberIn(text: string, base = 'double'): number {
  return LEXICAL.get(base)?.test(text.trim()) ? Number(text.replace('INF', 'Infinity')) : NaN
}

const DURATION = /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+\.?\d*)S)?)?$/
/** In seconds, a mean year and month, a day, and so on. */
const DURATION_UNITS = [31_556_952, 2_629_746, 86_400, 3600, 60, 1]

/** A date, a time or a duration in milliseconds. It is in UTC unless it says otherwise. NaN for other text. */
export function momentIn(text: string): number {
  const [, sign, ...parts] = (DURATION.exec(text) ?? []) as (string | undefined)[]
  if (sign !== undefined)
    return (sign ? -1000 : 1000) * DURATION_UNITS.reduce((sum, unit, at) => sum + unit * Number(parts[at] ?? 0), 0)
  if (!MOMENT.test(text)) return NaN
  const [, written, zone = 'Z'] = /^(.*?)(Z|[+-]\d\d:\d\d)?$/.exec(text) as (string | undefined)[]
  const full = written?.includes('T')
    ? written
    : written?.includes(':')
      ? `1970-01-01T${written}`
      : `${written}T00:00:00`
  return Date.parse(full + zone)
}

/** The ends of what counts as equal. They are rounded, so that a value that is written as an end lies on it. */
function rangeOf(value: number, isExact: boolean): [number, number] {
  const slack = isExact || !Number.isFinite(value) ? 0 : Math.abs(value) * EPSILON + EPSILON
  return slack === 0
    ? [value, value]
    : [Number((value - slack).toPrecision(15)), Number((value + slack).toPrecision(15))]
}

const WITHIN: Record<(typeof BOUNDS)[number], (value: number, range: [number, number]) => boolean> = {
  minInclusive: (value, [low]) => value >= low,
  minExclusive: (value, [, high]) => value > high,
  maxInclusive: (value, [, high]) => value <= high,
  maxExclusive: (value, [low]) => value < low,
}
const BOUND_WORDS = { minInclusive: 'at least', minExclusive: 'over', maxInclusive: 'at most', maxExclusive: 'under' }

/** Tests values against a restriction, and says what it asks. */
export class Matcher {
  /** The one value that it allows, if that is all that it says. */
  readonly only?: string
  readonly isRange: boolean
  private readonly allowed?: Set<string>
  private readonly patterns?: ((text: string) => boolean)[]
  private readonly bounds: [(typeof BOUNDS)[number], string][]

  constructor(readonly restriction: Restriction) {
    const { enumeration, patterns } = restriction
    this.allowed = enumeration && new Set(enumeration)
    this.patterns = patterns?.map(matcherFor)
    this.bounds = BOUNDS.flatMap((name) => (restriction[name] === undefined ? [] : [[name, restriction[name]]]))
    this.isRange = this.bounds.length > 0
    if (enumeration?.length === 1 && Object.keys(restriction).length === 1) this.only = enumeration[0]
  }

  /** A number must be in SI. An integer is equal only to what is written as one, and has no tolerance. */
  matches(value: SimpleValue, isInteger = false): boolean {
    if (typeof value === 'string') return this.matchesText(value)
    const { enumeration, length, minLength, maxLength } = this.restriction
    if (this.patterns || (length ?? minLength ?? maxLength) !== undefined) return false
    if (typeof value === 'boolean') {
      return (
        !this.isRange &&
        (enumeration?.some((each) => each.trim() === String(value) || each.trim() === String(Number(value))) ?? true)
      )
    }
    const isEqual = (text: string): boolean => {
      const [low, high] = rangeOf(numberIn(text, isInteger ? 'integer' : 'double'), isInteger)
      return low <= value && value <= high
    }
    const isWithin = this.bounds.every(([name, text]) => WITHIN[name](value, rangeOf(numberIn(text), isInteger)))
    return isWithin && (enumeration?.some(isEqual) ?? true)
  }

  /** What follows `must be`. `show` writes one of its values. */
  describe(show: (text: string) => string = quoted): string {
    const { enumeration, patterns, length, minLength, maxLength } = this.restriction
    const hasAnchors = patterns?.some((each) => /^\^|[^\\]\$$/.test(each))
    const parts = [
      enumeration && listed(enumeration.map(show), 'or'),
      patterns &&
        `of the pattern ${listed(
          patterns.map((each) => shortened(each, 120)),
          'or',
        )}`,
      ...this.bounds.map(([name, text]) => `${BOUND_WORDS[name]} ${show(text)}`),
      length !== undefined && `${length} characters long`,
      minLength !== undefined && `at least ${minLength} characters long`,
      maxLength !== undefined && `at most ${maxLength} characters long`,
    ]
    const note = hasAnchors ? ' (in IDS, ^ and $ stand for themselves)' : ''
    return (parts.filter((part) => typeof part === 'string').join(' and ') || 'anything') + note
  }

  /** As the name of something: `Tag`, `(Name or Tag)`. */
  describeName(show = (text: string): string => text): string {
    const { patterns, ...rest } = this.restriction
    if (this.only !== undefined) return show(this.only)
    return `(${patterns && Object.keys(rest).length === 0 ? listed(patterns, 'or') : this.describe(show)})`
  }

  private matchesText(text: string): boolean {
    if (this.allowed?.has(text) === false) return false
    if (this.only !== undefined) return true
    const { length, minLength = length ?? 0, maxLength = length ?? Infinity } = this.restriction
    const count = Array.from(text).length
    if (count < minLength || count > maxLength) return false
    // Only a date, a time or a duration has an order among texts.
    if (!this.bounds.every(([name, bound]) => WITHIN[name](momentIn(text), rangeOf(momentIn(bound), true))))
      return false
    return this.patterns?.some((matches) => matches(text)) ?? true
  }
}

export const quoted = (text: string): string => `'${shortened(text, 80).replace(/\r?\n/g, '↵')}'`

export const matcherOf = (restriction: Restriction | undefined): Matcher | undefined =>
  restriction && new Matcher(restriction)
