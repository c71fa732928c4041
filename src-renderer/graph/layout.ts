import { Graph, layout } from '@dagrejs/dagre'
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

const INSTANCE_SIZE = { width: 148, height: 54 }
const MORE_SIZE = { width: 96, height: 24 }
const LABEL = { characterWidth: 5.6, lineHeight: 13, lineLength: 11, mostLines: 4 }
/** The buttons that open a side stand out of the box by this much, and edges end at them. */
const PORT = 9

/** References run from left to right. */
export function layOut({ nodes, edges }: Neighbourhood): Drawing {
  const graph = new Graph()
  graph.setGraph({ rankdir: 'LR', nodesep: 12, edgesep: 8, ranksep: 56, marginx: 14, marginy: 20 })
  const placedNodes = nodes.map((node) => {
    const box: Box = { x: 0, y: 0, ...('instance' in node ? INSTANCE_SIZE : MORE_SIZE) }
    graph.setNode(node.key, box)
    return { node, box }
  })
  const routed = edges.map((edge) => {
    const label = wrapped(edge.attribute)
    const route = {
      x: 0,
      y: 0,
      points: [] as Point[],
      width: Math.max(0, ...label.map((line) => line.length)) * LABEL.characterWidth + 1,
      height: label.length * LABEL.lineHeight + 1,
      labelpos: 'c',
    }
    graph.setEdge(edge.from, edge.to, route)
    return { edge, label, route }
  })
  layout(graph)

  const boxes = new Map(placedNodes.map(({ node, box }) => [node.key, box]))
  const labelWidth = Math.max(0, ...routed.map(({ route }) => route.width))
  const { width = 0, height = 0 } = graph.graph() as Partial<Box>
  return {
    width,
    height,
    nodes: placedNodes,
    edges: routed.map(({ edge, label, route }) => ({
      ...edge,
      label,
      labelAt: { x: route.x, y: route.y },
      path: curveThrough(betweenSides(boxes.get(edge.from), straightUnder(route, labelWidth), boxes.get(edge.to))),
    })),
  }
}

/** A name in lines, broken after underscores and commas, because the pane is taller than it is wide. */
function wrapped(name: string): string[] {
  const lines: string[] = []
  for (const word of name.split(/(?<=[_ ])/)) {
    const last = lines.length - 1
    if (last >= 0 && lines[last].length + word.length <= LABEL.lineLength) lines[last] += word
    else lines.push(word)
  }
  return lines.length > LABEL.mostLines ? [...lines.slice(0, LABEL.mostLines - 1), '…'] : lines
}

/** The route, running level for the width of the labels, so that it does not curve through its neighbours' names. */
function straightUnder({ x, y, points }: Point & { points: Point[] }, width: number): Point[] {
  const half = (Math.sign(points[points.length - 1].x - points[0].x) * width) / 2
  return points.flatMap((point) =>
    point.x === x && point.y === y
      ? [
          { x: x - half, y },
          { x: x + half, y },
        ]
      : point,
  )
}

/** An edge that runs forwards leaves and enters at the middle of a side. One that closes a cycle keeps its route. */
function betweenSides(from: Box | undefined, route: Point[], to: Box | undefined): Point[] {
  if (!from || !to || from.x >= to.x) return route
  return [{ x: from.x + from.width / 2, y: from.y }, ...route.slice(1, -1), { x: to.x - to.width / 2 - PORT, y: to.y }]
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
