import { expect, test } from 'vitest'
import { markedLines } from '../../../src-renderer/fixes/marked-lines'
import { outcomeOf, verdictLines } from '../../../src-renderer/fixes/verdict'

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
