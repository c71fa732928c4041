import { expect, test } from 'vitest'
import { drawn, FINE, FLAWLESS, flawsOf } from '../../support/geometry'

const tilted = (d) => d.placement([1, 2, 3], [1, 1, 1])
const points = (d, words) => words.split(' ').map((word) => d.point(Array.from(word, Number)))

test.each([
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
