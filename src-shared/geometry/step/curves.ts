import { kept } from '../../common/kept'
import { BSplineCurve } from '../curves/b-spline'
import { CompositeCurve, type Segment } from '../curves/composite'
import { Ellipse, Hyperbola, Parabola } from '../curves/conics'
import type { Curve } from '../curves/curve'
import { impliedKnots, KnotVector } from '../curves/knots'
import { Line, Polyline } from '../curves/lines'
import { MappedCurve } from '../curves/mapped'
import { reversed, TrimmedCurve } from '../curves/trimmed'
import { pointFrom, type Frame } from '../math/frame'
import { addScaled, cross, normalise, Z_AXIS } from '../math/vector'
import { LineOnSurface } from '../surfaces/line-on-surface'
import type { UV } from '../surfaces/surface'
import { attributes, REPRESENTATION, type Attribute } from './attributes'
import { each, type Entity } from './entity'
import type { GeometryReader } from './reader'
import { readSurface } from './surfaces'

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

const PCURVE = attributes('pcurve', 1, 'basis_surface', 'reference_to_curve')
const OFFSET_2D = attributes('offset_curve_2d', 1, 'basis_curve', 'distance')
const OFFSET_3D = attributes('offset_curve_3d', 1, 'basis_curve', 'distance', 'self_intersect', 'ref_direction')
const REPLICA = attributes('curve_replica', 1, 'parent_curve', 'transformation')

const SURFACE_CURVES = 'surface_curve seam_curve intersection_curve bounded_surface_curve'
const SURFACE_CURVE_NAMES = new Map(each(SURFACE_CURVES, true))

type ReadCurve = (read: GeometryReader, entity: Entity) => Curve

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
  ...each<ReadCurve>(SURFACE_CURVES, (read, entity) => readCurve(read, spatialCurveOf(entity))),
  ...each('pcurve bounded_pcurve', readPcurve),
  ...each('offset_curve_2d offset_curve_3d', readOffset),
  ['curve_replica', readReplica],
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

/** The curve in space that a curve on surfaces stands for, or else its first pcurve. Any other curve is given back. */
export function spatialCurveOf(entity: Entity): Entity {
  if (!entity.lookUp(SURFACE_CURVE_NAMES)) return entity
  const pcurve = entity.has(SURFACE_CURVE.curve_3d) ? undefined : entity.targets(/pcurve$/).at(0)
  return pcurve ?? entity.entity(SURFACE_CURVE.curve_3d)
}

/** What one unit of the curve's parameter in the file is in ours, which counts angles in radians. */
export function parameterUnit(read: GeometryReader, curve: Curve): number {
  if (curve instanceof TrimmedCurve || curve instanceof MappedCurve) return parameterUnit(read, curve.basis)
  return curve instanceof Ellipse ? read.units.angle : 1
}

function readAnew(read: GeometryReader, entity: Entity): Curve {
  const reader = entity.lookUp(CURVES)
  if (!reader) throw entity.fault('is not a curve that Stepbench can draw', 'unsupported-geometry')
  return entity.blaming(() => reader(read, entity))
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

export function readPcurve(read: GeometryReader, entity: Entity, at = PCURVE): Curve {
  const { surface, toOurs } = readSurface(read, entity.entity(at.basis_surface))
  const drawing = entity.entity(at.reference_to_curve)
  const flat = readCurve(
    read.inParameters,
    drawing.entity(REPRESENTATION.items, drawing.list(REPRESENTATION.items).at(0)),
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
function readOffset(read: GeometryReader, entity: Entity): Curve {
  const at = entity.is('offset_curve_2d') ? OFFSET_2D : OFFSET_3D
  const [basis, offset] = [readCurve(read, entity.entity(at.basis_curve)), read.length(entity, at.distance)]
  const up = at === OFFSET_2D ? Z_AXIS : read.direction(entity.entity(OFFSET_3D.ref_direction))
  return new MappedCurve(basis, (t) => addScaled(basis.point(t), normalise(cross(up, basis.derivative(t))), offset))
}

function readReplica(read: GeometryReader, entity: Entity): Curve {
  const parent = readCurve(read, entity.entity(REPLICA.parent_curve))
  const frame = read.transformation(entity.entity(REPLICA.transformation))
  return new MappedCurve(parent, (t) => pointFrom(frame, parent.point(t)))
}
