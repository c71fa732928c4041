import { getOrAdd } from '../common/get-or-add'
import type { ExchangeFile } from '../part21/exchange-file'
import type { RecordType } from '../part21/record-types'
import { bareName, layoutOf, type Attribute } from './attributes'
import type { Instance } from './instance'
import type { Naming } from './lookups'

// IFC took its geometry from ISO 10303-42, and ran the words of each name together. An instance from `asGeometry` also
// answers to the names that it has there, so one reader serves both.

/** The entities that mean the same in both. */
const SHARED = `
  cartesian_point point_on_curve point_on_surface direction vector axis1_placement axis2_placement_2d axis2_placement_3d
  cartesian_transformation_operator_2d cartesian_transformation_operator_3d
  line polyline circle ellipse bezier_curve b_spline_curve_with_knots trimmed_curve offset_curve_2d offset_curve_3d
  composite_curve composite_curve_on_surface boundary_curve outer_boundary_curve
  composite_curve_segment reparametrised_composite_curve_segment surface_curve seam_curve intersection_curve pcurve
  plane cylindrical_surface spherical_surface toroidal_surface b_spline_surface_with_knots
  rectangular_trimmed_surface curve_bounded_surface
  vertex_point edge edge_curve oriented_edge subedge path edge_loop poly_loop vertex_loop face_bound face_outer_bound
  face face_surface advanced_face connected_face_set open_shell closed_shell
  faceted_brep shell_based_surface_model face_based_surface_model geometric_set geometric_curve_set
  csg_solid boolean_result half_space_solid`

/** Those that ISO 10303-42 calls otherwise, or writes as complex instances. */
const RENAMED = {
  ifccartesiantransformationoperator2dnonuniform: 'cartesian_transformation_operator_2d',
  ifccartesiantransformationoperator3dnonuniform: 'cartesian_transformation_operator_3d',
  ifc2dcompositecurve: 'composite_curve',
  ifcrationalbeziercurve: 'bezier_curve rational_b_spline_curve',
  ifcrationalbsplinecurvewithknots: 'b_spline_curve_with_knots rational_b_spline_curve',
  ifcrationalbsplinesurfacewithknots: 'b_spline_surface_with_knots rational_b_spline_surface',
  ifcadvancedbrep: 'manifold_solid_brep',
  ifcadvancedbrepwithvoids: 'brep_with_voids',
  ifcfacetedbrepwithvoids: 'faceted_brep brep_with_voids',
  ifcbooleanclippingresult: 'boolean_result',
  // In IFC the box only speeds up the work, and must not change the result.
  ifcboxedhalfspace: 'half_space_solid',
  ifcpolygonalboundedhalfspace: 'half_space_solid',
}
const RENAMED_ATTRIBUTES: Record<string, string | undefined> = { face_geometry: 'facesurface' }

const joined = (name: string): string => name.replaceAll('_', '')

const STEP_NAMES = new Map<string, string[]>([
  ...(SHARED.match(/\w+/g) ?? []).map((name): [string, string[]] => [`ifc${joined(name)}`, [name]]),
  ...Object.entries(RENAMED).map(([entity, names]): [string, string[]] => [entity, names.split(' ')]),
])

/** What ISO 10303-42 calls an entity. Any that it does not share with IFC keeps its name. */
export function stepNameOf(entity: string): string {
  return STEP_NAMES.get(entity)?.[0] ?? entity
}

class StepNaming implements Naming {
  private readonly names: (string[] | undefined)[] = []
  private readonly positions: (Map<string, number | undefined> | undefined)[] = []

  constructor(private readonly types: readonly RecordType[]) {}

  entityNamesOf(type: number): string[] {
    return (this.names[type] ??= this.types[type].names.flatMap((name) => [name, ...(STEP_NAMES.get(name) ?? [])]))
  }

  positionOf(type: number, attribute: Attribute): number | undefined {
    const known = (this.positions[type] ??= new Map<string, number | undefined>())
    if (!known.has(attribute)) {
      const name = bareName(attribute)
      known.set(attribute, layoutOf(this.types[type].names[0])?.positions.get(RENAMED_ATTRIBUTES[name] ?? joined(name)))
    }
    return known.get(attribute)
  }
}

const namings = new WeakMap<ExchangeFile, Naming>()

/** The instance as the readers of geometry take it. So are all that are reached from it. STEP's are given back. */
export function asGeometry(instance: Instance): Instance {
  const { file, names } = instance
  if (!names.at(0)?.startsWith('ifc')) return instance
  return instance.named(getOrAdd(namings, file, () => new StepNaming(file.types)))
}
