import { expect, test } from 'vitest'
import { fileReport } from '@main/reports/file-report'
import { lineHashes } from '@main/reports/line-hashes'
import { reportBytes } from '@main/reports/report-bytes'
import { Instances } from '@shared/model/instances'
import { placeFinding } from '@shared/common/finding'
import { failedReport, failureFinding } from '@shared/audit/report/report'
import { readRecords } from '../../support/exchange'

async function runOf(files, options = {}) {
  return JSON.parse(Buffer.from(await reportBytes(files, 'sarif', options)).toString()).runs[0]
}

function reportOf(records) {
  const file = readRecords(records)
  const findings = file.findings.map((finding) => placeFinding(finding, file.lines))
  const checked = { ...failedReport('a.stp', { code: '', message: '' }), findings, status: null }
  return { file, report: fileReport(checked, 'sarif', { instances: new Instances(file, null), explainer: null }) }
}

const many = (count, severity, code) =>
  Array.from({ length: count }, (_, at) => ({ ...failureFinding({ code, message: 'No.' }), severity, line: at + 1 }))

test('past 25,000 results the gravest are kept, the commonest rule is cut first, and both the file and the user are told', async () => {
  const { report } = reportOf('')
  const files = [
    { ...report, findings: [...many(3, 'info', 'aside'), ...many(25_000, 'warning', 'common')] },
    { ...report, findings: [...many(2, 'warning', 'rare'), ...many(10, 'error', 'grave')] },
  ]
  const notes = []
  const { results, tool, invocations } = await runOf(files, { onNote: (note) => notes.push(note) })
  const counts = tool.driver.rules.map(({ id }, at) => [id, results.filter(({ ruleIndex }) => ruleIndex === at).length])
  expect(Object.fromEntries(counts)).toEqual({ grave: 10, rare: 2, common: 24_988 })
  expect(notes).toEqual([expect.stringContaining('leaves out 12 warnings and 3 notes')])
  expect(invocations[0].toolExecutionNotifications).toContainEqual({ level: 'warning', message: { text: notes[0] } })
  expect((await runOf(files, { all: true })).results).toHaveLength(25_015)
})

test('a description is cut to what GitHub takes, and the help keeps it whole', async () => {
  const { report } = reportOf('#1=A(#9);')
  const remark = 'Long. '.repeat(300)
  for (const example of report.examples.values()) example.explanation = { excerpts: [{ remark, lines: [] }] }
  const [rule] = (await runOf([report])).tool.driver.rules
  expect([rule.fullDescription.text.length, rule.help.text.trim()]).toEqual([1024, remark.trim()])
})

/** GitHub's definition, taken literally. */
function plainHashes(text) {
  const squeezed = `${text.replace(/\r\n?/g, '\n').replace(/[ \t]/g, '')}\uffff`
  const seen = []
  return [0, ...Array.from(squeezed.matchAll(/\n/g), ({ index }) => index + 1)].map((start) => {
    const units = squeezed
      .slice(start, start + 100)
      .padEnd(100, '\0')
      .split('')
    const hash = units
      .reduce((sum, unit) => BigInt.asUintN(64, sum * 37n + BigInt(unit.charCodeAt(0))), 0n)
      .toString(16)
    seen.push(hash)
    return `${hash}:${seen.filter((each) => each === hash).length}`
  })
}

test('a result has the hash of its line beside our own fingerprint', async () => {
  const { file, report } = reportOf("#1=A('Ж');\n#2=A(#9);")
  expect((await runOf([report])).results.at(-1).partialFingerprints).toEqual({
    'stepbench/v1': expect.stringMatching(/^[\da-f]{14}$/),
    primaryLocationLineHash: plainHashes(Buffer.from(file.bytes).toString())[8],
  })
})

test('the hash of an empty file is the one that GitHub gives', () => {
  expect(lineHashes(new Uint8Array(), new Set([1])).get(1)).toBe('c129715d7a2bc9a3:1')
})

test.each([
  ['line ends and blanks', '\ufeff a\tb\r\n\r \n𝒳 管\rlast'],
  ['lines that repeat', '#1=POINT((0.,0.,0.));\n'.repeat(12)],
  ['a line end across two pieces', `${'x'.repeat(2 ** 20 - 1)}\r\nnext\n`],
  ['a character across two pieces', `${'x'.repeat(2 ** 20 - 3)}\nЖЖ\n`.replace('x', 'xx')],
])('line hashes: %s', (_, text) => {
  const expected = plainHashes(text)
  const hashes = lineHashes(Buffer.from(text), new Set(expected.map((_, at) => at + 1).slice(1)))
  expect([...hashes.values()]).toEqual(expected.slice(1))
})
