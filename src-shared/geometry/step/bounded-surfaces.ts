import { addFace } from '../brep/shell'
import type { Curve } from '../curves/curve'
import { sampleCurve } from '../curves/sample'
import { meshFace, meshPatch, sizeOf } from '../faces/mesh-face'
import { asGeometryFault } from '../math/fault'
import { forSize, type Tolerance } from '../math/tolerance'
import { diagonalOf, distance, type Vec3 } from '../math/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { across, AXES, uvOf, type Box, type Surface } from '../surfaces/surface'
import { attributes } from './attributes'
import { readCurve } from './curves'
import type { Entity } from './entity'
import type { GeometryReader } from './reader'
import { CURVE_BOUNDED, readSurface } from './surfaces'

const PATCHWORK = attributes('rectangular_composite_surface', 1, 'segments')
const PATCH = attributes('surface_patch', 0, 'parent_surface', 'u_transition', 'v_transition', 'u_sense', 'v_sense')

/** As a part of a boundary's size: segments whose ends are this near meet. */
const MEETING = 1e-4

/** Each patch is a bounded surface, and a face of its own. */
function meshPatchwork(read: GeometryReader, entity: Entity, mesh: MeshBuilder, isAgainst: boolean): void {
  for (const patch of entity.list(PATCHWORK.segments).flatMap((row) => entity.entities(PATCHWORK.segments, row))) {
    try {
      const isTurned = patch.isFalse(PATCH.u_sense) !== patch.isFalse(PATCH.v_sense)
      meshSurface(read, patch.entity(PATCH.parent_surface), mesh, isAgainst !== isTurned)
    } catch (error) {
      mesh.fail(patch.id, asGeometryFault(error))
    }
  }
}

/** Meshes a surface that stands by itself, bounded by curves, by parameters or by its own sides. */
export function meshSurface(read: GeometryReader, entity: Entity, mesh: MeshBuilder, isAgainst = false): void {
  if (entity.is('rectangular_composite_surface')) {
    read.nested(entity, () => meshPatchwork(read, entity, mesh, isAgainst))
    return
  }
  const { surface, box: trimmed, isTurned = false } = readSurface(read, entity)
  if (entity.is('curve_bounded_surface')) {
    const boundaries = entity.entities(CURVE_BOUNDED.boundaries)
    const curves = boundaries.map((boundary) => readCurve(read, boundary))
    const tolerance = forSize(read.tolerance, diagonalOf(curves.flatMap((curve) => outlineOf(curve, read.tolerance))))
    const outlines = curves.map((curve) => outlineOf(curve, tolerance))
    const fills =
      entity.text(CURVE_BOUNDED.implicit_outer) === 't' && !boundaries.some((each) => each.is('outer_boundary_curve'))
    const loops = outlines.map((points) => (isTurned ? points.toReversed() : points))
    if (fills && trimmed) loops.push(sidesOf(surface, trimmed, tolerance).flatMap((side) => side.slice(1)))
    addFace(
      mesh,
      entity.id,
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
  if (!box.flat().every(Number.isFinite)) throw entity.fault('has no bounds')
  const tolerance = forSize(read.tolerance, sizeOf(surface, box))
  addFace(mesh, entity.id, meshPatch(surface, box, tolerance), isTurned === isAgainst)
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
