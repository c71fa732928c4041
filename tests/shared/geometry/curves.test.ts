import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { BSplineCurve } from '@shared/geometry/curves/b-spline'
import { CompositeCurve } from '@shared/geometry/curves/composite'
import { Ellipse, Hyperbola, Parabola } from '@shared/geometry/curves/conics'
import type { Curve } from '@shared/geometry/curves/curve'
import { impliedKnots, KnotVector } from '@shared/geometry/curves/knots'
import { Line, Polyline } from '@shared/geometry/curves/lines'
import { reversed, TrimmedCurve } from '@shared/geometry/curves/trimmed'
import { frameAt } from '@shared/common/frame'
import { distance, normalise, scale, subtract, type Vec3 } from '@shared/common/vector'
import { boxOf, Drawing, drawn, FINE, MILLIMETRE, RADIAN } from '../../support/geometry'

const { PI, SQRT2 } = Math
const frame = frameAt([1, 2, 3], normalise([1, 1, 2]))
// prettier-ignore
const points: Vec3[] = [[0, 0, 0], [1, 3, 0], [3, -2, 1], [5, 2, 2], [6, 0, -1], [9, 1, 0], [10, 4, 0]]
const spline = new BSplineCurve(new KnotVector(3, 7, [2, 2.1, 4, 7], [4, 1, 2, 4]), points, [1, 2, 0.5, 1, 3, 1, 1])

describe.each<[string, Curve]>([
  ['line', new Line([1, 2, 3], [2, 0, 1])],
  ['polyline', new Polyline(points)],
  ['circle', new Ellipse(frame, 4)],
  ['ellipse', new Ellipse(frame, 9, 2)],
  ['parabola', new Parabola(frame, -2)],
  ['hyperbola', new Hyperbola(frame, 2, 3)],
  ['rational spline', spline],
  ['uniform spline', new BSplineCurve(impliedKnots('uniform', 5, 7), points)],
  ['Bézier spline', new BSplineCurve(impliedKnots('bezier', 3, 7), points)],
  ['arc backwards over the seam', new TrimmedCurve(new Ellipse(frame, 4), 1, 5, false)],
  [
    'composite',
    new CompositeCurve([
      { curve: reversed(spline), span: 1 },
      { curve: new TrimmedCurve(new Line([0, 0, 0], [-1, 0, 0]), 0, 2), span: 5 },
    ]),
  ],
])('%s', (_, curve) => {
  const [start, end] = Number.isFinite(curve.end) ? [curve.start, curve.end] : [-3, 3]
  const parameters = fc.integer({ min: 1, max: 1008 }).map((step) => start + ((end - start) * step) / 1009)
  const always = (check) => fc.assert(fc.property(parameters, check), { seed: 1, numRuns: 60 })

  test('its derivative is the rate at which its point moves', () =>
    always((t) => {
      const rate = scale(subtract(curve.point(t + 1e-6), curve.point(t - 1e-6)), 1 / 2e-6)
      expect(distance(rate, curve.derivative(t))).toBeLessThan(1e-5)
    }))

  test('a point leads back to its parameter', () =>
    always((t) => {
      expect(curve.parameterOf(curve.point(t))).toBeCloseTo(t, 7)
    }))
})

test('a point off a curve leads to the nearest point on it', () => {
  const samples = Array.from({ length: 2001 }, (_, at) => spline.point(2 + at / 400))
  const coordinate = fc.integer({ min: -3, max: 12 })
  const isNearest = (point) => {
    const least = Math.min(...samples.map((sample) => distance(sample, point)))
    expect(distance(spline.point(spline.parameterOf(point)), point)).toBeLessThan(least + 1e-6)
  }
  fc.assert(fc.property(fc.tuple(coordinate, coordinate, coordinate), isNearest), { seed: 1, numRuns: 60 })
})

const circle = (d) => d.item('circle', d.placement(), 2)
const line = (d) => d.item('line', d.point([0, 0, 0]), d.item('vector', d.direction([0, 3, 4]), 2))
const controls = (d, ...all) => all.map(([x, y]) => d.point([x, y, 0]))
const implied = (d, type, degree, ...all) => d.item(type, degree, controls(d, ...all), '.UNSPECIFIED.', '.F.', '.F.')
const quarterCircle = (d) =>
  d.raw(
    `(BOUNDED_CURVE()B_SPLINE_CURVE(2,(${controls(d, [1, 0], [1, 1], [0, 1])}),.CIRCULAR_ARC.,.F.,.F.)` +
      'B_SPLINE_CURVE_WITH_KNOTS((3,3),(0.,1.),.UNSPECIFIED.)CURVE()GEOMETRIC_REPRESENTATION_ITEM()' +
      `RATIONAL_B_SPLINE_CURVE((1.,${SQRT2 / 2},1.))REPRESENTATION_ITEM(''))`,
  )
const PARABOLA_LENGTH = SQRT2 + Math.asinh(1)

// prettier-ignore
test.each<[string, (d) => string, number]>([
  ['polyline with a repeated point', (d) => d.polyline([0, 0, 0], [3, 4, 0], [3, 4, 0], [3, 4, 1]), 6],
  ['line, whose parameter counts its vector', (d) => d.trimmed(line(d), 1, 4), 6],
  ['line trimmed by points', (d) => d.trimmed(line(d), [0, 6, 8], [0, 3, 4], '.F.'), 5],
  ['circle', circle, 4 * PI],
  ['circle trimmed at one point', (d) => d.trimmed(circle(d), [0, 2, 0], [0, 2, 0]), 4 * PI],
  ['arc over the seam', (d) => d.trimmed(circle(d), 1.5 * PI, 0.25 * PI), 1.5 * PI],
  ['arc against the sense', (d) => d.trimmed(circle(d), [2, 0, 0], [0, 2, 0], '.F.'), 3 * PI],
  ['circle in 2D', (d) => d.item('circle', d.item('axis2_placement_2d', d.point([1, 1]), '$'), 1), 2 * PI],
  ['ellipse', (d) => d.item('ellipse', d.placement(), 2, 1), 9.688448],
  ['parabola', (d) => d.trimmed(d.item('parabola', d.placement(), 1), 0, 1), PARABOLA_LENGTH],
  ['hyperbola', (d) => d.trimmed(d.item('hyperbola', d.placement(), 1, 1), 0, 1), 1.317189],
  ['rational quarter circle', quarterCircle, PI / 2],
  ['Bézier parabola', (d) => implied(d, 'bezier_curve', 2, [0, 0], [0, 1], [1, 2]), PARABOLA_LENGTH],
  ['uniform spline', (d) => implied(d, 'uniform_curve', 2, [0, 0], [2, 0], [4, 0], [6, 0]), 4],
  ['quasi-uniform spline', (d) => implied(d, 'quasi_uniform_curve', 2, [0, 0], [2, 0], [4, 0], [6, 0]), 6],
  ['composite with a reversed segment', (d) => d.trimmed(d.composite([d.polyline([2, 0, 0], [2, -8, 0])], circle(d)), 0.75, 1 + PI), 2 + 2 * PI],
  ['set of curves and points', (d) => d.item('geometric_curve_set', [circle(d), d.point([1, 1, 1])]), 4 * PI],
])('length: %s', (_, draw, length) => {
  const built = drawn(draw, { tolerance: FINE })
  expect(built.findings).toEqual([])
  expect(built.curveLength / length).toBeCloseTo(1, 4)
  expect(drawn(draw).curveLength / length).toBeGreaterThan(0.995)
})

test('conics are trimmed in the angle unit, and a rounded degree still closes a circle', () => {
  const d = new Drawing()
  const degrees = d.context(d.raw(MILLIMETRE), d.unit('PLANE_ANGLE', 'degree', 0.01745, d.raw(RADIAN)))
  d.shape([d.trimmed(circle(d), 90, 360)], degrees)
  const { scene, curveLength } = d.build({ tolerance: FINE })
  expect(curveLength).toBeCloseTo(3 * PI, 3)
  expect(boxOf(scene)).toEqual([-2, -2, 0, 2, 2, 0])
})

test('a point is read whatever its name and comments hold', () => {
  const { scene } = drawn((d) => d.raw("CARTESIAN_POINT('(7.,8.))',(1.,/* y */2.,\n3.) /* (4.,5.) */)"))
  expect(boxOf(scene)).toEqual([1, 2, 3, 1, 2, 3])
})

const doubled = (d, times) => {
  let curve = circle(d)
  for (let at = 0; at < times; at++) curve = d.composite(curve, curve)
  return curve
}
const knotted = (d, multiplicities, knots) =>
  d.item('b_spline_curve_with_knots', 1, controls(d, [0, 0], [1, 0]), '$', '$', '$', multiplicities, knots, '$')

test.each([
  ['has no ends', line],
  ['add up to 3, not 4', (d) => knotted(d, [1, 2], [0, 1])],
  ['do not ascend', (d) => knotted(d, [2, 2], [1, 0])],
  ['does not suit 2 control points', (d) => implied(d, 'bezier_curve', 1e9, [0, 0], [1, 0])],
  ['defined in terms of itself', (d) => d.trimmed('#1', 0, 1)],
  ['too many pieces', (d) => doubled(d, 40)],
])('reports "%s"', (reason, draw) => {
  expect(drawn(draw).findings).toMatchObject([{ code: 'bad-geometry', message: expect.stringContaining(reason) }])
})
