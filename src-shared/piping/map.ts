import { counted } from '../common/wording'
import { PIPING_GROUPINGS, type PipingGrouping, type PipingMap, type PipingTrace } from '../protocol/piping-map'
import { COMPONENT_KINDS } from '../protocol/piping-model'
import { millimetres } from './checks/check'
import { holderNames } from './holder-names'
import type { Network } from './network'
import { compareSizes, componentRows, notCounted, notCountedClause, pipeLength } from './tables'

const byName = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true })
const KINDS: readonly string[] = COMPONENT_KINDS
const ORDERS: Record<PipingGrouping, (a: string, b: string) => number> = {
  system: byName,
  line: byName,
  kind: (a, b) => KINDS.indexOf(a) - KINDS.indexOf(b),
  size: compareSizes,
}

export function pipingMap(network: Network): PipingMap | null {
  const rows = componentRows(network, holderNames(network.model).full)
  if (rows.length === 0) return null
  const each = <Value>(make: (grouping: PipingGrouping) => Value): Record<PipingGrouping, Value> =>
    Object.fromEntries(PIPING_GROUPINGS.map((grouping) => [grouping, make(grouping)])) as Record<PipingGrouping, Value>
  const groups = each((grouping) => [...new Set(rows.flatMap((row) => row[grouping] ?? []))].sort(ORDERS[grouping]))
  const places = each((grouping) => new Map<string | null, number>(groups[grouping].map((name, at) => [name, at])))
  return {
    groups,
    components: rows.map((row) => ({ id: row.id, ...each((grouping) => places[grouping].get(row[grouping]) ?? -1) })),
    connectors: network.model.connectors.flatMap(({ id, owner, point }) =>
      point && network.components.has(owner)
        ? { owner, point: point.value, open: network.connectionsAt(id).length === 0 }
        : [],
    ),
  }
}

export function tracePiping(network: Network, from: number, to?: number): PipingTrace {
  const tagOf = (id: number): string => network.components.get(id)?.tag.value ?? `#${id}`
  const members = to === undefined ? network.trace(from) : network.route(from, to)
  if (!members) return { members: [], summary: `No piping connects ${tagOf(from)} to ${tagOf(to ?? from)}.` }
  if (members.length === 1) return { members, summary: `Nothing is connected to ${tagOf(from)}.` }
  const reached = new Set(members)
  const rows = componentRows(network).filter(({ id }) => reached.has(id))
  const subject = to === undefined ? `The network of ${tagOf(from)}` : `${tagOf(from)} to ${tagOf(to)}`
  const [sum, clause] = [pipeLength(rows), notCountedClause(notCounted(rows).length)]
  const length = sum > 0 || clause ? `, ${millimetres(Math.round(sum))} of pipe${clause}` : ''
  return { members, summary: `${subject}: ${counted(rows.length, 'component')}${length}.` }
}
