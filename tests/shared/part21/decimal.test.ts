import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readRecords } from '../../support/exchange'

test('a real of up to 20 digits is rounded as JavaScript rounds it', () => {
  const digits = fc.bigInt({ min: 10n ** 14n, max: 10n ** 20n }).map(String)
  const real = fc
    .tuple(
      fc.constantFrom('', '-'),
      digits,
      fc.integer({ min: 14, max: 20 }),
      fc.integer({ min: 1, max: 14 }),
      fc.integer({ min: -12, max: 12 }),
    )
    .map(([sign, all, length, point, power]) => `${sign}${all.slice(0, point)}.${all.slice(point, length)}E${power}`)
  // The first lie half way between two doubles.
  const ties = [
    '9007199254740993.0',
    '9007199254740995.0',
    '4503599627370496.5',
    '4503599627370497.5',
    '0.1000000000000000055',
  ]
  const texts = [...ties, ...fc.sample(real, { seed: 1, numRuns: 20_000 })]
  const [list] = readRecords(`#1=A((${texts}));`).record(0).parts[0].parameters.value
  expect(texts.filter((text, at) => list.value[at].value !== Number(text))).toEqual([])
})
