import { expect, test, vi } from 'vitest'
import { repairAll } from '@shared/audit/fixes/repairs/batch'
import { buildScene } from '@shared/geometry/build-scene'
import { BrepDrawing } from '../../../../support/brep'
import { faultsIn, versionOf } from '../../../../support/repairing'
import { edit, faceted, fileOf, flipped, volumeItem, withProperty } from './support'

function repaired(draw, ...codes) {
  const inspect = vi.fn((file) => buildScene(file, { inspect: true }))
  const { version, made, left } = repairAll(versionOf(fileOf(draw), inspect), { codes })
  const faults = faultsIn(version).map(({ code }) => code)
  return { made: made.length, reasons: left.map(({ reason }) => reason), faults, audits: inspect.mock.calls.length }
}

const openBox = (d, at) => faceted(d, BrepDrawing.cubeCorners(10, [20 * at, 0, 0]).slice(1))
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at))

test('many findings cost one trial', () => {
  const draw = (d) =>
    d.shape(
      times(200, (at, [first, ...rest] = d.cube(10, [20 * at, 0, 0])) => d.solid(edit(d, first, flipped), ...rest)),
    )
  expect(repaired(draw, 'face-reversed')).toEqual({ made: 200, reasons: [], faults: [], audits: 2 })
})

test('only the codes that are asked for are repaired', () => {
  expect(repaired((d) => d.shape([openBox(d, 0)]), 'face-reversed')).toMatchObject({ made: 0, faults: ['shell-open'] })
})

test('a repair that does harm is left with its reason, and the rest are made', () => {
  const draw = (d) =>
    times(30, (at) => withProperty(d, d.product([openBox(d, at)]), volumeItem(d, at === 7 ? '1300.' : '1000.')))
  const { audits, ...result } = repaired(draw, 'shell-open', 'property-wrong')
  expect(result).toEqual({
    made: 29,
    faults: ['shell-open'],
    reasons: [expect.stringMatching(/would cause .* stated as 1300/)],
  })
  expect(audits).toBeLessThan(8)
})

test('a fault that a repair uncovers is repaired in the next round', () => {
  const inwards = BrepDrawing.cubeCorners(10).map((corners) => corners.toReversed())
  const draw = (d) => d.shape([faceted(d, inwards.slice(1))])
  expect(repaired(draw, 'shell-open')).toMatchObject({ made: 1, faults: ['solid-inside-out'] })
  expect(repaired(draw, 'shell-open', 'solid-inside-out')).toMatchObject({ made: 2, faults: [] })
})

test('a figure that counted a repeated component is restated after it', () => {
  const draw = (d) => {
    const [whole, part] = [d.product([d.placement()]), d.product([d.solid(...d.cube(10))])]
    times(2, () => d.assemble(whole, part, d.placement()))
    withProperty(d, whole, volumeItem(d, '2000.'))
  }
  expect(repaired(draw, 'occurrence-repeated')).toMatchObject({ made: 0 })
  expect(repaired(draw, 'occurrence-repeated', 'property-wrong')).toMatchObject({ made: 2, faults: [] })
})
