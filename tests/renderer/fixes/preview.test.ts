import { expect, test } from 'vitest'
import { markedLines } from '../../../src-renderer/fixes/marked-lines'
import { outcomeOf, verdictLines } from '../../../src-renderer/fixes/verdict'
import { fieldsOf, writtenPoint } from '../../../src-renderer/fixes/written-point'

const shown = (removed, added) =>
  markedLines({ line: 8, removed, added }).map(
    ({ number, pieces }) =>
      `${number ?? '+'} ${pieces.map(({ text, changed }) => (changed ? `[${text}]` : text)).join('')}`,
  )

test('each changed word is marked, on its own line', () => {
  expect(shown(['#1=a($,', '12.5);'], ["#1=A('',", '12.75);'])).toEqual([
    '8 #1=[a]([$],',
    '9 [12.5]);',
    "+ #1=[A]([''],",
    '+ [12.75]);',
  ])
})

test('a line can be only added or only removed', () => {
  expect([shown([], ['#2=B();']), shown(['#2=B();', ''], [])]).toEqual([['+ [#2=B();]'], ['8 [#2=B();]', '9 ']])
})

const tally = (title, count) => ({ title, count, severity: 'error', example: 'It is $.' })

test('a verdict names what is cleared, added and skipped', () => {
  const trial = { clears: [tally('a.wr1', 1200), tally('b.wr1', 1)], adds: [tally('Missing value', 1)], skipped: 3 }
  expect(verdictLines(trial).map(({ heading, detail }) => `${heading}: ${detail}`)).toEqual([
    'Clears 1,201 problems: a.wr1 (1,200) and b.wr1',
    'Adds 1: Missing value. It is $.',
    'Skips 3: of the same kind, but it does not suit',
  ])
  expect(outcomeOf(trial)).toBe('Cleared 1,201 problems, added 1.')
})

test('a verdict gives the gravest additions first, and tells placeholders and losses from what is mended', () => {
  const adds = [
    { ...tally('a.wr1', 2), impact: 'formal' },
    { ...tally('Shell open', 1), impact: 'harmful' },
  ]
  const trial = {
    clears: [tally('Missing value', 410)],
    placeholders: 403,
    adds,
    losses: ['It was 0.1.'],
    unchecked: 'Shapes.',
  }
  expect(verdictLines(trial).map(({ tone, heading, detail }) => `${tone} ${heading}: ${detail}`)).toEqual([
    'success Clears 410 problems: Missing value',
    "warning 403 of them only by a placeholder: a value such as '' meets the schema, but the information is still missing",
    'error Adds 1 harmful: Shell open. It is $.',
    'info Adds 2 formal: a.wr1',
    'warning Loss: It was 0.1.',
    'text-muted Not checked: Shapes.',
  ])
  expect(outcomeOf(trial)).toBe('Cleared 410 problems (403 by a placeholder), added 3.')
})

test('a point is written from its fields, with the digits that were typed', () => {
  expect(fieldsOf('(1., -2.5,1.E-3)', 3)).toEqual(['1', '-2.5', '1.E-3'])
  expect(fieldsOf('', 2)).toEqual(['', ''])
  expect(writtenPoint(['1', ' -.50', '2e3'])).toBe('(1.,-0.50,2.E3)')
  for (const wrong of ['', '.', '1,5', '1)', 'e3', '1.2.3']) expect(writtenPoint([wrong, '0'])).toBeNull()
  expect(writtenPoint(['1', '2', ' '])).toBe('(1.,2.)')
  expect(writtenPoint(['1', '', ''])).toBeNull()
})
