import { WORLD } from '../../common/frame'
import { asDataFault, DataFault } from '../../model/fault'
import type { Instance } from '../../model/instance'
import { sampleCurve } from '../curves/sample'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { loopPoints, profileOf, triangulate } from '../solids/profile'
import { isCurve } from '../step/curves'
import { POINT } from '../step/derived-points'
import type { GeometryReader } from '../step/reader'
import { isTessellated, meshTessellated } from '../step/tessellated'
import type { Appearance } from './appearance'
import { isStyledCurve } from './contents'
import type { NodeState, SceneGraph } from './scene-graph'
import { addCustomShape } from './shapes'

export const ANNOTATION =
  /annotation_(\w+_)?occurrence|^annotation_plane$|_callout$|^(leader|projection|dimension)_curve$/
const GROUP = /^annotation_plane$|_callout$/
const SET = /^geometric_(curve_)?set$/

/** Draws each annotation of a representation as one shape, in all of `states`. Those `seen` are drawn already. */
export function addAnnotations(
  graph: SceneGraph,
  holder: Instance,
  states: readonly NodeState[],
  seen: Set<number>,
  tick: () => void,
): void {
  const { shapes } = graph
  const inSets = holder.targets(SET).flatMap((set) => set.targets(ANNOTATION).filter((each) => !isStyledCurve(each)))
  const queue = [...holder.targets(ANNOTATION), ...inSets]
  for (const annotation of queue) {
    // A placeholder only says where a reader might put an annotation of its own making.
    if (seen.has(annotation.row) || annotation.is(/placeholder/)) continue
    seen.add(annotation.row)
    tick()
    if (annotation.is(GROUP)) {
      for (const member of annotation.targets(ANNOTATION)) queue.push(member)
      continue
    }
    const read = shapes.readerFor(holder)
    const meshed = addCustomShape(shapes, annotation, (mesh) => draw(read, annotation.get('styled_item.item'), mesh))
    if (!meshed) continue
    // A model may list a callout both by itself and in its plane.
    const callouts = annotation.users(GROUP)
    const groups = [...callouts, ...callouts.flatMap((callout) => callout.users(GROUP))]
    const drawn = { ...meshed, frame: WORLD, holders: [annotation, ...groups] }
    const { curveColour, surfaceColour } = graph.appearances.lookOf(drawn.holders)
    const inOneColour = painted(curveColour ?? surfaceColour, shapes.all[meshed.shape].edgeEnds.length)
    for (const state of states) graph.addAid('annotation', drawn, graph.below(state, groups), inOneColour)
  }
}

/** Filled letters and the lines beside them are of one colour, unlike the faces and edges of a part. */
function painted(colour: number | undefined, edgeCount: number): Partial<Appearance> {
  if (colour === undefined) return {}
  return { colour, edgeStyles: [{ colour, parts: Array.from({ length: edgeCount }, (_, at) => at) }] }
}

function draw(read: GeometryReader, item: Instance, mesh: MeshBuilder): void {
  if (isTessellated(item)) meshTessellated(read, item, mesh)
  else if (item.is(POINT)) mesh.point(read.point(item))
  else if (item.is('annotation_fill_area')) fill(read, item, mesh)
  else if (item.is(SET)) read.nested(item, () => item.targets(/./).forEach((member) => drawMember(read, member, mesh)))
  else if (isCurve(item)) {
    for (const { points } of sampleCurve(read.curve(item), read.tolerance)) mesh.polyline(points)
  } else {
    throw new DataFault(`Stepbench cannot draw its ${item.typeName}`, 'unsupported-geometry', item.id)
  }
}

function fill(read: GeometryReader, area: Instance, mesh: MeshBuilder): void {
  const outlines = area
    .getAll('annotation_fill_area.boundaries')
    .map((each) => sampleCurve(read.curve(each), read.tolerance))
  for (const { points } of outlines.flat()) mesh.polyline(points)
  const profile = area.blaming(() => profileOf(outlines))
  const vertices = profile.loops.flatMap(loopPoints).map((point) => mesh.vertex(point, profile.normal))
  const corners = triangulate(profile).map((at) => vertices[at])
  for (let at = 0; at < corners.length; at += 3) mesh.triangle(corners[at], corners[at + 1], corners[at + 2])
  mesh.endFace()
}

function drawMember(read: GeometryReader, member: Instance, mesh: MeshBuilder): void {
  try {
    draw(read, member, mesh)
  } catch (error) {
    mesh.fail(member.id, asDataFault(error))
  }
}
