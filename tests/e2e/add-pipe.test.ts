import { afterAll, beforeAll, expect, test } from 'vitest'
import { samplePath } from '../support/samples'
import { openWindow } from '../support/window'
import { scratchFolder, tankFile, TANKS } from './tank-files'

const folder = scratchFolder()
let window
const triangles = async () => Number(await window.page.locator('[data-triangles]').getAttribute('data-triangles'))
const eventually = (ask) => expect.poll(ask, { timeout: 30_000 })

beforeAll(async () => {
  window = await openWindow([samplePath('skid.stp')], { blank3d: true })
  await window.settled()
})
afterAll(async () => {
  await window.close()
  folder.remove()
})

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

test('the palette goes by the names of commands, and not by the step that undo or redo would take', async () => {
  await window.page.keyboard.press('F1')
  await window.page.keyboard.type('redo')
  expect(await window.dialog.getByRole('option').allInnerTexts()).toEqual([
    expect.stringContaining('“Add pipe PI-200”'),
  ])
  await window.dialog.getByRole('combobox').fill('>Add pipe')
  expect(await window.dialog.getByRole('option').allInnerTexts()).toEqual(['Piping: Add pipe…'])
  await window.page.keyboard.press('Escape')
})

test('the refusal for another kind of file goes when its tab does', async () => {
  await window.openFile(folder.write('tanks.stp', tankFile(TANKS)))
  await window.settled()
  await window.command('Add pipe')
  const refusal = window.page.getByRole('alert').getByText('only to an AP227 file')
  await refusal.waitFor()
  await window.command('Previous tab')
  await refusal.waitFor({ state: 'hidden' })
})
