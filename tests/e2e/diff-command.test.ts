import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { exchangeText } from '../support/exchange'
import { scratchFolder } from '../support/folders'
import { builtCli } from '../support/serve'
import { samplePath } from '../support/samples'

function diff(other, ...words) {
  const pathOf = scratchFolder({
    'test.exp': 'SCHEMA test; ENTITY tank; tag : STRING; depth : REAL; END_ENTITY; END_SCHEMA;',
    'a.stp': exchangeText("#1=TANK('a',1.);\n#2=TANK('b',2.);"),
    'b.stp': exchangeText(other),
  })
  return spawnSync(process.execPath, [builtCli, 'diff', 'a.stp', 'b.stp', ...words], {
    cwd: pathOf(),
    encoding: 'utf8',
  })
}

test('other ids in another order are no difference', () => {
  expect(diff("#7=TANK('b',2.0);#8=TANK('a',1.);")).toMatchObject({
    status: 0,
    stdout: 'No difference in 2 instances.\n',
  })
})

test('a changed value is named, in text and in JSON', () => {
  const other = "#7=TANK('b',3.);\n#8=TANK('a',1.);\n#9=TANK('c',1.);"
  expect(diff(other)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^~ #7 tank b depth 3 \(was #2\)\n {4}depth: 2\. -> 3\.\n\+ #9 tank c depth 1\n/),
  })
  expect(JSON.parse(diff(other, '--format', 'json').stdout)).toMatchObject({
    added: [{ id: 9, type: 'tank', line: 10 }],
    removed: [],
    changed: [{ id: 7, before: { id: 2 }, attributes: [{ name: 'depth', before: '2.', after: '3.' }] }],
  })
})

test('of a long value, the stretch that differs is shown', () => {
  const { stdout } = diff(`#1=TANK('a${'-'.repeat(300)}z',1.);\n#2=TANK('b',2.);`)
  expect(stdout).toContain('    tag, from character 2: a -> a---')
})

test('changes to a model are told above the records', () => {
  const run = (...words) =>
    spawnSync(
      process.execPath,
      [builtCli, 'diff', samplePath('idler-earlier.stp'), samplePath('idler.stp'), ...words],
      { encoding: 'utf8' },
    )
  expect(run()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(
      /^Collar added to Belt idler\nPulley moved 10 mm along x\n.*\nOtherwise only the files' internal numbering differs.\n\nRecords:\n/,
    ),
  })
  expect(JSON.parse(run('--format', 'json').stdout).changes[1]).toMatchObject({
    kind: 'moved',
    ids: [expect.any(Number)],
    figures: { distance: 10, translation: [10, 0, 0] },
  })
})
