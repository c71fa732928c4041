import { expect, test } from 'vitest'
import { Pipeline } from '@shared/audit/pipeline'
import { readRecords } from '../../support/exchange'
import { Drawing, idOf, MILLIMETRE, RADIAN } from '../../support/geometry'

const METRE = '(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.))'

/** The messages for a product of what `draw` gives, in a context with these units. */
function faultsOf(units, draw, space = 'GEOMETRIC_REPRESENTATION_CONTEXT(3)') {
  const d = new Drawing()
  const assigned = units.length > 0 ? `GLOBAL_UNIT_ASSIGNED_CONTEXT((${units.map((unit) => d.raw(unit))}))` : ''
  const context = d.raw(`(${space}${assigned}REPRESENTATION_CONTEXT('',''))`)
  d.product([draw(d)], context)
  const findings = new Pipeline('audit').findings(readRecords(d.records.join('\n')))
  for (const finding of findings) expect(finding).toMatchObject({ instance: idOf(context), impact: 'harmful' })
  return findings.map(({ code, message }) => `${code} ${/length|angle/.exec(message)}`)
}

const block = (d) => d.block()
const arc = (from, to) => (d) => d.trimmed(d.item('circle', d.placement(), 1), from, to)

test('a shape needs one length unit', () => {
  expect(faultsOf([MILLIMETRE], block)).toEqual([])
  expect(faultsOf([MILLIMETRE, MILLIMETRE], block)).toEqual([])
  expect(faultsOf([RADIAN], block)).toEqual(['unit-missing length'])
  expect(faultsOf([], block)).toEqual(['unit-missing length'])
  expect(faultsOf([MILLIMETRE, METRE], block)).toEqual(['unit-ambiguous length'])
})

test('a shape needs an angle unit only where it has an angle', () => {
  const cone = (d) => d.item('conical_surface', d.placement(), 1, 0.5)
  expect(faultsOf([MILLIMETRE], cone)).toEqual(['unit-missing angle'])
  expect(faultsOf([MILLIMETRE, RADIAN], cone)).toEqual([])
  expect(faultsOf([MILLIMETRE], arc(0, 1))).toEqual(['unit-missing angle'])
  expect(faultsOf([MILLIMETRE], arc([1, 0, 0], [0, 1, 0]))).toEqual([])
})

test('a bare origin and a parametric space need none', () => {
  expect(faultsOf([], (d) => d.placement())).toEqual([])
  expect(faultsOf([], (d) => d.placement([1, 0, 0]))).toEqual(['unit-missing length'])
  expect(faultsOf([], arc(0, 1), 'GEOMETRIC_REPRESENTATION_CONTEXT(2)')).toEqual([])
})
