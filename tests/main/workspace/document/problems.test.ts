import { ProblemList } from '@main/workspace/document/problems'
import { expect, test } from 'vitest'

const finding = (line, facts = {}) => ({
  ...{ severity: 'error', kind: 'where', code: 'rule-violated', message: `at ${line}` },
  ...{ line, column: 1, endLine: line, endColumn: 2, ...facts },
})

const list = new ProblemList([
  finding(1, { severity: 'warning', kind: 'syntax', code: 'bad-number' }),
  finding(9, { rule: 'pipe.wr1', instance: 90 }),
  finding(4, { rule: 'pipe.wr1', instance: 40, endLine: 6 }),
  finding(7, { rule: 'one_plant.wr1', kind: 'global', related: [40] }),
])

const summary = (filter) => list.groups(filter).map(({ title, count }) => `${title} ${count}`)

test('groups come worst first, and their findings in the order of the file', () => {
  expect(list.counts).toEqual({ error: 3, warning: 1, info: 0 })
  expect(summary({})).toEqual(['one_plant.wr1 1', 'pipe.wr1 2', 'Bad number 1'])
  const { key, example } = list.groups({})[1]
  expect(example).toBe('at 4')
  expect(list.page({}, key, 1, 10)).toMatchObject({ total: 2, items: [{ line: 9 }] })
  expect(list.page({}, 'gone', 0, 10)).toEqual({ total: 0, items: [] })
})

test.each([
  [{ severities: ['warning'] }, ['Bad number 1']],
  [{ kinds: ['global'] }, ['one_plant.wr1 1']],
  [{ text: ' PIPE.' }, ['pipe.wr1 2']],
  [{ text: 'bad number' }, ['Bad number 1']],
  [{ text: '#90' }, ['pipe.wr1 1']],
  [{ instance: 40 }, ['one_plant.wr1 1', 'pipe.wr1 1']],
  [{ instance: 40, severities: [] }, []],
])('the filter %j', (filter, expected) => {
  expect(summary(filter)).toEqual(expected)
})

test('markers are the findings that touch the lines', () => {
  expect(list.markers(5, 8).map(({ line }) => line)).toEqual([4, 7])
})

test('warnings do not crowd an error out of the markers', () => {
  const warnings = Array.from({ length: 6000 }, () => finding(1, { severity: 'warning' }))
  const markers = new ProblemList([...warnings, finding(2)]).markers(1, 2)
  expect(markers).toHaveLength(5000)
  expect(markers.at(-1).severity).toBe('error')
})

test('by cause, each finding is listed once: under its cause, unless the filter hides that', () => {
  const cause = { instance: 1, code: 'rule-violated', rule: 'axis.wr1' }
  const caused = new ProblemList([
    finding(1, { rule: 'axis.wr1', instance: 1 }),
    finding(2, { rule: 'frame.wr1', instance: 2, cause }),
    finding(3, { rule: 'frame.wr1', instance: 3 }),
  ])
  const counts = (filter) =>
    caused.groups(filter).map(({ title, count, followers }) => `${title} ${count}+${followers}`)
  const byCause = { byCause: true }
  expect(counts({})).toEqual(['axis.wr1 1+0', 'frame.wr1 2+0'])
  expect(counts(byCause)).toEqual(['axis.wr1 1+1', 'frame.wr1 1+0'])
  expect(counts({ ...byCause, text: 'frame' })).toEqual(['frame.wr1 2+0'])
  const [{ followers }] = caused.page(byCause, caused.groups(byCause)[0].key, 0, 10).items
  expect(caused.page(byCause, followers.key, 0, 10).items).toMatchObject([{ instance: 2 }])
})
