import { shortNumber } from '../../../common/wording'
import type { IfcModel } from '../../../model/ifc/ifc-model'
import type { PropertyValue } from '../../../model/ifc/properties'
import { unitIn } from '../../../model/ifc/typed-units'
import type { Instance } from '../../../model/instance'
import type { Restriction } from '../ids'
import { Undecided } from '../patterns'
import { numberIn, quoted, type Matcher } from '../restriction'

// The values of attributes and properties. IDS states measures in SI, and people read them in the project's units.

export const isGiven = ({ value }: PropertyValue): boolean => value !== null && value !== ''

export function valueMatches(matcher: Matcher, stated: PropertyValue, owner: Instance, model: IfcModel): boolean {
  const { type, value } = stated
  if (typeof value !== 'number') return value !== null && matcher.matches(value)
  const unit = model.measures.unitOf(stated, owner)
  const scale = model.measures.scaleOf(unit)
  if (!scale) throw new Undecided(`the unit #${unit?.id} does not say how large it is`)
  const isInteger = model.dictionary.dataTypes.get(type)?.base === 'integer' && Number.isInteger(value)
  return matcher.matches(value * scale.factor + scale.offset, isInteger)
}

export function showValue({ type, value, unit }: PropertyValue, owner: Instance, model: IfcModel): string {
  if (typeof value !== 'number') return typeof value === 'string' ? quoted(value) : String(value ?? 'unknown')
  return withUnit(value, unitIn(model, owner, type, unit).symbol)
}

/** Writes a value of an IDS file as the project would, where its type is known. */
export function showWanted(type: string | undefined, model: IfcModel): (text: string) => string {
  const owner = model.all('ifcproject').at(0) ?? model.at(0)
  const { symbol = '', scale } = type ? unitIn(model, owner, type) : {}
  const base = type && model.dictionary.dataTypes.get(type)?.base
  return (text) => {
    const number = numberIn(text)
    if (base === 'string' || (Number.isNaN(number) && base !== 'boolean')) return quoted(text)
    return symbol && scale ? withUnit((number - scale.offset) / scale.factor, symbol) : text
  }
}

/** The values that a restriction lists, as they would be typed: a measure in the project's unit. */
export function suggestionsFor(
  restriction: Restriction | undefined,
  type: string | undefined,
  model: IfcModel,
): string[] | undefined {
  const show = showWanted(type, model)
  if (type && model.dictionary.dataTypes.get(type)?.base === 'boolean')
    return restriction?.enumeration?.map((text) => (/true|1/.test(text) ? 'TRUE' : 'FALSE'))
  return restriction?.enumeration?.map((text) => (type?.endsWith('measure') ? show(text).replace(/ .*/, '') : text))
}

function withUnit(value: number, symbol: string): string {
  const text = Math.abs(value) < 1e15 ? String(Number(value.toPrecision(10))) : shortNumber(value)
  return `${text} ${symbol}`.trim()
}
