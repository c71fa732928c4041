import { expect, test } from 'vitest'
import { bareComponent } from '@shared/piping/model'
import { inferSize, nominalDiameter } from '@shared/piping/sizes'
import { stated } from './support'

function inferred(diameter, wall, more = {}) {
  const component = { ...bareComponent(1, stated('P')), outsideDiameter: stated(diameter), wall: stated(wall), ...more }
  inferSize(component)
  return component
}

test.each([
  [60.325, 3.912, 'DN50 (NPS 2)', '40 / STD / 40S', 'B36.10'],
  [323.85, 10.31, 'DN300 (NPS 12)', '40', 'B36.10'],
  [457.2, 4.78, 'DN450 (NPS 18)', '10S', 'B36.19'],
  [48.3, 10.15, 'DN40 (NPS 1-1/2)', 'XXS', 'B36.10'],
])('%d by %d is %s, schedule %s', (diameter, wall, size, schedule, standard) => {
  const how = expect.stringContaining(standard)
  expect(inferred(diameter, wall)).toMatchObject({
    size: { value: size, inferred: how },
    schedule: { value: schedule, inferred: how },
  })
})

test('nothing is inferred unless both match, and a stated size stays', () => {
  expect([inferred(60.3, 10), inferred(34, 3.38)]).toMatchObject(Array(2).fill({ size: null, schedule: null }))
  expect(inferred(60.3, 3.91, { size: stated('50A') }).size).toEqual(stated('50A'))
})

test('sizes are known under their usual names', () => {
  const names = ['DN40', ' 40A', '40 mm', 'NPS 1-1/2', '1 1/2"', '1.5 in', 'DN40 (NPS 1-1/2)', 'large']
  expect(names.map(nominalDiameter)).toEqual([...Array(7).fill(40), null])
})
