import { readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { exchangeText } from '../support/exchange'
import { scratchFolder } from '../support/folders'
import { samplePath } from '../support/samples'
import { openWindow } from '../support/window'

const curve = (last) => `\n#20=CURVE('c',(${'1.5,'.repeat(700)}${last}));`

test('the changes since another file are listed, lead to their instances, and follow a change of either', async () => {
  const pathOf = scratchFolder({
    'test.exp':
      'SCHEMA test; ENTITY tank; tag : STRING; depth, width : REAL; END_ENTITY; ENTITY curve; tag : STRING; depths : LIST OF REAL; END_ENTITY; END_SCHEMA;',
    'old.stp': exchangeText("#1=TANK('a',1.,1.);\n#2=TANK('b',2.,2.);\n#3=TANK('gone',3.,3.);" + curve('2.')),
    'new.stp': exchangeText("#7=TANK('b',5.,2.);\n#8=TANK('a',1.,1.);\n#9=TANK('new',4.,4.);" + curve('2.')),
  })
  const window = await openWindow([pathOf('new.stp')])
  try {
    await window.settled()
    await window.command('Compare with a file')
    await window.choosePath(pathOf('old.stp'))
    const changed = window.rows('Changes', '#7')
    await expect.poll(() => changed.innerText()).toMatch(/depth\s+2\.\s+5\./)
    await changed.click()
    await expect.poll(() => window.inspectedId()).toBe(7)

    await window.typeOver(8, 13, 1, '2')
    await changed.waitFor({ state: 'hidden' })

    writeFileSync(pathOf('old.stp'), readFileSync(pathOf('old.stp'), 'utf8').replace('1.5,2.)', '1.5,9.)'))
    await expect.poll(() => window.rows('Changes', '#20').innerText()).toMatch(/depths\[701\]\s+9\.\s+2\./)

    await window.rows('Changes', 'gone').dblclick()
    await expect.poll(() => window.inspectedId()).toBe(3)
    expect(window.errors).toEqual([])
  } finally {
    await window.close()
  }
})

test('sentences come first, select their part, and keep the records folded away', async () => {
  const window = await openWindow([samplePath('idler.stp')])
  try {
    await window.settled()
    await window.command('Compare with a file')
    await window.choosePath(samplePath('idler-earlier.stp'))
    await window.rows('Changes', 'hole radius 5 to 6 mm in Base plate').click()
    await expect.poll(() => window.pane('Inspector').innerText()).toContain('Base plate')
    expect(await window.rows('Changes', /#\d/).count()).toBe(0)
    expect(await window.page.getByRole('switch', { name: 'Overlay in 3D' }).isChecked()).toBe(true)

    await window.page.getByRole('button', { name: 'Swap earlier and later' }).click()
    await window.rows('Changes', 'Pulley moved -10 mm along x').waitFor()
    expect(window.errors).toEqual([])
  } finally {
    await window.close()
  }
})
