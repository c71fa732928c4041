import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { scratchFolder } from '../support/folders'
import { builtCli } from '../support/serve'

const schemaWith = (type) =>
  `SCHEMA shapes; ENTITY point; x: ${type}; END_ENTITY; ENTITY ring; centre: point; END_ENTITY; END_SCHEMA;`

function run(text, ...words) {
  const pathOf = scratchFolder({ 'shapes.exp': text })
  const options = { cwd: pathOf(), encoding: 'utf8' } as const
  const result = spawnSync(process.execPath, [builtCli, 'diagram', 'shapes.exp', '-o', 'out.svg', ...words], options)
  return { ...result, svg: existsSync(pathOf('out.svg')) ? readFileSync(pathOf('out.svg'), 'utf8') : null }
}

test('writes a small schema whole', () => {
  const { status, stdout, svg } = run(schemaWith('REAL'))
  expect([status, stdout]).toEqual([0, 'Wrote shapes to out.svg: 3 boxes and 2 lines.\n'])
  expect(svg).toContain('>centre</text>')
})

test.each([
  [['--entity', 'ring'], 2],
  [['--entity', 'ring', '--only'], 1],
  [['--schemas'], 1],
])('%j chooses what is drawn', (words, boxes) => {
  expect(JSON.parse(run(schemaWith('REAL'), '--format=json', ...words).stdout)).toMatchObject({ boxes, notes: [] })
})

test('reports faults, and draws what was read', () => {
  const { status, stdout, svg } = run(schemaWith('lenght'))
  expect(status).toBe(1)
  expect(stdout).toContain('1 error. What could be read is drawn.')
  expect(svg).toContain('>lenght?</text>')
})

test.each([
  [['--entity', 'rnig'], 'Did you mean ring?'],
  [['--only'], 'Name the entities'],
  [['-o', 'out.png'], 'should end in .svg'],
])('refuses %j', (words, message) => {
  const { status, stderr, svg } = run(schemaWith('REAL'), ...words)
  expect([status, svg]).toEqual([2, null])
  expect(stderr).toContain(message)
})
