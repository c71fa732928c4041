import { electronBinary, electronFolder } from '@main/desktop/binary'
import { appFolder } from '@main/workspace/disk/built-files'
import { listSamples } from '@main/workspace/samples'
import { _electron } from 'playwright-core'
import { expect, test } from 'vitest'
import { WindowDriver } from '../support/window'
import { scratchFolder } from '../support/workspace'

const executablePath = electronBinary(electronFolder())

// Skipped until Electron's binary has been downloaded, which `npm start` does.
test.skipIf(executablePath === null)('the desktop app shows the sample, with no Node in its page', async () => {
  const app = await _electron.launch({
    executablePath,
    args: [appFolder, '--', listSamples()[0].path],
    env: { ...process.env, STEPBENCH_HOME: scratchFolder().folder },
  })
  try {
    const page = await app.firstWindow()
    const window = new WindowDriver(page, null, () => app.close())
    await window.statusBar.getByText('Valid', { exact: true }).waitFor()
    await window.editorReady()
    expect(await window.rows('Structure').count()).toBeGreaterThan(0)
    expect(await page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined'])
    expect(window.errors).toEqual([])
  } finally {
    await app.close()
  }
})
