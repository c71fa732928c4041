import { frameAt } from '../math/frame'
import { scale } from '../math/vector'
import { addPlaced } from '../mesh/exact-mesh'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { block, cone, cylinder, sphere, torus } from '../solids/primitives'
import { attributes } from './attributes'
import { meshBoolean } from './booleans'
import { each, type Entity } from './entity'
import {
  meshCyclide,
  meshEccentricCone,
  meshEllipsoid,
  meshFacetedPrimitive,
  meshPyramid,
} from './irregular-primitives'
import { meshPlantPrimitive } from './plant-primitives'
import type { GeometryReader } from './reader'
import { BREP_NAMES, meshBrep } from './shells'
import { meshExtrusion, meshRevolution, meshSweepAlongSurface, meshSweptDisk, meshThickenedFace } from './swept-solids'
import { meshTessellated } from './tessellated'

const BLOCK = attributes('block', 1, 'position', 'x', 'y', 'z')
const WEDGE = attributes('right_angular_wedge', 1, 'position', 'x', 'y', 'z', 'ltx')
const CYLINDER = attributes('right_circular_cylinder', 1, 'position', 'height', 'radius')
const CONE = attributes('right_circular_cone', 1, 'position', 'height', 'radius', 'semi_angle')
const SPHERE = attributes('sphere', 1, 'radius', 'centre')
const TORUS = attributes('torus', 1, 'position', 'major_radius', 'minor_radius')
const CSG = attributes('csg_solid', 1, 'tree_root_expression')
const REPLICA = attributes('solid_replica', 1, 'parent_solid', 'transformation')

/** Blends, holes, pockets and the like that are given as changes to another solid. They are not carried out. */
const MODIFICATION =
  /^(solid_with_(?!\w+_number_of_voids)|edge_blend_|(\w+_)?(blended|shelled|sculptured|modified)_solid(_with_\w+)?$)/

type MeshSolid = (read: GeometryReader, entity: Entity, mesh: MeshBuilder) => void

const SOLIDS = new Map<string, MeshSolid>([
  ['block', meshBlock],
  ['right_angular_wedge', meshBlock],
  ['right_circular_cylinder', meshCylinder],
  ['right_circular_cone', meshCone],
  ['sphere', meshSphere],
  ['torus', meshTorus],
  ['eccentric_cone', meshEccentricCone],
  ['ellipsoid', meshEllipsoid],
  ['rectangular_pyramid', meshPyramid],
  ...each('tetrahedron convex_hexahedron', meshFacetedPrimitive),
  ['cyclide_segment_solid', meshCyclide],
  ['plant_design_csg_primitive', meshPlantPrimitive],
  ...each('extruded_area_solid extruded_face_solid parametric_extruded_face_solid', meshExtrusion),
  ...each('revolved_area_solid revolved_face_solid', meshRevolution),
  ...each('surface_curve_swept_area_solid ruled_surface_swept_area_solid', meshSweepAlongSurface),
  ['surface_curve_swept_face_solid', meshSweepAlongSurface],
  ['swept_disk_solid', meshSweptDisk],
  ['thickened_face_solid', meshThickenedFace],
  ...each(BREP_NAMES, meshBrep),
  // Booleans and solids import each other, so this one is looked up late.
  ...each<MeshSolid>('boolean_result boxed_half_space', (read, entity, mesh) => meshBoolean(read, entity, mesh)),
  ['solid_replica', meshReplica],
])

export function isSolid(entity: Entity): boolean {
  return entity.lookUp(SOLIDS) !== undefined || entity.is('csg_solid') || entity.is(MODIFICATION)
}

export function meshSolid(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const inner = drawnInPlaceOf(entity, mesh)
  if (inner) return read.nested(entity, () => meshSolid(read, inner, mesh))
  if (entity.is('tessellated_solid')) return meshTessellated(read, entity, mesh)
  const mesher = entity.lookUp(SOLIDS)
  if (entity.is('half_space_solid') && !mesher) throw entity.fault('has no bounds')
  if (!mesher) throw entity.fault('is not a solid that Stepbench can draw', 'unsupported-geometry')
  read.nested(entity, () => mesher(read, entity, mesh))
}

/** The root of a CSG tree, or the solid that a modification starts from, in which case that is reported. */
export function drawnInPlaceOf(entity: Entity, mesh: MeshBuilder): Entity | undefined {
  if (entity.is('csg_solid')) return entity.entity(CSG.tree_root_expression)
  const base = entity.is(MODIFICATION) ? entity.targets(/./).find(isSolid) : undefined
  if (base)
    mesh.fail(entity.id, entity.fault(`modifies #${base.id}, which is shown unmodified`, 'unsupported-geometry'))
  return base
}

function meshReplica(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const parent = entity.entity(REPLICA.parent_solid)
  const original = mesh.apart(entity.id, (part) => meshSolid(read, parent, part))
  addPlaced(mesh, original, read.transformation(entity.entity(REPLICA.transformation)))
}

function meshBlock(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const at = entity.is('block') ? BLOCK : WEDGE
  const [x, y, z] = [at.x, at.y, at.z].map((side) => read.positiveLength(entity, side))
  const top = at === BLOCK ? x : read.length(entity, WEDGE.ltx)
  if (top < 0) throw entity.fault('has a negative ltx')
  block(mesh, read.placement(entity.entity(at.position)), [x, y, z], top)
}

function meshCylinder(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const [radius, height] = [CYLINDER.radius, CYLINDER.height].map((size) => read.positiveLength(entity, size))
  cylinder(mesh, read.placement(entity.entity(CYLINDER.position)), radius, height, read.tolerance)
}

/**
 * It has `radius` at its position, and ISO 10303-42 has it widen against its axis.
 * Plant exports write the axis the other way round: only so do their cones meet the flanges beside them.
 */
function meshCone(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const height = read.positiveLength(entity, CONE.height)
  const radius = read.length(entity, CONE.radius)
  const angle = read.angle(entity, CONE.semi_angle)
  if (Math.abs(angle) >= Math.PI / 2) throw entity.fault('has a semi_angle of a right angle or more')
  const radii = [radius, radius + height * Math.tan(angle)]
  const { origin, x, z } = read.placement(entity.entity(CONE.position))
  const isOfPlant = entity.file.types.some(({ names }) => names.includes('plant_csg_shape_representation'))
  cone(mesh, frameAt(origin, isOfPlant ? z : scale(z, -1), x), radii, height, read.tolerance)
}

function meshSphere(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  sphere(mesh, read.point(entity.entity(SPHERE.centre)), read.positiveLength(entity, SPHERE.radius), read.tolerance)
}

function meshTorus(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const [major, minor] = [TORUS.major_radius, TORUS.minor_radius].map((size) => read.positiveLength(entity, size))
  torus(mesh, read.placement(entity.entity(TORUS.position)), major, minor, read.tolerance)
}
