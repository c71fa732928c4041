import { DEFAULT_PIPING_TOLERANCES } from '../../protocol/piping-model'
import type { Network } from '../network'
import { fault, type CheckInput, type PipingFault } from './check'
import { connectionFaults, openEndFaults, reuseFaults } from './connections'
import { lengthFaults } from './lengths'

/** What no schema checks. */
export function checkPiping(network: Network, tolerances = DEFAULT_PIPING_TOLERANCES): PipingFault[] {
  const checks = [connectionFaults, reuseFaults, openEndFaults, lengthFaults, placeFaults]
  return checks.flatMap((check) => [...check({ network, tolerances })])
}

/** IFC has no lines of its own, so there a system will do, as a line-less one does in AP227. */
function* placeFaults({ network: { model } }: CheckInput): Iterable<PipingFault> {
  const lineLess = new Set(model.systems.filter((system) => system.lineLess).map(({ id }) => id))
  for (const { id, tag, kind, line, system } of model.components) {
    const name = tag.value || `#${id}`
    if (!line && !(system && (model.standard === 'ifc' || lineLess.has(system.value)))) {
      yield fault('no-line', id, `${name} is ${model.standard === 'ifc' ? 'in no system' : 'on no line'}.`)
    }
    if (!kind) yield fault('no-class', id, `Nothing says what kind of component ${name} is.`)
  }
}
