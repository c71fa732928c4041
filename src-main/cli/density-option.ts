import { listed } from '@shared/common/wording'
import { COMMON_MATERIALS, usualDensityOf } from '@shared/piping/lists/densities'
import type { AssumedDensity } from '@shared/protocol/part-list'
import { MAX_DENSITY } from '@shared/protocol/piping-conventions'
import { InvalidArgumentError } from 'commander'

/** `7850`, `aluminium`, `Steel=7850` or `Generic=brass`. */
export function assumedDensity(typed: string, earlier: AssumedDensity[] = []): AssumedDensity[] {
  const at = typed.lastIndexOf('=')
  const value = typed.slice(at + 1)
  const density = Number.isNaN(Number(value)) ? (usualDensityOf(value)?.density ?? 0) : Number(value)
  if (density > 0 && density <= MAX_DENSITY)
    return [...earlier, { material: typed.slice(0, Math.max(0, at)).trim(), density }]
  const names = listed(
    COMMON_MATERIALS.map(({ material }) => material),
    'or',
    Infinity,
  )
  throw new InvalidArgumentError(`It must be a number of kg/m³, above 0 and up to ${MAX_DENSITY}, or ${names}.`)
}
