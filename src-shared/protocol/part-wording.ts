import { counted, listed } from '../common/wording'
import type { LeftOut, PartBox, PartTotals } from './part-list'

export interface ShownUnit {
  symbol: string
  /** In millimetres or kilograms. */
  size: number
}

/** Each with its size and the least value that it is used for. */
const UNITS = {
  volume: [
    ['m³', 1e9, 1e8],
    ['cm³', 1e3, 1e3],
    ['mm³', 1, 0],
  ],
  area: [
    ['m²', 1e6, 1e6],
    ['cm²', 1e2, 1e3],
    ['mm²', 1, 0],
  ],
  mass: [
    ['kg', 1, 1],
    ['g', 1e-3, 0],
  ],
} as const

export type Figure = keyof typeof UNITS

/** The unit in which a value reads best. */
export function unitFor(figure: Figure, value: number): ShownUnit {
  const shown = Math.abs(Number(value.toPrecision(4)))
  const [symbol, size] = UNITS[figure].find(([, , least]) => shown >= least) ?? UNITS[figure][0]
  return { symbol, size }
}

let digits: Intl.NumberFormat | undefined

/** To four digits, but whole numbers whole. */
export function rounded(value: number): string {
  const options = { maximumSignificantDigits: 4, maximumFractionDigits: 0, roundingPriority: 'morePrecision' } as const
  return (digits ??= new Intl.NumberFormat('en-US', options)).format(value)
}

export function figureText(figure: Figure, value: number, { symbol, size } = unitFor(figure, value)): string {
  return `${rounded(value / size)} ${symbol}`
}

export const sidesOf = (box: PartBox): number[] => [0, 1, 2].map((axis) => box[axis + 3] - box[axis])

/** Without the noise of a mesh's numbers. */
export const toMicrometres = (length: number): number => Math.round(length * 1000) / 1000 + 0

export const sizeText = (box: PartBox): string => `${sidesOf(box).map(toMicrometres).map(rounded).join(' × ')} mm`

/** `2 pieces with no solid and 1 with no shape`. */
export function leftOutText(all: readonly LeftOut[]): string {
  return listed(
    all.map(({ reason, pieces }) => `${counted(pieces, 'piece')} with ${reason}`),
    'and',
  )
}

/** Whether a density from the user would give some piece a mass. */
export const lacksDensity = ({ notInMass }: PartTotals): boolean =>
  notInMass.some(({ reason }) => reason === NO_DENSITY)

export const NO_DENSITY = 'no density'

/** All that qualifies the totals, in sentences. */
export function totalsNotes(totals: PartTotals): string[] {
  const { volume, mass, notInVolume, notInMass, doubtful, assumed, notes } = totals
  const sentences: string[] = []
  if (mass === null && lacksDensity(totals)) sentences.push('The mass is not known: the file gives no mass or density.')
  if (assumed.length > 0) sentences.push(`The mass assumes ${listed(assumed, 'and')}.`)
  const [ofVolume, ofMass] = [leftOutText(notInVolume), mass === null ? '' : leftOutText(notInMass)]
  if (ofMass && ofMass !== ofVolume) sentences.push(`The mass leaves out ${ofMass}.`)
  if (ofVolume && volume === null) sentences.push(`There is no volume: the file has only ${ofVolume}.`)
  else if (ofVolume)
    sentences.push(`The ${ofMass === ofVolume ? 'mass and the volume leave' : 'volume leaves'} out ${ofVolume}.`)
  if (doubtful > 0) sentences.push(`The volume of ${counted(doubtful, 'piece')} cannot be relied on.`)
  return [...sentences, ...totals.massNotes, ...notes]
}
