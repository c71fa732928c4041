import { describe, expect, test } from 'vitest'
import { FLAWLESS } from '../../../support/geometry'
import { arc, closed, composite, DEGREES, meshedItem, profile } from '../../../support/ifc-items'

const { PI, atan } = Math
/** What a fillet of radius 1 takes from a square corner. */
const CORNER = 1 - PI / 4

/** Extruded by 1, so that its volume is its area. */
function figure(draw, options?) {
  const { volume, box, flaws, repairs } = meshedItem((d) => d.extruded(draw(d), 1), options)
  expect(flaws).toEqual(FLAWLESS)
  return { area: volume, box: [box[0], box[1], box[3], box[4]], repairs }
}

function expectFigure(draw, area, box, repair?, options?) {
  const found = figure(draw, options)
  expect(found.area / area).toBeCloseTo(1, 3)
  found.box.forEach((value, at) => expect(value).toBeCloseTo(box[at], 1))
  expect(found.repairs).toEqual(repair ? [expect.stringContaining(repair)] : [])
}

const rectangle = (d, x, y, at = [0, 0]) => d.item('RectangleProfileDef', '.AREA.', '$', d.position2d(at), x, y)
const square = (d, size, [x, y] = [0, 0]) =>
  d.polyline([x, y], [x + size, y], [x + size, y + size], [x, y + size], [x, y])
const withVoids = (d, outer, ...voids) => d.item('ArbitraryProfileDefWithVoids', '.AREA.', '$', outer, voids)

describe('parameterised profiles', () => {
  const SLOPE = atan(0.1)

  test.each([
    ['Rectangle', [4, 6], 24, [2, 3]],
    ['RoundedRectangle', [4, 6, 1], 24 - 4 * CORNER, [2, 3]],
    ['RoundedRectangle', [4, 6, 2], 8 + 4 * PI, [2, 3]],
    ['RoundedRectangle', [4, 4, 2], 4 * PI, [2, 2]],
    ['RectangleHollow', [10, 20, 1, '$', '$'], 200 - 144, [5, 10]],
    ['RectangleHollow', [10, 20, 1, 1, 2], 200 - 144 - 12 * CORNER, [5, 10]],
    ['Circle', [3], 9 * PI, [3, 3]],
    ['CircleHollow', [3, 1], 5 * PI, [3, 3]],
    ['Ellipse', [2, 5], 10 * PI, [2, 5]],
    ['Trapezium', [10, 6, 4, 1], 32, [5, 2]],
    ['Trapezium', [10, 6, 4, 7], 32, [6.5, 2]],
    ['Trapezium', [10, 6, 4, -2], 32, [6, 2]],
    ['IShape', [100, 200, 10, 20, '$'], 5600, [50, 100]],
    ['IShape', [100, 200, 10, 20, 12, 5, '$'], 5600 + 4 * CORNER * (144 - 25), [50, 100]],
    ['IShape', [100, 200, 10, 20, '$', '$', SLOPE], 2000 + 4 * 45 * 19.75, [50, 100]],
    ['AsymmetricIShape', [100, 200, 10, 20, 10, 60, '$', '$', '$', '$', '$', '$'], 4800 + 200 * CORNER, [50, 100]],
    ['AsymmetricIShape', [60, 200, 10, 20, '$', 100, 10, 8, 4, '$', 2, '$'], 3900 + 88 * CORNER, [50, 100]],
    ['LShape', [200, 100, 20, 10, 5, '$'], 5600 + 50 * CORNER, [50, 100]],
    ['LShape', [100, '$', 10, '$', '$', '$'], 1900, [50, 50]],
    // Each leg is 25 thick at the heel and 15 at its edge, and they cross at 25 / 1.1.
    ['LShape', [100, 100, 20, '$', '$', SLOPE], 4000 - 625 / 1.1, [50, 50]],
    ['TShape', [200, 100, 10, 20, 10, 5, 2, '$', '$'], 3800 + 2 * CORNER * (100 - 25 - 4), [50, 100]],
    ['TShape', [200, 100, 10, 20, '$', '$', '$', '$', SLOPE], 2000 + 90 * 19.75, [50, 100]],
    ['TShape', [200, 100, 30, 20, '$', '$', '$', SLOPE, '$'], 2000 + 180 * 28, [50, 100]],
    ['UShape', [200, 100, 10, 20, 10, 5, '$'], 5600 + 150 * CORNER, [50, 100]],
    ['UShape', [200, 100, 10, 20, '$', '$', SLOPE], 2000 + 180 * 19.5, [50, 100]],
    ['CShape', [200, 100, 10, 30, '$'], 4200, [50, 100]],
    ['CShape', [200, 100, 10, 30, 5], 4200 - 4 * CORNER * 200, [50, 100]],
    ['CShape', [200, 100, 10, 10, '$'], 3800, [50, 100]],
    ['ZShape', [200, 100, 10, 20, 10, 5], 5600 + 150 * CORNER, [95, 100]],
    ['CraneRailFShape', [80, 100, 5, 40, 30, 60, 10, 20], 4800 + 40 * (35 + 15) - 50 * CORNER, [50, 40]],
    [
      'CraneRailAShape',
      [90, 200, '$', 80, 40, 30, 40, 100, 10, 20, 14],
      3600 + 40 * 35 + 60 * 17 + 100 * 12,
      [100, 45],
    ],
  ])('%s of %j', (kind, values, area, [x, y]) => {
    expectFigure((d) => profile(d, kind, ...values), area, [-x, -y, x, y])
  })

  test('the last value of an asymmetric I of IFC2X3 is no radius', () => {
    const draw = (d) => profile(d, 'AsymmetricIShape', 100, 200, 10, 20, '$', 60, 10, '$', 15)
    expectFigure(draw, 4300, [-50, -100, 50, 100], undefined, { schema: 'IFC2X3' })
  })

  test.each([
    ['LShape', [200, 100, 20, '$', '$', '$'], [-50, -100, 50, -80]],
    ['TShape', [200, 100, 10, 20], [-5, -100, 5, -80]],
    ['ZShape', [200, 100, 10, 20], [-5, -100, 95, -80]],
  ])('%s is the right way round', (kind, values, [left, bottom, right]) => {
    const { shape, box } = meshedItem((d) => d.extruded(profile(d, kind, ...values), 1))
    const xs = shape.positions.filter((_, at) => at % 3 === 0 && shape.positions[at + 1] === bottom)
    expect([Math.min(...xs), box[1], Math.max(...xs)]).toEqual([left, bottom, right])
  })

  test('take their position, and the units of the file', () => {
    const draw = (d) => d.item('RectangleProfileDef', '.AREA.', '$', d.position2d([1, 2], [0, 1]), 4, 6)
    const { volume, box } = meshedItem((d) => d.extruded(draw(d), 1), { length: 10 })
    expect([volume, box]).toEqual([24_000, [-20, 0, 0, 40, 40, 10]])
  })

  test.each([
    ['CircleHollow', [3, 3], 9 * PI, [3, 3], 'leaves no hollow'],
    ['CircleHollow', [3, 0], 9 * PI, [3, 3], 'no wall thickness'],
    ['RectangleHollow', [4, 6, 2, '$', '$'], 24, [2, 3], 'leaves no hollow'],
    ['RoundedRectangle', [4, 6, 5], 8 + 4 * PI, [2, 3], 'no room'],
  ])('%s of %j is mended', (kind, values, area, [x, y], repair) => {
    expectFigure((d) => profile(d, kind, ...values), area, [-x, -y, x, y], repair)
  })

  test.each([
    ['Rectangle', [0, 6], 'has 0 for xdim'],
    ['RoundedRectangle', [4, 1e300, 1], 'out of range'],
    ['IShape', [100, 200, 10, 120, '$'], 'too thick'],
    ['UShape', [200, 100, 10, 2, '$', '$', 1], 'no thickness'],
    ['LShape', [100, 100, 10, -1], 'negative filletradius'],
  ])('%s of %j is refused', (kind, values, message) => {
    expect(() => figure((d) => profile(d, kind, ...values))).toThrow(message)
  })
})

describe('profiles that are made of others', () => {
  const operator = (d, first, second, at, ...scales) =>
    d.item(
      'CartesianTransformationOperator2DnonUniform',
      d.direction(first),
      d.direction(second),
      d.point(at),
      ...scales,
    )
  const derived = (d, parent, by) => d.item('DerivedProfileDef', '.AREA.', '$', parent, by, '$')

  test('a derived one is scaled along each axis, and turned', () => {
    const draw = (d) => derived(d, profile(d, 'Circle', 1), operator(d, [0, 1], null, [10, 0], 2, 3))
    expectFigure(draw, 6 * PI, [7, -2, 13, 2])
  })

  test('an operator may mirror', () => {
    expectFigure(
      (d) => derived(d, rectangle(d, 2, 2, [3, 3]), operator(d, [1, 0], [0, -1], [0, 0], '$', '$')),
      4,
      [2, -4, 4, -2],
    )
  })

  test('a mirrored one is mirrored after the position of its parent, and may be a member', () => {
    const draw = (d) => {
      const half = rectangle(d, 2, 4, [3, 1])
      const pair = [half, d.item('MirroredProfileDef', '.AREA.', '$', half, '*', '$')]
      return derived(
        d,
        d.item('CompositeProfileDef', '.AREA.', '$', pair, '$'),
        operator(d, null, null, [0, 1], '$', '$'),
      )
    }
    expectFigure(draw, 16, [-4, 0, 4, 4])
  })

  test('composites that double at each level, or hold themselves, are refused', () => {
    const doubled = (d) =>
      Array.from({ length: 60 }).reduce(
        (inner) => d.item('CompositeProfileDef', '.AREA.', '$', [inner, inner], '$'),
        profile(d, 'Circle', 1),
      )
    expect(() => figure(doubled)).toThrow('more than 10000 members')
    const next = (d) => `#${Number(d.point([0, 0]).slice(1)) + 1}`
    expect(() => figure((d) => d.item('MirroredProfileDef', '.AREA.', '$', next(d), '*', '$'))).toThrow(
      'in terms of itself',
    )
  })
})

describe('a centre line', () => {
  const band = (d, curve) => d.item('CenterLineProfileDef', '.AREA.', '$', curve, 2)

  test('is mitred at its corners', () => {
    expectFigure((d) => band(d, d.polyline([0, 0], [10, 0], [10, 10])), 40, [0, -1, 11, 10])
  })

  test('follows arcs', () => {
    expectFigure(
      (d) => band(d, composite(d, d.polyline([5, -4], [5, 0]), arc(d, [0, 0], 5, 0, PI))),
      8 + 10 * PI,
      [-6, -4, 6, 6],
    )
  })

  test('makes a frame if it is closed', () => {
    expectFigure((d) => band(d, square(d, 10)), 80, [-1, -1, 11, 11])
  })
})

describe('arbitrary profiles', () => {
  const indexed = (d, points, ...segments) =>
    closed(
      d,
      d.item('IndexedPolyCurve', d.item('CartesianPointList2D', points), segments.length > 0 ? segments : '$', '$'),
    )
  const HALF_DISK = [2 * PI, [-2, 0, 2, 2]] as const
  const diameter = (d) => d.polyline([-2, 0], [2, 0])

  test('an indexed curve has lines and arcs, either way round', () => {
    const points = [
      [-2, 0],
      [2, 0],
      [0, 2],
    ]
    expectFigure((d) => indexed(d, points, 'IFCLINEINDEX((1,2))', 'IFCARCINDEX((2,3,1))'), ...HALF_DISK)
    expectFigure((d) => indexed(d, points, 'IFCARCINDEX((1,3,2))', 'IFCLINEINDEX((2,1))'), ...HALF_DISK)
    expectFigure((d) => indexed(d, [...points, points[0]]), 4, [-2, 0, 2, 2])
    expect(() => figure((d) => indexed(d, points, 'IFCLINEINDEX((1,2,4))'))).toThrow('names point 4 of a list of 3')
  })

  test('an arc through three points in a line is straight', () => {
    const points = [
      [0, 0],
      [1, 0],
      [2, 0],
      [0, 2],
    ]
    expectFigure((d) => indexed(d, points, 'IFCARCINDEX((1,2,3))', 'IFCLINEINDEX((3,4,1))'), 2, [0, 0, 2, 2])
  })

  test('points may repeat, lie in line and have three coordinates', () => {
    const points = [
      [0, 0],
      [0, 0],
      [1, 0],
      [2, 0],
      [3, 0],
      [3, 3],
      [3, 3],
      [0, 3],
      [0, 2],
      [0, 1],
      [0, 0],
      [0, 0],
    ]
    expectFigure((d) => closed(d, d.polyline(...points.map((at) => [...at, 0]))), 9, [0, 0, 3, 3])
  })

  test('voids in a row leave the mesh closed', () => {
    const voids = (d) => [1, 3, 5, 7].flatMap((x) => [1, 3, 5].map((y) => square(d, 1, [x, y])))
    expectFigure((d) => withVoids(d, square(d, 10), ...voids(d)), 88, [0, 0, 10, 10])
  })

  test('a closed one that is marked as a curve is still an area', () => {
    expectFigure((d) => d.item('CircleProfileDef', '.CURVE.', '$', '$', 1), PI, [-1, -1, 1, 1])
  })

  test('arcs are trimmed in the unit of the file', () => {
    expectFigure(
      (d) => closed(d, composite(d, diameter(d), arc(d, [0, 0], 2, 0, 180))),
      ...HALF_DISK,
      undefined,
      DEGREES,
    )
  })

  test('a full turn may be rounded up', () => {
    expectFigure((d) => closed(d, arc(d, [0, 0], 1, 0, 6.2832)), PI, [-1, -1, 1, 1])
  })

  test('an ellipse is trimmed from its first axis, even if that is the shorter', () => {
    const quarter = (d) =>
      d.item(
        'TrimmedCurve',
        d.item('Ellipse', d.position2d(), 2, 4),
        ['IFCPARAMETERVALUE(0.)'],
        ['IFCPARAMETERVALUE(90.)'],
        '.T.',
        '.PARAMETER.',
      )
    expectFigure(
      (d) => closed(d, composite(d, quarter(d), d.polyline([0, 4], [0, 0], [2, 0]))),
      2 * PI,
      [0, 0, 2, 4],
      undefined,
      DEGREES,
    )
  })

  test('a hairline gap is shut without a word', () => {
    expectFigure(
      (d) => closed(d, composite(d, d.polyline([-2, 0], [1.9999, 0]), arc(d, [0, 0], 2, 0, PI))),
      ...HALF_DISK,
    )
  })

  test.each([
    ['closed by straight lines', (d) => arc(d, [0, 0], 2, 0, PI)],
    [
      'turned round',
      (d) => composite(d, d.polyline([0, 0], [-2, 0]), arc(d, [0, 0], 2, 0, PI), d.polyline([0, 0], [2, 0])),
    ],
    ['trimmed in degrees', (d) => composite(d, diameter(d), arc(d, [0, 0], 2, 0, 180))],
    ['trimmed in radians', (d) => composite(d, diameter(d), arc(d, [0, 0], 2, 0, PI)), DEGREES],
    ['end where they begin', (d) => composite(d, diameter(d), arc(d, [1, 0], 1, 0, 0), arc(d, [0, 0], 2, 0, PI))],
  ])('an outline is mended: %s', (repair, curve, options = {}) => {
    expectFigure((d) => closed(d, curve(d)), ...HALF_DISK, repair, options)
  })

  test('a polyline may lack its closing point', () => {
    expectFigure((d) => closed(d, d.polyline([0, 0], [2, 0], [2, 2], [0, 2])), 4, [0, 0, 2, 2], 'closed by straight')
  })

  test('a void with no area, or outside, is left out', () => {
    const slit = (d) => d.polyline([1, 1], [2, 2], [1, 1])
    expectFigure((d) => withVoids(d, square(d, 4), slit(d), square(d, 1, [2, 1])), 15, [0, 0, 4, 4], 'take nothing')
    expectFigure((d) => withVoids(d, square(d, 4), square(d, 1, [6, 1])), 16, [0, 0, 4, 4], 'take nothing')
  })

  test('a void may lie against the outside, or part the area', () => {
    expectFigure((d) => withVoids(d, square(d, 4), square(d, 1, [1, 0]), square(d, 1, [2, 2])), 14, [0, 0, 4, 4])
    const strip = (d) => d.polyline([0, 0], [5, 0], [5, 1], [0, 1], [0, 0])
    const { area, flaws } = meshedItem((d) => d.extruded(withVoids(d, strip(d), square(d, 1, [2, 0])), 1))
    expect([area, flaws]).toEqual([20, FLAWLESS])
  })

  test('a spike with no width is no part of it', () => {
    expectFigure((d) => closed(d, d.polyline([0, 0], [3, 0], [3, 7], [3, 3], [0, 3], [0, 0])), 9, [0, 0, 3, 3])
  })

  test('outlines that cross are reported', () => {
    const { repairs } = meshedItem((d) =>
      d.extruded(closed(d, d.polyline([0, 0], [9, 0], [9, 9], [3, 9], [3, -3], [0, -3], [0, 0])), 1),
    )
    expect(repairs).toEqual([expect.stringContaining('outlines that cross')])
  })

  test('so is a bow tie whose halves cancel, which is still drawn', () => {
    const { repairs, box } = meshedItem((d) =>
      d.extruded(closed(d, d.polyline([0, 0], [2, 0], [0, 2], [2, 2], [0, 0])), 1),
    )
    expect([box, repairs]).toEqual([[0, 0, 0, 2, 2, 1], [expect.stringContaining('outlines that cross')]])
  })

  test('an outline with no area is refused', () => {
    expect(() => figure((d) => closed(d, d.polyline([0, 0], [1, 0], [0, 0])))).toThrow('encloses no area')
  })
})
