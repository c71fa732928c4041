import { beforeAll, expect, test } from 'vitest'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { pointAt } from '@shared/geometry/mesh/measure'
import { drawnBrep } from '../../support/brep'
import { readRecords } from '../../support/exchange'
import { FLAWLESS, flawsOf, idOf } from '../../support/geometry'

const { PI } = Math
const tolerance = { angle: PI / 64, chord: Infinity }

beforeAll(() => loadLibrariesFor(readRecords("#1=BOOLEAN_RESULT('',$,$,$);")))

const [join, common, cut] = ['UNION', 'INTERSECTION', 'DIFFERENCE'].map(
  (operator) => (d, first, second) => d.item('boolean_result', `.${operator}.`, first, second),
)
const cube = (d, at = [-2, -2, -2]) => d.block([4, 4, 4], at)
const rod = (d, at = [0, 0, -2], along = null) => d.item('right_circular_cylinder', d.axis(at, along), 4, 1)
const half = (d, surface, flag = '.T.') => d.item('half_space_solid', surface, flag)
const level = (d, z) => d.plane([0, 0, z], null)
const tetrahedron = (d) => {
  const corners = d.item('coordinates_list', 4, '((0.,0.,0.),(6.,0.,0.),(0.,6.,0.),(0.,0.,6.))')
  return d.item(
    'tessellated_solid',
    [d.item('triangulated_face', corners, 4, [], '$', [], '((1,3,2),(1,2,4),(2,3,4),(3,1,4))')],
    '$',
  )
}
const corner = (d) =>
  [
    d.plane([0, 0, 0], [-1, 0, 0]),
    d.plane([0, 0, 0], [0, -1, 0]),
    d.plane([0, 0, 0], [0, 0, -1]),
    d.plane([1, 0, 0], [6, 1, 1]),
  ]
    .map((plane) => half(d, plane))
    .reduce((first, second) => common(d, first, second))
const boxed = (d) => d.item('boxed_half_space', level(d, 1), '.T.', d.add('box_domain', d.point([0, 0, 0]), 1, 2, 5))

test.each([
  ['a union', (d) => join(d, cube(d), cube(d, [0, 0, 0])), 120],
  ['an intersection', (d) => common(d, cube(d), cube(d, [0, 0, 0])), 8],
  ['a hole with flush ends', (d) => d.item('csg_solid', cut(d, cube(d), rod(d))), 64 - 4 * PI],
  ['two crossed rods', (d) => common(d, rod(d), rod(d, [-2, 0, 0], [1, 0, 0])), 16 / 3],
  ['a void', (d) => cut(d, cube(d), d.item('sphere', 1.5, d.point([0, 0, 0]))), 64 - 4.5 * PI],
  ['a drilled B-rep', (d) => cut(d, d.solid(...d.cube(4, [-2, -2, -2])), rod(d)), 64 - 4 * PI],
  ['a cut tessellated solid', (d) => common(d, tetrahedron(d), half(d, level(d, 3), '.F.')), 4.5],
  ['a tree as an operand', (d) => cut(d, cube(d), d.item('csg_solid', cut(d, cube(d), rod(d)))), 4 * PI],
  ['what is behind a plane', (d) => common(d, cube(d), half(d, level(d, 1))), 48],
  ['what is in front of a plane', (d) => common(d, half(d, level(d, 1), '.F.'), cube(d)), 16],
  ['a cut by a plane far away', (d) => cut(d, cube(d), half(d, level(d, -1e6))), 64],
  ['a cut by a cylinder', (d) => cut(d, cube(d), half(d, d.surface('cylindrical_surface', 1))), 64 - 4 * PI],
  [
    'a cut by all outside a sphere',
    (d) => cut(d, cube(d), half(d, d.surface('spherical_surface', 1), '.F.')),
    (4 * PI) / 3,
  ],
  [
    'what is in a cone',
    (d) => common(d, cube(d), half(d, d.surface('conical_surface', 0.5, Math.atan(0.5)))),
    2.25 * PI,
  ],
  [
    'what is in a torus',
    (d) => common(d, cube(d, [0, 0, 0]), half(d, d.surface('toroidal_surface', 2, 1))),
    PI ** 2 / 2,
  ],
  ['half spaces alone', corner, 6],
  ['a boxed half space', boxed, 2],
  ['a cut by a boxed half space', (d) => cut(d, cube(d), boxed(d)), 62],
])('%s is closed and has its analytic volume', (_, draw, expected) => {
  const { volume, scene, findings } = drawnBrep(draw, { tolerance })
  expect(findings).toEqual([])
  expect(volume / expected).toBeCloseTo(1, 2)
  expect(flawsOf(scene.shapes[0])).toEqual(FLAWLESS)
})

test('a flush hole is open also when it is tilted and far from the origin', () => {
  const at = [1e7, 2e7, 3e7]
  const { area, faces } = drawnBrep(
    (d) => cut(d, d.item('right_circular_cylinder', d.axis(at, [1, 2, 3]), 4, 2), rod(d, at, [1, 2, 3])),
    { tolerance },
  )
  expect(faces).toBe(4)
  expect(area / (30 * PI)).toBeCloseTo(1, 2)
})

test('faces keep their instances and normals, and only true edges get lines', () => {
  let sides, drill
  const [shape] = drawnBrep((d) => cut(d, d.solid(...(sides = d.cube(4, [-2, -2, -2]))), (drill = rod(d, [0, 0, 0]))))
    .scene.shapes
  expect(new Set(shape.faceInstances)).toEqual(new Set([...sides, drill].map(idOf)))
  const wall = Array.from({ length: shape.positions.length / 3 }, (_, at) => [
    pointAt(shape.positions, at),
    pointAt(shape.normals, at),
  ]).filter(([[x, y], normal]) => Math.hypot(x, y) < 1.1 && Math.abs(normal[2]) < 0.5)
  expect(wall.length).toBeGreaterThanOrEqual(64)
  for (const [[x, y], normal] of wall) expect(normal).toEqual([-x, -y, 0].map((value) => expect.closeTo(value, 1.9)))
  expect(shape.edgeEnds).toHaveLength(14)
})

test('blocks that are joined flush have no seam', () => {
  const [shape] = drawnBrep((d) => join(d, cube(d), cube(d, [2, -2, -2]))).scene.shapes
  expect(drawnLength(shape)).toBeCloseTo(64)
})

function drawnLength({ lines }) {
  let total = 0
  for (let at = 0; at < lines.length; at += 6)
    total += Math.hypot(...[0, 1, 2].map((axis) => lines[at + axis] - lines[at + 3 + axis]))
  return total
}

test('a tree may be a thousand deep', () => {
  const holes = (d) =>
    Array.from({ length: 1000 }, (_, at) => d.block([1, 1, 1], [1 + 2 * (at % 40), 1 + 2 * Math.floor(at / 40), 0]))
  expect(
    drawnBrep((d) => holes(d).reduce((plate, hole) => cut(d, plate, hole), d.block([81, 51, 1]))).volume,
  ).toBeCloseTo(3131)
})

test.each([
  ['leave no material', (d) => common(d, cube(d), cube(d, [9, 9, 9]))],
  ['has no bounds', (d) => join(d, cube(d), half(d, level(d, 0)))],
  ['has no bounds', (d) => half(d, level(d, 0))],
  ['is not a closed solid', (d) => cut(d, d.solid(...d.cube(4).slice(1)), rod(d))],
  ['in terms of itself', (d) => cut(d, cube(d), `#${d.records.length + 1}`)],
  ['has an operator other than', (d) => d.item('boolean_result', '.XOR.', cube(d), rod(d))],
  ['is not a solid', (d) => cut(d, cube(d), d.point([0, 0, 0]))],
])('a failure is reported, and the rest is drawn: %s', (reason, draw) => {
  const { findings, failedFaces, volume } = drawnBrep((d) => [draw(d), d.block()])
  expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining(reason)])
  expect(failedFaces).toBe(1)
  expect(volume).toBeCloseTo(1)
})
