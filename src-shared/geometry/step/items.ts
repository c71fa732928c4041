import { messageOf } from '../../common/user-error'
import { sampleCurve } from '../curves/sample'
import { GeometryFault } from '../math/fault'
import { MeshBuilder, type CentredShape } from '../mesh/mesh-builder'
import { isCurve, readCurve } from './curves'
import type { Entity } from './entity'
import type { GeometryReader } from './reader'
import { isSolid, meshSolid } from './solids'

/** Items that say something about a shape without being part of it. */
const NOT_SHAPE =
  /^(axis\d_placement|direction$|vector$|cartesian_transformation|(descriptive|measure|value|compound)_representation_item$|(\w+_)?styled_item$|(\w+_)?annotation_|draughting_|\w+_callout$|text_literal|composite_text|camera_|planar_(box|extent)$)/

export function isPartOfShape(item: Entity): boolean {
  return !item.is(NOT_SHAPE)
}

export function canMesh(item: Entity): boolean {
  return isSolid(item) || isCurve(item) || item.is('cartesian_point')
}

/** How many faces are missing when an item is not drawn. */
export function faceCountOf(item: Entity): number {
  if (isCurve(item) || item.is(/point|curve$|wireframe/)) return 0
  const shells = item.targets(/shell$|^connected_face_set$/).flatMap((shell) => [shell, ...shell.targets(/shell$/)])
  return Math.max(1, [item, ...shells].flatMap((holder) => holder.targets(/(^|_)face(_surface)?$/)).length)
}

/** Throws a GeometryFault for an item that cannot be drawn. */
export function meshItem(read: GeometryReader, item: Entity): CentredShape {
  if (!canMesh(item)) throw new GeometryFault('Stepbench cannot draw this kind of item yet', 'unsupported-geometry')
  try {
    return meshKnownItem(read, item)
  } catch (error) {
    if (error instanceof GeometryFault) throw error
    // Even a fault of our own costs only this item.
    throw new GeometryFault(`Stepbench failed to mesh it (${messageOf(error)})`, 'meshing-failed')
  }
}

function meshKnownItem(read: GeometryReader, item: Entity): CentredShape {
  const mesh = new MeshBuilder(item.id)
  if (isSolid(item)) {
    meshSolid(read, item, mesh)
    return mesh.finish('solid')
  }
  if (isCurve(item)) for (const { points } of sampleCurve(readCurve(read, item), read.tolerance)) mesh.polyline(points)
  else mesh.point(read.point(item))
  return mesh.finish('wireframe')
}
