import { DEFAULT_PIPING_TOLERANCES } from '../../protocol/piping-model'
import type { Network } from '../network'
import { fault, type Checking, type PipingFault } from './check'
import { connectionFaults, reuseFaults } from './connections'
import { lengthFaults, unitContradiction, unitFault } from './lengths'
import { openEndFaults } from './open-ends'

/** What no schema checks. A wrong unit is reported once, and the other checks then measure in the right one. */
export function checkPiping(network: Network, tolerances = DEFAULT_PIPING_TOLERANCES): PipingFault[] {
  const contradiction = unitContradiction(network)
  const checking: Checking = { network, tolerances, scale: contradiction?.scale ?? 1 }
  const checks = [connectionFaults, reuseFaults, openEndFaults, lengthFaults, placeFaults]
  return [
    ...(contradiction ? unitFault(network, contradiction) : []),
    ...checks.flatMap((check) => [...check(checking)]),
  ]
}

/** IFC has no lines of its own, so there a system will do, as a line-less one does in AP227. */
function* placeFaults({ network: { model } }: Checking): Iterable<PipingFault> {
  const lineLess = new Set(model.systems.filter((system) => system.lineLess).map(({ id }) => id))
  for (const { id, tag, kind, line, system } of model.components) {
    const name = tag.value || `#${id}`
    if (!line && !(system && (model.standard === 'ifc' || lineLess.has(system.value)))) {
      yield fault('no-line', id, `${name} is ${model.standard === 'ifc' ? 'in no system' : 'on no line'}.`)
    }
    if (!kind) yield fault('no-class', id, `Nothing says what kind of component ${name} is.`)
  }
}
