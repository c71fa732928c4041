import { expect, test } from 'vitest'
import { triangulate } from '@shared/geometry/faces/triangulate'
import { withoutHanging } from '../../fuzz/exercises'

test('an edge through points that are all but in line is given up, not flipped for ever', () => {
  const coordinates = [8, 0, 9, 4.624549331048785e-16, 8.51, 0, 8.50967, 0, 8.509685, 6.166065774731713e-16]
  expect(withoutHanging(() => triangulate(coordinates, [0, 1]))).toBeNull()
})
