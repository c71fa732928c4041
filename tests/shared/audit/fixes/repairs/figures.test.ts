import { describe, expect, test } from 'vitest'
import { MILLIMETRE, RADIAN } from '../../../../support/geometry'
import { firstOffer } from '../../../../support/repairing'
import { fileOf, volumeItem, withProperty } from './support'

const INCH = 25.4
const inch = (d) => d.unit('LENGTH', 'INCH', INCH, d.raw(MILLIMETRE))
const context = (d, units, accuracyUnit = undefined) => {
  const accuracy =
    accuracyUnit && d.add('uncertainty_measure_with_unit', 'LENGTH_MEASURE(1.E-6)', accuracyUnit, "''", '$')
  const parts = [
    accuracy ? `GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${accuracy}))` : '',
    units ? `GLOBAL_UNIT_ASSIGNED_CONTEXT(${units})` : '',
  ]
  return d.raw(`(GEOMETRIC_REPRESENTATION_CONTEXT(3)${parts.join('')}REPRESENTATION_CONTEXT('',''))`)
}
const cubeIn = (contextOf) => fileOf((d) => d.shape([d.solid(...d.cube(1))], contextOf(d)))

describe('a missing unit', () => {
  test.each([
    ['states its accuracy in them', (d) => context(d, `(${d.raw(RADIAN)})`, inch(d))],
    ['every other context', (d) => d.inches() && context(d, '$')],
    ['nothing uses that', (d) => inch(d) && context(d, null)],
  ])('is the one that the file shows: %s', (why, contextOf) => {
    const { title, left, volume, trial, fixes } = firstOffer(cubeIn(contextOf), 'unit-missing')
    expect(title).toMatch(new RegExp(`^State inches .*${why}`))
    expect([left, trial.changesShapes, fixes[1].input.kind]).toEqual([[], true, 'choice'])
    expect(volume).toBeCloseTo(INCH ** 3, 1)
  })

  test.each([
    ['nothing shows it', (d) => d.add('geometric_representation_context', "'a'", "'b'", '3')],
    ['the evidence conflicts', (d) => inch(d) && context(d, '()', d.raw(MILLIMETRE))],
  ])('is asked for where %s', (_, contextOf) => {
    const { fixes, left, volume } = firstOffer(cubeIn(contextOf), 'unit-missing', 'foot')
    expect(fixes).toMatchObject([{ input: { options: ['mm', 'cm', 'm', 'inch', 'foot'] } }])
    expect([left, Math.round(Math.cbrt(volume) * 10)]).toEqual([[], 3048])
  })

  test('is degrees where a cone could not be in radians', () => {
    const file = fileOf((d) =>
      d.shape([d.item('right_circular_cone', d.axis(), 10, 0, 30)], context(d, `(${d.raw(MILLIMETRE)})`)),
    )
    expect(firstOffer(file, 'unit-missing').left).toEqual([])
    expect(firstOffer(file, 'unit-missing').title).toMatch(/^State degrees/)
  })
})

test('of two units, the one that the accuracy is in stays', () => {
  const file = cubeIn((d, unit = inch(d)) => context(d, `(${d.raw(MILLIMETRE)},${unit})`, unit))
  const { left, volume } = firstOffer(file, 'unit-ambiguous')
  expect([left, Math.round(volume)]).toEqual([[], Math.round(INCH ** 3)])
})

test('a unit whose size cannot be read is taken by its name', () => {
  const file = cubeIn((d) => context(d, `(${d.raw("(CONVERSION_BASED_UNIT('INCH',$)LENGTH_UNIT()NAMED_UNIT(*))")})`))
  const { left, volume } = firstOffer(file, 'unknown-unit')
  expect([left, Math.round(volume)]).toEqual([[], Math.round(INCH ** 3)])
})

describe('a stale property', () => {
  const stating = (itemsOf) => fileOf((d) => withProperty(d, d.product([d.solid(...d.cube(10))]), ...itemsOf(d)))
  const point = (d, name, at) => d.add('cartesian_point', `'${name}'`, at)
  const corner = (d, at) => point(d, 'bounding box corner point', at)

  test.each([
    ['property-wrong', (d) => [volumeItem(d, '1100.')], 'VOLUME_MEASURE(1000.)'],
    ['property-zero', (d) => [volumeItem(d, '0.')], 'VOLUME_MEASURE(1000.)'],
    ['property-wrong', (d) => [volumeItem(d, '1.', inch(d))], 'VOLUME_MEASURE(0.06102374)'],
    ['property-wrong', (d) => [point(d, 'centre point', ['5.', '9.', '5.'])], '(5.,5.,5.)'],
    ['property-wrong', (d) => [corner(d, ['0.', '0.', '0.']), corner(d, ['10.', '12.', '10.'])], '(10.,10.,10.)'],
  ])('%s is restated in its own unit (%#)', (code, itemsOf, written) => {
    const { left, text, trial } = firstOffer(stating(itemsOf), code)
    expect([left, trial.hunkCount, trial.changesShapes]).toEqual([[], 1, true])
    expect(text).toContain(written)
  })

  test('is left while a component is there twice', () => {
    const file = fileOf((d) => {
      const [whole, part] = [d.product([d.placement()]), d.product([d.solid(...d.cube(10))])]
      for (const x of [0, 0]) d.assemble(whole, part, d.placement([x, 0, 0]))
      withProperty(d, whole, volumeItem(d, '1000.'))
    })
    expect(firstOffer(file, 'property-wrong')).toMatchObject({
      fixes: [],
      why: expect.stringContaining('occurrence-repeated'),
    })
  })
})
