import { describe, expect, test } from 'vitest'
import { FLAWLESS } from '../../../support/geometry'
import { arc, composite, DEGREES, meshedItem, open, parameter, profile } from '../../../support/ifc-items'

const { PI, SQRT1_2 } = Math
const tolerance = { angle: PI / 64, chord: Infinity }

function expectDrawn(draw, figure, value, box?, options = {}) {
  const found = meshedItem(draw, { tolerance, ...options })
  expect(found.shape.kind).toBe({ volume: 'solid', area: 'surface', curveLength: 'wireframe' }[figure])
  expect(Math.abs(found[figure] / value - 1)).toBeLessThan(2e-3)
  box?.forEach((each, at) => expect(found.box[at]).toBeCloseTo(each, 1))
  expect([found.repairs, found.shape.volumeDoubt]).toEqual([[], undefined])
  if (figure === 'volume') expect(found.flaws).toEqual(FLAWLESS)
}

const square = (d, size, at = 0) =>
  d.polyline([at, at], [at + size, at], [at + size, at + size], [at, at + size], [at, at])
const axis = (d, direction) => d.item('Axis1Placement', d.point([0, 0, 0]), d.direction(direction))

describe('curves', () => {
  test('a rational spline is a quarter of a circle', () => {
    const points = (d) =>
      [
        [2, 0],
        [2, 2],
        [0, 2],
      ].map((at) => d.point(at))
    const values = ['.UNSPECIFIED.', '.F.', '.F.']
    const weights = [1, SQRT1_2, 1]
    expectDrawn(
      (d) =>
        d.item('RationalBSplineCurveWithKnots', '2', points(d), ...values, '(3,3)', [0, 1], '.UNSPECIFIED.', weights),
      'curveLength',
      PI,
    )
    expectDrawn((d) => d.item('RationalBezierCurve', '2', points(d), ...values, weights), 'curveLength', PI)
  })

  test('an offset is to the left', () => {
    expectDrawn(
      (d) => d.item('OffsetCurve2D', arc(d, [0, 0], 5, 0, PI), 1, '.F.'),
      'curveLength',
      4 * PI,
      [-4, 0, 0, 4, 4, 0],
    )
  })

  test('a pcurve is in the units of the file', () => {
    const helix = (d) => d.item('Pcurve', d.item('CylindricalSurface', d.position(), 1), d.polyline([0, 0], [180, PI]))
    expectDrawn(helix, 'curveLength', (10 * PI) / SQRT1_2, [-10, 0, 0, 10, 10, 10 * PI], { ...DEGREES, length: 10 })
  })

  test('a trimmed curve may run backwards between points', () => {
    const draw = (d) =>
      d.item(
        'TrimmedCurve',
        d.item('Circle', d.position(), 2),
        [d.point([2, 0, 0])],
        [d.point([0, 2, 0]), parameter(0)],
        '.F.',
        '.CARTESIAN.',
      )
    expectDrawn(draw, 'curveLength', 3 * PI)
  })
})

describe('surfaces that stand by themselves', () => {
  test('an extruded curve is as deep as it says', () => {
    const draw = (d) =>
      d.item('SurfaceOfLinearExtrusion', profile(d, 'Circle', 1), d.position([0, 0, 2]), d.direction([0, 0, 1]), 3)
    expectDrawn(draw, 'area', 6 * PI, [-1, -1, 2, 1, 1, 5])
  })

  test('a revolved curve turns about an axis of its position', () => {
    const draw = (d) =>
      d.item('SurfaceOfRevolution', open(d, d.polyline([3, 0], [0, 4])), d.position([10, 0, 0]), axis(d, [0, 1, 0]))
    expectDrawn(draw, 'area', 15 * PI, [7, 0, -3, 13, 4, 3])
  })

  test('the boundaries of a plane are in its coordinates', () => {
    const plane = (d) => d.item('Plane', d.position([0, 0, 1], [1, 0, 0], [0, 1, 0]))
    expectDrawn(
      (d) => d.item('CurveBoundedPlane', plane(d), square(d, 4), [square(d, 1, 1)]),
      'area',
      15,
      [0, 0, 1, 0, 4, 5],
    )
  })

  test('a fill area is a flat face', () => {
    expectDrawn((d) => d.item('AnnotationFillArea', square(d, 4), '$'), 'area', 16, [0, 0, 0, 4, 4, 0])
  })

  test('a swept surface is trimmed by its curve and by its depth', () => {
    const wall = (d) => d.item('SurfaceOfLinearExtrusion', profile(d, 'Circle', 2), '$', d.direction([0, 0, 1]), 4)
    expectDrawn(
      (d) => d.item('RectangularTrimmedSurface', wall(d), 0, 0, 90, 0.5, '.T.', '.T.'),
      'area',
      2 * PI,
      [0, 0, 0, 2, 2, 2],
      DEGREES,
    )
  })

  test('a surface is bounded by curves on it', () => {
    const draw = (d) => {
      const cylinder = d.item('CylindricalSurface', d.position(), 3)
      const segment = d.item('CompositeCurveSegment', '.CONTINUOUS.', '.T.', d.item('Pcurve', cylinder, square(d, 1)))
      return d.item('CurveBoundedSurface', cylinder, [d.item('OuterBoundaryCurve', [segment], '.F.')], '.F.')
    }
    expectDrawn(draw, 'area', 3)
  })
})

describe('advanced B-reps', () => {
  /** Half of a cylinder that stands on z = `base`, whose round side lies on `surface`. */
  function halfCylinder(d, radius, base, height, surface) {
    const corners = [
      [radius, 0, base],
      [-radius, 0, base],
      [radius, 0, base + height],
      [-radius, 0, base + height],
    ]
    const vertices = corners.map((at) => d.item('VertexPoint', d.point(at)))
    const edge = (from, to, curve = d.polyline(corners[from], corners[to])) =>
      d.item('EdgeCurve', vertices[from], vertices[to], curve, '.T.')
    const round = (z) =>
      d.item(
        'TrimmedCurve',
        d.item('Circle', d.position([0, 0, z]), radius),
        [parameter(0)],
        [parameter(PI)],
        '.T.',
        '.PARAMETER.',
      )
    const edges = [
      edge(0, 1, round(base)),
      edge(2, 3, round(base + height)),
      edge(0, 1),
      edge(2, 3),
      edge(0, 2),
      edge(1, 3),
    ]
    const face = (on, uses) => {
      const oriented = uses.map((use) =>
        d.item('OrientedEdge', '*', '*', edges[Math.abs(use) - 1], use > 0 ? '.T.' : '.F.'),
      )
      return d.item('AdvancedFace', [d.item('FaceOuterBound', d.item('EdgeLoop', oriented), '.T.')], on, '.T.')
    }
    const plane = (z, normal) => d.item('Plane', d.position([0, 0, z], normal))
    return d.item('ClosedShell', [
      face(surface, [1, 6, -2, -5]),
      face(plane(base, [0, 0, -1]), [3, -1]),
      face(plane(base + height, [0, 0, 1]), [2, -4]),
      face(plane(base, [0, -1, 0]), [5, 4, -6, -3]),
    ])
  }

  const spline = (d) => {
    const rim = [
      [4, 0],
      [4, 4],
      [0, 4],
      [-4, 4],
      [-4, 0],
    ]
    const rows = rim.map((at) => [1, 7].map((z) => d.point([...at, z])))
    const weights = rim.map((_, at) => (at % 2 ? [SQRT1_2, SQRT1_2] : [1, 1]))
    const knots = ['(3,2,3)', '(2,2)', [0, 1, 2], [0, 1], '.UNSPECIFIED.']
    return d.item(
      'RationalBSplineSurfaceWithKnots',
      '2',
      '1',
      rows,
      '.UNSPECIFIED.',
      '.F.',
      '.F.',
      '.F.',
      ...knots,
      weights,
    )
  }
  const extruded = (curve) => (d) =>
    d.item('SurfaceOfLinearExtrusion', open(d, curve(d)), d.position([0, 0, 1]), d.direction([0, 0, 1]), 6)

  test.each([
    ['a cylinder', (d) => d.item('CylindricalSurface', d.position(), 4)],
    ['a spline', spline],
    ['an extruded arc', extruded((d) => arc(d, [0, 0], 4, 0, PI))],
    ['extruded arcs', extruded((d) => composite(d, arc(d, [0, 0], 4, 0, 1), arc(d, [0, 0], 4, 1, PI)))],
    [
      'a revolved line',
      (d) =>
        d.item(
          'SurfaceOfRevolution',
          open(d, d.polyline([4, 0], [4, 6])),
          d.position([0, 0, 1], [0, -1, 0]),
          axis(d, [0, 1, 0]),
        ),
    ],
    [
      'a revolved line in space',
      (d) => d.item('SurfaceOfRevolution', open(d, d.polyline([0, 4, 1], [0, 4, 7])), '$', axis(d, [0, 0, 1])),
    ],
  ])('have a face on %s', (_, surface) => {
    expectDrawn(
      (d) => d.item('AdvancedBrep', halfCylinder(d, 4, 1, 6, surface(d))),
      'volume',
      48 * PI,
      [-4, 0, 1, 4, 4, 7],
    )
  })

  test('have voids', () => {
    const draw = (d) => {
      const corners = [
        [0, 1, 2],
        [1, 1, 2],
        [0, 2, 2],
        [0, 1, 5],
      ].map((at) => d.point(at))
      const facet = (places) =>
        d.item('Face', [
          d.item(
            'FaceOuterBound',
            d.item(
              'PolyLoop',
              places.map((at) => corners[at]),
            ),
            '.T.',
          ),
        ])
      const hollow = d.item(
        'ClosedShell',
        [
          [0, 1, 2],
          [0, 3, 1],
          [0, 2, 3],
          [1, 3, 2],
        ].map(facet),
      )
      return d.item('AdvancedBrepWithVoids', halfCylinder(d, 4, 1, 6, spline(d)), [hollow])
    }
    expectDrawn(draw, 'volume', 48 * PI - 0.5)
  })
})
