import { verdictOf } from '@renderer/shell/verdict'
import { expect, test } from 'vitest'

test.each([
  ['complete', 0, 0, 'Valid'],
  ['complete', 1, 0, 'Not valid'],
  ['complete', 0, 1, 'Partly checked'],
  ['running', 0, 0, 'Checking'],
  ['cancelled', 0, 0, 'Check cancelled'],
  ['failed', 0, 0, 'Check failed'],
  ['no-schema', 0, 0, 'Not validated'],
])('%s with %i errors and %i unevaluated rules is "%s"', (validation, error, unevaluated, label) => {
  expect(verdictOf({ validation, problemCounts: { error }, language: 'part21' }, unevaluated).label).toBe(label)
})
