import { readFileSync } from 'node:fs'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { openWindow } from '../support/window'
import { scratchFolder, TANK_SCHEMA, tankFile, TANKS } from './tank-files'

const folder = scratchFolder()
let window, page

beforeAll(async () => {
  folder.write('tank_farm.exp', TANK_SCHEMA)
  window = await openWindow()
  page = window.page
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(async () => {
  await window?.close()
  folder.remove()
})

const tab = (name) => page.getByRole('tablist', { name: 'Open files' }).getByRole('tab', { name, exact: true })
const onDisk = (name) => readFileSync(folder.path(name), 'utf8')
const mendTank = () => window.typeOver(10, 17, 1, '')

test('typing revalidates, and so does undo', async () => {
  await window.openFile(folder.write('typed.stp', tankFile(TANKS)))
  await expect.poll(() => window.problemCount('tank.holds_something')).toBe(1)
  const markers = window.pane('Text').locator('.squiggly-error')
  await markers.first().waitFor()
  await mendTank()
  await window.statusBar.getByText('Conforms', { exact: true }).waitFor()
  await expect.poll(() => markers.count()).toBe(0)
  await page.keyboard.press('Control+Z')
  await expect.poll(() => window.problemCount('tank.holds_something')).toBe(1)
})

test('Save changes the edited bytes and no others', async () => {
  const mixedLineEnds = tankFile([`${TANKS[0]} /* Süd */\r`, `${TANKS[1]}  \r`, TANKS[2]])
  const text = `\ufeff${mixedLineEnds}`
  await window.openFile(folder.write('saved.stp', text))
  await mendTank()
  await tab('saved.stp, unsaved').waitFor()
  expect(onDisk('saved.stp')).toBe(text)
  await page.keyboard.press('Control+S')
  await tab('saved.stp').waitFor()
  expect(onDisk('saved.stp')).toBe(text.replace('-40', '40'))
})

test('Save as asks before replacing a file, and leaves the original alone', async () => {
  folder.write('copy.stp', 'in the way')
  await window.openFile(folder.write('original.stp', tankFile(TANKS)))
  await mendTank()
  await page.keyboard.press('Control+Shift+S')
  await window.choosePath(folder.path('copy.stp'))
  await page.getByRole('button', { name: 'Replace' }).click()
  await tab('copy.stp').waitFor()
  expect(onDisk('copy.stp')).toBe(tankFile(TANKS).replace('-40', '40'))
  expect(onDisk('original.stp')).toBe(tankFile(TANKS))
})

test('closing an edited file asks first', async () => {
  await window.openFile(folder.write('closed.stp', tankFile(TANKS)))
  await mendTank()
  await page.getByTitle('Close closed.stp').click()
  await window.dialog.getByRole('button', { name: 'Cancel' }).click()
  await page.getByTitle('Close closed.stp').click()
  await window.dialog.getByRole('button', { name: 'Save', exact: true }).click()
  await page.getByRole('tab', { name: 'closed.stp' }).waitFor({ state: 'hidden' })
  await expect.poll(() => onDisk('closed.stp')).toBe(tankFile(TANKS).replace('-40', '40'))
})

test('a dropped file opens, and Save asks where to put it', async () => {
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer()
    dataTransfer.items.add(new File([text], 'dropped.stp'))
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }))
  }, tankFile(TANKS))
  await page.getByRole('tabpanel', { name: 'dropped.stp' }).locator('.view-line').first().waitFor()
  await page.keyboard.press('Control+S')
  await window.choosePath(folder.path('kept.stp'))
  await tab('kept.stp').waitFor()
  expect(onDisk('kept.stp')).toBe(tankFile(TANKS))
})

test('a schema has an outline, and a misspelt name in it gets a suggestion', async () => {
  await window.openFile(folder.path('tank_farm.exp'))
  await window.editorReady()
  await window.rows('Outline', /^\s*tank\s*$/).click()
  await expect.poll(() => window.statusBar.innerText()).toContain('Ln 7,')
  await window.typeOver(10, 15, 4, 'stie')
  await window.rows('Problems', 'Did you mean site?').first().waitFor()
  await window.screenshot('express')
})
