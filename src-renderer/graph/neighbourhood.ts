import { groupedBy } from '@shared/common/grouped'
import type { InstanceLabel, Link, Page } from '@shared/protocol/browsing'

export type Direction = 'uses' | 'usedBy'
export const DIRECTIONS: Direction[] = ['usedBy', 'uses']

/** How many neighbours to show on each opened side of an instance, by `sideKey`. */
export type OpenSides = Partial<Record<string, number>>

export type GraphNode =
  | { key: string; instance: InstanceLabel; counts: Record<Direction, number> }
  /** Stands for the neighbours on one side that are not shown. */
  | { key: string; more: number; of: number; direction: Direction }

/** From the instance that holds the reference to the one that it names. */
export interface GraphEdge {
  from: string
  to: string
  attribute: string
}

export interface Neighbourhood {
  nodes: GraphNode[]
  edges: GraphEdge[]
}

type NeighbourSource = (instance: number, direction: Direction, limit: number) => Promise<Page<Link>>

export const sideKey = (instance: number, direction: Direction): string => `${instance}:${direction}`

/** The instances that can be reached from `root` through open sides. */
export async function explore(root: InstanceLabel, open: OpenSides, source: NeighbourSource): Promise<Neighbourhood> {
  const nodes: GraphNode[] = []
  const edges = new Map<string, GraphEdge>()
  const seen = new Set([root.id])

  function connect(near: string, far: string, direction: Direction, attribute: string): void {
    const [from, to] = direction === 'uses' ? [near, far] : [far, near]
    edges.set(`${from} ${to}`, { from, to, attribute })
  }

  async function visit(instance: InstanceLabel): Promise<InstanceLabel[]> {
    const key = String(instance.id)
    const counts = { uses: 0, usedBy: 0 }
    nodes.push({ key, instance, counts })
    const limits = DIRECTIONS.map((direction) => open[sideKey(instance.id, direction)])
    const pages = await Promise.all(DIRECTIONS.map((direction, at) => source(instance.id, direction, limits[at] ?? 1)))
    return DIRECTIONS.flatMap((direction, at) => {
      const { total, items } = pages[at]
      counts[direction] = total
      if (limits[at] === undefined) return []
      // In the inspector's order.
      const links = direction === 'uses' ? items : [...groupedBy(items, (link) => link.attribute).values()].flat()
      for (const link of links) connect(key, String(link.instance.id), direction, link.attribute)
      if (total > items.length) {
        nodes.push({ key: sideKey(instance.id, direction), more: total - items.length, of: instance.id, direction })
        connect(key, sideKey(instance.id, direction), direction, '')
      }
      return links.map((link) => link.instance)
    })
  }

  for (let ring = [root]; ring.length > 0;) {
    const reached = (await Promise.all(ring.map(visit))).flat()
    ring = reached.filter(({ id }) => !seen.has(id) && seen.add(id))
  }
  return { nodes, edges: [...edges.values()] }
}
