import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { openWindow } from '../support/window'
import { scratchFolder, TANK_SCHEMA, tankFile, TANKS } from './tank-files'

const folder = scratchFolder()
const MARKUP = '[x](https://example.org) **y**'
let window, page

beforeAll(async () => {
  folder.write('tank_farm.exp', TANK_SCHEMA)
  window = await openWindow([folder.write('tanks.stp', tankFile([...TANKS, `#4=SITE('${MARKUP}');`]))])
  page = window.page
  await window.settled()
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(async () => {
  await window?.close()
  folder.remove()
})

const shown = (selector) => page.locator(`${selector}:visible`)
const textOf = async (selector) => (await shown(selector).allTextContents()).join('\n').replaceAll('\u00a0', ' ')
const expectText = (selector, text) => expect.poll(() => textOf(selector)).toContain(text)
const expectCursor = (line, column) => window.statusBar.getByText(`Ln ${line}, Col ${column}`).waitFor()

async function press(line, column, ...keys) {
  await window.editorReady()
  await window.goTo(`:${line}:${column}`)
  await window.pane('Text').locator('.monaco-editor.focused').waitFor()
  for (const key of keys) await page.keyboard.press(key)
}

async function expectHover(line, column, text) {
  await press(line, column, 'ControlOrMeta+K', 'ControlOrMeta+I')
  await expectText('.monaco-hover', text)
  expect(await shown('.monaco-hover a').count()).toBe(0)
  await page.keyboard.press('Escape')
}

async function rename(line, column, name) {
  await press(line, column, 'F2')
  await shown('.rename-box input').fill(name)
  await page.keyboard.press('Enter')
}

async function accept(suggestion) {
  await expectText('.suggest-widget .focused', suggestion)
  await page.keyboard.press('Enter')
}

test('hovers describe ids and entities, and show markup as it is written', async () => {
  await expectHover(9, 24, 'Used by 2 instances')
  await expectHover(9, 6, 'REAL')
  await expectHover(11, 2, MARKUP)
})

test('attribute names are shown on request', async () => {
  await window.command('Toggle attribute names')
  await expectText('.view-line', 'litres:')
  await window.command('Toggle attribute names')
  await expect.poll(() => textOf('.view-line')).not.toContain('litres:')
})

test('an id leads to its record, and from there to its users', async () => {
  await press(9, 24, 'F12')
  await expectCursor(8, 1)
  await page.keyboard.press('Shift+F12')
  await window.dialog.getByText('2 places').waitFor()
  await page.keyboard.type('T-200')
  await page.keyboard.press('Enter')
  await expectCursor(10, 22)
})

test('a rename refuses a taken id, and is one undo step', async () => {
  await rename(9, 24, '#2')
  await page.getByText('#2 is taken. The next free id is #5.').waitFor()
  await rename(9, 24, '70')
  await expectText('.view-line', "#70=SITE('North yard');")
  await expectText('.view-line', '-40.,#70);')
  await page.keyboard.press('ControlOrMeta+Z')
  await expect.poll(() => textOf('.view-line')).not.toContain('#70')
})

test('a record is written from suggestions', async () => {
  await press(11, 1, 'End', 'Enter', '#')
  await accept('#5=')
  await page.keyboard.type('TA')
  await accept('TANK')
  await page.keyboard.type('T-300')
  await page.keyboard.press('Tab')
  await expectText('.parameter-hints-widget .parameter.active', 'litres')
  await page.keyboard.type('9.')
  await page.keyboard.press('Tab')
  await page.keyboard.type('#')
  await accept('#4')
  await expectText('.view-line', "#5=TANK('T-300',9.,#4);")
})

test('an entity leads into its schema', async () => {
  await press(9, 6, 'F12')
  await page.getByRole('tabpanel', { name: 'tank_farm.exp', exact: true }).waitFor()
  await expectCursor(7, 8)
})

test('hovers, hints, signatures and suggestions go on past the 300,000 lines at which Monaco takes a text for a large one', async () => {
  const filler = '\n'.repeat(300_000)
  await window.openFile(folder.write('large.stp', tankFile([...TANKS, filler])))
  await window.settled()
  await expectHover(9, 24, 'North yard')
  const names = () =>
    window
      .pane('Text')
      .locator('.attribute-name')
      .evaluateAll((all) => all.map((one) => getComputedStyle(one, '::before').content))
  await window.page.keyboard.press('Alt+N')
  await expect.poll(names).toContain('"litres:"')
  await press(9, 17, 'ControlOrMeta+Shift+Space')
  await expectText('.parameter-hints-widget .parameter.active', 'litres')
  await press(11, 1, '#')
  await accept('#4=')
})
