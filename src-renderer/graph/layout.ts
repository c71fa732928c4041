import { shortened } from '@shared/common/wording'
import type { ElkExtendedEdge, ElkNode, ElkShape } from 'elkjs/lib/elk-api'
import type { GraphEdge, GraphNode, Neighbourhood } from './neighbourhood'

export interface Point {
  x: number
  y: number
}

/** `x` and `y` are its centre. */
export interface Box extends Point {
  width: number
  height: number
}

export interface Drawing {
  width: number
  height: number
  nodes: { node: GraphNode; box: Box }[]
  edges: (GraphEdge & { path: string; label: string[]; labelAt: Point })[]
}

const INSTANCE_SIZE = { width: 130, height: 50 }
const MORE_SIZE = { width: 96, height: 24 }
const LABEL = { characterWidth: 5.6, lineHeight: 13, lineLength: 11, maxLines: 4 }
/** The buttons that open a side stand out of the box by this much, and edges end at them. */
const PORT = 9
/** The attribute that leads to a box stands above it, since a label on the edge would take a column of its own. */
const CAPTION = { height: 15, length: 25 }
const GAP = 6

/** What one more neighbour adds to the height. */
export const ROW_HEIGHT = INSTANCE_SIZE.height + CAPTION.height + GAP

const OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.edgeRouting': 'POLYLINE',
  'elk.padding': '[top=10,left=6,bottom=14,right=16]',
  'elk.spacing.nodeNode': String(GAP),
  'elk.spacing.edgeEdge': '8',
  'elk.layered.spacing.nodeNodeBetweenLayers': '20',
  'elk.layered.spacing.edgeNodeBetweenLayers': '4',
  'elk.layered.nodePlacement.bk.fixedAlignment': 'BALANCED',
  'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
  'elk.layered.crossingMinimization.forceNodeModelOrder': 'true',
}

/** References run from left to right. ELK is large, so it is loaded when the first graph is shown. */
export async function layOut({ nodes, edges }: Neighbourhood): Promise<Drawing> {
  const { default: Elk } = await import('elkjs/lib/elk.bundled.js')
  // Each node, by the first edge that reaches it. That is also their order from top to bottom.
  const reachedBy = new Map<string, GraphEdge | null>([[nodes[0].key, null]])
  for (const edge of edges) for (const key of [edge.from, edge.to]) if (!reachedBy.has(key)) reachedBy.set(key, edge)
  const captioned = new Map([...reachedBy].map(([key, edge]) => [edge, key]))
  const order = [...reachedBy.keys()]
  const graph: ElkNode = await new Elk().layout({
    id: 'graph',
    layoutOptions: OPTIONS,
    children: nodes.toSorted((a, b) => order.indexOf(a.key) - order.indexOf(b.key)).map(elkNodeOf),
    edges: edges.map((edge) => elkEdgeOf(edge, captioned.has(edge) ? [] : wrapped(edge.attribute))),
  })
  const { width = 0, height = 0, children = [], edges: routes = [] } = graph
  const placed = new Map(children.map((child) => [child.id, boxOf(child)]))
  const boxFor = (key: string): Box => {
    const { x = 0, y = 0, width = 0, height = 0 } = placed.get(key) ?? {}
    return { x, y: y + CAPTION.height / 2, width, height: height - CAPTION.height }
  }
  return {
    width,
    height,
    nodes: nodes.map((node) => ({ node, box: boxFor(node.key) })),
    edges: edges.map((edge, at) => {
      const { sections = [], labels: [label] = [] } = routes[at]
      const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [
        startPoint,
        ...bendPoints,
        endPoint,
      ])
      const [path, key] = [curveThrough(points), captioned.get(edge)]
      if (key === undefined) return { ...edge, path, label: wrapped(edge.attribute), labelAt: boxOf(label) }
      const { x, y, height } = boxFor(key)
      const labelAt = { x, y: y - (height + CAPTION.height) / 2 }
      return { ...edge, path, label: [shortened(edge.attribute, CAPTION.length)], labelAt }
    }),
  }
}

/** Edges leave and enter at the middle of a side. */
function elkNodeOf(node: GraphNode): ElkNode {
  const { width, height } = 'instance' in node ? INSTANCE_SIZE : MORE_SIZE
  const y = CAPTION.height + height / 2
  const ports = [
    { id: `${node.key} in`, x: -PORT, y, width: PORT, layoutOptions: { 'elk.port.side': 'WEST' } },
    { id: `${node.key} out`, x: width, y, layoutOptions: { 'elk.port.side': 'EAST' } },
  ]
  return {
    id: node.key,
    width,
    height: CAPTION.height + height,
    ports,
    layoutOptions: { 'elk.portConstraints': 'FIXED_POS' },
  }
}

function elkEdgeOf({ from, to }: GraphEdge, lines: string[]): ElkExtendedEdge {
  const width = Math.max(...lines.map((line) => line.length)) * LABEL.characterWidth
  const height = lines.length * LABEL.lineHeight
  // ELK passes over a label with no text.
  const label = { text: 'label', width, height, layoutOptions: { 'elk.edgeLabels.inline': 'true' } }
  return {
    id: `${from} ${to}`,
    sources: [`${from} out`],
    targets: [`${to} in`],
    labels: lines.length > 0 ? [label] : [],
  }
}

function boxOf({ x = 0, y = 0, width = 0, height = 0 }: ElkShape): Box {
  return { x: x + width / 2, y: y + height / 2, width, height }
}

/** A name in lines, broken after underscores and commas, because the pane is taller than it is wide. */
function wrapped(name: string): string[] {
  const lines: string[] = []
  for (const word of name.split(/(?<=[_ ])/)) {
    const last = lines.length - 1
    if (last >= 0 && lines[last].length + word.length <= LABEL.lineLength) lines[last] += word
    else lines.push(word)
  }
  return lines.length > LABEL.maxLines ? [...lines.slice(0, LABEL.maxLines - 1), '…'] : lines
}

function curveThrough(points: Point[]): string {
  return points
    .map(({ x, y }, at) => {
      if (at === 0) return `M${x},${y}`
      const middle = (points[at - 1].x + x) / 2
      return `C${middle},${points[at - 1].y} ${middle},${y} ${x},${y}`
    })
    .join('')
}
