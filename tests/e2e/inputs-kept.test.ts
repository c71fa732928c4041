import { spawnSync } from 'node:child_process'
import { linkSync, readFileSync, symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { exchangeText } from '../support/exchange'
import { scratchFolder } from '../support/folders'
import { builtCli } from '../support/serve'

const FILES = {
  'k.stp': exchangeText("#1=tank('a');"),
  'search/test.exp': 'SCHEMA test; USE FROM base; END_SCHEMA;',
  'search/base.exp': 'SCHEMA base; ENTITY tank; tag : STRING; END_ENTITY; END_SCHEMA;',
  'code/index.ts': 'SCHEMA works; ENTITY pump; END_ENTITY; END_SCHEMA;',
  'top.stp': exchangeText("#1=DOCUMENT_FILE('part.stp','',$,$,'',$);"),
  'part.stp': exchangeText("#1=CARTESIAN_POINT('',(0.,0.,0.));#2=SPHERE('',2.,#1);"),
}

test.each([
  ['piping k.stp --format csv -o k.stp', 'k.stp'],
  ['piping k.stp --schema search -o link.csv', 'search/base.exp'],
  ['fix k.stp --schema search/test.exp -o search/test.exp', 'search/test.exp'],
  ['fix k.stp -o search/base.exp', 'search/base.exp'],
  ['validate k.stp -o link.html', 'search/test.exp'],
  ['validate k.stp --write-baseline link.json', 'search/base.exp'],
  ['mesh part.stp -o link.stl', 'part.stp'],
  ['iso k.stp -o link.html', 'k.stp'],
  ['mesh top.stp -o link.stl', 'part.stp'],
  ['parts k.stp -o link.csv', 'k.stp'],
  ['pmi k.stp -o link.csv', 'k.stp'],
  ['extract k.stp 1 -o link.json', 'k.stp'],
  ['anonymize top.stp -o part.stp', 'part.stp'],
  ['codegen code/index.ts -o code', 'code/index.ts'],
])('%s is refused, and %s stays as it is', (line, input) => {
  const pathOf = scratchFolder(FILES)
  for (const name of ['link.csv', 'link.html', 'link.stl']) symlinkSync(pathOf(input), pathOf(name))
  linkSync(pathOf(input), pathOf('link.json'))
  const ran = spawnSync(process.execPath, [builtCli, ...line.split(' ')], { cwd: pathOf(), encoding: 'utf8' })
  expect(ran).toMatchObject({ status: 2, stderr: expect.stringContaining('This is an input, and would be lost') })
  expect(readFileSync(pathOf(input), 'utf8')).toBe(FILES[input])
})

test.each([
  ['piping k.stp --format csv -o part.stp', 'part.stp', 'a model'],
  ['piping k.stp --format csv -o search/test.exp', 'search/test.exp', 'a schema'],
  ['longform code/index.ts -o k.stp', 'k.stp', 'a model'],
  ['fix k.stp -o code/index.ts', 'code/index.ts', 'a schema'],
])('%s is refused, since %s is %s', (line, other, what) => {
  const pathOf = scratchFolder(FILES)
  const ran = spawnSync(process.execPath, [builtCli, ...line.split(' ')], { cwd: pathOf(), encoding: 'utf8' })
  expect(ran).toMatchObject({ status: 2, stderr: expect.stringContaining(`This is ${what}, and would be lost`) })
  expect(readFileSync(pathOf(other), 'utf8')).toBe(FILES[other])
})
