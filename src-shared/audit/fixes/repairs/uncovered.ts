import type { Finding } from '../../../common/finding'
import { quantityInDoubt } from '../../../model/units/contexts'

const OF_UNITS = ['unit-missing', 'unit-ambiguous', 'unknown-unit']
/** The audit does not ask which way a shell faces until it is closed and has no wide gap. */
const OF_GAPS = ['shell-open', 'loop-open', 'vertex-off-edge']
const OF_SIDES = ['solid-inside-out', 'void-inside-out', 'void-outside', 'mesh-inside-out', 'mesh-inconsistent']

/**
 * Whether a finding that follows a repair was there before, where the audit could not see it. `nowChecked` has the
 * properties that can only now be compared.
 */
export function isUncovered(added: Finding, repaired: Finding, nowChecked: ReadonlySet<number | undefined>): boolean {
  const { code, kind } = repaired
  // Gaps are judged in millimetres. A stated figure that stops fitting does tell against the unit.
  if (OF_UNITS.includes(code))
    return quantityInDoubt(repaired) === 'length' && added.kind === 'geometry' && !OF_UNITS.includes(added.code)
  if (kind !== 'geometry') return false
  if (added.kind !== 'property') return [...OF_GAPS, 'mesh-open'].includes(code) && OF_SIDES.includes(added.code)
  // A face that is made anew is a guess, which a stated figure can refute.
  return nowChecked.has(added.instance) && code !== 'shell-open'
}
