import { once } from 'node:events'
import { createServer } from 'node:http'
import { stripVTControlCharacters } from 'node:util'
import { auditJson, auditLines } from '@main/cli/commands/audit-output'
import { auditTask } from '@main/cli/engine/audit-task'
import { meshTask } from '@main/cli/engine/mesh-task'
import { validateTask } from '@main/cli/engine/validate-task'
import { impactOverride } from '@main/cli/options'
import { readImpacts } from '@main/reports/impacts-file'
import { reportBytes } from '@main/reports/report-bytes'
import { DEFAULT_TOLERANCE } from '@shared/geometry/tolerance'
import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { cubeText, OPEN_CUBE, PUMP_SCHEMA, PUMPS } from '../../support/audited'
import { exchangeText } from '../../support/exchange'
import { scratchFolder } from '../../support/folders'
import { withoutProxies } from '../../support/proxy'

const NAMELESS_IS_FORMAL = { settings: { impacts: { 'pump.named': 'formal' } } }

function requestFor(text, more = {}) {
  const path = scratchFolder({ 'a.stp': text, 'search/test.exp': PUMP_SCHEMA })('a.stp')
  return { path, options: { format: 'text' }, muted: [], settings: {}, allowedFolders: [], download: false, ...more }
}

const audit = (text, more?) => auditTask(requestFor(text, more))
const linesOf = (audited, options = {}) => auditLines('a.stp', audited, options).map(stripVTControlCharacters)

describe('the text', () => {
  test('opens with the verdict, gives a cause one line and one example, and counts the rest', async () => {
    expect(linesOf(await audit(PUMPS, NAMELESS_IS_FORMAL))).toEqual([
      'a.stp',
      'Faulty: 1 harmful cause.',
      expect.stringMatching(/^Checked in 3 instances: syntax.* schema/),
      '',
      'harmful pump.lifts (2 findings)',
      expect.stringMatching(/^ {2}a\.stp:8:1 {2}#1 {2}head is -1/),
      '',
      'Of no harm: 1 formal finding (--all lists them).',
      'It does not conform to test.',
      'Using test (test.exp), from STEPBENCH_SCHEMA_PATH.',
    ])
  })

  test('has every finding and its reason with --all', async () => {
    const text = linesOf(await audit(PUMPS, NAMELESS_IS_FORMAL), { all: true }).join('\n')
    expect(text.match(/a\.stp:\d+/g)).toEqual(['a.stp:8', 'a.stp:9', 'a.stp:10'])
    expect(text).toContain('The project chose to count this as formal.')
  })

  test('says what was left out for want of a schema, and how to get it', async () => {
    const lines = linesOf(await audit(cubeText()))
    expect(lines[1]).toBe('Sound: nothing harmful or suspect in what was checked.')
    expect(lines.slice(3)).toEqual([
      'Not checked:',
      expect.stringContaining('Schema: The schema NOWHERE was not found'),
      expect.stringContaining('"stepbench schemas add FILE"'),
      'Whether it conforms to its schema is not known.',
    ])
  })

  test('does not call a file plainly sound, or conforming, because its findings are muted', async () => {
    const lines = linesOf(await audit(PUMPS, { muted: ['pump'] }))
    expect(lines[1]).toBe('Sound: nothing harmful or suspect, apart from 3 findings set aside.')
    expect(lines.at(-2)).toBe('It does not conform to test.')
  })
})

test('JSON has the place of a finding and the reason of a cause, and no marks', async () => {
  const audited = await audit(OPEN_CUBE)
  const json = auditJson('a.stp', audited)
  expect(json).toMatchObject({ verdict: 'faulty', conforms: null, requirements: [] })
  expect(json.checks).toContainEqual(expect.objectContaining({ name: 'schema', ran: false, applies: true }))
  expect(json.causes).toMatchObject([{ name: 'shell-open', reason: expect.any(String), example: { point: { 2: 0 } } }])
  expect(audited.findings.some(({ marks }) => marks)).toBe(true)
  expect(JSON.stringify(json)).not.toContain('marks')
})

test('a baseline is written and used without a schema, and never hides what was not checked', async () => {
  const { accepted } = await audit(OPEN_CUBE, { accepted: 'all' })
  expect(accepted.map(({ rule }) => rule)).toEqual(['shell-open'])
  expect((await audit(OPEN_CUBE, { accepted })).outcome).toMatchObject({
    baseline: { known: 1 },
    audit: { verdict: 'sound', unchecked: [{ name: 'schema-missing' }] },
  })
})

test('rules that cannot be checked fall short of what was asked, and leave the file in doubt', async () => {
  const rules = [{ file: 'ours.exp', text: 'RULE few FOR (nothing); WHERE TRUE; END_RULE;' }]
  const { outcome } = await audit(cubeText(), { rules })
  expect(outcome).toMatchObject({
    audit: { verdict: 'doubtful', causes: [{ name: 'rules-faulty' }] },
    shortfalls: [expect.stringContaining('schema')],
  })
})

test('a failed download is said with its cause, is tried once, and the other checks still run', async () => {
  let requests = 0
  const mirror = createServer((_, response) => {
    requests++
    response.writeHead(503).end()
  })
  await once(mirror.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void mirror.close().closeAllConnections())
  withoutProxies()
  vi.stubEnv('STEPBENCH_SCHEMA_MIRROR', `http://127.0.0.1:${mirror.address().port}`)
  const text = OPEN_CUBE.replace('NOWHERE', 'CONFIG_CONTROL_DESIGN')

  await audit(text)
  expect(requests).toBe(0)
  await audit(text, { download: true })
  const { outcome } = await audit(text, { download: true })
  expect(outcome.shortfalls).toEqual([expect.stringMatching(/could not be downloaded .* answered 503/)])
  expect([outcome.audit.verdict, requests]).toEqual(['faulty', 1])
})

describe("a project's impacts", () => {
  test.each(['shell-open', 'shell-open=grave', '=note', 'a=note=note'])('--impact %s is refused', (typed) => {
    expect(() => impactOverride(typed)).toThrow('NAME=IMPACT')
  })

  test('are named in any case, and a name that matches nothing is warned of', async () => {
    const impacts = impactOverride('PUMP.Lift = Note', impactOverride('pump=suspect'))
    const { outcome, unknownNames } = await audit(PUMPS, { settings: { impacts } })
    expect(outcome.audit.verdict).toBe('doubtful')
    expect([...unknownNames.values()]).toEqual([
      '--impact pump.lift changes nothing: there is no such rule. Did you mean pump.lifts?',
    ])
  })

  const read = (value) => readImpacts(scratchFolder({ 'i.json': JSON.stringify(value) })('i.json'))
  const HEADING = { format: 'stepbench-impacts', version: 1 }

  test('are read from a file', async () => {
    expect(await read({ ...HEADING, impacts: { 'Pump.Lifts': 'note' } })).toEqual({ 'pump.lifts': 'note' })
  })

  test.each([
    [{ pump: 'note' }, 'not a Stepbench list of impacts'],
    [{ ...HEADING, version: 2 }, 'version 2'],
    [{ ...HEADING, impacts: { pump: 'grave' } }, 'damaged at impacts.pump'],
  ])('%j is refused', (value, message) => expect(read(value)).rejects.toThrow(message))
})

describe('a report', () => {
  const bytesOf = async (text, reportFormat, options = {}) =>
    reportBytes([(await audit(text, { ...NAMELESS_IS_FORMAL, reportFormat })).report], reportFormat, options)
  const textOf = async (...given) => Buffer.from(await bytesOf(...given)).toString()

  test('in HTML opens with the verdict and the causes, and folds what does no harm', async () => {
    const [before, folded] = (await textOf(PUMPS, 'html')).split('<details class="folded">')
    expect(before).toMatch(/Faulty: 1 harmful cause[^]*Checked: syntax[^]*badge harmful[^]*lifts/)
    expect(before).not.toContain('named')
    expect(folded).toMatch(/^<summary>Of no harm: 1 formal finding<[^]*named/)
  })

  test('in HTML has a picture of a cause in a shape, or else of the model', async () => {
    const picturesIn = async (text) =>
      Array.from((await textOf(text, 'html')).matchAll(/alt="(.*?)"/g), ([, alt]) => alt)
    expect(await picturesIn(OPEN_CUBE)).toEqual([expect.stringContaining('marked in red')])
    expect(await picturesIn(cubeText())).toEqual(['The model in 3D'])
    expect(await picturesIn(PUMPS)).toEqual([])
  })

  test('in SARIF takes its levels from the impacts, where that of validate keeps to severities', async () => {
    const levelsIn = (text) => JSON.parse(text).runs[0].results.map(({ level }) => level)
    const sarif = await textOf(PUMPS, 'sarif')
    expect(levelsIn(sarif)).toEqual(['error', 'error', 'note'])
    expect(JSON.parse(sarif).runs[0].artifacts[0].properties).toMatchObject({ verdict: 'faulty', conforms: false })
    const { report } = validateTask(requestFor(PUMPS.replace('5.)', '5)'), { reportFormat: 'sarif' }))
    const validated = levelsIn(Buffer.from(await reportBytes([report], 'sarif')).toString())
    expect(validated).toEqual(report.findings.map(({ severity }) => severity))
    expect(await textOf(OPEN_CUBE, 'sarif')).not.toContain('marks')
  })

  test.each([
    [undefined, 1],
    ['formal', 2],
  ])('in JUnit, failing on %s, has %i failures', async (failOn, failures) => {
    expect(await textOf(PUMPS, 'junit', { failOn })).toContain(`tests="3" failures="${failures}" errors="0"`)
  })

  test('in JUnit has no error for a missing schema', async () => {
    expect(await textOf(cubeText(), 'junit')).toContain('failures="0" errors="0" skipped="1"')
  })

  test('in CSV and XLSX has the impact and the verdict, after the columns of validate', async () => {
    const [heading, ...rows] = (await textOf(PUMPS, 'csv')).trim().split(/\r?\n/)
    expect(heading).toContain('Message,Follows from,Impact,Verdict')
    expect(rows.map((row) => /(\w+),faulty/.exec(row)[1])).toEqual(['harmful', 'harmful', 'formal'])
    const workbook = Object.values(unzipSync(await bytesOf(exchangeText("#1=PUMP('P',1.);"), 'xlsx')))
    expect(workbook.map((part) => strFromU8(part)).join()).toMatch(/Conforms[^]*Sound/)
  })
})

test('mesh names a solid whose volume cannot be relied on', async () => {
  const doubtsOf = async (text) => {
    const request = requestFor(text)
    return (await meshTask({ ...request, output: `${request.path}.stl`, tolerance: DEFAULT_TOLERANCE })).volumeDoubts
  }
  const solid = Number(/#(\d+)=MANIFOLD/.exec(OPEN_CUBE)[1])
  expect(await doubtsOf(OPEN_CUBE)).toEqual([{ instance: solid, reason: expect.stringContaining('open') }])
  expect(await doubtsOf(cubeText())).toEqual([])
})
