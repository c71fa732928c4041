import type { Instances } from '../../browse/instances'
import { Entity } from '../../geometry/step/entity'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { EncodedValue, Encoding, PipingLabel } from '../../protocol/piping'
import type { Connector, PipingComponent } from '../../protocol/piping-model'
import type { Network } from '../network'
import { contextValues } from './contexts'
import { capitalised, componentLabel, connectorName } from './labels'
import { Notation } from './notation'
import { recordTokens } from './record-text'
import { componentValues, connectorValues, otherValues, sheetValue, type Described } from './values'
import { wayBetween } from './ways'

/** A value, and the ids from the component to the instance that states it, both included. */
interface Traced {
  group: string
  stated: Described
  chain: number[]
}

const OBJECT = 'Piping component'
const CONTEXTS = 'Contexts'

/** Follows each value of a component from the application object to the records. */
export function encodingOf(
  instances: Instances,
  network: Network,
  component: PipingComponent,
  labelOf: (id: number) => PipingLabel,
): Encoding {
  const { file } = instances
  const { id } = component
  const traced = (group: string, values: Described[]): Traced[] =>
    values.map((stated) => ({ group, stated, chain: chainTo(file, [id], stated) }))
  const contexts = network.model.standard === 'ap227' ? contextValues(new Entity(file, file.rowOf(id))) : []
  const all = withBorrowedChains([
    ...traced(OBJECT, componentValues(component, network.model)),
    ...network
      .connectorsOf(component)
      .flatMap((connector, at) => traceConnector(file, network, connector, at, labelOf)),
    ...traced(CONTEXTS, contexts),
    ...traced('Other properties', otherValues(component)),
  ])
  const notation = new Notation(instances)
  const values = all.map(({ group, stated, chain }): EncodedValue => {
    return { ...sheetValue(stated), group, paths: [notation.stepsAlong(chain, stated.value)] }
  })
  const ids = new Set([id, ...all.flatMap(({ chain }) => chain)])
  return {
    subject: componentLabel(component),
    values: [applicationObject(component, values), ...values],
    records: [...ids].map((instance) => ({ instance, tokens: recordTokens(file, file.rowOf(instance), ids) })),
  }
}

/** All that it takes to say that there is a component of this kind. */
function applicationObject({ id, kind }: PipingComponent, values: EncodedValue[]): EncodedValue {
  const telling = values.filter(
    ({ group, label }) => group === CONTEXTS || (group === OBJECT && label === (kind ? 'Kind' : 'Tag')),
  )
  const paths = telling.flatMap((value) => value.paths)
  const isWithinAnother = (path: (typeof paths)[number]): boolean =>
    paths.some((other) => other.length > path.length && path.every((step, at) => other[at].instance === step.instance))
  return {
    ...{ group: OBJECT, label: 'Object', text: kind ? capitalised(kind.value) : OBJECT, instance: id },
    paths: paths.filter((path, at) => at === 0 || !isWithinAnother(path)),
  }
}

function traceConnector(
  file: ExchangeFile,
  network: Network,
  connector: Connector,
  index: number,
  labelOf: (id: number) => PipingLabel,
): Traced[] {
  const { id, owner } = connector
  const itself: Described = { label: 'Name', value: connectorName(connector), instance: id }
  const way = chainTo(file, [owner], itself)
  const connections = network.connectionsAt(id).flatMap(({ id: connection, from, to }): Described | [] => {
    const mate = network.connectors.get(from === id ? to : from)
    return mate
      ? { label: 'Connected to', value: labelOf(mate.owner).label, instance: mate.id, path: [connection] }
      : []
  })
  return [itself, ...connectorValues(connector), ...connections].map((stated) => ({
    group: `Connector ${index + 1}`,
    stated,
    chain: chainTo(file, way, stated),
  }))
}

/** Goes on from the end of `way`. A value with no path may be stated nearer its start, as IFC's end types are. */
function chainTo(file: ExchangeFile, way: number[], { path, instance }: Described): number[] {
  const [first, last] = [way[0], way[way.length - 1]]
  if (instance === last) return way
  const onwards = path ?? wayBetween(file, last, instance)
  return onwards ? [...way, ...onwards, instance] : [first, ...(wayBetween(file, first, instance) ?? []), instance]
}

/** A value that is inferred from another one takes that one's path. */
function withBorrowedChains(all: Traced[]): Traced[] {
  return all.map((each) => {
    const { inferred, path, instance } = each.stated
    const source =
      inferred && !path && all.find(({ stated }) => stated.instance === instance && (stated.path ?? !stated.inferred))
    return source ? { ...each, chain: source.chain } : each
  })
}
