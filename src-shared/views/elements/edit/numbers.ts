import { refuse } from '../../../common/user-error'
import { listed } from '../../../common/wording'
import { unitNamed, type NamedScale } from '../../../model/ifc/typed-units'

const NUMBER = /^([+\-−]?)((?:\d|[.,]\d)(?:[\d.,]|[\s'’](?=\d{3}(?!\d)))*)(e[+-]?\d+)?\s*(.*)$/is
/** A thousand and more in some countries, and less than that in others. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/

/** Whether the text is a number whose comma can only be a decimal one. */
export function hasDecimalComma(text: string): boolean {
  const digits = NUMBER.exec(text)?.[2] ?? ''
  return /^[^,]*,\d+$/.test(digits) && !AMBIGUOUS.test(digits)
}

/** A number as a spreadsheet of any country shows it, and what follows. `commas` says that its column has decimal commas. */
export function readNumber(text: string, commas: boolean): { value: number; unit: string } {
  const match = NUMBER.exec(text) ?? refuse(`“${text}” is not a number.`)
  const [, sign, digits, exponent = '', unit] = match
  if (AMBIGUOUS.test(digits) && digits.includes(commas ? '.' : ',')) {
    const [whole, rest] = digits.split(/[.,]/)
    refuse(
      `“${text}” could be ${whole}${rest} or ${whole}.${rest}. Write it without a mark for thousands, or as ${whole}${commas ? ',' : '.'}${rest}.`,
    )
  }
  const last = /([.,])\d*$/.exec(digits)
  const point = last && digits.indexOf(last[1]) === last.index ? last.index : digits.length
  const [whole, fraction] = [digits.slice(0, point), digits.slice(point + 1)]
  if (!/^(\d*|\d{1,3}(\D)\d{3}(\2\d{3})*)$/.test(whole) || /^[\d/]/.test(unit)) refuse(`“${text}” is not a number.`)
  const value = Number(`${sign && sign !== '+' ? '-' : ''}0${whole.replace(/\D/g, '')}.${fraction}${exponent}`)
  if (!Number.isFinite(value)) refuse(`“${text}” is not a number that can be stored.`)
  return { value, unit }
}

/** A number that is typed with a unit, in the unit `to`. */
export function converted(value: number, typed: string, to: NamedScale, others: readonly NamedScale[]): number {
  if (typed === '') return value
  const from = unitNamed(typed, [to, ...others])
  if (from === to) return value
  const symbols = [...new Set([to, ...others].map(({ symbol }) => symbol).filter(Boolean))]
  if (!from)
    refuse(
      `“${typed}” is no unit for this value. ${symbols.length > 0 ? `Use ${listed(symbols, 'or', 12)}.` : 'It has none.'}`,
    )
  if (!from.scale || !to.scale)
    refuse(`${typed} cannot be converted to ${to.symbol || 'its unit'}: the file does not say how large that is.`)
  const si = value * from.scale.factor + from.scale.offset
  const difference = si - to.scale.offset
  // Taking an offset away leaves the noise of the larger number.
  const result = (to.scale.offset === 0 ? difference : Number(difference.toFixed(10))) / to.scale.factor
  return Number.isFinite(result)
    ? Number(result.toPrecision(14))
    : refuse(`${value} ${typed} is too large to be stored.`)
}
