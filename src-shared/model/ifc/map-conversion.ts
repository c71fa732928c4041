import { shortNumber } from '../../common/wording'
import type { ExchangeFile } from '../../part21/exchange-file'
import { instancesOf } from '../instance'

/** The values of an IfcMapConversion that follow its two reference systems. */
const FIRST_VALUE = 2

/** Where an IFC file says that its origin lies on the map, in words and in the map's unit. Null if it does not say. */
export function mapConversionOf(file: ExchangeFile): string | null {
  const conversion = instancesOf(file, /^ifc(mapconversion(scaled)?|rigidoperation)$/).at(0)
  if (!conversion) return null
  const [east = 0, north = 0, height = 0, x = 1, y = 0] = conversion.values.slice(FIRST_VALUE).map((written) => {
    const { value } = written.kind === 'typed' ? written.value : written
    return typeof value === 'number' ? value : undefined
  })
  const turn = (Math.atan2(y, x) * 180) / Math.PI
  if ([east, north, height, turn].every((value) => value === 0)) return null
  const [e, n, h] = [east, north, height].map((value) => Number(value.toFixed(3)))
  return `east ${e}, north ${n}, height ${h}${turn === 0 ? '' : `, turned ${shortNumber(turn)}°`}`
}
