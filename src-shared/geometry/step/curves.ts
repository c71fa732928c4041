import { kept } from '../../common/kept'
import { BSplineCurve } from '../curves/b-spline'
import { CompositeCurve, type Segment } from '../curves/composite'
import { Ellipse, Hyperbola, Parabola } from '../curves/conics'
import type { Curve } from '../curves/curve'
import { impliedKnots, KnotVector } from '../curves/knots'
import { Line, Polyline } from '../curves/lines'
import { reversed, TrimmedCurve } from '../curves/trimmed'
import { GeometryFault } from '../math/fault'
import type { Frame } from '../math/frame'
import { attributes, type Attribute } from './attributes'
import type { Entity } from './entity'
import type { GeometryReader } from './reader'

const LINE = attributes('line', 1, 'pnt', 'dir')
const POLYLINE = attributes('polyline', 1, 'points')
const CONIC = attributes('conic', 1, 'position')
const CIRCLE = attributes('circle', 2, 'radius')
const ELLIPSE = attributes('ellipse', 2, 'semi_axis_1', 'semi_axis_2')
const PARABOLA = attributes('parabola', 2, 'focal_dist')
const HYPERBOLA = attributes('hyperbola', 2, 'semi_axis', 'semi_imag_axis')
const SPLINE = attributes('b_spline_curve', 1, 'degree', 'control_points_list')
const KNOTS = attributes('b_spline_curve_with_knots', 6, 'knot_multiplicities', 'knots')
const RATIONAL = attributes('rational_b_spline_curve', 6, 'weights_data')
const TRIMMED = attributes('trimmed_curve', 1, 'basis_curve', 'trim_1', 'trim_2', 'sense_agreement', 'master')
const COMPOSITE = attributes('composite_curve', 1, 'segments')
const SEGMENT = attributes('composite_curve_segment', 0, 'transition', 'same_sense', 'parent_curve')
const NAMED_SEGMENT = attributes('composite_curve_segment', 1, 'transition', 'same_sense', 'parent_curve')
const REPARAMETRISED = attributes('reparametrised_composite_curve_segment', 3, 'param_length')
const SURFACE_CURVE = attributes('surface_curve', 1, 'curve_3d')

type ReadCurve = (read: GeometryReader, entity: Entity) => Curve

const each = (names: string, reader: ReadCurve): [string, ReadCurve][] => names.split(' ').map((name) => [name, reader])

const CURVES = new Map<string, ReadCurve>([
  ['line', (read, line) => new Line(read.point(line.entity(LINE.pnt)), read.vector(line.entity(LINE.dir)))],
  ['polyline', readPolyline],
  ['circle', (read, circle) => new Ellipse(positionOf(read, circle), read.positiveLength(circle, CIRCLE.radius))],
  ['ellipse', readEllipse],
  ['parabola', (read, conic) => new Parabola(positionOf(read, conic), read.length(conic, PARABOLA.focal_dist))],
  ['hyperbola', readHyperbola],
  ['trimmed_curve', readTrimmed],
  ...each('b_spline_curve_with_knots uniform_curve quasi_uniform_curve bezier_curve', readSpline),
  ...each('composite_curve composite_curve_on_surface boundary_curve outer_boundary_curve', readComposite),
  ...each('surface_curve seam_curve intersection_curve bounded_surface_curve', (read, entity) =>
    readCurve(read, entity.entity(SURFACE_CURVE.curve_3d)),
  ),
])

/** Each curve is read once, however many others are made of it. */
const curvesRead = new WeakMap<GeometryReader, Map<number, Curve>>()

export function isCurve(entity: Entity): boolean {
  return entity.lookUp(CURVES) !== undefined
}

export function readCurve(read: GeometryReader, entity: Entity): Curve {
  const known = kept(curvesRead, read, () => new Map<number, Curve>())
  return kept(known, entity.row, () => read.nested(entity, () => readAnew(read, entity)))
}

/** What one unit of the curve's parameter in the file is in ours, which counts angles in radians. */
export function parameterUnit(read: GeometryReader, curve: Curve): number {
  if (curve instanceof TrimmedCurve) return parameterUnit(read, curve.basis)
  return curve instanceof Ellipse ? read.units.angle : 1
}

function readAnew(read: GeometryReader, entity: Entity): Curve {
  const reader = entity.lookUp(CURVES)
  if (!reader) throw entity.fault('is not a curve that Stepbench can draw', 'unsupported-geometry')
  try {
    return reader(read, entity)
  } catch (error) {
    if (!(error instanceof GeometryFault) || error.culprit !== undefined) throw error
    throw entity.fault(`is ill-formed: ${error.message}`)
  }
}

function positionOf(read: GeometryReader, conic: Entity): Frame {
  return read.placement(conic.entity(CONIC.position))
}

function readEllipse(read: GeometryReader, entity: Entity): Curve {
  const [a, b] = [ELLIPSE.semi_axis_1, ELLIPSE.semi_axis_2].map((axis) => read.positiveLength(entity, axis))
  return new Ellipse(positionOf(read, entity), a, b)
}

function readHyperbola(read: GeometryReader, entity: Entity): Curve {
  const [a, b] = [HYPERBOLA.semi_axis, HYPERBOLA.semi_imag_axis].map((axis) => read.positiveLength(entity, axis))
  return new Hyperbola(positionOf(read, entity), a, b)
}

function readPolyline(read: GeometryReader, entity: Entity): Curve {
  const points = entity.entities(POLYLINE.points).map((point) => read.point(point))
  if (points.length < 2) throw entity.fault('has fewer than two points')
  return new Polyline(points)
}

function readSpline(read: GeometryReader, entity: Entity): Curve {
  const degree = entity.number(SPLINE.degree)
  const points = entity.entities(SPLINE.control_points_list).map((point) => read.point(point))
  const form = entity.is('bezier_curve') ? 'bezier' : entity.is('uniform_curve') ? 'uniform' : 'quasi-uniform'
  const knots = entity.is('b_spline_curve_with_knots')
    ? new KnotVector(degree, points.length, entity.numbers(KNOTS.knots), entity.numbers(KNOTS.knot_multiplicities))
    : impliedKnots(form, degree, points.length)
  const weights = entity.is('rational_b_spline_curve') ? entity.numbers(RATIONAL.weights_data) : undefined
  return new BSplineCurve(knots, points, weights)
}

function readTrimmed(read: GeometryReader, entity: Entity): Curve {
  const basis = readCurve(read, entity.entity(TRIMMED.basis_curve))
  const trim = (attribute: Attribute): number => {
    const members = entity.list(attribute)
    const point = members.find(({ kind }) => kind === 'reference')
    const parameter = members.find(({ kind }) => kind !== 'reference')
    // A point means the same in any angle unit, so it is the safer one where the file has no preference.
    if (point && !(parameter && entity.text(TRIMMED.master) === 'parameter')) {
      return basis.parameterOf(read.point(entity.entity(attribute, point)))
    }
    return entity.number(attribute, parameter) * parameterUnit(read, basis)
  }
  return new TrimmedCurve(basis, trim(TRIMMED.trim_1), trim(TRIMMED.trim_2), !entity.isFalse(TRIMMED.sense_agreement))
}

function readComposite(read: GeometryReader, entity: Entity): Curve {
  return new CompositeCurve(entity.entities(COMPOSITE.segments).map((segment) => readSegment(read, segment)))
}

function readSegment(read: GeometryReader, entity: Entity): Segment {
  // In drafts of the standard a segment was a representation item, with a name.
  const at = entity.value(SEGMENT.transition)?.kind === 'string' ? NAMED_SEGMENT : SEGMENT
  const parent = readCurve(read, entity.entity(at.parent_curve))
  const span = entity.is('reparametrised_composite_curve_segment')
    ? entity.positive(REPARAMETRISED.param_length)
    : (parent.end - parent.start) / parameterUnit(read, parent)
  return { curve: entity.isFalse(at.same_sense) ? reversed(parent) : parent, span }
}
