import { expect, test } from 'vitest'
import { drawnBrep } from '../../support/brep'
import { boxOf, FINE, FLAWLESS, flawsOf } from '../../support/geometry'

const { PI } = Math
const [Y, Z] = [
  [0, 1, 0],
  [0, 0, 1],
]
const rectangle = (x, y, length, width) => [
  [x, y, 0],
  [x + length, y, 0],
  [x + length, y + width, 0],
  [x, y + width, 0],
]
/** 4 by 4 about (5, 0), with a hole of radius 1. */
const plate = (d) =>
  d.face(d.surface('plane'), [d.polygon(...rectangle(3, -2, 4, 4)), [d.arc([5, 0, 0], Z, [6, 0, 0])]])
/** 2 along x and 1 along y, about (1, 0). */
const section = (d) => d.area(d.polyline(...rectangle(0, -0.5, 2, 1), [0, -0.5, 0]))
const along = (d, directrix, end, surface) =>
  d.item('surface_curve_swept_area_solid', section(d), directrix, 0, end, surface)
const circle = (d) => d.item('circle', d.placement(), 5)
const replica = (d) => {
  const mirror = d.item(
    'cartesian_transformation_operator_3d',
    "''",
    '$',
    '$',
    d.direction([0, -1, 0]),
    d.point([10, 0, 0]),
    2,
    '$',
  )
  return d.item('solid_replica', d.solid(...d.cube(1)), mirror)
}
const thickened = (d, base, ...offsets) => d.item('thickened_face_solid', base, ...offsets)
const sleeve = (d) =>
  d.item('rectangular_trimmed_surface', d.surface('cylindrical_surface', 2), 0, PI, 0, 3, '.T.', '.T.')

test.each([
  ['a thickened face', (d) => thickened(d, plate(d), 2, -1), 3 * (16 - PI)],
  ['a thickened surface', (d) => thickened(d, sleeve(d), 0, 1), 7.5 * PI],
  ['a thickened box without a lid', (d) => thickened(d, d.item('open_shell', d.cube(4).slice(1)), 0, -1), 64 - 12],
  [
    'a face that stands on a plane',
    (d) => d.item('surface_curve_swept_face_solid', plate(d), circle(d), 0, 2, d.surface('plane')),
    10 * (16 - PI),
  ],
  ['an extruded face', (d) => d.item('extruded_face_solid', plate(d), d.direction([0, 3, 4]), 5), 4 * (16 - PI)],
  ['a revolved face', (d) => d.item('revolved_face_solid', plate(d), d.axis([0, 0, 0], Y), 2), 10 * (16 - PI)],
  ['an area that stands on a plane', (d) => along(d, circle(d), 2, d.surface('plane')), 20],
  [
    'an area that stands on a cylinder',
    (d) => along(d, circle(d), 2 * PI, d.surface('cylindrical_surface', 5)),
    24 * PI,
  ],
  [
    'an area swept round a corner',
    (d) => along(d, d.polyline([0, 0, 0], [4, 0, 0], [4, 3, 0]), 2, d.surface('plane')),
    14,
  ],
  ['a mirrored and scaled replica', replica, 8],
])('%s is closed and has its analytic volume', (_, draw, expected) => {
  const { volume, scene, findings } = drawnBrep(draw, { tolerance: FINE })
  expect(findings).toEqual([])
  expect(volume / expected).toBeCloseTo(1, 2)
  expect(flawsOf(scene.shapes[0])).toEqual(FLAWLESS)
})

test('each edge of a sweep can be picked by itself', () => {
  expect(drawnBrep((d) => d.block()).scene.shapes[0].edgeEnds).toHaveLength(12)
})

test('a replica is where its operator puts it', () => {
  expect(boxOf(drawnBrep(replica).scene)).toEqual([10, -2, 0, 12, 0, 2])
})

test('a face is thickened along its normal, by two offsets that must differ', () => {
  expect(boxOf(drawnBrep((d) => thickened(d, plate(d), 2, -1)).scene)).toEqual([3, -2, -1, 7, 2, 2])
  expect(drawnBrep((d) => thickened(d, plate(d), 1, 1)).findings[0].message).toContain('offsets are equal')
})
