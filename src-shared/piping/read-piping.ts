import type { Finding } from '../common/finding'
import { kept } from '../common/kept'
import type { OnProgress } from '../common/progress'
import { isIfc } from '../geometry/ifc/relations'
import { distance } from '../geometry/math/vector'
import type { ExchangeFile } from '../part21/exchange-file'
import type { PipingComponent, PipingModel, PipingTolerances } from '../protocol/piping-model'
import { isAp227, readAp227 } from './ap227/read-ap227'
import { checkPiping } from './checks/checks'
import { unitContradiction } from './checks/lengths'
import { readIfc } from './ifc/read-ifc'
import { emptyModel, kindOf } from './model'
import { Network } from './network'
import { inferSize } from './sizes'

const networks = new WeakMap<ExchangeFile, Network>()

/** The piping of any file, with or without its schema. A file that has none gives an empty model. */
export function readPiping(file: ExchangeFile, onProgress?: OnProgress): Network {
  return kept(networks, file, () => completed(new Network(modelOf(file, onProgress))))
}

function completed(network: Network): Network {
  const scale = unitContradiction(network)?.scale ?? 1
  for (const component of network.model.components) {
    inferSize(component)
    inferLength(network, component, scale)
  }
  return network
}

function modelOf(file: ExchangeFile, onProgress?: OnProgress): PipingModel {
  if (isAp227(file)) return readAp227(file, onProgress)
  return isIfc(file) ? readIfc(file, onProgress) : emptyModel()
}

function inferLength(network: Network, component: PipingComponent, scale: number): void {
  if (component.length || kindOf(component) !== 'pipe' || /bend|flexible/i.test(component.subkind?.value ?? '')) return
  const [from, to] = network.connectorsOf(component).map(({ point }) => point)
  if (!from || !to || component.connectors.length !== 2) return
  component.length = {
    value: scale * distance(from.value, to.value),
    instance: to.instance,
    inferred: 'from the connect points',
  }
}

/** In the order of the file. */
export function pipingFindings(file: ExchangeFile, network: Network, tolerances?: PipingTolerances): Finding[] {
  return checkPiping(network, tolerances)
    .map((fault) => ({ ...fault, ...file.spanOf(file.rowOf(fault.instance)) }))
    .sort((a, b) => a.start - b.start)
}
