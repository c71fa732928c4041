import { diagonalOf, distance, type Vec3 } from '../../common/vector'
import { asDataFault } from '../../model/fault'
import type { Instance } from '../../model/instance'
import { addFace } from '../brep/shell'
import type { Curve } from '../curves/curve'
import { sampleCurve } from '../curves/sample'
import { meshFace, meshPatch, sizeOf } from '../faces/mesh-face'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { across, AXES, uvOf, type Box, type Surface } from '../surfaces/surface'
import { forSize, type Tolerance } from '../tolerance'
import type { GeometryReader } from './reader'

/** Relative to a boundary's size: segments whose ends are this near meet. */
const MEETING = 1e-4

/** Each patch is a bounded surface, and a face of its own. */
function meshPatchwork(read: GeometryReader, instance: Instance, mesh: MeshBuilder, isAgainst: boolean): void {
  for (const patch of instance.list('segments').flatMap((row) => instance.getAll('segments', row))) {
    try {
      const isTurned = patch.isFalse('surface_patch.u_sense') !== patch.isFalse('surface_patch.v_sense')
      meshSurface(read, patch.get('surface_patch.parent_surface'), mesh, isAgainst !== isTurned)
    } catch (error) {
      mesh.fail(patch.id, asDataFault(error))
    }
  }
}

/** Meshes a surface that stands by itself, bounded by curves, by parameters or by its own sides. */
export function meshSurface(read: GeometryReader, instance: Instance, mesh: MeshBuilder, isAgainst = false): void {
  if (instance.is('rectangular_composite_surface')) {
    read.nested(instance, () => meshPatchwork(read, instance, mesh, isAgainst))
    return
  }
  const { surface, box: trimmed, isTurned = false } = read.surface(instance)
  if (instance.is('curve_bounded_surface')) {
    const boundaries = instance.getAll('boundaries')
    const curves = boundaries.map((boundary) => read.curve(boundary))
    const tolerance = forSize(read.tolerance, diagonalOf(curves.flatMap((curve) => outlineOf(curve, read.tolerance))))
    const outlines = curves.map((curve) => outlineOf(curve, tolerance))
    const fills = instance.text('implicit_outer') === 't' && !boundaries.some((each) => each.is('outer_boundary_curve'))
    const loops = outlines.map((points) => (isTurned ? points.toReversed() : points))
    if (fills && trimmed) loops.push(sidesOf(surface, trimmed, tolerance).flatMap((side) => side.slice(1)))
    addFace(
      mesh,
      instance.id,
      meshFace(surface, loops, { tolerance, size: 0 }, fills && !trimmed),
      isTurned === isAgainst,
    )
    outlines.forEach((points, at) => {
      mesh.polyline([...points, points[0]])
      mesh.endEdge(boundaries[at].id)
    })
    return
  }
  const box = trimmed ?? ([surface.ranges[0].ends, surface.ranges[1].ends] as const)
  if (!box.flat().every(Number.isFinite)) throw instance.fault('has no bounds')
  const tolerance = forSize(read.tolerance, sizeOf(surface, box))
  addFace(mesh, instance.id, meshPatch(surface, box, tolerance), isTurned === isAgainst)
  sidesOf(surface, box, tolerance).forEach((side, at) => {
    const axis = AXES[1 - (at % 2)]
    if (box[axis][1] - box[axis][0] !== surface.ranges[axis].period) mesh.polyline(side)
  })
}

/** Once round, each point once. */
function outlineOf(curve: Curve, tolerance: Tolerance): Vec3[] {
  const points = sampleCurve(curve, tolerance).flatMap((run) => run.points)
  const meeting = MEETING * diagonalOf(points)
  const distinct = points.filter((point, at) => distance(point, points[(at + 1) % points.length]) > meeting)
  // The middle of a segment is no corner of the surface, where parameters are in doubt.
  const start = Math.min(distinct.length >> 3, 2)
  return [...distinct.slice(start), ...distinct.slice(0, start)]
}

/** Anticlockwise from the bottom. */
function sidesOf(surface: Surface, box: Box, tolerance: Tolerance): Vec3[][] {
  const grid = surface.divide(box, tolerance)
  return [0, 1, 2, 3].map((side) => {
    const axis = AXES[side % 2]
    const level = box[across(axis)][side === 1 || side === 2 ? 1 : 0]
    return (side < 2 ? grid[axis] : grid[axis].toReversed()).map((value) => surface.point(...uvOf(axis, value, level)))
  })
}
