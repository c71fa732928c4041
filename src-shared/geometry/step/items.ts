import type { SceneShape } from '../../protocol/scene'
import { sampleCurve } from '../curves/sample'
import { asGeometryFault, GeometryFault } from '../math/fault'
import { MeshBuilder, type CentredShape } from '../mesh/mesh-builder'
import { meshSurface } from './bounded-surfaces'
import { isCurve, readCurve } from './curves'
import { POINT } from './derived-points'
import type { Entity } from './entity'
import { isOnlyAccountOfShape, meshHistory } from './history'
import type { GeometryReader } from './reader'
import { isSheet, meshSheet } from './shells'
import { isSolid, meshSolid } from './solids'
import { isSurface } from './surfaces'
import { isTessellated, isTessellatedSurface, meshTessellated } from './tessellated'
import { repeatsExactShape } from './twins'
import { isWire, meshWire } from './wireframes'

/** Items that say something about a shape without being part of it. */
const NOT_SHAPE =
  /^(axis\d_placement|coordinates_list$|direction$|vector$|cartesian_transformation|(descriptive|measure|value|compound)_representation_item$|(\w+_)?styled_item$|(\w+_)?annotation_|draughting_|\w+_callout$|text_literal|composite_text|camera_|planar_(box|extent)$)/

/** Items that stand where a shape would, and tell how it was made or how it is analysed. They are mentioned. */
const DESCRIPTION =
  /^((operation|procedural_\w+)_sequence|imported_reference_element|user_selected_\w+|node_set|fea_\w+|\w+_coordinate_system|\w+_geometric_constraint)$/

interface Kind {
  covers: (item: Entity) => boolean
  draw: (read: GeometryReader, item: Entity, mesh: MeshBuilder) => void
  shape: SceneShape['kind']
}

const KINDS: Kind[] = [
  { covers: isSolid, draw: meshSolid, shape: 'solid' },
  { covers: (item) => item.is(/^(tessellated|half_space)_solid$/), draw: meshSolid, shape: 'solid' },
  { covers: isOnlyAccountOfShape, draw: meshHistory, shape: 'solid' },
  { covers: isTessellatedSurface, draw: meshTessellated, shape: 'surface' },
  { covers: isTessellated, draw: meshTessellated, shape: 'wireframe' },
  { covers: isSheet, draw: meshSheet, shape: 'surface' },
  { covers: isSurface, draw: meshSurface, shape: 'surface' },
  { covers: isCurve, draw: meshCurve, shape: 'wireframe' },
  { covers: isWire, draw: meshWire, shape: 'wireframe' },
  { covers: (item) => item.is(POINT), draw: (read, item, mesh) => mesh.point(read.point(item)), shape: 'wireframe' },
]

export function isPartOfShape(item: Entity): boolean {
  return !item.is(NOT_SHAPE) && !repeatsExactShape(item)
}

export function canMesh(item: Entity): boolean {
  return KINDS.some(({ covers }) => covers(item))
}

/** How many faces are missing when an item is not drawn. */
export function faceCountOf(item: Entity): number {
  if (isCurve(item) || (item.is(DESCRIPTION) && !canMesh(item)) || item.is(/point|curve$|wireframe/)) return 0
  const shells = item.targets(/shell$|^connected_face_set$/).flatMap((shell) => [shell, ...shell.targets(/shell$/)])
  return Math.max(1, [item, ...shells].flatMap((holder) => holder.targets(/(^|_)face(_surface)?$/)).length)
}

/** Throws a GeometryFault for an item of which nothing can be drawn. `tick` is called now and then, and may cancel. */
export function meshItem(read: GeometryReader, item: Entity, tick?: () => void): CentredShape {
  const kind = KINDS.find(({ covers }) => covers(item))
  if (!kind && item.is(DESCRIPTION)) throw new GeometryFault('it describes a shape without being one', 'not-a-shape')
  if (!kind) throw new GeometryFault('Stepbench cannot draw this kind of item', 'unsupported-geometry')
  const mesh = new MeshBuilder(item.id, tick)
  try {
    kind.draw(read, item, mesh)
    return mesh.finish(kind.shape)
  } catch (error) {
    throw asGeometryFault(error)
  }
}

function meshCurve(read: GeometryReader, item: Entity, mesh: MeshBuilder): void {
  for (const { points } of sampleCurve(readCurve(read, item), read.tolerance)) mesh.polyline(points)
}
