import { verdictOf } from '@renderer/shell/verdict'
import { expect, test } from 'vitest'

const clean = {
  validation: 'complete',
  problemCounts: { error: 0 },
  language: 'part21',
  ruleFiles: [],
  muted: { count: 0 },
}

test.each([
  ['complete', 0, 0, 'Valid'],
  ['complete', 1, 0, 'Not valid'],
  ['complete', 0, 1, 'Partly checked'],
  ['running', 0, 0, 'Checking'],
  ['cancelled', 0, 0, 'Check cancelled'],
  ['failed', 0, 0, 'Check failed'],
  ['no-schema', 0, 0, 'Not validated'],
])('%s with %i errors and %i unevaluated rules is "%s"', (validation, error, unevaluated, label) => {
  expect(verdictOf({ ...clean, validation, problemCounts: { error } }, unevaluated).label).toBe(label)
})

test('neither muted findings nor faulty project rules leave a file plainly valid', () => {
  expect(verdictOf({ ...clean, muted: { count: 2 } }).label).toBe('Passed with muted findings')
  expect(verdictOf({ ...clean, ruleFiles: [{ errors: 1 }] }).label).toBe('Partly checked')
})
