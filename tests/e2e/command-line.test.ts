import { spawnSync } from 'node:child_process'
import { describe, expect, it } from 'vitest'
import { exchangeText } from '../support/exchange'
import { scratchFolder } from '../support/folders'
import { samplePath } from '../support/samples'
import { builtCli } from '../support/serve'

const FILES = {
  'search/test.exp': `SCHEMA test;
    ENTITY tank; depth : REAL; next : OPTIONAL tank; DERIVE half : REAL := depth / 2; WHERE deep : depth > 0; END_ENTITY;
    ENTITY ladder; rungs : INTEGER; WHERE counted : climb(rungs) = rungs; END_ENTITY;
    FUNCTION climb (n : INTEGER) : INTEGER; IF n = 0 THEN RETURN (0); END_IF; RETURN (1 + climb(n - 1)); END_FUNCTION;
    END_SCHEMA;`,
  'site.exp': 'SCHEMA site; USE FROM test; END_SCHEMA;',
  'data/good.stp': exchangeText('#1=TANK(3.,$);\n#2=TANK(1.,#1);'),
  'data/deeper/bad.step': exchangeText('#1=TANK(-1.,$);'),
  'data/notes.txt': 'not data',
  'ladder.stp': exchangeText('#1=LADDER(3000);'),
  'lost.ifc': exchangeText('#1=IFCWALL($);', { schema: 'IFC4' }),
  'empty.stp': '',
}

function run(line, cwd = scratchFolder(FILES)()) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [builtCli, ...line.split(' ')], {
    cwd,
    encoding: 'utf8',
  })
  return { status, stdout, stderr, json: line.includes('json') ? JSON.parse(stdout) : undefined }
}

describe('validate', () => {
  it('finds the same in a large file on any number of threads', () => {
    const tank = (_, at) =>
      `#${at + 1}=TANK(${at % 9999 === 0 ? '-' : ''}1.2345678901234,#${((at * 7919) % 150_000) + 1});`
    const records = Array.from({ length: 150_000 }, tank).join('\n')
    const folder = scratchFolder({ ...FILES, 'large.stp': exchangeText(records) })()
    const [one, three] = [1, 3].map((jobs) =>
      run(`validate large.stp --schema search/test.exp --jobs ${jobs} --format json`, folder),
    )
    expect(one.json.files[0].findings).toHaveLength(16)
    expect(three).toEqual(one)
  })

  it('takes folders, and exits 1 for errors', () => {
    const finding = {
      severity: 'error',
      kind: 'where',
      code: 'rule-violated',
      rule: 'tank.deep',
      instance: 1,
      line: 8,
      column: 1,
    }
    const files = [
      { schema: 'test', instances: 1, findings: [finding] },
      { schema: 'test', instances: 2, findings: [] },
    ]
    expect(run('validate data --format json')).toMatchObject({ status: 1, stderr: '', json: { files } })
  })

  it('has the stack for rules that recurse deeply', () => {
    expect(run('validate ladder.stp')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Valid: no problems in 1 instance.'),
    })
  })

  it('exits 2 without a schema, and says how to get it', () => {
    expect(run('validate lost.ifc')).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('stepbench schemas install ifc4'),
    })
  })

  it('carries on after a file that cannot be read', () => {
    const { status, stdout, stderr } = run('validate empty.stp data/good.stp')
    expect([status, stderr]).toEqual([2, 'stepbench: empty.stp: The file is empty.\n'])
    expect(stdout).toContain('2 files: 1 without errors, 1 not validated.')
  })
})

it.each(['validate data', 'info data/good.stp', 'get data/good.stp 1', 'check site.exp', 'schemas list', '--help'])(
  '%s writes no colours into a pipe, on a build server too',
  (line) => {
    const { stdout, stderr } = spawnSync(process.execPath, [builtCli, ...line.split(' ')], {
      cwd: scratchFolder(FILES)(),
      encoding: 'utf8',
      env: { ...process.env, CI: 'true', TERM: 'xterm', NO_COLOR: undefined },
    })
    expect(stdout).not.toBe('')
    expect(stdout + stderr).not.toContain('\x1b')
  },
)

it('info needs no schema', () => {
  const json = {
    schemaNames: ['ifc4'],
    header: { implementationLevel: '2;1' },
    instances: 1,
    types: { ifcwall: 1 },
    findings: [],
  }
  expect(run('info lost.ifc --format json')).toMatchObject({ status: 0, json })
})

it('info sums a file up, and says what it leaves out', () => {
  const info = (...words) =>
    spawnSync(process.execPath, [builtCli, 'info', samplePath('idler.stp'), ...words], { encoding: 'utf8' }).stdout
  expect(info()).toMatch(/Sound:[^]*8 parts, 16 pieces[^]*200 × 120 × 128 mm[^]*STEP AP214[^]*stepbench parts /)
  expect(JSON.parse(info('--format=json')).summary).toMatchObject({
    verdict: 'sound',
    origin: { format: 'STEP AP214', written: '2026-12-14' },
    unit: { used: 'mm' },
    parts: { parts: 8, pieces: 16 },
    piping: null,
  })
  expect(JSON.parse(info('--format=json', '--quick')).summary).toMatchObject({
    verdict: null,
    leftOut: expect.stringContaining('not checked'),
  })
})

it('get gives attributes by name, for scripts and for people', () => {
  expect(run('get data/good.stp #2 1 --format json').json).toMatchObject([
    { id: 2, types: ['tank'], attributes: { depth: 1, next: { ref: 1 }, half: 0.5 }, usedBy: [] },
    { id: 1, attributes: { next: null }, usedBy: [2] },
  ])
  expect(run('get data/good.stp 1').stdout).toMatch(/half \(derived\) +1\.5\n +used by +#2 tank.* as next/)
})

it('check takes its files as one set, and looks for others only when asked', () => {
  const schemas = [
    { name: 'site', entities: 0 },
    { name: 'test', entities: 2, types: 0, rules: 0, functions: 1 },
  ]
  expect(run('check site.exp search --format json')).toMatchObject({ status: 0, json: { schemas, findings: [] } })
  expect([run('check site.exp').status, run('check site.exp --find-used').status]).toEqual([1, 0])
})

it('schemas adds to the library and lists it', () => {
  const cwd = scratchFolder(FILES)()
  expect(run('schemas add site.exp', cwd).status).toBe(0)
  expect(run('schemas list --format json', cwd).json.available).toContainEqual(
    expect.objectContaining({ name: 'site', origin: 'library' }),
  )
})

it.each([
  ['info nowhere.stp', 'missing-file'],
  ['info site.exp', 'not-data'],
  ['get data/good.stp 9', 'no-such-instance'],
  ['get data/good.stp x', 'usage'],
  ['validate data --encoding morse', 'unknown-encoding'],
  ['validate', 'usage'],
  ['check data/good.stp', 'not-a-schema'],
])('%s exits 2, with one JSON value', (line, code) => {
  expect(run(`${line} --format json`)).toMatchObject({ status: 2, json: { error: { code } } })
})
