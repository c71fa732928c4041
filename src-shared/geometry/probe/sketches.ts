import { frameAt, pointFrom } from '../../common/frame'
import { addScaled, diagonalOf, distance, normalise, ORIGIN, type Vec3 } from '../../common/vector'
import type { Instance } from '../../model/instance'
import type { PartStyle } from '../../protocol/scene'
import { addFace } from '../brep/shell'
import type { Curve } from '../curves/curve'
import { sampleCurve } from '../curves/sample'
import { TrimmedCurve } from '../curves/trimmed'
import { meshPatch, sizeOf } from '../faces/mesh-face'
import { MeshBuilder, type CentredShape } from '../mesh/mesh-builder'
import { isCurve } from '../step/curves'
import { canMesh, meshItem } from '../step/items'
import type { GeometryReader } from '../step/reader'
import { isSurface } from '../step/surfaces'
import { AXES, uvOf, type Box, type Interval, type Surface } from '../surfaces/surface'
import { forSize } from '../tolerance'

export interface Sketch extends CentredShape {
  edgeStyles?: PartStyle[]
}

const FRAME = /^(axis2_placement_[23]d|cartesian_transformation_operator(_[23]d)?)$/
const ARROW = /^(direction|vector|axis1_placement)$/
const AXIS_COLOURS = [0xe5484d, 0x30a46c, 0x3e7bfa]
/** In millimetres, for something that nothing gives a scale to. */
const SIZE_ALONE = 100
/** How far something endless reaches past the part of it that is used, relative to that part. */
const MARGIN = 0.25

export function canSketch(item: Instance): boolean {
  return canMesh(item) || item.is(FRAME) || item.is(ARROW)
}

/** Draws any geometry by itself. What has no ends or no size takes them from `landmarks`: points of what uses it. */
export function sketch(read: GeometryReader, item: Instance, landmarks: Vec3[], tick?: () => void): Sketch {
  const size = diagonalOf(landmarks.length > 0 ? landmarks : [ORIGIN]) || SIZE_ALONE
  const mesh = new MeshBuilder(item.id, tick)
  if (item.is(FRAME)) {
    const { origin, x, y, z } = read.transformation(item)
    const axes = item.is(/_2d$/) ? [x, y] : [x, y, z]
    for (const axis of axes) addArrow(mesh, origin, normalise(axis), size / 2)
    return { ...mesh.finish('wireframe'), edgeStyles: axes.map((_, at) => ({ parts: [at], colour: AXIS_COLOURS[at] })) }
  }
  if (item.is(ARROW)) {
    addArrow(mesh, anchorOf(read, item), directionOf(read, item), size / 2)
    return mesh.finish('wireframe')
  }
  const curve = isCurve(item) ? read.curve(item) : null
  if (curve && !Number.isFinite(curve.end - curve.start)) {
    for (const { points } of sampleCurve(stretchOf(curve, landmarks, size), read.tolerance)) mesh.polyline(points)
    return mesh.finish('wireframe')
  }
  const { surface, box, isTurned } = isSurface(item) && !item.is('curve_bounded_surface') ? read.surface(item) : {}
  if (surface && !box && !surface.ranges.every(({ ends }) => ends.every(Number.isFinite))) {
    const patch = patchOf(surface, landmarks, size)
    addFace(mesh, item.id, meshPatch(surface, patch, forSize(read.tolerance, sizeOf(surface, patch))), !isTurned)
    return mesh.finish('surface')
  }
  return meshItem(read, item, tick)
}

function directionOf(read: GeometryReader, item: Instance): Vec3 {
  if (item.is('axis1_placement')) return read.placement(item).z
  return read.direction(item.targets('direction').at(0) ?? item)
}

/** A direction has no place of its own, so it starts at the point of the placement or line that uses it. */
function anchorOf(read: GeometryReader, item: Instance): Vec3 {
  const holders = [item, ...item.users('vector')].flatMap((each) => [each, ...each.users(/placement|^line$/)])
  const point = holders.find((holder) => holder.targets('cartesian_point').length > 0)?.targets('cartesian_point')[0]
  return point ? read.point(point) : ORIGIN
}

function addArrow(mesh: MeshBuilder, from: Vec3, direction: Vec3, length: number): void {
  const tip = addScaled(from, direction, length)
  const head = frameAt(tip, direction)
  const [back, aside] = [-length / 6, length / 18]
  mesh.polyline([from, tip])
  mesh.polyline([pointFrom(head, [aside, 0, back]), tip, pointFrom(head, [-aside, 0, back])])
  mesh.polyline([pointFrom(head, [0, aside, back]), tip, pointFrom(head, [0, -aside, back])])
  mesh.endEdge()
}

function stretchOf(curve: Curve, landmarks: Vec3[], size: number): Curve {
  const used = landmarks.map((point) => curve.parameterOf(point))
  const [from, to] = around(used, size, (t) => curve.point(t))
  return new TrimmedCurve(curve, from, to)
}

function patchOf(surface: Surface, landmarks: Vec3[], size: number): Box {
  const parameters = landmarks.map((point) => surface.parametersOf(point))
  const [u, v] = AXES.map((axis): Interval => {
    const { ends } = surface.ranges[axis]
    if (ends.every(Number.isFinite)) return ends
    const used = parameters.map((uv) => uv[axis])
    const [from, to] = around(used, size, (t) => surface.point(...uvOf(axis, t, 0)))
    return [Math.max(from, ends[0]), Math.min(to, ends[1])]
  })
  return [u, v]
}

/** A little more than the parameters that are used. Where they span nothing, about `size` millimetres. */
function around(used: number[], size: number, pointAt: (t: number) => Vec3): Interval {
  const low = used.reduce((a, b) => Math.min(a, b), used.at(0) ?? 0)
  const high = used.reduce((a, b) => Math.max(a, b), low)
  let margin = MARGIN * (high - low)
  if (margin === 0) {
    // A parameter need not be a length, nor even in proportion to one.
    margin = 2 ** -20
    while (margin < 2 ** 40 && distance(pointAt(low), pointAt(low + margin)) < size / 2) margin *= 2
  }
  return [low - margin, high + margin]
}
