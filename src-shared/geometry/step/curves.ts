import { pointFrom } from '../../common/frame'
import { addScaled, cross, normalise, Z_AXIS } from '../../common/vector'
import type { Attribute } from '../../model/attributes'
import { byEntity, type Instance } from '../../model/instance'
import { BSplineCurve } from '../curves/b-spline'
import { CompositeCurve, type Segment } from '../curves/composite'
import { Ellipse, Hyperbola, Parabola } from '../curves/conics'
import type { Curve } from '../curves/curve'
import { impliedKnots, KnotVector } from '../curves/knots'
import { Line, Polyline } from '../curves/lines'
import { MappedCurve } from '../curves/mapped'
import { reversed, TrimmedCurve } from '../curves/trimmed'
import { ALIGNMENT_CURVES } from '../ifc/alignments'
import { IFC_CURVES } from '../ifc/curves'
import { LineOnSurface } from '../surfaces/line-on-surface'
import type { UV } from '../surfaces/surface'
import { parameterUnit } from './parameters'
import type { GeometryReader } from './reader'

const SURFACE_CURVES = 'surface_curve seam_curve intersection_curve bounded_surface_curve'
const SURFACE_CURVE_NAMES = byEntity({ [SURFACE_CURVES]: true })

export type ReadCurve = (read: GeometryReader, instance: Instance) => Curve

const CURVES = byEntity<ReadCurve>({
  line: (read, line) => new Line(read.point(line.get('pnt')), read.vector(line.get('dir'))),
  polyline: readPolyline,
  circle: (read, circle) => new Ellipse(read.position(circle), read.positiveLength(circle, 'radius')),
  ellipse: readEllipse,
  parabola: (read, conic) => new Parabola(read.position(conic), read.length(conic, 'focal_dist')),
  hyperbola: readHyperbola,
  trimmed_curve: readTrimmed,
  'b_spline_curve_with_knots uniform_curve quasi_uniform_curve bezier_curve': readSpline,
  'composite_curve composite_curve_on_surface boundary_curve outer_boundary_curve': readComposite,
  [SURFACE_CURVES]: (read, instance) => read.curve(spatialCurveOf(instance)),
  'pcurve bounded_pcurve': readPcurve,
  'offset_curve_2d offset_curve_3d': readOffset,
  curve_replica: readReplica,
  ...IFC_CURVES,
  ...ALIGNMENT_CURVES,
})

export function isCurve(instance: Instance): boolean {
  return instance.lookUp(CURVES) !== undefined
}

/** The curve in space that a curve on surfaces stands for, or else its first pcurve. Any other curve is given back. */
export function spatialCurveOf(instance: Instance): Instance {
  if (!instance.lookUp(SURFACE_CURVE_NAMES)) return instance
  const pcurve = instance.has('curve_3d') ? undefined : instance.targets(/pcurve$/).at(0)
  return pcurve ?? instance.get('curve_3d')
}

export function newCurve(read: GeometryReader, instance: Instance): Curve {
  const reader = instance.lookUp(CURVES)
  if (!reader) throw instance.fault('is not a curve that Stepbench can draw', 'unsupported-geometry')
  return instance.blaming(() => reader(read, instance))
}

function readEllipse(read: GeometryReader, instance: Instance): Curve {
  const [a, b] = read.positiveLengths(instance, 'semi_axis_1', 'semi_axis_2')
  return new Ellipse(read.position(instance), a, b)
}

function readHyperbola(read: GeometryReader, instance: Instance): Curve {
  const [a, b] = read.positiveLengths(instance, 'semi_axis', 'semi_imag_axis')
  return new Hyperbola(read.position(instance), a, b)
}

function readPolyline(read: GeometryReader, instance: Instance): Curve {
  const points = instance.getAll('points').map((point) => read.point(point))
  if (points.length < 2) throw instance.fault('has fewer than two points')
  return new Polyline(points)
}

function readSpline(read: GeometryReader, instance: Instance): Curve {
  const degree = instance.number('degree')
  const points = instance.getAll('control_points_list').map((point) => read.point(point))
  const form = instance.is('bezier_curve') ? 'bezier' : instance.is('uniform_curve') ? 'uniform' : 'quasi-uniform'
  const knots = instance.is('b_spline_curve_with_knots')
    ? new KnotVector(degree, points.length, instance.numbers('knots'), instance.numbers('knot_multiplicities'))
    : impliedKnots(form, degree, points.length)
  const weights = instance.is('rational_b_spline_curve') ? instance.numbers('weights_data') : undefined
  return new BSplineCurve(knots, points, weights)
}

function readTrimmed(read: GeometryReader, instance: Instance): Curve {
  const basis = read.curve(instance.get('basis_curve'))
  const trim = (attribute: Attribute): number => {
    const members = instance.list(attribute)
    const point = members.find(({ kind }) => kind === 'reference')
    const parameter = members.find(({ kind }) => kind !== 'reference')
    // A point means the same in any angle unit, so it is the safer one where the file has no preference.
    if (point && !(parameter && instance.text('master_representation') === 'parameter')) {
      return basis.parameterOf(read.point(instance.get(attribute, point)))
    }
    return instance.number(attribute, parameter) * parameterUnit(read, basis)
  }
  return new TrimmedCurve(basis, trim('trim_1'), trim('trim_2'), !instance.isFalse('sense_agreement'))
}

function readComposite(read: GeometryReader, instance: Instance): Curve {
  return new CompositeCurve(instance.getAll('segments').map((segment) => readSegment(read, segment)))
}

function readSegment(read: GeometryReader, written: Instance): Segment {
  if (written.is('ifccurvesegment')) {
    const curve = read.curve(written)
    return { curve, span: curve.end }
  }
  // In drafts of the standard a segment was a representation item, with a name.
  const instance = written.value('composite_curve_segment.transition')?.kind === 'string' ? written.shifted(1) : written
  const parent = read.curve(instance.get('composite_curve_segment.parent_curve'))
  const span = instance.is('reparametrised_composite_curve_segment')
    ? instance.positive('param_length')
    : (parent.end - parent.start) / parameterUnit(read, parent)
  return { curve: instance.isFalse('composite_curve_segment.same_sense') ? reversed(parent) : parent, span }
}

export function readPcurve(read: GeometryReader, instance: Instance): Curve {
  const { surface, toOurs } = read.surface(instance.get('basis_surface'))
  const firstOf = (drawing: Instance): Instance =>
    drawing.get('representation.items', drawing.list('representation.items').at(0))
  const flat = read.inParameters.curve(
    instance.is('ifcpcurve') ? instance.get('referencecurve') : firstOf(instance.get('reference_to_curve')),
  )
  const placeAt = (t: number): UV => {
    const [u, v] = flat.point(t)
    return toOurs(u, v)
  }
  return flat instanceof Line
    ? new LineOnSurface(flat, surface, placeAt)
    : new MappedCurve(flat, (t) => surface.point(...placeAt(t)))
}

/** In 2D a positive distance is to the left. In 3D it is along the reference direction × the tangent. */
function readOffset(read: GeometryReader, instance: Instance): Curve {
  const [basis, offset] = [read.curve(instance.get('basis_curve')), read.length(instance, 'distance')]
  const up = instance.is('offset_curve_2d') ? Z_AXIS : read.direction(instance.get('ref_direction'))
  return new MappedCurve(basis, (t) => addScaled(basis.point(t), normalise(cross(up, basis.derivative(t))), offset))
}

function readReplica(read: GeometryReader, instance: Instance): Curve {
  const parent = read.curve(instance.get('parent_curve'))
  const frame = read.transformation(instance.get('transformation'))
  return new MappedCurve(parent, (t) => pointFrom(frame, parent.point(t)))
}
