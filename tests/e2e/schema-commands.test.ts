import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { scratchFolder } from '../support/folders'
import { builtCli } from '../support/serve'

const PACKAGE = resolve(builtCli, '../../..')
const FILES = {
  'short/plant.exp': 'SCHEMA plant; USE FROM parts (pump); ENTITY skid; driver : pump; END_ENTITY; END_SCHEMA;',
  'short/parts.exp': `SCHEMA parts; ENTITY pump; head : REAL; WHERE lifts : head > 0; END_ENTITY;
    ENTITY valve; END_ENTITY; END_SCHEMA;`,
  'other.exp': 'SCHEMA other; ENTITY e; xs : SET OF REAL; WHERE SIZEOF(xs) >= 0; END_ENTITY; END_SCHEMA;',
  'faulty.exp': 'SCHEMA faulty; ENTITY e; x : nothing; END_ENTITY; END_SCHEMA;',
}

function inFolder() {
  const path = scratchFolder(FILES)
  const node = (...words) => spawnSync(process.execPath, words, { cwd: path(), encoding: 'utf8' })
  const run = (...words) => {
    const { status, stdout, stderr } = node(builtCli, ...words)
    return { status, stdout, stderr, json: words.includes('json') ? JSON.parse(stdout) : undefined }
  }
  return { path, node, run, read: (name) => readFileSync(path(name), 'utf8') }
}

test('check lints, unless it is told not to', () => {
  const { run } = inFolder()
  expect(run('check', 'other.exp', '--format', 'json')).toMatchObject({
    status: 0,
    json: { findings: [{ severity: 'warning', kind: 'schema', code: 'constant-rule' }] },
  })
  expect(run('check', 'other.exp', '--no-lints').stdout).toContain('No problems')
})

test('longform writes a schema that checks, from a folder or from its root alone', () => {
  const { run, read } = inFolder()
  expect(run('longform', 'short', '-o', 'a.exp')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Wrote plant to a.exp: 2 entities'),
  })
  expect(run('longform', 'short/plant.exp', '-o', 'b.exp', '--format', 'json').json).toMatchObject({
    schema: 'plant',
    files: ['b.exp'],
    entities: 2,
    findings: [],
  })
  expect(read('a.exp')).toBe(read('b.exp'))
  expect(run('check', 'a.exp').stdout).toContain('No problems')
})

test.each(['longform', 'codegen'])('%s writes nothing for a schema with errors', (command) => {
  const { run, path } = inFolder()
  expect(run(command, 'faulty.exp', '-o', 'out', '--format', 'json')).toMatchObject({
    status: 1,
    json: { files: [], findings: [{ code: 'unknown-name' }] },
  })
  expect(existsSync(path('out'))).toBe(false)
})

test.each(['longform', 'codegen'])('%s does not write over an input', (command) => {
  const { run, read } = inFolder()
  expect(run(command, 'short/plant.exp', '-o', 'short/parts.exp')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/parts\.exp.* (input|reads)/),
  })
  expect(read('short/parts.exp')).toBe(FILES['short/parts.exp'])
})

test.each(['longform', 'codegen'])('%s asks which of several schemas is the root', (command) => {
  const { run } = inFolder()
  const words = [command, 'short', 'other.exp', '-o', 'out']
  expect(run(...words)).toMatchObject({ status: 2, stderr: expect.stringMatching(/plant or other.*--root/s) })
  expect(run(...words, '--root', 'OTHER', '--format', 'json')).toMatchObject({ status: 0, json: { schema: 'other' } })
})

test('generated code checks and runs against the built package', () => {
  const { run, node, path, read } = inFolder()
  const { files } = run('codegen', 'short', '-o', 'made', '--format', 'json').json
  mkdirSync(path('node_modules'))
  symlinkSync(PACKAGE, path('node_modules/stepbench'), 'junction')
  ts.sys.writeFile(path('package.json'), '{"type":"module"}')
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es2022.d.ts'], types: [] }
  const program = ts.createProgram(
    files.map((file) => path(file)),
    options,
  )
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([])
  program.emit()

  const script = `
    const [library, plant] = [await import('stepbench'), await import('./made/index.js')]
    const made = plant.create()
    made.create('skid', { driver: made.create('pump', { head: -1 }) })
    await made.save('skid.stp')
    const again = library.open('skid.stp', { schema: library.loadSchema('short') })
    const rules = again.validate().flatMap(({ rule }) => rule ?? [])
    console.log(JSON.stringify([import.meta.resolve('stepbench'), again.all('skid')[0].driver.head, rules]))`
  const { stdout, stderr } = node('--input-type=module', '-e', script)
  expect(stderr).toBe('')
  expect(JSON.parse(stdout)).toEqual([pathToFileURL(resolve(PACKAGE, 'out/main/library.js')).href, -1, ['pump.lifts']])
  expect(read('skid.stp')).toContain('PUMP(-1.')
})
