import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { seriousViolations } from '../support/axe'
import { samplePath } from '../support/samples'
import { openWindow } from '../support/window'
import { scratchFolder } from '../support/workspace'

test('a new user learns what is in a file, its weight and its changes, and passes on a part, without a record', async () => {
  const options = { layout: null, blank3d: true, viewport: { width: 1280, height: 720 } }
  const window = await openWindow([samplePath('idler.stp')], options)
  onTestFinished(window.close)
  const { page } = window
  async function expectPlainly(answer) {
    const shown = () => page.getByRole('main').innerText()
    await expect.poll(shown, { timeout: 30_000 }).toMatch(answer)
    expect(await shown()).not.toMatch(/#\d+ *=|[a-z]_[a-z]/)
  }

  await expectPlainly(/Belt idler[^]*Sound[^]*8 parts, 16 pieces\s+Weight\s+3\.635 kg[^]*200 × 120 × 128 mm/)
  expect(await seriousViolations(page, page.locator('#app'))).toEqual([])
  await page.getByRole('button', { name: 'Parts list' }).click()
  await expectPlainly(/Housing\s+2\s+Aluminium/)

  await page.getByRole('button', { name: 'Compare…' }).click()
  await window.dialog.getByText('idler-earlier.stp').dblclick()
  await expectPlainly(/Collar added[^]*Pulley moved 10 mm along x[^]*radius 5 to 6 mm in Base plate/)

  await window.rows('Structure', 'Pulley').click()
  await expectPlainly(/Mass\s+373\.8 g/)
  await page.getByRole('button', { name: 'Pass on' }).click()
  await page.getByRole('menuitem', { name: 'One part as its own file…' }).click()
  await window.dialog.getByRole('button', { name: 'Save…' }).click()
  const path = join(scratchFolder().folder, 'pulley.stp')
  await window.choosePath(path)
  await expect.poll(() => readFileSync(path, 'utf8').match(/PRODUCT\('[^']*'/g)).toEqual(["PRODUCT('Pulley'"])
  expect(window.errors).toEqual([])
})
