import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { cubeText, OPEN_CUBE } from '../support/audited'
import { scratchFolder } from '../support/folders'
import { builtCli } from '../support/serve'

const IMPACTS = JSON.stringify({ format: 'stepbench-impacts', version: 1, impacts: { 'shell-open': 'suspect' } })

function delivery() {
  const pathOf = scratchFolder({
    'in/open.stp': OPEN_CUBE,
    'in/page.stp': '<html></html>',
    'in/whole.stp': cubeText(),
    'in/impacts.json': IMPACTS,
  })
  const run = (...words) => spawnSync(process.execPath, [builtCli, ...words], { cwd: pathOf(), encoding: 'utf8' })
  return { pathOf, run }
}

test.each([
  [1, []],
  [0, ['--impacts', 'in/impacts.json']],
  [1, ['--impacts', 'in/impacts.json', '--fail-on', 'suspect']],
  [0, ['--impacts', 'in/impacts.json', '--impact', 'shell-open=note', '--fail-on', 'formal']],
])('an open solid with no schema exits with %i, given %j', (status, flags) => {
  expect(delivery().run('audit', ...flags, 'in/open.stp')).toMatchObject({ status, stderr: '' })
})

test('a file that cannot be read gets no verdict, stops nothing, and exits with 2', () => {
  const { run, pathOf } = delivery()
  const { status, stdout } = run('audit', 'in', '--format', 'json')
  expect([status, JSON.parse(stdout).files.map(({ verdict }) => verdict)]).toEqual([2, ['faulty', null, 'sound']])
  const tally = '1 faulty, 1 sound and 1 not read'
  expect(run('audit', 'in', '-o', 'report.html').stdout).toContain(`3 files: ${tally}.`)
  expect(readFileSync(pathOf('report.html'), 'utf8')).toContain(tally)
})

test('mesh says beside the volume that it cannot be relied on', () => {
  const { stdout } = delivery().run('mesh', 'in/open.stp', '-o', 'open.stl')
  expect(stdout).toMatch(/Volume .* mm³, which cannot be relied on\n +Solid #\d+: its shell is open\./)
})
