import { spawnSync } from 'node:child_process'
import { expect, onTestFinished, test } from 'vitest'
import { exchangeText } from '../support/exchange'
import { scratchFolder } from '../support/folders'
import { builtCli } from '../support/serve'
import { openWindow } from '../support/window'

const schemaWith = (label) =>
  `SCHEMA test; ENTITY StorageTank; depth : REAL; WHERE ${label} : depth > 0; END_ENTITY; END_SCHEMA;`

test('a rule is spelt as its schema spells it, also after the schema has changed', async () => {
  const pathOf = scratchFolder({
    'test.exp': schemaWith('HasDepth'),
    'tank.stp': exchangeText('#1=STORAGETANK(-1.);'),
  })
  const window = await openWindow([pathOf('tank.stp')])
  onTestFinished(window.close)
  await window.rows('Problems', /StorageTank\.HasDepth/).waitFor()

  await window.openFile(pathOf('test.exp'))
  await window.typeOver(1, schemaWith('?').indexOf('?') + 1, 'Has'.length, 'Needs')
  await window.page.getByRole('tab', { name: 'tank.stp' }).click()
  await window.rows('Problems', /StorageTank\.NeedsDepth/).waitFor()
  expect(window.errors).toEqual([])
})

test('the HTML report spells a rule as its schema does, and the formats for programs keep to lower case', () => {
  const pathOf = scratchFolder({
    'test.exp': schemaWith('HasDepth'),
    'tank.stp': exchangeText('#1=STORAGETANK(-1.);'),
  })
  const report = (format) =>
    spawnSync(process.execPath, [builtCli, 'validate', pathOf('tank.stp'), '--format', format], { encoding: 'utf8' })
      .stdout
  expect(report('html').replaceAll('<wbr>', '')).toMatch(/<h\d>StorageTank\.HasDepth</)
  expect(JSON.parse(report('sarif')).runs[0].results).toMatchObject([{ ruleId: 'storagetank.hasdepth' }])
})
