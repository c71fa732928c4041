import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { seriousViolations } from '../support/axe'
import { samplePath } from '../support/samples'
import { openWindow } from '../support/window'

let window, page

beforeAll(async () => {
  // Without motion, no colour is measured halfway through a fade.
  window = await openWindow([], { blank3d: true, reducedMotion: 'reduce', viewport: { width: 1280, height: 800 } })
  page = window.page
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(() => window?.close())

const themes = ['dark', 'light']

async function expectAccessible(what, within?) {
  // A change of theme restyles the whole window, so each check starts in the theme in which the last one ended.
  for (const colorScheme of themes.reverse()) {
    await page.emulateMedia({ colorScheme })
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor()
    expect.soft(await seriousViolations(page, within), `${what}, ${colorScheme}`).toEqual([])
  }
}

/** Shows a view, and checks its pane once `ready` is in it. */
async function expectView(name, area, ready) {
  await window.command(`View: Show ${name}`)
  const pane = window.pane(area)
  await ready(pane).first().waitFor()
  await expectAccessible(name, pane)
}

const treeRows = (pane) => pane.getByRole('treeitem')

test('the welcome page', async () => {
  await page.getByText('Pump skid with faults').waitFor()
  await expectAccessible('Welcome')
})

test('the window, with a data file', async () => {
  await window.openFile(samplePath('skid-with-faults.stp'))
  await window.settled()
  await window.editorReady()
  await page.locator('[data-triangles]').waitFor()
  await expectAccessible('the window, with the summary')
  await window.rows('Problems', 'none_left_over').click()
  await expect.poll(() => window.inspectedId()).not.toBeNull()
  await page.keyboard.press('F4')
  await treeRows(window.pane('Pictures')).first().waitFor()
  await expectAccessible('the window, with an instance and its explanation')
})

// Before the views, which stay in the page once shown: axe measures the whole page for each check of a part.
test.each([
  'File: Open…',
  'File: New file…',
  'File: Reopen with encoding…',
  'Edit: Create an instance…',
  'Edit: Delete the instance…',
  'Edit: Renumber the file…',
  'Fix: Quick fix…',
  'Fix: Apply all safe fixes…',
  'Table: List the instances of an entity…',
  'Piping: Add pipe…',
  'Piping: Set tolerances…',
  'Rules: Mute or unmute…',
  'Schemas: Change this file’s schema…',
  'Schemas: Schema library…',
])('the dialog of %s', async (command) => {
  await window.command(command)
  await window.dialog.waitFor()
  await expectAccessible(command, window.dialog)
  await page.keyboard.press('Escape')
  await window.dialog.waitFor({ state: 'hidden' })
})

test('the palette and the menu', async () => {
  await page.keyboard.press('F1')
  await expectAccessible('the palette', window.dialog)
  await page.keyboard.press('Escape')
  await page.getByRole('menuitem', { name: 'View', exact: true }).click()
  await expectAccessible('Menu', page.getByRole('menu'))
  await page.keyboard.press('Escape')
})

test('the views of a data file', async () => {
  await expectView('Types', 'Explorer', treeRows)
  await expectView('Piping', 'Explorer', treeRows)
  await expectView('Graph', 'Pictures', (pane) => pane.getByText(/^#\d+/).filter({ visible: true }))
  await expectView('Diagram', 'Pictures', (pane) => pane.locator('svg text').filter({ visible: true }))
  await expectView('Schema', 'Explorer', treeRows)
  await treeRows(window.pane('Explorer')).filter({ hasText: 'product' }).first().click()
  await expectView('Declaration', 'Pictures', (pane) => pane.getByRole('heading'))
  await expectView('Table', 'Panel', (pane) => pane.getByRole('gridcell'))
  await window.pane('Panel').getByRole('gridcell').first().click()
  await expectView('Encoding', 'Pictures', (pane) => pane.getByText(/^#\d+/).filter({ visible: true }))
  await expectAccessible('the data sheet', window.pane('Inspector'))
  await expectView('Query', 'Panel', (pane) => pane.locator('.view-line'))
  await window.pane('Panel').getByRole('button', { name: 'List an entity’s instances' }).click()
  await expectView('Query', 'Panel', treeRows)
  await window.command('Compare with a file')
  await window.choosePath(samplePath('skid.stp'))
  await window.dialog.waitFor({ state: 'hidden' })
  await expectView('Changes', 'Panel', treeRows)
}, 240_000)

test.each(['Types', 'Structure', 'Piping'])('showing %s gives its tree the keyboard', async (name) => {
  await window.command(`View: Show ${name}`)
  await expect.poll(() => page.locator(':focus').getAttribute('aria-label')).toBe(name)
})

test('the views of a schema', async () => {
  await window.openFile(samplePath('piping_skid.exp'))
  await window.editorReady()
  await window.showView('Diagram')
  await window.pane('Pictures').locator('svg text').first().waitFor()
  await window.showView('Outline')
  await window.rows('Outline').first().waitFor()
  await expectAccessible('the window, with a schema')
})
