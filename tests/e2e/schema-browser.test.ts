import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { openWindow } from '../support/window'
import { scratchFolder, TANK_SCHEMA, tankFile, TANKS } from './tank-files'

const folder = scratchFolder()
let window, view

beforeAll(async () => {
  folder.write('tank_farm.exp', TANK_SCHEMA)
  window = await openWindow([folder.write('tanks.stp', tankFile(TANKS))])
  view = window.pane('Pictures')
  await window.settled()
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(async () => {
  await window?.close()
  folder.remove()
})

const pageOf = (name) => view.getByRole('heading', { name, exact: true }).waitFor()
const section = (name) => view.getByRole('group', { name, exact: true })

test('the tree, the pages and the inspector lead to each other', async () => {
  await window.showView('Schema')
  await window.rows('Schema', /tank\s*2/).click()
  await pageOf('tank')
  await section('Attributes').getByRole('link', { name: 'site' }).click()
  await pageOf('site')
  await window.selectedRows('Schema').filter({ hasText: 'site' }).waitFor()
  await section('Instances').getByRole('link', { name: 'North yard' }).click()
  await expect.poll(() => window.inspectedId()).toBe(1)

  await view.getByRole('button', { name: 'Previous declaration' }).click()
  await pageOf('tank')
  expect(await section('Rules').innerText()).toContain('litres > 0')
  await window.pane('Inspector').getByRole('heading').getByRole('link', { name: 'site' }).click()
  await pageOf('site')
})

test('the explorer’s tabs fit on one line in the smallest window', async () => {
  const size = window.page.viewportSize()
  await window.page.setViewportSize({ width: 800, height: 600 })
  const tabs = window.pane('Explorer').getByRole('tab')
  await expect.poll(() => tabs.first().evaluate((tab) => tab.closest('section').clientWidth)).toBeLessThan(200)
  await expect.poll(() => tabs.evaluateAll((all) => new Set(all.map((tab) => tab.offsetTop)).size)).toBe(1)
  await window.page.setViewportSize(size)
})

test('the page of an EXPRESS text follows typing', async () => {
  await view.getByRole('button', { name: 'Show the declaration in the text' }).click()
  await window.page.getByRole('tabpanel', { name: 'tank_farm.exp', exact: true }).waitFor()
  await window.showView('Schema')
  await window.rows('Schema', 'site').click()
  await pageOf('site')
  await window.typeOver(3, 3, 4, 'title')
  await section('Attributes').getByText('title').waitFor()
  expect(await section('Attributes').innerText()).toMatch(/^[^]*1\s+title : STRING/)
})

test('a page leads to the diagram', async () => {
  await view.getByRole('button', { name: 'Show in diagram' }).click()
  const diagram = view.getByRole('tabpanel', { name: 'Diagram' })
  await expect.poll(() => diagram.textContent(), { timeout: 30_000 }).toContain('title')
})
