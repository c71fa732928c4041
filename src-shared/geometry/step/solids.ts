import { frameAt } from '../../common/frame'
import { scale } from '../../common/vector'
import { byEntity, type Instance } from '../../model/instance'
import { ALIGNMENT_SOLIDS } from '../ifc/alignments'
import { isPolyhedron, meshIfcPolyhedron } from '../ifc/polyhedra'
import { IFC_SOLIDS } from '../ifc/solids'
import { addPlaced } from '../mesh/exact-mesh'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { block, cone, cylinder, sphere, torus } from '../solids/primitives'
import { meshBoolean } from './booleans'
import {
  meshCyclide,
  meshEccentricCone,
  meshEllipsoid,
  meshFacetedPrimitive,
  meshPyramid,
} from './irregular-primitives'
import { meshPlantPrimitive } from './plant-primitives'
import type { GeometryReader } from './reader'
import { reversedCones } from './reversed-cones'
import { BREP_NAMES, meshBrep } from './shells'
import { meshExtrusion, meshRevolution, meshSweepAlongSurface, meshSweptDisk, meshThickenedFace } from './swept-solids'
import { meshTessellated } from './tessellated'

/** Blends, holes, pockets and the like that are given as changes to another solid. They are not carried out. */
const MODIFICATION =
  /^(solid_with_(?!\w+_number_of_voids)|edge_blend_|(\w+_)?(blended|shelled|sculptured|modified)_solid(_with_\w+)?$)/

export type MeshSolid = (read: GeometryReader, instance: Instance, mesh: MeshBuilder) => void

const SOLIDS = byEntity<MeshSolid>({
  block: meshBlock,
  right_angular_wedge: meshBlock,
  right_circular_cylinder: meshCylinder,
  right_circular_cone: meshCone,
  sphere: meshSphere,
  torus: meshTorus,
  eccentric_cone: meshEccentricCone,
  ellipsoid: meshEllipsoid,
  rectangular_pyramid: meshPyramid,
  'tetrahedron convex_hexahedron': meshFacetedPrimitive,
  cyclide_segment_solid: meshCyclide,
  plant_design_csg_primitive: meshPlantPrimitive,
  'extruded_area_solid extruded_face_solid parametric_extruded_face_solid': meshExtrusion,
  'revolved_area_solid revolved_face_solid': meshRevolution,
  'surface_curve_swept_area_solid ruled_surface_swept_area_solid': meshSweepAlongSurface,
  surface_curve_swept_face_solid: meshSweepAlongSurface,
  swept_disk_solid: meshSweptDisk,
  thickened_face_solid: meshThickenedFace,
  [BREP_NAMES]: meshBrep,
  'boolean_result boxed_half_space': (read, instance, mesh) =>
    meshBoolean(read, instance, mesh, { meshSolid, drawnInPlaceOf }),
  solid_replica: meshReplica,
  ifcboundingbox: meshBoundingBox,
  ...IFC_SOLIDS,
  ...ALIGNMENT_SOLIDS,
})

export function isSolid(instance: Instance): boolean {
  return instance.lookUp(SOLIDS) !== undefined || instance.is('csg_solid') || instance.is(MODIFICATION)
}

export function meshSolid(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const inner = drawnInPlaceOf(instance, mesh)
  if (inner) return read.nested(instance, () => meshSolid(read, inner, mesh))
  if (instance.is('tessellated_solid')) return meshTessellated(read, instance, mesh)
  if (isPolyhedron(instance)) return void meshIfcPolyhedron(read, instance, mesh)
  const mesher = instance.lookUp(SOLIDS)
  if (instance.is('half_space_solid') && !mesher) throw instance.fault('has no bounds')
  if (!mesher) throw instance.fault('is not a solid that Stepbench can draw', 'unsupported-geometry')
  read.nested(instance, () => mesher(read, instance, mesh))
}

/** The root of a CSG tree, or the solid that a modification starts from, in which case that is reported. */
function drawnInPlaceOf(instance: Instance, mesh: MeshBuilder): Instance | undefined {
  if (instance.is('csg_solid')) return instance.get('tree_root_expression')
  const base = instance.is(MODIFICATION) ? instance.targets(/./).find(isSolid) : undefined
  if (base)
    mesh.fail(instance.id, instance.fault(`modifies #${base.id}, which is shown unmodified`, 'unsupported-geometry'))
  return base
}

function meshReplica(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const parent = instance.get('parent_solid')
  const frame = read.transformation(instance.get('transformation'))
  addPlaced(
    mesh,
    mesh.apart(instance.id, (part) => meshSolid(read, parent, part), frame),
    frame,
  )
}

function meshBlock(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const [x, y, z] = read.positiveLengths(instance, 'x', 'y', 'z')
  const top = instance.is('block') ? x : read.length(instance, 'ltx')
  if (top < 0) throw instance.fault('has a negative ltx')
  block(mesh, read.position(instance), [x, y, z], top)
}

function meshBoundingBox(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const [x, y, z] = read.positiveLengths(instance, 'xdim', 'ydim', 'zdim')
  block(mesh, frameAt(read.point(instance.get('corner'))), [x, y, z])
}

function meshCylinder(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const [radius, height] = read.positiveLengths(instance, 'radius', 'height')
  cylinder(mesh, read.position(instance), radius, height, read.tolerance)
}

/** It has `radius` at its position, and widens against its axis (ISO 10303-42). */
function meshCone(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const height = read.positiveLength(instance, 'height')
  const radius = read.length(instance, 'radius')
  const angle = read.angle(instance, 'semi_angle')
  if (Math.abs(angle) >= Math.PI / 2) throw instance.fault('has a semi_angle of a right angle or more')
  const radii = [radius, radius + height * Math.tan(angle)]
  const { origin, x, z } = read.position(instance)
  cone(
    mesh,
    frameAt(origin, reversedCones(instance.file).length > 0 ? z : scale(z, -1), x),
    radii,
    height,
    read.tolerance,
  )
}

function meshSphere(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  sphere(mesh, read.point(instance.get('centre')), read.positiveLength(instance, 'radius'), read.tolerance)
}

function meshTorus(read: GeometryReader, instance: Instance, mesh: MeshBuilder): void {
  const [major, minor] = read.positiveLengths(instance, 'major_radius', 'minor_radius')
  torus(mesh, read.position(instance), major, minor, read.tolerance)
}
