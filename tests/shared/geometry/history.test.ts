import { expect, test } from 'vitest'
import { BrepDrawing } from '../../support/brep'
import { drawn, idOf } from '../../support/geometry'

function withHistory(result) {
  const d = new BrepDrawing()
  const { shape } = d.product(result(d))
  const block = d.block([2, 2, 2])
  const blend = d.item('solid_with_constant_radius_edge_blend', "''", block, [], 0.1)
  const steps = d.item('procedural_shape_representation_sequence', [block, blend], [], "''")
  const history = d.item('procedural_shape_representation', [steps], d.context())
  d.item('explicit_procedural_shape_representation_relationship', '$', history, shape)
  return { ...d.build(), blend: idOf(blend) }
}

test('a history whose result is in the file is only mentioned', () => {
  const { volume, failedFaces, findings } = withHistory((d) => [d.solid(...d.cube(3))])
  expect(volume).toBeCloseTo(27)
  expect(failedFaces).toBe(0)
  expect(findings).toMatchObject([{ code: 'not-a-shape', severity: 'info' }])
})

test('a history without its result is drawn, and a step that is not carried out is reported', () => {
  const { volume, findings, blend } = withHistory((d) => [d.placement()])
  expect(volume).toBeCloseTo(8)
  expect(findings).toMatchObject([{ instance: blend, code: 'unsupported-geometry' }])
})

test('the nodes and placements of an analysis are no failed faces', () => {
  const { failedFaces, findings } = drawn((d) => [d.item('node_set', []), d.item('fea_axis2_placement_3d', '$')])
  expect(failedFaces).toBe(0)
  expect(findings.map(({ code }) => code)).toEqual(['not-a-shape', 'not-a-shape'])
})
