import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { rack } from '../support/racks'
import { builtCli } from '../support/serve'
import { Site } from '../support/site'
import { openWindow, type WindowDriver } from '../support/window'

const site = new Site()
site.block('B-1', [-5, 8, -5], [60, 44, 20])
const folder = mkdtempSync(join(tmpdir(), 'stepbench-scene-'))
const pathOf = (name) => join(folder, name)
const FILES = { 'rack.stp': rack().text, 'earlier.stp': rack(80).text, 'beam.ifc': site.text() }

let window: WindowDriver
const pane = () => window.page.locator('.viewer-pane:visible')
const eventually = (ask) => expect.poll(ask, { timeout: 30_000 })
const highlighted = () => eventually(async () => Number(await pane().getAttribute('data-highlighted')))
const triangles = () => eventually(async () => Number(await pane().getAttribute('data-triangles')))
const rows = (text) => window.rows('Structure', text)

beforeAll(async () => {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(pathOf(name), text)
  window = await openWindow([pathOf('rack.stp')])
  await window.page.locator('[data-triangles]').waitFor()
})
afterAll(async () => {
  await window.close()
  rmSync(folder, { recursive: true })
})

test('a row is one occurrence, which its menu hides and its eye shows', async () => {
  await rows('Row').last().dblclick()
  await highlighted().toBe(3)
  await rows('Block').nth(1).click({ button: 'right' })
  await highlighted().toBe(1)
  await pane().getByText('1 of 6 selected').waitFor()
  await window.page.getByRole('menuitem', { name: 'Hide' }).click()
  const eye = window.page.getByTitle('Hidden. Show it')
  await rows('Block').nth(1).locator(eye).waitFor()
  expect(await eye.count()).toBe(1)
  await eye.click()
  await pane().getByText('Some parts are hidden').waitFor({ state: 'detached' })
})

test('a click in the exploded view finds the row of that block, and measuring puts the parts back', async () => {
  await pane().getByRole('button', { name: 'Exploded view' }).click()
  await rows('Block').nth(2).click()
  await highlighted().toBe(1)
  await pane().getByRole('button', { name: 'Zoom to the selection' }).click()
  await rows('Rack').click()
  await highlighted().toBe(6)
  await pane().getByRole('application').click()
  await highlighted().toBe(1)
  await eventually(() => rows('Block').evaluateAll((all) => all.map((row) => row.ariaSelected))).toEqual([
    'false',
    'false',
    'true',
  ])
  await pane().getByRole('button', { name: 'Measure' }).click()
  await pane().getByRole('slider').waitFor({ state: 'detached' })
  await pane().getByRole('button', { name: 'Stop measuring' }).click()
})

test('the earlier revision adds only what differs', async () => {
  await window.command('File: Compare with a file')
  await window.choosePath(pathOf('earlier.stp'))
  await pane().getByRole('button', { name: 'Only in earlier.stp' }).waitFor()
  await triangles().toBe(9 * 12)
  await window.command('3D: Overlay the earlier revision')
  await triangles().toBe(6 * 12)
})

test('an added file is drawn, searched and picked, and goes when it is closed', async () => {
  await window.command('3D: Add a file to the scene')
  await window.choosePath(pathOf('beam.ifc'))
  await triangles().toBe(7 * 12)
  await pane().getByRole('button', { name: 'Look for clashes…' }).click()
  await window.page.getByRole('option', { name: 'only what overlaps' }).click()
  await pane().getByText('6 clashes among 7 parts').waitFor()
  const clash = pane().getByRole('button', { name: 'Block in rack.stp and B-1 in beam.ifc overlap by 2 mm' }).first()
  await clash.click()
  await eventually(() => clash.getAttribute('aria-current')).toBe('true')
  await pane().getByRole('button', { name: 'Close the clashes' }).click()
  await pane().getByRole('application').press('f')
  await pane().getByRole('application').press('Enter')
  const [view, beam] = [pane().getByRole('application'), pane().getByText('B-1 in beam.ifc')]
  await beam.waitFor()
  await view.press('i')
  await pane().getByText('Some parts are hidden').waitFor()
  expect(await window.page.getByTitle('Hidden. Show it').count()).toBe(await rows(/Rack|Row|Block/).count())
  await view.press('Shift+H')
  await view.press('Enter')
  await beam.waitFor()
  await view.press('h')
  await pane().getByText('Some parts are hidden').waitFor()
  expect(await window.page.getByTitle('Hidden. Show it').count()).toBe(0)
  await view.press('Enter')
  expect(await beam.count()).toBe(0)
  await view.press('Shift+H')
  await view.press('Enter')
  await beam.waitFor()
  await pane().getByRole('button', { name: 'Go there' }).click()
  await triangles().toBe(12)
  await highlighted().toBe(1)
  await window.command('File: Close')
  await triangles().toBe(6 * 12)
  expect(window.errors).toEqual([])
})

test('in Review the tree and its search name no record, and the keys of the view work in it', async () => {
  await rows('shape_representation').last().click()
  await window.command('Layout: Review')
  await rows('Shape').first().waitFor({ state: 'detached' })
  await eventually(() => window.selectedRows('Structure').allInnerTexts()).toEqual([expect.stringContaining('Rack')])
  const block = rows('Block').first()
  await block.click()
  await highlighted().toBe(1)
  expect(await block.getAttribute('aria-expanded')).toBeNull()
  await window.page.keyboard.press('h')
  await block.getByTitle('Hidden. Show it').waitFor()
  await window.page.keyboard.press('ArrowDown')
  await eventually(() => rows('Block').nth(1).getAttribute('aria-selected')).toBe('true')
  await window.page.getByRole('searchbox', { name: 'Search by name' }).fill('block')
  await eventually(() => window.rows('Search results').allInnerTexts()).toEqual(['Block'])
  expect(window.errors).toEqual([])
})

test('the command line names the other file in each clash', () => {
  const args = ['piping', pathOf('rack.stp'), '--clashes', '--with', pathOf('beam.ifc'), '--format', 'json']
  const { clashes } = JSON.parse(execFileSync(process.execPath, [builtCli, ...args], { encoding: 'utf8' }))
  expect(clashes).toHaveLength(6)
  expect(clashes[0]).toMatchObject({ aName: 'Block', bName: 'B-1', bFile: pathOf('beam.ifc'), distance: -2 })
})
