import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { openWindow } from '../support/window'
import { scratchFolder, TANK_SCHEMA, tankFile, TANKS } from './tank-files'

const folder = scratchFolder()
let window, page

beforeAll(async () => {
  folder.write('tank_farm.exp', TANK_SCHEMA)
  const records = [...TANKS, "#4=SITE('South yard');", "#5=TANK('T-300',1.,#99);"]
  window = await openWindow([folder.write('tanks.stp', tankFile(records))])
  page = window.page
  await window.settled()
  await window.editorReady()
  await window.showView('Types')
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(async () => {
  await window?.close()
  folder.remove()
})

async function expectSelected(id) {
  await expect.poll(() => window.inspectedId()).toBe(id)
  await expect.poll(() => window.highlightedText()).toContain(`#${id}=`)
  await window
    .selectedRows('Types')
    .filter({ hasText: `#${id}` })
    .first()
    .waitFor()
}

const section = (name) => window.pane('Inspector').getByRole('group', { name, exact: true })

test('the inspector names attributes, and its links are followed back and forward', async () => {
  await window.goTo('T-100')
  await expectSelected(2)
  expect(await section('Attributes').innerText()).toMatch(/tag[^]*T-100[^]*litres[^]*2500[^]*stands_on/)
  expect(await section('Derived').innerText()).toMatch(/cubic_metres[^]*2\.5/)
  await section('Attributes').getByRole('link', { name: 'North yard' }).click()
  await expectSelected(1)
  expect(await window.pane('Inspector').locator(':focus').count()).toBe(1)
  expect(await section('Inverse').getByRole('link').count()).toBe(2)
  await section('Used by').getByRole('link', { name: 'T-200' }).click()
  await expectSelected(3)
  await page.keyboard.press('Alt+ArrowLeft')
  await page.keyboard.press('Alt+ArrowLeft')
  await expectSelected(2)
  await page.keyboard.press('Alt+ArrowRight')
  await expectSelected(1)
})

test('a click in the text selects the record, and F12 follows a reference', async () => {
  await window.pane('Text').getByText('South').click()
  await expectSelected(4)
  await window.pane('Text').locator('.view-line', { hasText: 'T-100' }).getByText('#1').click()
  await expectSelected(2)
  await page.keyboard.press('F12')
  await expectSelected(1)
})

test('the tree follows references both ways, by keyboard', async () => {
  await window.goTo('#3')
  await expectSelected(3)
  await window.command('Show Types')
  await page.keyboard.press('ArrowRight')
  await window.rows('Types', /stands_on.*#1/).waitFor()
  await page.keyboard.press('ArrowDown')
  await expectSelected(1)
  await page.keyboard.press('ArrowRight')
  await window.rows('Types', /stands_on.*#2/).waitFor()
  await page.keyboard.press('ArrowDown')
  await expectSelected(2)
})

test('search finds text, and says when nothing matches', async () => {
  await page.keyboard.press('Control+Shift+F')
  await page.keyboard.type('yard')
  await expect.poll(() => window.rows('Search results').count()).toBe(2)
  await page.keyboard.type('stick')
  await window.pane('Explorer').getByText('No instance matches').waitFor()
  await page.keyboard.press('Escape')
  await window.rows('Types').first().waitFor()
})

test('the graph names its edges, and grows from a node', async () => {
  await window.showView('Graph')
  await window.goTo('#3')
  const graph = page.getByRole('group', { name: 'Instance graph' })
  await graph.getByRole('button', { name: 'What uses #1', expanded: false }).click()
  await graph.getByRole('button', { name: 'T-100' }).click()
  await expectSelected(2)
  expect(await graph.locator('text title').allTextContents()).toEqual(['stands_on', 'stands_on'])
})

test('Problems is filtered, and a problem leads to its instance', async () => {
  const filter = window.pane('Panel').getByRole('searchbox')
  await expect.poll(() => window.rows('Problems').count()).toBe(2)
  await filter.fill('holds')
  await expect.poll(() => window.rows('Problems').count()).toBe(1)
  await window.rows('Problems', 'tank.holds_something').click()
  await expectSelected(3)
  await expect.poll(() => section('Problems').innerText()).toContain('tank.holds_something')
  await window.pane('Panel').getByRole('button', { name: 'Show harmful findings' }).click()
  await window.pane('Panel').getByRole('button', { name: 'Clear the filters' }).click()
  await window.rows('Problems', '#99').waitFor()
})

test.each([
  ['its keys', () => page.keyboard.press('Control+Shift+P')],
  [
    'the menu',
    async () => {
      await page.getByRole('menuitem', { name: 'View' }).click()
      await page.getByRole('menuitem', { name: 'All commands' }).click()
    },
  ],
])('typing in the palette, opened by %s, finds commands', async (_, open) => {
  await open()
  await window.dialog.locator('input:focus').waitFor()
  await page.keyboard.type('wrap')
  await expect
    .poll(() => window.dialog.getByRole('option').allInnerTexts())
    .toEqual([expect.stringContaining('Wrap long lines')])
  await page.keyboard.press('Escape')
})

test('F6 goes round every pane', async () => {
  await window.command('Show Types')
  const visited = []
  for (let step = 0; step < 5; step++) {
    await page.keyboard.press('F6')
    visited.push(await page.evaluate(() => document.activeElement.closest('[data-pane]')?.ariaLabel))
  }
  expect(visited).toEqual(['Text', 'Pictures', 'Panel', 'Inspector', 'Explorer'])
})

test('the schema is changed from the status bar', async () => {
  await window.statusBar.getByRole('button', { name: 'tank_farm' }).click()
  await window.dialog.getByRole('option', { name: 'Use a schema file…' }).click()
  await window.choosePath(folder.write('strict/farm.exp', TANK_SCHEMA.replace('> 0', '> 9000')))
  await expect.poll(() => window.problemCount('tank.holds_something')).toBe(3)
})

test('the theme reaches the editor, and outlasts a reload', async () => {
  const background = () =>
    window
      .pane('Text')
      .locator('.monaco-editor')
      .first()
      .evaluate((editor) => getComputedStyle(editor).backgroundColor)
  expect(await background()).toBe('rgb(255, 255, 255)')
  await window.command('light and dark')
  await expect.poll(background).toBe('rgb(27, 30, 36)')
  await page.reload()
  await expect.poll(background).toBe('rgb(27, 30, 36)')
})

test('the last of 1.6 million rows is reached, and its text is coloured', async () => {
  const count = 1_600_000
  const records = Array.from({ length: count }, (_, at) => `#${at + 1}=DOT(1.);`)
  await window.openFile(folder.write('many.stp', tankFile([records.join('\n')], 'DOTS')))
  await window.editorReady()
  await window.showView('Types')
  await window.rows('Types', 'dot').click()
  await window.rows('Types', '#10').first().waitFor()
  await page.keyboard.press('End')
  await expectSelected(count)
  const spans = window
    .pane('Text')
    .locator('.view-line', { hasText: `#${count}=` })
    .locator('span > span')
  await expect
    .poll(() => spans.evaluateAll((all) => new Set(all.map((span) => span.className)).size))
    .toBeGreaterThan(2)
  expect(await window.rows('Types').count()).toBeLessThan(50)
})
