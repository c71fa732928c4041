import { stripVTControlCharacters } from 'node:util'
import { expect, it } from 'vitest'
import { dataText } from '@main/cli/output/excerpt'
import { findingLines } from '@main/cli/output/findings-text'
import { placeFinding } from '@shared/common/finding'
import { readRecords } from '../../../support/exchange'

function linesFor(records, all = false) {
  const file = readRecords(records, { level: '4;1' })
  const findings = file.findings.map((finding) => placeFinding(finding, file.lines))
  return findingLines(findings, { path: 'a.stp', all, textAt: dataText(file.bytes, file.encoding) }).map(
    stripVTControlCharacters,
  )
}

it('puts errors first, and marks the place', () => {
  expect(linesFor("#0=A();\n\t#1=A('é',#22);")).toEqual([
    'error dangling-reference (structure, 1)',
    '  a.stp:9:11  #1 refers to #22, which is not in the file.',
    "    9 │ #1=A('é',#22);",
    '      │          ^^^',
    '',
    'warning zero-id (syntax, 1)',
    '  a.stp:8:1  Ids start at #1, so #0 is not allowed.',
    '    8 │ #0=A();',
    '      │ ^^',
    '',
  ])
})

it('shows only the neighbourhood of a place in a long line', () => {
  const [, , text, marks] = linesFor(`#1=A(${'1,'.repeat(500)}#22${',1'.repeat(500)});`)
  expect(text).toMatch(/^ {4}8 │ ….{100}…$/)
  expect(marks.indexOf('^^^')).toBe(text.indexOf('#22'))
})

it('says how many it left out', () => {
  const records = Array.from({ length: 9 }, (_, at) => `#${at + 1}=A(#99);`).join('\n')
  expect(linesFor(records)).toContain('  … and 4 more (--all shows them)')
  expect(linesFor(records, true).filter((line) => line.includes('a.stp'))).toHaveLength(9)
})

it("spells out a file's control characters", () => {
  expect(linesFor("#1=A('\x1b[2J');")[2]).toContain("'\\u001b[2J'")
})

it('puts findings under their cause', () => {
  const finding = (instance, rule, cause) => ({
    ...{ severity: 'error', kind: 'where', code: 'rule-violated', message: 'Wrong.', rule, instance, cause },
    ...{ line: instance, column: 1 },
  })
  const cause = { instance: 1, code: 'rule-violated', rule: 'axis.wr1' }
  const findings = [finding(1, 'axis.wr1'), finding(2, 'frame.wr1', cause), finding(3, 'frame.wr1', cause)]
  expect(findingLines(findings, { path: 'a.stp' }).map(stripVTControlCharacters)).toEqual([
    'error axis.wr1 (where, 1)',
    '  a.stp:1:1  #1  Wrong.',
    '  2 findings follow from this (--all shows each):',
    '    error frame.wr1 (where, 2)',
    '      a.stp:2:1  #2  Wrong.',
    '',
  ])
  expect(findingLines(findings, { all: true }).filter((line) => line.includes('Wrong.'))).toHaveLength(3)
})
