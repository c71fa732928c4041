import { conformanceOf, verdictOf, whatWasLeftOut } from '@renderer/shell/verdict'
import { expect, test } from 'vitest'

const plain = { validation: 'complete', problemCounts: { error: 0 }, ruleFiles: [], muted: { count: 0 } }
const sound = {
  verdict: 'sound',
  conforms: true,
  checks: [],
  causes: [],
  unchecked: [],
  folded: [],
  counts: { harmful: 0, suspect: 0 },
}
const dataFile = (audit, state = {}) => ({
  ...plain,
  language: 'part21',
  audit: audit && { ...sound, ...audit },
  ...state,
})
const skipped = (title, reason, applies = true) => ({ title, reason, applies, ran: false })
const unevaluated = { title: 'Some rules', example: { kind: 'unevaluated' } }

test.each([
  [{}, 'Valid'],
  [{ problemCounts: { error: 1 } }, 'Not valid'],
  [{ muted: { count: 2 } }, 'Passed with muted findings'],
  [{ validation: 'running' }, 'Checking'],
  [{ validation: 'cancelled' }, 'Check cancelled'],
  [{ validation: 'failed' }, 'Check failed'],
])('an EXPRESS document with %j is "%s"', (state, label) => {
  expect(verdictOf({ ...plain, language: 'express', audit: null, ...state }).label).toBe(label)
})

test.each([
  [null, {}, 'Checking', undefined],
  [{}, {}, 'Sound', 'Conforms'],
  [{ conforms: false }, {}, 'Sound', 'Does not conform'],
  [{ checks: [skipped('Piping', 'It has none.', false)] }, {}, 'Sound', 'Conforms'],
  [{ conforms: null, checks: [skipped('Schema', 'There is none.')] }, {}, 'Sound as far as checked', 'Not validated'],
  [{ unchecked: [unevaluated] }, {}, 'Sound as far as checked', 'Partly validated'],
  [{}, { ruleFiles: [{ errors: 1 }] }, 'Sound as far as checked', 'Partly validated'],
  [{}, { muted: { count: 2 } }, 'Sound but for muted findings', 'Conforms'],
  [{ verdict: 'doubtful' }, {}, 'Doubtful', 'Conforms'],
  [{ verdict: 'faulty' }, {}, 'Faulty', 'Conforms'],
])('a data file with %j and %j is "%s"', (audit, state, verdict, conformance) => {
  const file = dataFile(audit, state)
  expect([verdictOf(file).label, conformanceOf(file)?.label]).toEqual([verdict, conformance])
})

test('checks that did not run for one reason share a sentence', () => {
  const checks = [skipped('Shapes', 'It is big.'), skipped('Schema', 'There is none.'), skipped('PMI', 'It is big.')]
  expect(whatWasLeftOut(dataFile({ checks, unchecked: [unevaluated] }))).toEqual([
    'Not checked: shapes and PMI. It is big.',
    'Not checked: schema. There is none.',
    'Left out: some rules.',
  ])
})
