import { expect, test } from 'vitest'
import { boxOf, drawn, FINE, FLAWLESS, flawsOf } from '../../support/geometry'

const tilted = (d) => d.placement([1, 2, 3], [1, 1, 1])
const points = (d, words) => words.split(' ').map((word) => d.point(Array.from(word, Number)))

const plant = (d, name, lengths, ...others) => {
  const measures = Object.entries(lengths).map(([key, value]) =>
    d.raw(
      `(LENGTH_MEASURE_WITH_UNIT()MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(LENGTH_MEASURE(${value}.),$)REPRESENTATION_ITEM('${key}'))`,
    ),
  )
  return d.add('plant_design_csg_primitive', `'${name}'`, [...measures, ...others], d.context(), `'${name}'`)
}
const position = (d, name = 'position') =>
  d.add('axis2_placement_3d', `'${name}'`, d.point([1, 2, 3]), d.direction([1, 1, 1]), '$')
const trimmedSphere = (d) =>
  plant(
    d,
    'trimmed sphere',
    { height: 1 },
    d.add('sphere', "'base sphere'", 2, d.point([1, 2, 3])),
    d.add('direction', "'cutting plane normal direction'", [1, 1, 0]),
  )
const trimmedPyramid = (width) => (d) => {
  const top = { 'top centre x': 1, 'top centre y': 2, 'top length': 2, 'top width': width }
  return plant(
    d,
    'trimmed pyramid',
    { 'base length': 4, 'base width': 6, height: 3, ...top },
    position(d, 'base position'),
  )
}
const transition = (d) => {
  const top = { 'x offset': 1, 'y offset': 2, 'semi axis 1': 1, 'semi axis 2': 2 }
  return plant(d, 'rectangle to ellipse', { 'x size': 4, 'y size': 6, height: 3, ...top }, position(d))
}

test.each([
  ['a hemisphere', (d) => plant(d, 'hemisphere', { radius: 3 }, position(d)), 18 * Math.PI],
  ['a trimmed sphere', trimmedSphere, 9 * Math.PI],
  ['a trimmed pyramid', trimmedPyramid(3), 42],
  ['a pyramid trimmed to a ridge', trimmedPyramid(0), 30],
  // A third of the height, times the two end areas and their mixed area.
  ['a transition from rectangle to ellipse', transition, 24 + 2 * Math.PI + 14],
  ['an eccentric cone', (d) => d.item('eccentric_cone', tilted(d), 2, 3, 6, 4, 1, 0.5), 21 * Math.PI],
  ['a pointed eccentric cone', (d) => d.item('eccentric_cone', tilted(d), 2, 3, 6, 4, 1, 0), 12 * Math.PI],
  ['an ellipsoid', (d) => d.item('ellipsoid', tilted(d), 1, 2, 3), 8 * Math.PI],
  ['a pyramid', (d) => d.item('rectangular_pyramid', tilted(d), 2, 3, 4), 8],
  ['a tetrahedron', (d) => d.item('tetrahedron', points(d, '000 600 060 006')), 36],
  ['a hexahedron', (d) => d.item('convex_hexahedron', points(d, '000 200 230 030 004 204 234 034')), 24],
])('%s is closed and has its analytic volume', (_, draw, expected) => {
  const { volume, scene } = drawn(draw, { tolerance: FINE })
  expect(volume / expected).toBeCloseTo(1, 2)
  expect(flawsOf(scene.shapes[0])).toEqual(FLAWLESS)
})

test.each([
  [0.4, 1.9],
  [-2, -0.5],
  [-0.5, 3.5],
])('the piece of a cyclide from %d to %d is rebuilt from its ends', (from, to) => {
  // Its outer side is a circle of radius 10 about (2, 0), and its inner side is the inverse of that.
  const far = (angle) => 2 * Math.cos(angle) + Math.sqrt(100 - 4 * Math.sin(angle) ** 2)
  const radius = (angle) => (far(angle) - 40 / far(angle)) / 2
  const flare = (angle) => -Math.asin(0.2 * Math.sin(angle))
  const step = (to - from) / 1000
  const angles = Array.from({ length: 1000 }, (_, at) => from + (at + 0.5) * step)
  const expected = angles.reduce((sum, at) => sum + Math.PI * radius(at) ** 2 * (far(at) - radius(at)) * step, 0)

  const values = [radius(from), radius(to), flare(from), -flare(to), to - from]
  const { volume, scene } = drawn((d) => d.item('cyclide_segment_solid', tilted(d), ...values), { tolerance: FINE })
  expect(volume / expected).toBeCloseTo(1, 2)
  expect(flawsOf(scene.shapes[0])).toEqual(FLAWLESS)
})

test('a cyclide whose values leave its size open is reported', () => {
  const { findings } = drawn((d) => d.item('cyclide_segment_solid', tilted(d), 1, 1, 0, 0, 1))
  expect(findings[0].message).toContain('leaves the radius of the bend open')
})

test('a cyclide sets out along y, and is symmetric about z = 0', () => {
  const { scene } = drawn((d) => d.item('cyclide_segment_solid', d.placement(), 1, 2, 0.2, -0.1, Math.PI / 2))
  const [, leastY, leastZ, , , mostZ] = boxOf(scene)
  expect([leastY, leastZ + mostZ]).toEqual([0, 0])
  expect(mostZ).toBeCloseTo(2, 1)
})
