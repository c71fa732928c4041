import { readFileSync } from 'node:fs'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { openWindow } from '../support/window'
import { scratchFolder, TANK_SCHEMA, tankFile, TANKS } from './tank-files'

const folder = scratchFolder()
const sites = Array.from({ length: 20_000 }, (_, at) => `#${at + 100}=SITE('Yard ${at + 100}');`)
const text = tankFile([...TANKS, ...sites, '#90000=SITE(#100);'])
const lines = text.split('\n')
const lineOf = (start) => lines.findIndex((line) => line.startsWith(start)) + 1
let window, page, path

beforeAll(async () => {
  folder.write('tank_farm.exp', TANK_SCHEMA)
  path = folder.write('yards.stp', text)
  window = await openWindow([path], { env: { STEPBENCH_BIG_FILE_BYTES: '200000' } })
  page = window.page
  await window.settled()
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(async () => {
  await window?.close()
  folder.remove()
})

const inText = (selector) => window.pane('Text').locator(selector)
const bar = () => page.getByRole('group', { name: 'Part of the file shown' })
const expectLine = (line) => window.statusBar.getByText(`Ln ${line},`).waitFor()
const expectSelected = (record) => expect.poll(() => window.highlightedText()).toContain(record)

async function expectSaved(file, expected) {
  await page.keyboard.press('ControlOrMeta+S')
  await expect.poll(() => readFileSync(file, 'utf8') === expected).toBe(true)
}

test('the window follows the selection, with true line numbers', async () => {
  await bar()
    .getByText(`of ${lines.length.toLocaleString('en-US')}`)
    .waitFor()
  await window.goTo('#15000')
  await expectSelected("#15000=SITE('Yard 15000');")
  await inText('.line-numbers')
    .getByText(String(lineOf('#15000=')), { exact: true })
    .waitFor()
})

test('typing edits the file, and undo finds the place from afar', async () => {
  await window.typeOver(lineOf('#9000='), 13, 4, 'Dock')
  await expectSaved(path, text.replace('Yard 9000', 'Dock 9000'))
  await page.keyboard.press('ControlOrMeta+End')
  await expectLine(lines.length)
  await page.keyboard.press('ControlOrMeta+Z')
  await expectLine(lineOf('#9000='))
  await expectSaved(path, text)
})

test('markers, hovers and definitions work far into the file', async () => {
  await window.goTo(`:${lineOf('#90000=')}:14`)
  await inText('.squiggly-error').first().waitFor()
  await page.keyboard.press('ControlOrMeta+K')
  await page.keyboard.press('ControlOrMeta+I')
  await page.locator('.monaco-hover:visible').getByText("'Yard 100'").waitFor()
  await page.keyboard.press('Escape')
  await page.keyboard.press('F12')
  await expectLine(lineOf('#100='))
})

test('scrolling goes on past the end of the window, and Find says what it covers', async () => {
  const before = await bar().textContent()
  await expect
    .poll(async () => {
      for (let press = 0; press < 5; press++) await page.keyboard.press('PageDown')
      return bar().textContent()
    })
    .not.toBe(before)
  await page.keyboard.press('ControlOrMeta+F')
  await page.getByRole('button', { name: 'Search all of it in the explorer' }).waitFor()
  await page.keyboard.press('Escape')
})

test('the shapes wait for their button', async () => {
  await page.getByRole('button', { name: 'Build the shapes' }).click()
  await page.getByText('No shapes', { exact: true }).waitFor()
})

test('a file with no line ends is shown and edited by columns', async () => {
  const oneLine = text.replaceAll('\n', '')
  const file = folder.write('one-line.stp', oneLine)
  await window.openFile(file)
  await window.typeOver(1, oneLine.indexOf('Yard 9000') + 1, 4, 'Dock')
  await bar()
    .getByText(/^Columns \d{3},\d{3}–.* of line 1$/)
    .waitFor()
  await expect.poll(() => window.inspectedId()).toBe(9000)
  await expectSaved(file, oneLine.replace('Yard 9000', 'Dock 9000'))
})
