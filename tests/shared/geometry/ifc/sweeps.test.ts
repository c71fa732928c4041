import { describe, expect, test } from 'vitest'
import { sampleCurve, runsLength } from '@shared/geometry/curves/sample'
import { directrixOf } from '@shared/geometry/ifc/directrix'
import { DEFAULT_TOLERANCE } from '@shared/geometry/tolerance'
import { boxOf, FLAWLESS } from '../../../support/geometry'
import { drawnIfc } from '../../../support/ifc-drawing'
import { arc, composite, DEGREES, meshedItem, open, parameter, profile, readItem } from '../../../support/ifc-items'
import { Alignment } from '../../../support/ifc-placing'

const { PI, SQRT2 } = Math

function expectSolid(draw, volume, box?, { repair = undefined, ...options } = {}) {
  const found = meshedItem(draw, { tolerance: { angle: PI / 64, chord: Infinity }, ...options })
  expect([found.shape.kind, found.flaws, found.shape.volumeDoubt]).toEqual([
    'solid',
    FLAWLESS,
    repair && 'it is drawn after a repair',
  ])
  expect(Math.abs(found.volume / volume - 1)).toBeLessThan(1e-3)
  box?.forEach((value, at) => expect(found.box[at]).toBeCloseTo(value, 1))
  expect(found.repairs).toEqual(repair ? [expect.stringContaining(repair)] : [])
  return found
}

const rectangle = (d, x, y, at = [0, 0], towards = null) =>
  d.item('RectangleProfileDef', '.AREA.', '$', d.position2d(at, towards), x, y)
const yAxis = (d, x = 0) => d.item('Axis1Placement', d.point([x, 0, 0]), d.direction([0, 1, 0]))

describe('extrusions', () => {
  test('stand on their position, in which their direction is given', () => {
    const draw = (d) => d.extruded(rectangle(d, 2, 4), 5, d.position([10, 0, 0], [1, 0, 0], [0, 1, 0]), [0, 3, 4])
    expectSolid(draw, 32, [10, -1, -2, 14, 1, 5])
  })

  test('may go down, be very thin, or have a negative depth', () => {
    expectSolid((d) => d.extruded(rectangle(d, 2, 2), 3, '$', [0, 0, -1]), 12, [-1, -1, -3, 1, 1, 0])
    expectSolid((d) => d.extruded(rectangle(d, 2, 2), 1e-6), 4e-6)
    expectSolid((d) => d.extruded(rectangle(d, 2, 2), -3), 12, [-1, -1, -3, 1, 1, 0], { repair: 'negative depth' })
  })

  test('of no depth are a face, with a finding', () => {
    const { area, volume, findings, failedFaces } = drawnIfc((d) => d.extruded(rectangle(d, 2, 3), 0))
    expect([area, volume, failedFaces]).toEqual([6, 0, 0])
    expect(findings).toMatchObject([{ code: 'mended-geometry', message: expect.stringContaining('has no depth') }])
  })

  test('of an open profile are a surface', () => {
    const { shape, area } = meshedItem((d) => d.extruded(open(d, d.polyline([0, 0], [3, 0], [3, 4])), 2))
    expect([shape.kind, area, shape.edgeEnds.length]).toEqual(['surface', 14, 7])
  })
})

describe('revolutions', () => {
  const bend = (angle) => (d) =>
    d.item('RevolvedAreaSolid', profile(d, 'CircleHollow', 2, 1), d.position([0, 0, 5]), yAxis(d, 10), angle)

  test('turn anticlockwise about their axis', () => {
    const { area } = expectSolid(bend(90), 15 * PI ** 2, [-2, -2, 5, 10, 2, 17], DEGREES)
    expect(area / (30 * PI ** 2 + 6 * PI)).toBeCloseTo(1, 3)
    expectSolid(bend(2 * PI), 60 * PI ** 2, [-2, -2, -7, 22, 2, 17])
  })

  test('lose less than 1% at the default tolerance', () => {
    expect(meshedItem(bend(PI / 2), { tolerance: DEFAULT_TOLERANCE }).volume / (15 * PI ** 2)).toBeGreaterThan(0.99)
  })

  test('take an angle of many turns for degrees', () => {
    expectSolid(bend(90), 15 * PI ** 2, undefined, { repair: 'read as degrees' })
  })

  test('stop at their axis', () => {
    const about = (section, angle) => (d) => d.item('RevolvedAreaSolid', section(d), '$', yAxis(d), angle)
    const options = { repair: 'across its axis' }
    expectSolid(
      about((d) => rectangle(d, 3, 3, [0.5, 0]), PI / 2),
      3 * PI,
      [0, -1.5, -2, 2, 1.5, 0],
      options,
    )
    expectSolid(
      about((d) => profile(d, 'Circle', 3), 2 * PI),
      36 * PI,
      [-3, -3, -3, 3, 3, 3],
      options,
    )
  })

  test('may touch their axis', () => {
    expectSolid(
      (d) => d.item('RevolvedAreaSolid', rectangle(d, 2, 3, [1, 0]), '$', yAxis(d), PI),
      6 * PI,
      [-2, -1.5, -2, 2, 1.5, 0],
    )
  })
})

describe('tapers', () => {
  const tapered = (d, from, to, up = 1) => d.item('ExtrudedAreaSolidTapered', from, '$', d.direction([0, 0, up]), 6, to)

  test('join like profiles corner to corner', () => {
    expectSolid((d) => tapered(d, rectangle(d, 4, 4), rectangle(d, 2, 2, [5, 0])), 56, [-2, -2, 0, 6, 2, 6])
    expectSolid(
      (d) => tapered(d, profile(d, 'CircleHollow', 4, 1), profile(d, 'CircleHollow', 2, 1), -1),
      30 * PI,
      [-4, -4, -6, 4, 4, 0],
    )
  })

  test('keep the volume of sides that twist', () => {
    // Halfway, the square has half its area.
    expectSolid((d) => tapered(d, rectangle(d, 2, 2), rectangle(d, 2, 2, [0, 0], [0, 1])), 16)
  })

  test('join curves that are sampled differently', () => {
    const tolerance = { angle: 1, chord: 0.0005 }
    expectSolid((d) => tapered(d, profile(d, 'Circle', 4), profile(d, 'Circle', 1)), 42 * PI, [-4, -4, 0, 4, 4, 6], {
      tolerance,
    })
  })

  test('join a square to a circle', () => {
    const { volume, flaws, box } = meshedItem((d) => tapered(d, rectangle(d, 2, 2), profile(d, 'Circle', 1)))
    expect([flaws, box]).toEqual([FLAWLESS, [-1, -1, 0, 1, 1, 6]])
    expect(volume).toBeGreaterThan(6 * PI)
    expect(volume).toBeLessThan(24)
  })

  test('are revolved', () => {
    const draw = (d) =>
      d.item('RevolvedAreaSolidTapered', profile(d, 'Circle', 2), '$', yAxis(d, 10), PI / 2, profile(d, 'Circle', 1))
    const { box } = expectSolid(draw, (35 / 3) * PI ** 2)
    expect([box[2], box[3]]).toEqual([0, 10])
  })

  test('need as many outlines at each end', () => {
    expect(() => meshedItem((d) => tapered(d, profile(d, 'CircleHollow', 2, 1), profile(d, 'Circle', 1)))).toThrow(
      'same number of outlines',
    )
  })
})

describe('swept disks', () => {
  const corner = (d) => d.polyline([0, 0, 0], [10, 0, 0], [10, 20, 0])
  const hook = (d, quarter = 90) => composite(d, d.polyline([10, -30, 0], [10, 0, 0]), arc(d, [0, 0], 10, 0, quarter))
  const rod = (curve, from, to) => (d) => d.item('SweptDiskSolid', curve(d), 1, '$', from, to)
  const filleted = (curve, radius) => (d) => d.item('SweptDiskSolidPolygonal', curve(d), 1, '$', '$', '$', radius)
  const ring = (d) => d.polyline([0, 0, 0], [5, 0, 0], [10, 0, 0], [10, 10, 0], [0, 10, 0], [0, 0, 0])

  test('are mitred, and may be hollow', () => {
    expectSolid((d) => d.item('SweptDiskSolid', corner(d), 2, 1, '$', '$'), 90 * PI, [0, -2, -2, 12, 20, 2])
    expectSolid((d) => d.item('SweptDiskSolid', corner(d), 1, 0, '$', '$'), 30 * PI)
    expectSolid((d) => d.item('SweptDiskSolid', corner(d), 1, 1, '$', '$'), 30 * PI, undefined, { repair: 'no wall' })
  })

  test('have no ends if their directrix has none', () => {
    expect(expectSolid(rod(ring, '$', '$'), 40 * PI).area / (80 * PI)).toBeCloseTo(1, 3)
  })

  test('may turn back on themselves', () => {
    expectSolid(
      rod((d) => d.polyline([0, 0, 0], [10, 0, 0], [5, 0, 0]), '$', '$'),
      15 * PI,
    )
  })

  test.each([
    ['a polyline', corner, 0.5, 1.5, 15],
    ['the first side of a polyline', corner, 0, 1, 10],
    ['a polyline, beyond its end', corner, 0, 30, 30],
    ['a composite curve', hook, 0.5, 46, 15 + 2.5 * PI],
    ['a trimmed curve', (d) => arc(d, [0, 0], 10, 90, 180), 0, 45, 2.5 * PI],
    ['a circle', (d) => d.item('Circle', d.position(), 10), 270, 90, 10 * PI],
    ['a line', (d) => d.item('Line', d.point([0, 0, 0]), d.item('Vector', d.direction([0, 0, 1]), 2)), 1, 4, 6],
  ])('keep to their limits on %s', (_, curve, from, to, length) => {
    expectSolid(rod(curve, from, to), PI * length, undefined, DEGREES)
  })

  test.each([
    ['0 to 1', hook, 0, 1, 30 + 5 * PI],
    ['the count of segments', hook, 0, 2, 30 + 5 * PI],
    ['the length', hook, 0, 30 + 5 * PI, 30 + 5 * PI],
    ['radians', hook, 0, 1 + PI / 2, 30 + 5 * PI],
    ['the trims of the basis', (d) => arc(d, [0, 0], 10, 45, 135), 45, 135, 5 * PI],
    ['0 to 0', corner, 0, 0, 30],
    ['0 to 1 in IFC2X3', corner, 0, 1, 30, 'IFC2X3'],
  ])('are whole where the limits are %s', (_, curve, from, to, length, schema = 'IFC4') => {
    expectSolid(rod(curve, from, to), PI * length, undefined, { ...DEGREES, schema, repair: 'along all of it' })
  })

  test('have their corners rounded', () => {
    expectSolid(filleted(corner, 4), PI * (22 + 2 * PI))
    expectSolid(filleted(corner, 10), PI * (10 + 5 * PI))
    expectSolid(filleted(ring, 4), PI * (8 + 8 * PI), [-1, -1, -1, 11, 11, 1])
    expectSolid(filleted(corner, 50), PI * (10 + 5 * PI), undefined, { repair: 'no room' })
  })

  test('give their directrix with its fillets', () => {
    const { read, item } = readItem(filleted(corner, 4), { length: 10 })
    expect(runsLength(sampleCurve(directrixOf(read, item), read.tolerance))).toBeCloseTo(220 + 20 * PI, 1)
  })
})

describe('areas that are swept along a curve', () => {
  const quarter = (d) => arc(d, [0, 0], 10, 0, PI / 2)
  const fixed = (d, curve, from = '$', to = '$', entity = 'FixedReferenceSweptAreaSolid') =>
    d.item(entity, rectangle(d, 2, 4, [1, 0]), d.position([0, 0, 5]), curve, from, to, d.direction([0, 0, 1]))
  const onSurface = (d, curve, surface) =>
    d.item('SurfaceCurveSweptAreaSolid', rectangle(d, 2, 4, [1, 0]), d.position([0, 0, 5]), curve, '$', '$', surface)
  const wall = (d, curve) => d.item('SurfaceOfLinearExtrusion', open(d, curve), d.position(), d.direction([0, 0, 1]), 1)

  test('have their x axis along a fixed reference', () => {
    expectSolid((d) => fixed(d, quarter(d)), 40 * PI, [0, 0, 5, 12, 12, 7])
    expectSolid(
      (d) => fixed(d, quarter(d), '$', '$', 'DirectrixDerivedReferenceSweptAreaSolid'),
      40 * PI,
      [0, 0, 5, 12, 12, 7],
    )
  })

  test('take limits as lengths or as parameters', () => {
    const line = (d) => d.polyline([0, 0, 0], [10, 0, 0], [30, 0, 0])
    expectSolid((d) => fixed(d, line(d), 'IFCLENGTHMEASURE(1.)', 'IFCLENGTHMEASURE(15.)'), 112, [1, -2, 5, 15, 2, 7])
    expectSolid((d) => fixed(d, line(d), 'IFCLENGTHMEASURE(12.)'), 144, [12, -2, 5, 30, 2, 7])
    expectSolid((d) => fixed(d, line(d), parameter(0.5), parameter(1.5)), 120, [5, -2, 5, 20, 2, 7])
  })

  test.each([
    ['FixedReferenceSweptAreaSolid', [60, -2, 0, 90, 2, 2]],
    ['DirectrixDerivedReferenceSweptAreaSolid', [60, -2.8, -1.2, 90, 1.6, 2.8]],
  ])('lean with the cant of an alignment only if their reference is derived: %s', (entity, box) => {
    const d = new Alignment()
    const cant = (at, up) => d.segment(d.line(), 50, { placement: d.position([at, 0, 0], up, [1, 0, 0]) })
    const track = d.over('SegmentedReferenceCurve', d.bend(), [cant(0, [0, 0, 1]), cant(50, [0, -0.6, 0.8])])
    const limits = ['IFCLENGTHMEASURE(60.)', 'IFCLENGTHMEASURE(90.)']
    d.product(
      d.representation(d.item(entity, rectangle(d, 2, 4, [1, 0]), '$', track, ...limits, d.direction([0, 0, 1]))),
    )
    const { scene, volume, findings } = d.build()
    expect([boxOf(scene), volume, findings]).toEqual([box, expect.closeTo(240, 3), []])
  })

  test('have it along the normal of a plane', () => {
    expectSolid(
      (d) => onSurface(d, quarter(d), d.item('Plane', d.position([0, 0, 0], [0, 0, -1]))),
      40 * PI,
      [0, 0, 3, 12, 12, 5],
    )
  })

  test('have it along the normal of an extruded curve, round corners too', () => {
    expectSolid((d) => onSurface(d, quarter(d), wall(d, quarter(d))), 44 * PI, [0, 0, 3, 12, 12, 7])
    const corner = (d) => d.polyline([0, 0], [10, 0], [10, 10])
    expectSolid((d) => onSurface(d, corner(d), wall(d, corner(d))), 176, [0, -2, 3, 12, 10, 7])
  })

  test('keep their volume along a helix, which is a pcurve', () => {
    const draw = (d) => {
      const cylinder = d.item('CylindricalSurface', d.position(), 20)
      const helix = d.item('Pcurve', cylinder, d.polyline([0, 0], [PI, 20 * PI]))
      return d.item('SurfaceCurveSweptAreaSolid', rectangle(d, 1, 6), '$', helix, '$', '$', cylinder)
    }
    expectSolid(draw, 120 * PI * SQRT2)
  })
})

test('a sectioned spine changes from section to section along its curve', () => {
  const draw = (d) => {
    const spine = composite(d, d.polyline([10, -6, 0], [10, 0, 0]), arc(d, [0, 0], 10, 0, PI / 2))
    const positions = [
      d.position([10, -6, 0], [0, 1, 0], [0, 0, 1]),
      d.position([10, 0, 0], [0, 1, 0], [0, 0, 1]),
      d.position([0, 10, 0], [-1, 0, 0], [0, 0, 1]),
    ]
    return d.item('SectionedSpine', spine, [rectangle(d, 4, 4), rectangle(d, 2, 2), rectangle(d, 4, 2)], positions)
  }
  expectSolid(draw, 56 + 30 * PI, [0, -6, -2, 12, 11, 2])
})

test.each([
  ['Block', [2, 3, 4], 24, 52, [0, 0, 1, 2, 3, 5]],
  ['RectangularPyramid', [6, 6, 4], 48, 96, [-3, -3, 1, 3, 3, 5]],
  ['RightCircularCone', [4, 3], 12 * PI, 24 * PI, [-3, -3, 1, 3, 3, 5]],
  ['RightCircularCylinder', [4, 3], 36 * PI, 42 * PI, [-3, -3, 1, 3, 3, 5]],
  ['Sphere', [3], 36 * PI, 36 * PI, [-3, -3, -2, 3, 3, 4]],
])('a %s stands on its position', (entity, sizes, volume, area, box) => {
  const found = expectSolid((d) => d.item('CsgSolid', d.item(entity, d.position([0, 0, 1]), ...sizes)), volume, box)
  expect(found.area / area).toBeCloseTo(1, 2)
})
