import { expect, test } from 'vitest'
import { FLAWLESS } from '../../../support/geometry'
import { meshedItem } from '../../../support/ifc-items'

test('an extrusion stands on its position', () => {
  expect(meshedItem((d) => d.box([2, 3, 4], [1, 1, 1]))).toMatchObject({
    volume: 24,
    box: [1, 1, 1, 3, 4, 5],
    flaws: FLAWLESS,
  })
})

test('an indexed curve has arcs', () => {
  const { volume } = meshedItem((d) => {
    const points = d.item('CartesianPointList2D', [
      [-1, 0],
      [1, 0],
      [0, 1],
    ])
    const curve = d.item('IndexedPolyCurve', points, ['IFCLINEINDEX((1,2))', 'IFCARCINDEX((2,3,1))'], '$')
    return d.extruded(d.item('ArbitraryClosedProfileDef', '.AREA.', '$', curve), 2)
  })
  expect(volume).toBeCloseTo(Math.PI, 2)
})

test('a disk is swept', () => {
  const { volume } = meshedItem((d) => d.item('SweptDiskSolid', d.polyline([0, 0, 0], [0, 0, 2]), 2, 1, '$', '$'))
  expect(volume).toBeCloseTo(6 * Math.PI, 2)
})
