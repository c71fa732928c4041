import { once } from 'node:events'
import { readdirSync, readFileSync, watch } from 'node:fs'
import { dirname } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { serve } from '../support/serve'
import { openWindow } from '../support/window'
import { scratchFolder, TANK_SCHEMA, tankFile, TANKS } from './tank-files'

const folder = scratchFolder()
const env = { STEPBENCH_HOME: folder.path('home') }
const hosts = []
let window, page

beforeAll(async () => {
  folder.write('tank_farm.exp', TANK_SCHEMA)
  window = await openWindow([], { env })
  page = window.page
  page.on('dialog', (leaving) => leaving.accept())
  hosts.push(window.host)
})
afterAll(async () => {
  await window?.close()
  for (const host of hosts) await host.stop()
  folder.remove()
})

const onDisk = (name) => readFileSync(folder.path(name), 'utf8')
const button = (name) => page.getByRole('button', { name })
const shows = (text) => window.pane('Text').locator('.view-line', { hasText: text }).waitFor()

async function killHost() {
  const { child } = hosts.at(-1)
  child.kill('SIGKILL')
  await once(child, 'close')
}

async function startAgain() {
  hosts.push(await serve([], { env }))
  await page.goto(hosts.at(-1).url)
}

test('undo names its step and works from any pane, but a field keeps its own', async () => {
  await window.openFile(folder.write('a.stp', tankFile(TANKS)))
  await window.typeOver(10, 17, 1, '')
  await page.keyboard.type('12')
  await shows('1240.')
  await window.pane('Explorer').locator('input').first().pressSequentially('tank')
  await page.keyboard.press('Control+Z')
  expect(await window.pane('Explorer').locator('input').first().inputValue()).not.toBe('tank')
  await window.pane('Inspector').locator('h2').first().click()
  await button('Undo “Typing”').waitFor()
  await page.keyboard.press('Control+Z')
  await shows('-40.')
  await expect.poll(() => page.title()).toBe('a.stp – Stepbench')
  await button('Redo “Typing”').click()
  await shows('1240.')
  expect(window.errors).toEqual([])
})

test('edits survive a kill, and a change on disk meanwhile is not overwritten', async () => {
  await killHost()
  const theirs = tankFile(TANKS).replace('North', 'South')
  folder.write('a.stp', theirs)
  await startAgain()
  await page.getByRole('status', { name: 'Restored edits' }).waitFor()
  await page.getByRole('status', { name: 'File on disk' }).waitFor()
  await shows('1240.')
  await page.keyboard.press('Control+S')
  await window.dialog.getByText('Another program has changed it').waitFor()
  await window.screenshot('changed-on-disk')
  await page.keyboard.press('Escape')
  expect(onDisk('a.stp')).toBe(theirs)
  await button('Reload').click()
  await shows('South')
  await window.command('Edit: Undo')
  await shows('1240.')
  await page.keyboard.press('Control+S')
  await expect.poll(() => onDisk('a.stp')).toContain('1240.')
})

test('a kill during a save leaves a whole file, the edits and no temporary file', async () => {
  // Large enough for the kill to come while it is being written.
  const original = tankFile(TANKS) + `/*${'-'.repeat(200)}*/\n`.repeat(25_000)
  const mended = original.replace('-40.', '40.')
  const path = folder.write('big.stp', original)
  await window.openFile(path)
  await window.typeOver(10, 17, 1, '')
  await window.statusBar.getByText('Valid', { exact: true }).waitFor()
  const watcher = watch(dirname(path))
  const killed = once(watcher, 'change').then(killHost)
  await page.keyboard.press('Control+S')
  await killed
  watcher.close()
  expect([original, mended].includes(onDisk('big.stp'))).toBe(true)

  await startAgain()
  await shows(',40.')
  expect(readdirSync(dirname(path)).filter((name) => name.endsWith('.tmp'))).toEqual([])
  await page.keyboard.press('Control+S')
  await expect.poll(() => onDisk('big.stp') === mended).toBe(true)
  await expect.poll(() => readdirSync(folder.path('home/recovery'))).toEqual([])
})
