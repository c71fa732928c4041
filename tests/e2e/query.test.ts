import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { openWindow } from '../support/window'
import { scratchFolder, TANK_SCHEMA, tankFile, TANKS } from './tank-files'

const folder = scratchFolder()
let window, page

beforeAll(async () => {
  folder.write('tank_farm.exp', TANK_SCHEMA)
  window = await openWindow([folder.write('tanks.stp', tankFile(TANKS))])
  page = window.page
  await window.settled()
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(async () => {
  await window?.close()
  folder.remove()
})

test('the console goes from an example to an instance, completes names, marks errors and recalls', async () => {
  const panel = window.pane('Panel')
  await window.showView('Query')
  await panel.getByRole('button', { name: 'List an entity’s instances' }).click()
  await panel.getByText('SET of 2 instances').waitFor()
  await window.rows('Query results', 'T-200').click()
  await expect.poll(() => window.inspectedId()).toBe(3)

  await window.command('Show Query')
  await panel.locator('.monaco-editor.focused').waitFor()
  await page.keyboard.press('ControlOrMeta+A')
  await page.keyboard.type('#2.cub')
  await page.locator('.suggest-widget .focused', { hasText: 'cubic_metres' }).waitFor()
  await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  await window.rows('Query results', '2.5').waitFor()

  await page.keyboard.insertText(' + #9')
  await panel.locator('.squiggly-error').waitFor()
  await page.keyboard.press('Enter')
  await panel.getByText('The file has no #9.').waitFor()
  await page.keyboard.press('ArrowUp')
  await page.keyboard.press('ArrowUp')
  await page.keyboard.press('Enter')
  await panel.getByText('SET of 2 instances').waitFor()

  await page.keyboard.press('ControlOrMeta+A')
  await page.keyboard.type('site')
  await page.locator('.suggest-widget.visible .focused', { hasText: 'site' }).waitFor()
  await page.keyboard.press('Enter')
  await window.rows('Query results', 'North yard').waitFor()
})

test('a project rule is added and removed, and a rule is muted and unmuted', async () => {
  await window.showView('Problems')
  await window.command('Add a rules file')
  await window.choosePath(folder.write('ours.exp', 'RULE one_tank FOR (tank); WHERE wr1 : SIZEOF(tank) = 1; END_RULE;'))
  await expect.poll(() => window.problemCount('one_tank.wr1')).toBe(1)
  await window.statusBar.getByRole('button', { name: 'ours.exp' }).click()
  await window.dialog.getByRole('option', { name: 'Remove ours.exp' }).click()
  await expect.poll(() => window.problemCount('one_tank.wr1')).toBe(0)

  await window.command('Mute or unmute')
  await window.dialog.getByRole('option', { name: 'Mute tank.holds_something' }).click()
  await window.statusBar.getByText('Sound but for muted findings').waitFor()
  await window.statusBar.getByRole('button', { name: '1 muted' }).click()
  await window.dialog.getByRole('option', { name: 'Unmute tank.holds_something' }).click()
  await window.statusBar.getByText('Faulty').waitFor()
})
