import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { readExchangeFile } from '@shared/part21/exchange-file'
import Ajv from 'ajv/dist/2020'
import addFormats from 'ajv-formats'
import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, onTestFinished, test } from 'vitest'
import { seriousViolations } from '../support/axe'
import { scratchFolder } from '../support/folders'
import { samplePath } from '../support/samples'
import { builtCli } from '../support/serve'
import { renumbered } from '../support/shuffle'
import { openWindow } from '../support/window'
import { TANK_SCHEMA, tankFile, TANKS } from './tank-files'

const SARIF_SCHEMA = '../../node_modules/@microsoft/sarif-multitool-ts/assets/sarif-2.1.0.schema.json'
const MARKUP = '<img src=x>&'

/** A valid file, one that is no STEP file, one with a violation and one without its schema, in that order. */
function delivery() {
  const pathOf = scratchFolder({
    'search/tank_farm.exp': TANK_SCHEMA,
    'in/a.stp': tankFile(TANKS.slice(0, 2)),
    'in/b.stp': '<html>Not found</html>',
    'in/c d.stp': tankFile([...TANKS.slice(0, 2), `#3=TANK('=1+${MARKUP}',-40.,#1);`]),
    'in/e.stp': tankFile(TANKS, 'ELSEWHERE'),
  })
  const validate = (...words) =>
    spawnSync(process.execPath, [builtCli, 'validate', ...words], { cwd: pathOf(), encoding: 'utf8' })
  return { pathOf, validate, read: (name) => readFileSync(pathOf(name), 'utf8') }
}

describe('a folder', () => {
  test('gives the same, in order, on one thread and on several, and a bad file stops nothing', () => {
    const { validate } = delivery()
    const [one, several] = ['1', '3'].map((jobs) => validate('in', '--format', 'json', '--jobs', jobs))
    expect(several).toMatchObject({ status: 2, stdout: one.stdout })
    expect(JSON.parse(several.stdout).files).toMatchObject([
      { file: 'in/a.stp', findings: [] },
      { file: 'in/b.stp', error: { message: expect.stringContaining('HTML') } },
      { file: 'in/c d.stp', findings: [{ rule: 'tank.holds_something' }] },
      { file: 'in/e.stp', schema: null },
    ])
  })

  test('as SARIF is valid by the published schema', () => {
    const log = JSON.parse(delivery().validate('in', '--format', 'sarif').stdout)
    const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }))
    const isValid = ajv.compile(JSON.parse(readFileSync(fileURLToPath(new URL(SARIF_SCHEMA, import.meta.url)), 'utf8')))
    expect(isValid(log) ? [] : isValid.errors).toEqual([])
    expect(isValid({ ...log, runs: [{ results: [] }] })).toBe(false)
    const [{ results, tool, invocations }] = log.runs
    const result = results.find(({ ruleId }) => ruleId === 'tank.holds_something')
    expect(result.locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: 'in/c%20d.stp' },
      region: { startLine: 10 },
    })
    expect(tool.driver.rules[result.ruleIndex].help.text).toContain('litres > 0')
    expect(invocations[0].executionSuccessful).toBe(false)
  })

  test('as JUnit tells a violation from a file that could not be validated', () => {
    const { validate, read } = delivery()
    expect(validate('in', '-o', 'out.xml').stdout).toContain('Wrote the report to out.xml.')
    const suites = read('out.xml').matchAll(/<testsuite name="([^"]+)" tests="\d+" failures="(\d+)" errors="(\d+)"/g)
    expect(Array.from(suites, (match) => match.slice(1).join(' '))).toEqual([
      'in/a.stp 0 0',
      'in/b.stp 0 1',
      'in/c d.stp 1 0',
      expect.stringMatching(/^in\/e\.stp \d 1$/),
    ])
  })

  test('as CSV and XLSX lists the findings, and no name becomes a formula', () => {
    const { validate, read, pathOf } = delivery()
    for (const name of ['out.csv', 'out.xlsx']) expect(validate('in', '-o', name).status).toBe(2)
    expect(read('out.csv')).toMatch(/in\/c d\.stp,error,tank\.holds_something,where,rule-violated,10,1,3,tank,"?'=1\+/)
    const parts = Object.entries(unzipSync(readFileSync(pathOf('out.xlsx'))))
    const xml = parts.map(([, bytes]) => strFromU8(bytes)).join('')
    expect(Array.from(xml.matchAll(/<sheet [^>]*name="(\w+)"/g), ([, name]) => name)).toEqual([
      'Files',
      'Rules',
      'Findings',
    ])
    expect(xml).toContain('tank.holds_something')
    expect(xml).not.toContain('<f>')
  })
})

test('a report never takes the place of a data file, and is refused before the work where it cannot be written', () => {
  const { validate, read } = delivery()
  const before = read('in/a.stp')
  for (const [words, cause] of [
    [['--format', 'html', '-o', 'in/a.stp'], 'in/a.stp'],
    [['--write-baseline', 'in/e.stp'], 'name of a data file'],
    [['--write-baseline', 'in/e.exp'], 'name of a schema'],
    [['-o', 'nowhere/out.html'], 'folder does not exist'],
    [['-o', 'out.pdf'], '-o needs --format'],
  ]) {
    expect(validate('in/a.stp', ...words)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) })
  }
  expect(read('in/a.stp')).toBe(before)
})

describe('a baseline', () => {
  test('accepts its findings under other ids and in another order, and fails on a new one alone', () => {
    const { validate, pathOf } = delivery()
    const file = readExchangeFile(readFileSync(samplePath('skid-with-faults.stp')))
    expect(validate(samplePath('skid-with-faults.stp'), '--write-baseline', 'base.json').status).toBe(0)
    const judged = (edit) => {
      writeFileSync(pathOf('next.stp'), renumbered(file, 5, edit).copy.bytes)
      const { status, stdout } = validate('next.stp', '--baseline', 'base.json', '--format', 'json')
      return { status, ...JSON.parse(stdout).files[0] }
    }
    expect(judged()).toMatchObject({ status: 0, findings: [], baseline: { known: 7, gone: 0 } })
    expect(judged((text, id) => (id === 509 ? `${text}#999999=DIRECTION('new',$);` : text))).toMatchObject({
      status: 1,
      findings: [{ code: 'missing-value' }],
      baseline: { known: 7 },
    })
  })

  test('of format 1 still holds', () => {
    const { validate, pathOf } = delivery()
    const accepted = [{ rule: 'tank.holds_something', fingerprints: ['1059c256da7d85'] }]
    const stored = { format: 'stepbench-baseline', version: 1, files: [{ file: 'in/c d.stp', accepted }] }
    writeFileSync(pathOf('base.json'), JSON.stringify(stored))
    expect(validate('in/a.stp', 'in/c d.stp', '--baseline', 'base.json')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('2 without new errors; 1 finding in the baseline'),
    })
  })

  test('is not written from a run that could not validate, nor read when it is no baseline', () => {
    const { validate, pathOf } = delivery()
    expect(validate('in', '--write-baseline', 'base.json').status).toBe(2)
    expect(existsSync(pathOf('base.json'))).toBe(false)
    writeFileSync(pathOf('base.json'), '{"format":"stepbench-baseline","version":99}')
    expect(validate('in/a.stp', '--baseline', 'base.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('version 99'),
    })
  })
})

test('the HTML report stands alone, explains each rule, and from the window has pictures', async () => {
  const { validate, pathOf } = delivery()
  validate('in', '-o', 'folder.html')
  const window = await openWindow([samplePath('skid-with-faults.stp')], { blank3d: true })
  onTestFinished(window.close)
  const { page } = window
  await window.settled()
  await page.getByRole('button', { name: 'Export a report' }).click()
  await page.getByRole('menuitem', { name: 'HTML' }).click()
  await window.choosePath(pathOf('skid.html'))
  await page.getByText(/^Wrote a report of \d+ findings to skid\.html/).waitFor()
  expect(window.errors).toEqual([])

  await page.goto(pathToFileURL(pathOf('skid.html')).href)
  await page.getByText(/^Faulty: /).waitFor()
  const rule = page.locator('.rule', { has: page.getByRole('heading', { name: 'swept_disk_solid.has_a_wall' }) })
  expect(await rule.innerText()).toContain('wall is -4.5')
  // The causes that have a place come first, then the window's two pictures of the whole model.
  const widths = await page.locator('img').evaluateAll((all) => all.map((each) => each.naturalWidth))
  expect(widths.join()).toMatch(/^(720,)+960,960$/)
  expect(await seriousViolations(page)).toEqual([])
  await window.screenshot('report')

  await page.goto(pathToFileURL(pathOf('folder.html')).href)
  await page.getByText('3 of 4 files did not pass').waitFor()
  await page.getByText(MARKUP).first().waitFor()
  expect(await page.locator('img, script, link').count()).toBe(0)
  expect(await seriousViolations(page)).toEqual([])
})
