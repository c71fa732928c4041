import { normalise, reject } from '@shared/common/vector'
import { sampleCurve, runsLength } from '@shared/geometry/curves/sample'
import { describe, expect, test } from 'vitest'
import { Alignment, frameOf, near, reading } from '../../../support/ifc-placing'

function curveOf(draw, unit = 1) {
  const d = new Alignment()
  const { read, instance } = reading(d, draw(d), unit)
  return { curve: read.curve(instance), read }
}

function placed(place, unit = 1) {
  const d = new Alignment()
  return frameOf(d, d.item('LinearPlacement', '$', place(d), '$'), unit)
}

const headingOf = (curve, distance) => Math.atan2(curve.derivative(distance)[1], curve.derivative(distance)[0])

/** The first terms of the series for a clothoid that has turned by `turn` after `length`. */
const clothoidEnd = (length, turn) => [
  length * (1 - turn ** 2 / 10 + turn ** 4 / 216 - turn ** 6 / 9360),
  length * (turn / 3 - turn ** 3 / 42 + turn ** 5 / 1320 - turn ** 7 / 75600),
  0,
]

describe('a curve segment', () => {
  test('sets out from its placement, wherever its parent lies', () => {
    const line = (d) => d.item('Line', d.point([7, 7]), d.item('Vector', d.direction([0, 1]), 9))
    const { curve } = curveOf((d) => d.segment(line(d), 10, { from: 5, at: [1, 2], towards: [3, 4] }), 1000)
    expect(curve.point(curve.end)).toEqual(near([7000, 10000, 0]))
  })

  test.each([1, -1])('turns with a circle, or against it if its length is negative (%i)', (sign) => {
    const { curve } = curveOf((d) => d.segment(d.circle(100), sign * 50 * Math.PI, { from: 600 }))
    expect(curve.point(curve.end)).toEqual(near([100, sign * 100, 0]))
  })

  test('may be given by parameters', () => {
    const { curve } = curveOf((d) => d.segment(d.circle(100), 2, { from: 1, measure: 'PARAMETERVALUE' }))
    expect(curve.end).toBeCloseTo(200)
  })

  test.each([
    [0.5, 100 * Math.sqrt(Math.PI)],
    [40, 40],
  ])('takes the parameter %d of a clothoid for a length only if that would wind it up', (parameter, length) => {
    const { curve } = curveOf((d) => d.segment(d.spiral('Clothoid', 200), parameter, { measure: 'PARAMETERVALUE' }))
    expect(curve.end).toBeCloseTo(length)
  })

  test('keeps the corners of a polyline', () => {
    const { curve } = curveOf((d) => d.segment(d.polyline([0, 0], [0, 10], [-20, 10]), 11, { from: 6 }))
    expect([curve.corners(), curve.point(11)]).toEqual([near([4]), near([4, 7, 0])])
  })

  test.each([1, -1])('follows a clothoid to either side (%i)', (sign) => {
    const { curve } = curveOf((d) => d.segment(d.spiral('Clothoid', sign * 200), 100), 1000)
    expect(curve.point(100_000)).toEqual(near(clothoidEnd(100_000, sign / 8)))
  })

  test('leaves a curve on the part of a clothoid before its origin', () => {
    const { curve } = curveOf((d) => d.segment(d.spiral('Clothoid', -200), 100, { from: -100 }))
    const [x, y] = clothoidEnd(100, 1 / 8)
    const [cos, sin] = [Math.cos(1 / 8), Math.sin(1 / 8)]
    expect(curve.point(100)).toEqual(near([x * cos + y * sin, x * sin - y * cos, 0]))
  })

  test.each([
    ['SecondOrderPolynomialSpiral', [200, -400, 1000], 1 / 24 - 1 / 32 + 1 / 10],
    ['ThirdOrderPolynomialSpiral', [-200, 200, '$', '$'], -1 / 64 + 1 / 24],
    ['SeventhOrderPolynomialSpiral', [100, -100, 100, '$', '$', '$', '$', 0], 1 / 8 - 1 / 7 + 1 / 6],
  ])('turns by the sum of the terms of a %s', (entity, terms, turn) => {
    expect(headingOf(curveOf((d) => d.segment(d.spiral(entity, ...terms), 100)).curve, 100)).toBeCloseTo(turn, 9)
  })

  test.each([
    ['CosineSpiral', [-500, 500], 1 / 10 - 1 / (5 * Math.PI)],
    ['SineSpiral', [-500, 200, '$'], 1 / 32 - 1 / (5 * Math.PI)],
  ])('gives its length to a %s', (entity, terms, turn) => {
    expect(headingOf(curveOf((d) => d.segment(d.spiral(entity, ...terms), 100)).curve, 50)).toBeCloseTo(turn, 9)
  })

  test('is measured along a polynomial, whose coefficients are in the unit of the file', () => {
    const length = 50 * (Math.SQRT2 + Math.asinh(1))
    const { curve } = curveOf((d) => d.segment(d.polynomial([8, 0, 0.005]), length), 1000)
    expect(curve.point(curve.end)).toEqual(near([100_000, 50_000, 0], 3))
  })

  test('joins others in a composite curve, which is drawn to within millimetres', () => {
    const { curve, read } = curveOf((d) => d.bend(), 1000)
    expect(curve.point(curve.end)).toEqual(near([200_000, 100_000, 0]))
    expect(runsLength(sampleCurve(curve, read.tolerance))).toBeCloseTo(100_000 + 50_000 * Math.PI, -1)
  })

  test.each([
    ['winds too much', (d) => d.segment(d.spiral('Clothoid', 0.001), 1000)],
    ['winds too much', (d) => d.segment(d.spiral('Clothoid', 200), 1e300)],
    ['has no number for cubicterm', (d) => d.segment(d.spiral('ThirdOrderPolynomialSpiral', '$', 1, 1, 1), 1)],
    ['runs past an end of its parent', (d) => d.segment(d.polyline([0, 0], [1, 0]), 5)],
    ['more than 32 times', (d) => d.segment(d.circle(1), 1e7)],
    ['starts too far along', (d) => d.segment(d.circle(1), 5, { from: 1e30 })],
    ['only as the parent of a curve segment', (d) => d.spiral('CosineSpiral', 1, 1)],
  ])('is refused: %s', (message, draw) => {
    expect(() => {
      const { curve, read } = curveOf(draw)
      sampleCurve(curve, read.tolerance)
    }).toThrow(message)
  })
})

test('a clothoid is trimmed by its own parameter, or at points', () => {
  const trimmed = (trim) => (d) =>
    d.item('TrimmedCurve', d.spiral('Clothoid', 200), ['IFCPARAMETERVALUE(0.)'], [trim(d)], '.T.', '.UNSPECIFIED.')
  expect(curveOf(trimmed(() => 'IFCPARAMETERVALUE(0.5)')).curve.end).toBeCloseTo(100 * Math.sqrt(Math.PI))
  expect(curveOf(trimmed((d) => d.point(clothoidEnd(100, 1 / 8)))).curve.end).toBeCloseTo(100)
})

describe('a gradient curve', () => {
  test('is measured in plan', () => {
    const { curve } = curveOf((d) => d.ramp(d.bend()))
    const distance = 100 + 50 * Math.PI
    expect(curve.point(distance)).toEqual(near([200, 100, 10 + 0.75 * distance]))
    expect(curve.derivative(distance)).toEqual(near([0, 1, 0.75]))
  })

  test('follows a parabola and a circle in height', () => {
    const { curve } = curveOf((d) =>
      d.over('GradientCurve', d.bend(), [
        d.segment(d.polynomial([0, 0, 0.005]), 50 * (Math.SQRT2 + Math.asinh(1))),
        d.segment(d.circle(100), -50 * Math.PI, { at: [100, 50], towards: [1, 1] }),
      ]),
    )
    expect(curve.point(60)[2]).toBeCloseTo(18, 6)
    expect(curve.point(100 + 50 * Math.SQRT2)[2]).toBeCloseTo(150 - 50 * Math.SQRT2, 6)
  })

  test('is as exact at the start of a very long segment', () => {
    const { curve } = curveOf((d) => d.over('GradientCurve', d.bend(), [d.segment(d.polynomial([0, 0, 0.005]), 1e13)]))
    expect(curve.point(60)[2]).toBeCloseTo(18, 6)
  })

  test('has only the stretch that has heights', () => {
    const { curve } = curveOf((d) => d.over('GradientCurve', d.bend(), [d.segment(d.line(), 30, { at: [20, 5] })]))
    expect([curve.point(curve.start), curve.point(curve.end)]).toEqual([near([20, 0, 5]), near([50, 0, 5])])
  })
})

describe('a curve with cant', () => {
  const canted = (d, parent) =>
    d.over('SegmentedReferenceCurve', d.bend(), [
      d.segment(parent, 100, { placement: d.position() }),
      d.segment(d.line(), 0, { placement: d.position([100, 8, 0], [0, 0.96, 0.28], [1, 0, 0]) }),
    ])

  test('rises and leans from one placement to the next', () => {
    const { origin, z } = placed((d) => d.along(canted(d, d.spiral('Clothoid', 300)), 50))
    expect(origin).toEqual(near([50, 0, 4]))
    expect(z).toEqual(near(normalise(reject([0, 0.6, 0.8], normalise([100, 0, 8])))))
  })

  test('does so as the curvature of its spiral grows', () => {
    const { curve } = curveOf((d) => canted(d, d.spiral('CosineSpiral', -500, 500)))
    expect(curve.point(100 / 3)[2]).toBeCloseTo(2)
  })
})

test('an offset by distances changes evenly between its points, and holds beyond them', () => {
  const { curve } = curveOf((d) => {
    const base = d.bend()
    return d.item('OffsetCurveByDistances', base, [d.by(base, 20, [2, 1]), d.by(base, 60, [10, 5])], '$')
  })
  expect([0, 30, curve.end].map((distance) => curve.point(distance))).toEqual(
    [
      [0, 2, 1],
      [30, 4, 2],
      [190, 100, 5],
    ].map((point) => near(point)),
  )
  expect(curve.derivative(30)).toEqual(near([1, 0.2, 0.1]))
})

describe('a linear placement', () => {
  const north = (d) => d.ramp(d.polyline([0, 0], [0, 200]))

  test('has the axes of its curve, and is offset along them', () => {
    const { origin, x, y, z } = placed((d) => d.along(north(d), 40, { offsets: [2, 5, 10] }), 1000)
    expect([x, y, z]).toEqual([near([0, 0.8, 0.6]), near([-1, 0, 0]), near([0, -0.6, 0.8])])
    expect(origin).toEqual(near([-2000, 45_000, 50_000]))
  })

  test('takes the directions that it gives', () => {
    expect(placed((d) => d.along(north(d), 40, { axis: [0, 0, 1] })).x).toEqual(near([0, 1, 0]))
    expect(placed((d) => d.along(north(d), 40, { axis: [0, 0, 1], reference: [3, 4, 1] })).x).toEqual(
      near([0.6, 0.8, 0]),
    )
    expect(placed((d) => d.along(north(d), 40, { reference: [1, 0, 0] })).z).toEqual(near([0, -0.6, 0.8]))
  })

  test.each([
    ['length', 60, 'LENGTHMEASURE', [30, 10, 40], [0, 1, 0]],
    ['parameter', 1.5, 'PARAMETERVALUE', [30, 25, 40], [0, 1, 0]],
    ['length to a corner, as it is reached', 50, 'LENGTHMEASURE', [30, 0, 40], [0.6, 0, 0.8]],
    ['length before the start', -5, 'LENGTHMEASURE', [-3, 0, -4], [0.6, 0, 0.8]],
  ])('lies on a polyline by a %s', (_, distance, measure, at, heading) => {
    const { origin, x } = placed((d) =>
      d.along(d.polyline([0, 0, 0], [30, 0, 40], [30, 50, 40]), distance, { measure }),
    )
    expect([origin, x]).toEqual([near(at), near(heading)])
  })

  test('lies on the arc of an indexed curve', () => {
    const arc = (d) => {
      const points = d.item('CartesianPointList2D', '((0.,0.),(10.,10.),(0.,20.))', '$')
      return d.item('IndexedPolyCurve', points, ['IFCARCINDEX((1,2,3))'], '$')
    }
    expect(placed((d) => d.along(arc(d), 5 * Math.PI, { offsets: [1] })).origin).toEqual(near([9, 10, 0]))
  })

  test('is relative to another, and has its cartesian position only where its curve cannot be read', () => {
    const d = new Alignment()
    const place = (curve) =>
      d.item('LinearPlacement', d.placement([0, 0, 7]), d.along(curve, 30), d.position([1, 2, 3]))
    const [sound, broken] = [place(d.bend()), place(d.polyline([0, 0]))]
    expect([frameOf(d, sound).origin, frameOf(d, broken).origin]).toEqual([near([30, 0, 7]), near([1, 2, 10])])
  })

  test('is refused far beyond its curve', () => {
    expect(() => placed((d) => d.along(d.bend(), 9000))).toThrow('far beyond its curve')
  })
})
