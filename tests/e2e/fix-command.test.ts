import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { gunzipSync, gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { cubeText, OPEN_CUBE } from '../support/audited'
import { corpusPath, describeCorpus } from '../support/corpus'
import { exchangeText } from '../support/exchange'
import { scratchFolder } from '../support/folders'
import { builtCli } from '../support/serve'

const FAULTY = exchangeText("#1=tank('a',2.5); /* kept */\n#2=TANK($,3.);\n#3=TANK('c',-1.);")
const FIXED = FAULTY.replace('tank', 'TANK').replace('$', "''")
const FILES = {
  'search/test.exp':
    'SCHEMA test; ENTITY tank; tag : STRING; depth : REAL; WHERE deep : depth > 0; END_ENTITY; END_SCHEMA;',
  'faulty.stp': FAULTY,
  'fixed.stp': FIXED,
  'packed.stpZ': gzipSync(FAULTY),
  'lost.stp': FAULTY.replace('TEST', 'ELSEWHERE'),
  'open.stp': OPEN_CUBE,
  'unitless.stp': cubeText()
    .replace(/#\d+=\(LENGTH_UNIT.*/, '')
    .replace(/(UNIT_ASSIGNED_CONTEXT\(\()#\d+,/, '$1'),
}

function inFolder() {
  const path = scratchFolder(FILES)
  const run = (...words) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [builtCli, ...words], {
      cwd: path(),
      encoding: 'utf8',
      maxBuffer: 2 ** 26,
    })
    return { status, stdout, stderr, json: words.includes('json') ? JSON.parse(stdout) : undefined }
  }
  return { path, run, read: (name) => readFileSync(path(name), 'utf8') }
}

test('writes the safe fixes and no other change, and counts them in JSON', () => {
  const { run, read } = inFolder()
  const { status, json } = run('fix', 'faulty.stp', '-o', 'out.stp', '--format', 'json')
  expect([status, read('out.stp'), read('faulty.stp')]).toEqual([0, FIXED, FAULTY])
  expect(json).toMatchObject({
    applied: 2,
    remaining: 1,
    appliedByCode: { 'missing-value': 1 },
    placeholders: 1,
    instances: 3,
    schema: 'test',
  })
})

test('refuses to write over its input under any name, or to guess where to write', () => {
  const { path, run, read } = inFolder()
  symlinkSync(path('faulty.stp'), path('link.stp'))
  for (const output of [['-o', './faulty.stp'], ['-o', 'link.stp'], []]) {
    expect(run('fix', 'faulty.stp', ...output)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--in-place'),
    })
  }
  expect(read('faulty.stp')).toBe(FAULTY)
})

test('--in-place writes over the file, and says what is left', () => {
  const { run, read } = inFolder()
  expect(run('fix', 'faulty.stp', '--in-place').stdout).toMatch(/Mended 2 findings in faulty.stp[^]*Left: 1 error\./)
  expect(read('faulty.stp')).toBe(FIXED)
})

test('--in-place does not touch a file that no safe fix applies to', () => {
  const { path, run } = inFolder()
  const { mtimeMs } = statSync(path('fixed.stp'))
  expect(run('fix', 'fixed.stp', '--in-place').stdout).toContain('No safe fix applies')
  expect(statSync(path('fixed.stp')).mtimeMs).toBe(mtimeMs)
})

test('a compressed file stays compressed, unless the new name says otherwise', () => {
  const { path, run, read } = inFolder()
  run('fix', 'packed.stpZ', '-o', 'plain.stp')
  run('fix', 'packed.stpZ', '--in-place')
  expect([read('plain.stp'), gunzipSync(readFileSync(path('packed.stpZ'))).toString()]).toEqual([FIXED, FIXED])
})

test('without a schema it mends the syntax, and says so', () => {
  const { run, read } = inFolder()
  expect(run('fix', 'lost.stp', '-o', 'out.stp')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Only the syntax was checked.'),
  })
  expect(read('out.stp')).toBe(FILES['lost.stp'].replace('tank', 'TANK'))
})

test('a file that cannot be read gives status 2 and no output', () => {
  const { path, run } = inFolder()
  expect(run('fix', 'absent.stp', '-o', 'out.stp').status).toBe(2)
  expect(existsSync(path('out.stp'))).toBe(false)
})

test('--apply makes the repairs that plain fix does not', () => {
  const { run, read } = inFolder()
  run('fix', 'open.stp', '-o', 'same.stp')
  expect(read('same.stp')).toBe(OPEN_CUBE)
  expect(run('fix', 'open.stp', '-o', 'out.stp', '--apply', 'shell-open', '--format', 'json').json).toMatchObject({
    appliedByCode: { 'shell-open': 1 },
    repaired: [{ code: 'shell-open', repair: expect.stringContaining('Close the shell') }],
    notRepaired: [],
    verdict: 'sound',
  })
})

test('--apply does not guess a unit, and says how to name it', () => {
  const { run, read } = inFolder()
  const words = ['fix', 'unitless.stp', '-o', 'out.stp', '--apply', 'unit-missing']
  expect(run(...words).stdout).toMatch(/Not repaired unit-missing:\n.*name it with --unit[^]*The result is faulty/)
  expect(run(...words, '--unit', 'inch').stdout).toContain('The result is sound.')
  expect(read('out.stp')).toContain("CONVERSION_BASED_UNIT('inch'")
})

test('--apply refuses an unknown code, and lists those that have repairs', () => {
  const { status, stderr } = inFolder().run('fix', 'open.stp', '-o', 'out.stp', '--apply', 'shell-opne')
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Did you mean shell-open\?.*face-reversed/)])
})

describeCorpus('the AP227 plant', () => {
  test('loses findings and no instance', () => {
    const { run } = inFolder()
    const options = ['--schema', corpusPath('schemas', 'ap227e2.exp'), '--format', 'json']
    const plant = corpusPath('step', 'ap227-plant-piping.stp')
    const { json } = run('fix', plant, '-o', 'out.stp', ...options)
    const [before, after] = run('validate', plant, 'out.stp', ...options).json.files
    expect([json.instances, after.instances]).toEqual([18_814, 18_814])
    expect(after.findings.length).toBeLessThan(before.findings.length - 1000)
  })
})
