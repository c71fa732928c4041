import { expect, test, vi } from 'vitest'
import { ProblemList } from '@main/workspace/document/problems'
import { loadSchemas } from '@shared/express/schema-set'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { Pipeline } from '@shared/audit/pipeline'
import { tallyOf } from '@shared/audit/report/groups'
import { Validator } from '@shared/rules/validator'
import { bytesOf, codesOf, readRecords } from '../../support/exchange'

vi.mock('@shared/common/limits', async (original) => ({ ...(await original<object>()), MAX_FINDINGS: 3 }))

const records = (count, record) => Array.from({ length: count }, (_, at) => `#${at + 1}=${record};`).join('\n')
const summaryIn = (findings) => findings.find(({ code }) => code === 'too-many-findings')
const load = (text) => loadSchemas([{ file: 'a.exp', text }])

test('up to the limit, every finding is listed', () => {
  expect(codesOf(readRecords(records(3, 'A(,1)')))).toEqual(['bad-value', 'bad-value', 'bad-value'])
})

test('the rest are counted by code in one finding, at the first of them', () => {
  const file = readRecords(records(5, 'A(,#9)'))
  expect(file.findings).toHaveLength(4)
  expect(summaryIn(file.findings)).toMatchObject({
    severity: 'error',
    kind: 'unevaluated',
    message: expect.stringContaining('7 more findings (5 dangling-reference and 2 bad-value)'),
    start: file.spanOf(3).start + '#4=A('.length,
  })
})

test('totals count those that are not listed, and not the finding that stands for them', () => {
  const { findings } = readRecords(records(7, 'A(1e1,,1)'))
  expect(tallyOf(findings)).toBe('7 errors and 7 warnings')
  expect(new ProblemList(findings).counts).toEqual({ error: 7, warning: 7, info: 0 })
})

test('a flood of warnings hides no error, and a habit counts once in a record', () => {
  const { findings } = readRecords(`${records(9, 'A(1e1,1e1,1e1,1e1,1e1)')}#10=A(1e1,1e1,1e1,1e1,,1);`)
  expect(findings.at(-1)).toMatchObject({ code: 'bad-value', instance: 10 })
  expect(summaryIn(findings)).toMatchObject({
    severity: 'warning',
    message: expect.stringContaining('(7 real-spelling)'),
  })
})

test('the faults of a single record are limited too', () => {
  expect(summaryIn(readRecords('#1=A(,,,,,1);').findings).message).toContain('(2 bad-value)')
})

test.each([3, 4, 6])('an edit of a file with %d faults gives what a fresh reading gives', (count) => {
  const file = readRecords(records(count, 'A(,1)'))
  for (const text of ['#1=A(1);', '#1=A(,,,,,1);']) {
    const edited = file.edited({ ...file.spanOf(0), bytes: bytesOf(text) })
    expect(edited.findings).toEqual(readExchangeFile(edited.bytes).findings)
  }
})

test('validation counts the same each time, though it keeps only the first faults', () => {
  const validator = new Validator(
    load('SCHEMA test; ENTITY a; n : INTEGER; WHERE n > 0; END_ENTITY; END_SCHEMA;').schemas[0],
  )
  const file = readRecords(records(20, 'A(0)'))
  const findings = validator.validate(file)
  expect(summaryIn(findings).message).toContain('(17 rule-violated)')
  expect(validator.validate(file)).toEqual(findings)
  const mended = file.edited({ ...file.spanOf(19), bytes: bytesOf('#20=A(1);') })
  expect(summaryIn(validator.validate(mended)).message).toContain('(16 rule-violated)')
})

test('the findings of a schema are limited', () => {
  const { findings } = load('SCHEMA s; ENTITY e; a : x; b : x; c : x; d : x; f : x; END_ENTITY; END_SCHEMA;')
  expect(findings).toHaveLength(4)
  expect(summaryIn(findings).message).toContain('2 more findings')
})

test.each([
  ['PERSON(1)', 'formal'],
  ['DIRECTION(1)', 'harmful'],
])('the finding that stands for an unlisted %s is %s', (last, impact) => {
  const entities = ['person', 'direction'].map((name) => `ENTITY ${name}; n : INTEGER; WHERE wr1 : n = 0; END_ENTITY;`)
  const [schema] = load(`SCHEMA pdm_schema; ${entities.join(' ')} END_SCHEMA;`).schemas
  const file = readRecords(`${records(5, 'PERSON(1)')}#6=${last};`)
  expect(summaryIn(new Pipeline('validate', new Validator(schema)).findings(file)).impact).toBe(impact)
})
