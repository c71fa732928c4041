import type { Instance } from '../../model/instance'
import type { MeshBuilder } from '../mesh/mesh-builder'
import { trimmedPyramid } from '../solids/plant-primitives'
import { block, cone, cylinder, sphere } from '../solids/primitives'
import type { GeometryReader } from '../step/reader'
import type { MeshSolid } from '../step/solids'
import { forTwoCurvatures } from '../tolerance'
import {
  meshDerivedReferenceSweep,
  meshFixedReferenceSweep,
  meshSectionedSpine,
  meshSurfaceCurveSweep,
  meshSweptDisk,
} from './path-sweeps'
import { meshExtrusion, meshRevolution } from './sweeps'

/** IFC's sweeps and primitives. A block has a corner at its position, and the others the middle of their base. */
export const IFC_SOLIDS: Record<string, MeshSolid> = {
  'ifcextrudedareasolid ifcextrudedareasolidtapered': meshExtrusion,
  'ifcrevolvedareasolid ifcrevolvedareasolidtapered': meshRevolution,
  'ifcsweptdisksolid ifcsweptdisksolidpolygonal': meshSweptDisk,
  ifcfixedreferencesweptareasolid: meshFixedReferenceSweep,
  ifcdirectrixderivedreferencesweptareasolid: meshDerivedReferenceSweep,
  ifcsurfacecurvesweptareasolid: meshSurfaceCurveSweep,
  ifcsectionedspine: meshSectionedSpine,
  ifcblock: meshBlock,
  ifcrectangularpyramid: meshPyramid,
  ifcrightcircularcone: meshCone,
  ifcrightcircularcylinder: meshCylinder,
  ifcsphere: meshSphere,
}

function meshBlock(read: GeometryReader, solid: Instance, mesh: MeshBuilder): void {
  const [x, y, z] = read.positiveLengths(solid, 'xlength', 'ylength', 'zlength')
  block(mesh, read.position(solid), [x, y, z])
}

function meshPyramid(read: GeometryReader, solid: Instance, mesh: MeshBuilder): void {
  const [x, y, height] = read.positiveLengths(solid, 'xlength', 'ylength', 'height')
  trimmedPyramid(mesh, read.position(solid), [x, y], [0, 0, height], [0, 0])
}

function meshCone(read: GeometryReader, solid: Instance, mesh: MeshBuilder): void {
  const [radius, height] = read.positiveLengths(solid, 'bottomradius', 'height')
  cone(mesh, read.position(solid), [radius, 0], height, read.tolerance)
}

function meshCylinder(read: GeometryReader, solid: Instance, mesh: MeshBuilder): void {
  const [radius, height] = read.positiveLengths(solid, 'radius', 'height')
  cylinder(mesh, read.position(solid), radius, height, read.tolerance)
}

function meshSphere(read: GeometryReader, solid: Instance, mesh: MeshBuilder): void {
  sphere(mesh, read.position(solid).origin, read.positiveLength(solid, 'radius'), forTwoCurvatures(read.tolerance))
}
