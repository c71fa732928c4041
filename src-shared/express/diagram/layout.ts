import type { ElkExtendedEdge, ElkNode, ElkShape } from 'elkjs/lib/elk-api'
import {
  DIAGRAM_FONT,
  OVAL,
  type Diagram,
  type DiagramLabel,
  type DiagramLink,
  type DiagramPoint,
  type DiagramRectangle,
} from '../../protocol/diagram'
import type { Graph, GraphBox, GraphLink } from './graph'

/** Lines run from left to right, so that labels lie along them and long lists stack. */
const GRAPH_OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.padding': '[top=20,left=20,bottom=20,right=20]',
  'elk.spacing.nodeNode': '10',
  'elk.spacing.edgeNode': '12',
  'elk.spacing.edgeEdge': '10',
  'elk.spacing.edgeLabel': '1',
  'elk.spacing.portPort': '18',
  'elk.spacing.portsSurrounding': '[top=12,left=12,bottom=12,right=12]',
  'elk.spacing.nodeSelfLoop': '22',
  'elk.spacing.componentComponent': '32',
  'elk.layered.spacing.nodeNodeBetweenLayers': '16',
  'elk.layered.spacing.edgeNodeBetweenLayers': '20',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '10',
  'elk.layered.edgeLabels.sideSelection': 'ALWAYS_UP',
  'elk.layered.edgeLabels.centerLabelPlacementStrategy': 'TAIL_LAYER',
  'elk.layered.considerModelOrder.strategy': 'PREFER_EDGES',
}

/** A box grows until its lines are far enough apart for a mark to stand between them. */
const BOX_OPTIONS = {
  'elk.nodeSize.constraints': 'PORTS MINIMUM_SIZE',
  'elk.portAlignment.default': 'CENTER',
}

/** Network simplex places boxes more compactly, but takes seconds on a large diagram. */
const MAX_LINKS_FOR_SIMPLEX = 40

const TEXT_MARGIN = 14
const FORK = { width: 1, height: 2 * (DIAGRAM_FONT.lineHeight + 2) }
const HEIGHTS: Partial<Record<GraphBox['kind'], number>> = {
  entity: 32,
  schema: 48,
  used: OVAL.height + 2 * OVAL.band,
  referenced: OVAL.height + 2 * OVAL.band,
}
const TYPE_HEIGHT = 22

export async function layOut(graph: Graph): Promise<Pick<Diagram, 'width' | 'height' | 'boxes' | 'links'>> {
  const { default: Elk } = await import('elkjs/lib/elk.bundled.js')
  const laid = await new Elk().layout(elkGraphOf(graph))
  const nodes = new Map(laid.children?.map((node) => [node.id, node]))
  const edges = new Map(laid.edges?.map((edge) => [edge.id, edge]))
  const markedTrunks = new Set<string>()

  const links = [...graph.links.values()].map(({ label, trunk, backward, ...link }): DiagramLink => {
    const edge = edges.get(link.key)
    const points = pointsOf(edge)
    if (backward) points.reverse()
    const labels = label.length > 0 ? [{ ...rectangleOf(edge?.labels?.[0]), lines: label }] : []
    if (trunk?.mark && !markedTrunks.has(trunk.key)) {
      markedTrunks.add(trunk.key)
      labels.push(markAtStart(trunk.mark, points))
    }
    if (graph.forks.has(link.from)) points[0].x = rectangleOf(nodes.get(link.from)).x
    return { ...link, points, labels, circle: !graph.forks.has(link.to) }
  })
  const boxes = [...graph.boxes.values()].map((box) => ({ ...box, ...rectangleOf(nodes.get(box.key)) }))
  return { width: Math.ceil(laid.width ?? 0) || 1, height: Math.ceil(laid.height ?? 0) || 1, boxes, links }
}

function elkGraphOf({ boxes, forks, links }: Graph): ElkNode {
  const nodes = new Map([...boxes.values()].map((box) => [box.key, nodeOf(box)]))
  for (const id of forks) nodes.set(id, { id, ...FORK, ports: [] })
  for (const { from, trunk } of links.values()) {
    const ports = nodes.get(from)?.ports
    if (trunk && !ports?.some(({ id }) => id === trunk.key)) ports?.push({ id: trunk.key, width: 0, height: 0 })
  }
  const placement = links.size > MAX_LINKS_FOR_SIMPLEX ? 'BRANDES_KOEPF' : 'NETWORK_SIMPLEX'
  return {
    id: 'the diagram',
    layoutOptions: { ...GRAPH_OPTIONS, 'elk.layered.nodePlacement.strategy': placement },
    children: [...nodes.values()],
    edges: [...links.values()].map(edgeOf),
  }
}

function nodeOf({ key, kind, text, alias }: GraphBox): ElkNode {
  const width = Math.max(textWidth(text), textWidth(alias ?? '')) + 2 * TEXT_MARGIN
  const height = HEIGHTS[kind] ?? TYPE_HEIGHT
  const layoutOptions = { ...BOX_OPTIONS, 'elk.nodeSize.minimum': `(${width},${height})` }
  return { id: key, width, height, ports: [], layoutOptions }
}

function edgeOf({ key, from, to, label, trunk, backward, style }: GraphLink): ElkExtendedEdge {
  const [source, target] = backward ? [to, from] : [trunk?.key ?? from, to]
  const size = { width: Math.max(0, ...label.map(textWidth)), height: label.length * DIAGRAM_FONT.lineHeight }
  return {
    id: key,
    sources: [source],
    targets: [target],
    labels: label.length > 0 ? [{ text: label.join('\n'), ...size }] : [],
    // To break a cycle ELK reverses a line. The priority keeps it from choosing one of a tree.
    layoutOptions: { 'elk.layered.priority.direction': style === 'thick' ? '100' : trunk ? '10' : '0' },
  }
}

/** On the middle of a pixel, where a thin line is sharp. */
function snapped({ x = 0, y = 0 }: Partial<DiagramPoint>): DiagramPoint {
  return { x: Math.round(x) + 0.5, y: Math.round(y) + 0.5 }
}

function rectangleOf(shape: ElkShape = {}): DiagramRectangle {
  return { ...snapped(shape), width: Math.round(shape.width ?? 0), height: Math.round(shape.height ?? 0) }
}

function pointsOf(edge?: ElkExtendedEdge): DiagramPoint[] {
  const sections = edge?.sections ?? []
  return sections
    .flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint])
    .map(snapped)
}

/** Above the trunk, in the gap that is kept between a box and the first bend. */
function markAtStart(mark: string, [start, next]: DiagramPoint[]): DiagramLabel {
  const width = textWidth(mark)
  const height = DIAGRAM_FONT.lineHeight
  return {
    lines: [mark],
    x: next.x < start.x ? start.x - 5 - width : start.x + 5,
    y: start.y - height - 1,
    width,
    height,
  }
}

/** The characters of each width in the diagram's font, in thousandths of its size. */
const CHARACTERS_BY_WIDTH = {
  222: "ijl'",
  278: ' !,./:;I[\\]ft|',
  334: '()-r{}',
  389: '*"',
  500: 'Jcksvxyz',
  556: '0123456789?L_abdeghnopqu',
  611: '+<=>FTZ',
  667: '&ABEKPSVXY',
  722: 'CDHNRUw',
  778: 'GOQ',
  833: 'Mm',
}
const MAX_WIDTH = 1000

const WIDTHS = new Map(
  Object.entries(CHARACTERS_BY_WIDTH).flatMap(([width, characters]) =>
    Array.from(characters, (character) => [character, Number(width)] as const),
  ),
)

/** In whole pixels. */
function textWidth(text: string): number {
  let width = 0
  for (const character of text) width += WIDTHS.get(character) ?? MAX_WIDTH
  return Math.ceil((width * DIAGRAM_FONT.size) / 1000)
}
