import { pointFrom, pointIn, WORLD, type Frame } from '../../common/frame'
import { add, dot, normalise, scale, subtract, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { isPartOfShape } from '../step/items'
import type { GeometryReader } from '../step/reader'
import type { Appearance } from './appearance'
import { membersOf } from './contents'
import type { NodeState, SceneGraph } from './scene-graph'
import { addCustomShape } from './shapes'

/** Relative to the model's diagonal. */
const HALF_LINE = 0.6
const HALF_PLANE = 0.4
const ARM = 0.1

const PLANE_OPACITY = 0.15
const AXIS_COLOURS = [0xd9453d, 0x3fa34d, 0x3b78d8]

/** The middle and the diagonal of a model's box. */
export interface Extent {
  centre: Vec3
  size: number
}

/** How to show an item that has no size of its own. */
interface Glyph {
  kind: string | RegExp
  draw: (read: GeometryReader, item: Instance, extent: Extent, mesh: MeshBuilder) => void
  look?: Partial<Appearance>
}

const GLYPHS: Glyph[] = [
  { kind: 'plane', draw: drawPlane, look: { opacity: PLANE_OPACITY } },
  { kind: 'line', draw: drawLine },
  {
    kind: /^axis2_placement/,
    draw: (read, item, { size }, mesh) => drawArms(read.placement(item), ['x', 'y', 'z'], size, mesh),
    look: { edgeStyles: AXIS_COLOURS.map((colour, at) => ({ colour, parts: [at] })) },
  },
  { kind: 'axis1_placement', draw: (read, item, { size }, mesh) => drawArms(read.placement(item), ['z'], size, mesh) },
]

/** Draws the items of a constructive_geometry_representation in all of `states`. */
export function addConstruction(
  graph: SceneGraph,
  holder: Instance,
  states: readonly NodeState[],
  extent: Extent,
): void {
  const { shapes } = graph
  const read = shapes.readerFor(holder)
  const members = membersOf(holder, 'representation.items', shapes).flatMap((item) =>
    item.is(/^geometric_(curve_)?set$/)
      ? membersOf(item, 'geometric_set.elements', shapes).map((member) => [member, item, holder])
      : [[item, holder]],
  )
  const inner = states.map((state) => graph.below(state, [holder]))
  for (const holders of members) {
    const [item] = holders
    const glyph = GLYPHS.find(({ kind }) => item.is(kind))
    if (!glyph && !isPartOfShape(item)) continue
    const meshed = glyph
      ? addCustomShape(shapes, item, (mesh) => glyph.draw(read, item, extent, mesh))
      : shapes.mesh(read, item)
    if (!meshed) continue
    const drawn = { ...meshed, frame: WORLD, holders }
    for (const state of inner) graph.addAid('construction', drawn, state, glyph?.look)
  }
}

/** The origin of a plane or a line may be anywhere, so the piece that is drawn is the one nearest to the model. */
function drawPlane(read: GeometryReader, item: Instance, { centre, size }: Extent, mesh: MeshBuilder): void {
  const frame = read.placement(item.get('elementary_surface.position'))
  const [u, v] = pointIn(frame, centre)
  const corner = (across: number, up: number): Vec3 =>
    pointFrom(frame, [u + across * HALF_PLANE * size, v + up * HALF_PLANE * size, 0])
  const corners = [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)]
  const [a, b, c, d] = corners.map((point) => mesh.vertex(point, frame.z))
  mesh.triangle(a, b, c)
  mesh.triangle(a, c, d)
  mesh.endFace()
  mesh.polyline([...corners, corners[0]])
}

function drawLine(read: GeometryReader, item: Instance, { centre, size }: Extent, mesh: MeshBuilder): void {
  const [start, direction] = [read.point(item.get('line.pnt')), normalise(read.vector(item.get('line.dir')))]
  const nearest = dot(subtract(centre, start), direction)
  mesh.polyline([-1, 1].map((side) => add(start, scale(direction, nearest + side * HALF_LINE * size))))
}

function drawArms(frame: Frame, axes: ('x' | 'y' | 'z')[], size: number, mesh: MeshBuilder): void {
  for (const axis of axes) {
    mesh.polyline([frame.origin, add(frame.origin, scale(frame[axis], ARM * size))])
    mesh.endEdge()
  }
}
