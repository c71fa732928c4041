import { afterAll, beforeAll, expect, test } from 'vitest'
import { samplePath } from '../support/samples'
import { openWindow } from '../support/window'

let window
const triangles = async () => Number(await window.page.locator('[data-triangles]').getAttribute('data-triangles'))
const eventually = (ask) => expect.poll(ask, { timeout: 30_000 })

beforeAll(async () => {
  window = await openWindow([samplePath('skid.stp')])
  await window.settled()
})
afterAll(() => window.close())

test('a pipe is added at an open end, is drawn, and goes with one undo', async () => {
  const { dialog } = window
  await eventually(triangles).toBeGreaterThan(0)
  const before = await triangles()
  await window.goTo('#1343')
  await window.command('Add pipe')
  await dialog.getByText('Connected to FL-114 end 2.').waitFor()
  await dialog.getByLabel('Nominal size').selectOption('DN80')
  await dialog.getByText(/is DN50, but is connected/).waitFor()
  await window.screenshot('add-pipe')
  await dialog.getByLabel('Nominal size').selectOption('DN50')
  await dialog.getByLabel('Tag').fill('PI-101')
  await dialog.getByText('The tag PI-101 is taken by #501.').waitFor()
  await dialog.getByLabel('Tag').fill('PI-200')
  await dialog.getByLabel('Tag').press('Enter')
  await dialog.waitFor({ state: 'hidden' })

  await eventually(() => window.inspectedId()).toBeGreaterThan(1657)
  await eventually(triangles).toBeGreaterThan(before)
  await window.screenshot('added-pipe')
  await window.command('Undo')
  await eventually(triangles).toBe(before)
  expect(window.errors).toEqual([])
})
