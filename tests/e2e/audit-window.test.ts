import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { BrepDrawing } from '../support/brep'
import { exchangeText } from '../support/exchange'
import { openWindow } from '../support/window'
import { scratchFolder } from '../support/workspace'

test('the verdict and the marks follow an edit that opens a shell', async () => {
  const d = new BrepDrawing()
  const faces = d.cube(10)
  d.product([d.solid(...faces)])
  const text = exchangeText(d.records.join('\n'))
  const lines = text.split('\n')
  const shell = lines.findIndex((line) => line.includes('CLOSED_SHELL'))
  const window = await openWindow([scratchFolder().put('cube.stp', text)], { blank3d: true })
  onTestFinished(window.close)
  const { page, statusBar } = window
  const banner = page.getByRole('region', { name: 'Verdict' })
  const view = page.locator('.viewer-pane')
  await banner.getByText('Sound as far as checked').waitFor()
  expect(await banner.innerText()).toMatch(/Checked: .*shapes[^]*Not checked: schema[^]*Choose a schema/)

  // The bottom face, which the first view does not show.
  await window.typeOver(shell + 1, lines[shell].indexOf(`${faces[0]},`) + 1, faces[0].length + 1, '')
  await statusBar.getByText('Faulty').waitFor()
  const camera = () => page.locator('.view-cube').innerHTML()
  const before = await camera()
  await window.rows('Problems').first().click()
  await expect.poll(camera).not.toBe(before)
  expect(await view.getAttribute('data-marked-lines')).toBe('4')
  expect(await page.getByRole('group', { name: 'Reason' }).innerText()).toMatch(/^Harmful\. \w/)

  await page.getByRole('button', { name: 'Treat as…' }).click()
  await page.getByRole('menu').getByText('Suspect').click()
  await statusBar.getByText('Doubtful').waitFor()
  await banner.getByRole('button', { name: '1 impact is your own' }).click()
  await window.dialog.getByRole('option', { name: 'Reset shell-open' }).click()
  await statusBar.getByText('Faulty').waitFor()

  await page.getByRole('button', { name: 'Set the sewing tolerance' }).click()
  await window.dialog.getByRole('combobox').fill('0.05')
  await window.dialog.getByRole('option', { name: '0.05 mm' }).click()
  await expect
    .poll(() => readFileSync(join(window.host.home, 'settings.json'), 'utf8'))
    .toContain('"sewingTolerance": 0.05')

  await page.getByRole('button', { name: /^Undo/ }).click()
  await statusBar.getByText('Sound as far as checked').waitFor()
  await expect.poll(() => view.getAttribute('data-marked-lines')).toBeNull()
  expect(window.errors).toEqual([])
})
