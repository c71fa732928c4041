import { expect, test } from 'vitest'
import { BrepDrawing } from '../../support/brep'
import { boxOf, drawn, FLAWLESS, flawsOf } from '../../support/geometry'

const corners = (d) => d.item('coordinates_list', 4, '((0.,0.,0.),(6.,0.,0.),(0.,6.,0.),(0.,0.,6.))')
const face = (d, triangles, pnindex = []) => d.item('triangulated_face', corners(d), 4, [], '$', pnindex, triangles)

test.each([
  ['a strip', (d) => [d.item('complex_triangulated_face', corners(d), 4, [], '$', [], '((1,3,2,4,1,3))', [])]],
  [
    'a fan and pnindex',
    (d) => [
      d.item('complex_triangulated_face', corners(d), 4, [], '$', [], [], '((1,3,2,4,3))'),
      face(d, '((1,2,3))', [2, 3, 4]),
    ],
  ],
])('a tetrahedron of %s is closed and has its volume', (_, faces) => {
  const { volume, scene } = drawn((d) => d.item('tessellated_solid', faces(d), '$'))
  expect(volume).toBeCloseTo(36)
  expect(flawsOf(scene.shapes[0])).toEqual(FLAWLESS)
})

test('an index out of range costs only its face', () => {
  const built = drawn((d) => d.item('tessellated_shell', [face(d, '((1,2,3))'), face(d, '((1,2,9))')], '$'))
  expect(built).toMatchObject({ faces: 1, failedFaces: 1, area: 18 })
  expect(built.findings[0].message).toContain('index 9')
})

test('a shell without edges gets lines round its faces', () => {
  const { scene } = drawn((d) => d.item('tessellated_shell', [face(d, '((1,3,2),(1,2,4))')], '$'))
  expect(scene.shapes[0].lines).toHaveLength(4 * 6)
})

test('a repositioned set moves its curves', () => {
  const { curveLength, scene } = drawn((d) => {
    const curves = d.item('tessellated_curve_set', corners(d), '((2,1,3))')
    return d.raw(
      `(REPOSITIONED_TESSELLATED_ITEM(${d.placement([0, 0, 5])})REPRESENTATION_ITEM('')TESSELLATED_GEOMETRIC_SET((${curves})))`,
    )
  })
  expect(curveLength).toBeCloseTo(12)
  expect(boxOf(scene)).toEqual([0, 0, 5, 6, 6, 5])
})

test('the tessellation of a B-rep that the file holds is left to that B-rep', () => {
  const { scene } = drawn((d) => {
    const brep = d.item('manifold_solid_brep', '$')
    return [brep, d.item('tessellated_solid', [face(d, '((1,2,3))')], brep)]
  })
  expect(scene.shapes).toEqual([])
})

test.each([
  ['in its place', 6, [0, 0, 0], 1],
  ['beside it', 6, [10, 0, 0], 2],
  ['around it', 20, [-5, -5, -5], 2],
  ['inside it', 1, [1, 1, 1], 2],
])('an unlinked tessellation, with a B-rep %s, is told apart by its box', (_, size, at, shapes) => {
  const d = new BrepDrawing()
  const { property } = d.product([d.solid(...d.cube(size, at))])
  const body = d.item('tessellated_solid', [face(d, '((1,3,2),(1,2,4),(2,3,4),(3,1,4))')], '$')
  d.add('shape_definition_representation', property, d.item('tessellated_shape_representation', [body], d.context()))
  expect(d.build().scene.shapes).toHaveLength(shapes)
})
