import { refuse } from '../../../common/user-error'
import { listed, shortened } from '../../../common/wording'
import type { IfcModel } from '../../../model/ifc/ifc-model'
import { writeInteger, writeReal } from '../../../model/write/literals'
import type { Parameter } from '../../../part21/record'
import { encodeString } from '../../../part21/strings'
import { typedUnitsOf, type NamedScale } from '../../../model/ifc/typed-units'
import { converted, readNumber } from './numbers'

const MAX_LABEL = 255
const TRUTHS: [RegExp, string][] = [
  [/^(true|t|\.t\.|yes|y|1)$/i, '.T.'],
  [/^(false|f|\.f\.|no|n|0)$/i, '.F.'],
  [/^(unknown|u|\.u\.)$/i, '.U.'],
]

const DATE = String.raw`\d{4}-\d\d-\d\d`
const TIME = String.raw`([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?(Z|[+-]\d\d:\d\d)?`
/** The forms of ISO 8601, each with an example. */
export const TIME_FORMS = new Map<string, [RegExp, string]>([
  ['date', [new RegExp(`^${DATE}$`), '2024-03-31']],
  ['time', [new RegExp(`^${TIME}$`), '14:30:00']],
  ['dateTime', [new RegExp(`^${DATE}T${TIME}$`), '2024-03-31T14:30:00']],
  ['duration', [/^-?P(?=.)(\d+Y)?(\d+M)?(\d+W)?(\d+D)?(T(?=.)(\d+H)?(\d+M)?(\d+(\.\d+)?S)?)?$/, 'P2Y6M']],
])

/** What the schemas ask of the numbers of a type. */
const RANGES: [RegExp, (value: number) => boolean, string][] = [
  [/^ifc(positive|heatingvalue)/, (value) => value > 0, 'more than 0'],
  [/^ifcnonnegative/, (value) => value >= 0, '0 or more'],
  [/^ifc(normalisedratio|specularroughness)/, (value) => value >= 0 && value <= 1, 'from 0 to 1'],
  [/^ifcphmeasure/, (value) => value >= 0 && value <= 14, 'from 0 to 14'],
]

export interface LiteralType {
  dataType: string
  unit: NamedScale
  otherUnits: readonly NamedScale[]
  /** Its column has decimal commas. */
  commas: boolean
}

export function baseOf(model: IfcModel, dataType: string): string {
  const base = model.dictionary.dataTypes.get(dataType)?.base
  if (base === undefined || dataType.endsWith('enum'))
    refuse(`${model.spelt(dataType)} is no type of value that a property can be given in ${model.edition}.`)
  if (dataType === 'ifclogical') return 'logical'
  return dataType === 'ifccountmeasure' && model.edition !== 'IFC4X3' ? 'double' : base
}

/** Typed text as Part 21 writes a value of the type, without the type's name. */
export function writeLiteral(model: IfcModel, text: string, type: LiteralType): string {
  const { dataType } = type
  const base = baseOf(model, dataType)
  if (base === 'boolean' || base === 'logical') return writeTruth(text, base === 'logical')
  if (base === 'double' || base === 'integer') {
    const typed = readNumber(text, type.commas)
    const value = converted(typed.value, typed.unit, type.unit, [...type.otherUnits, ...typedUnitsOf(dataType)])
    const range = RANGES.find(([types]) => types.test(dataType))
    if (range && !range[1](value)) refuse(`${model.spelt(dataType)} must be ${range[2]}, which “${text}” is not.`)
    if (base === 'integer' && !Number.isSafeInteger(value))
      refuse(`“${text}” is not a whole number of at most 15 digits.`)
    return base === 'integer' ? writeInteger(value) : writeReal(value)
  }
  const form = TIME_FORMS.get(base)
  if (form && !(form[0].test(text) && (!base.startsWith('date') || isDay(text.slice(0, 10)))))
    refuse(`“${text}” is no ${model.spelt(dataType)}. Write it as in ${form[1]}.`)
  return /^ifc(label|identifier)$/.test(dataType) ? writeLabel(text) : encodeString(text)
}

function isDay(text: string): boolean {
  const time = Date.parse(text)
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text)
}

export function writeTruth(text: string, mayBeUnknown: boolean): string {
  const truth = TRUTHS.slice(0, mayBeUnknown ? 3 : 2).find(([words]) => words.test(text))
  return truth?.[1] ?? refuse(`“${text}” is neither TRUE nor FALSE.`)
}

export function writeLabel(text: string): string {
  if (Array.from(text).length > MAX_LABEL) refuse(`“${shortened(text, 20)}” is longer than ${MAX_LABEL} characters.`)
  return encodeString(text)
}

/** The choice as it is spelt there. */
export function choiceNamed(text: string, choices: readonly string[]): string {
  const found = choices.includes(text) ? text : choices.find((each) => each.toLowerCase() === text.toLowerCase())
  return found ?? refuse(`“${text}” is not one of ${listed(choices, 'or', 30)}.`)
}

/** A value of another record, to go into a new one. */
export function rewritten(value: Parameter | undefined): string {
  switch (value?.kind) {
    case 'string':
      return encodeString(value.value)
    case 'reference':
      return `#${value.value}`
    case 'real':
      return Number.isFinite(value.value) ? writeReal(value.value) : '$'
    case 'integer':
      return Number.isFinite(value.value) ? writeInteger(value.value) : '$'
    case 'enumeration':
      return `.${value.value.toUpperCase()}.`
    case 'typed':
      return `${value.name.toUpperCase()}(${rewritten(value.value)})`
    case 'list':
      return `(${value.value.map(rewritten).join(',')})`
    default:
      return '$'
  }
}

export const referenceList = (ids: Iterable<number>): string => `(${Array.from(ids, (id) => `#${id}`).join(',')})`
