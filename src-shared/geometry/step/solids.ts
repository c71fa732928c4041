import { sampleCurve } from '../curves/sample'
import { TrimmedCurve } from '../curves/trimmed'
import { scale } from '../math/vector'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { block, cone, cylinder, sphere, torus } from '../solids/primitives'
import { profileOf, type Profile } from '../solids/profile'
import { extrude, revolve } from '../solids/swept-areas'
import { sweptDisk } from '../solids/swept-disk'
import { attributes } from './attributes'
import { parameterUnit, readCurve } from './curves'
import { each, type Entity } from './entity'
import { meshEccentricCone, meshEllipsoid, meshFacetedPrimitive, meshPyramid } from './irregular-primitives'
import type { GeometryReader } from './reader'
import { BREP_NAMES, meshBrep } from './shells'

const BLOCK = attributes('block', 1, 'position', 'x', 'y', 'z')
const WEDGE = attributes('right_angular_wedge', 1, 'position', 'x', 'y', 'z', 'ltx')
const CYLINDER = attributes('right_circular_cylinder', 1, 'position', 'height', 'radius')
const CONE = attributes('right_circular_cone', 1, 'position', 'height', 'radius', 'semi_angle')
const SPHERE = attributes('sphere', 1, 'radius', 'centre')
const TORUS = attributes('torus', 1, 'position', 'major_radius', 'minor_radius')
const SWEPT = attributes('swept_area_solid', 1, 'swept_area')
const EXTRUDED = attributes('extruded_area_solid', 2, 'extruded_direction', 'depth')
const REVOLVED = attributes('revolved_area_solid', 2, 'axis', 'angle')
const DISK = attributes('swept_disk_solid', 1, 'directrix', 'radius', 'inner_radius', 'start_param', 'end_param')
const AREA = attributes('curve_bounded_surface', 1, 'basis_surface', 'boundaries')
const CSG = attributes('csg_solid', 1, 'tree_root_expression')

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
  ['extruded_area_solid', meshExtrusion],
  ['revolved_area_solid', meshRevolution],
  ['swept_disk_solid', meshSweptDisk],
  ...each(BREP_NAMES, meshBrep),
  ['csg_solid', (read, entity, mesh) => meshSolid(read, entity.entity(CSG.tree_root_expression), mesh)],
])

export function isSolid(entity: Entity): boolean {
  return entity.lookUp(SOLIDS) !== undefined
}

export function meshSolid(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const mesher = entity.lookUp(SOLIDS)
  if (!mesher) throw entity.fault('is not a solid that Stepbench can draw', 'unsupported-geometry')
  read.nested(entity, () => mesher(read, entity, mesh))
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

/** It has `radius` at its position and widens along its axis. */
function meshCone(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const height = read.positiveLength(entity, CONE.height)
  const radius = read.length(entity, CONE.radius)
  const angle = read.angle(entity, CONE.semi_angle)
  if (Math.abs(angle) >= Math.PI / 2) throw entity.fault('has a semi_angle of a right angle or more')
  const radii = [radius, radius + height * Math.tan(angle)]
  cone(mesh, read.placement(entity.entity(CONE.position)), radii, height, read.tolerance)
}

function meshSphere(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  sphere(mesh, read.point(entity.entity(SPHERE.centre)), read.positiveLength(entity, SPHERE.radius), read.tolerance)
}

function meshTorus(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const [major, minor] = [TORUS.major_radius, TORUS.minor_radius].map((size) => read.positiveLength(entity, size))
  torus(mesh, read.placement(entity.entity(TORUS.position)), major, minor, read.tolerance)
}

function meshExtrusion(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const direction = read.direction(entity.entity(EXTRUDED.extruded_direction))
  extrude(mesh, sweptArea(read, entity), scale(direction, read.positiveLength(entity, EXTRUDED.depth)))
}

function meshRevolution(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const { origin, z: direction } = read.placement(entity.entity(REVOLVED.axis))
  revolve(mesh, sweptArea(read, entity), { origin, direction }, read.angle(entity, REVOLVED.angle), read.tolerance)
}

function sweptArea(read: GeometryReader, solid: Entity): Profile {
  const area = solid.entity(SWEPT.swept_area)
  if (!area.is('curve_bounded_surface')) throw area.fault('is not a curve_bounded_surface')
  return profileOf(area.entities(AREA.boundaries).map((curve) => sampleCurve(readCurve(read, curve), read.tolerance)))
}

function meshSweptDisk(read: GeometryReader, entity: Entity, mesh: MeshBuilder): void {
  const curve = readCurve(read, entity.entity(DISK.directrix))
  const from = entity.has(DISK.start_param) ? entity.number(DISK.start_param) * parameterUnit(read, curve) : curve.start
  const to = entity.has(DISK.end_param) ? entity.number(DISK.end_param) * parameterUnit(read, curve) : curve.end
  const radii = entity.has(DISK.inner_radius) ? [DISK.radius, DISK.inner_radius] : [DISK.radius]
  const sizes = radii.map((radius) => read.positiveLength(entity, radius))
  sweptDisk(mesh, new TrimmedCurve(curve, from, to), sizes, read.tolerance)
}
