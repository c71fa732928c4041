import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { serve } from '../support/serve'
import { openWindow } from '../support/window'
import { scratchFolder } from '../support/workspace'
import { tankFile, TANKS } from './tank-files'

test('the tabs and the panes come back as they were left, less a file that has gone', async () => {
  const { folder, put } = scratchFolder()
  const env = { STEPBENCH_HOME: join(folder, 'home') }
  const paths = ['a.stp', 'b.stp', 'c.stp'].map((name) => put(name, tankFile(TANKS)))
  const window = await openWindow(paths, { env })
  onTestFinished(window.close)
  const { page } = window
  const explorerWidth = async () => Math.round((await window.pane('Explorer').boundingBox()).width)
  const isSelected = (name) => page.getByRole('tab', { name }).getAttribute('aria-selected')

  await page.getByRole('tab', { name: 'c.stp' }).click()
  await page.getByRole('tabpanel', { name: 'c.stp' }).getByRole('tab', { name: 'Types' }).click()
  await window.showView('Explanation')
  const edge = await explorerWidth()
  await page.mouse.move(edge, 400)
  await page.mouse.down()
  await page.mouse.move(edge + 150, 400, { steps: 3 })
  await page.mouse.up()
  const widened = await explorerWidth()
  expect(widened).toBeGreaterThan(edge + 100)
  await page.keyboard.press('Control+J')
  const stored = () => JSON.parse(readFileSync(join(folder, 'home/layout.json'), 'utf8'))
  await expect.poll(() => stored().panes?.shown.panel).toBe(false)
  await window.host.stop()

  rmSync(paths[0])
  const host = await serve([], { env })
  onTestFinished(host.stop)
  await page.goto(host.url)
  await page.getByText('a.stp was open last time, but is no longer there.').waitFor()
  await window.editorReady()
  await window.screenshot('restored')
  expect(await page.getByRole('tab', { name: /\.stp/ }).allInnerTexts()).toEqual(['b.stp', 'c.stp'])
  for (const name of ['c.stp', 'Types', '3D']) expect(await isSelected(name)).toBe('true')
  expect(await explorerWidth()).toBe(widened)
  expect(await window.pane('Panel').isVisible()).toBe(false)
  expect(window.errors).toEqual([])
})
