import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { electronBinary, electronFolder } from '@main/desktop/binary'
import { appFolder } from '@main/disk/built-files'
import { _electron, chromium } from 'playwright-core'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { IfcFile } from '../support/ifc'
import { WindowDriver } from '../support/window'
import { scratchFolder } from '../support/workspace'

/** The executable of an installed Stepbench. Without it, the checkout is run. */
const installed = process.env.STEPBENCH_INSTALLED_APP
const executablePath = installed || electronBinary(electronFolder())
/** A build machine has no graphics card. */
const SOFTWARE_WEBGL = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader']

const drawn = (page) => page.locator('[data-triangles]:not([data-triangles="0"]):visible').waitFor()

/** Playwright drives Electron through Node's inspector, which an installed app has turned off. This reaches the page. */
async function startInstalled(home, ...words) {
  const env = { ...process.env, STEPBENCH_HOME: home }
  const child = spawn(installed, ['--remote-debugging-port=0', ...SOFTWARE_WEBGL, ...words], { env })
  const exit = once(child, 'exit')
  onTestFinished(async () => void (child.kill() && (await exit)))
  let log = ''
  child.stderr.on('data', (text) => (log += text))
  const [, address] = await vi.waitUntil(() => /listening on (ws:\S+)\s/.exec(log), 60_000)
  const browser = await chromium.connectOverCDP(address)
  const page = await vi.waitUntil(() => browser.contexts()[0].pages()[0], 60_000)
  page.setDefaultTimeout(60_000)
  return { page, window: new WindowDriver(page, null, () => browser.close()) }
}

async function start(home, ...words) {
  const env = { ...process.env, STEPBENCH_HOME: home }
  const args = [appFolder, ...SOFTWARE_WEBGL, ...words]
  const app = await _electron.launch({ executablePath, args, env, chromiumSandbox: true })
  onTestFinished(() => app.close().catch(() => undefined))
  const page = await app.firstWindow()
  page.setDefaultTimeout(60_000)
  const window = new WindowDriver(page, null, () => app.close())
  const isEnabled = (id) => app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).enabled, id)
  return {
    app,
    page,
    window,
    isEnabled,
    async chooseFromMenu(id) {
      await expect.poll(() => isEnabled(id)).toBe(true)
      await app.evaluate(({ Menu }, id) => Menu.getApplicationMenu().getMenuItemById(id).click(), id)
    },
    /** As a double click does. Gives the exit code. */
    launchAgain: async (path) =>
      (await once(spawn(executablePath, [appFolder, path], { env, stdio: 'ignore' }), 'exit'))[0],
  }
}

// Skipped until Electron's binary has been downloaded, which `npm start` does.
describe.skipIf(executablePath === null)('the desktop app', () => {
  test('validates and draws the sample, with no Node in its page', async () => {
    const { page, window } = await (installed ? startInstalled : start)(scratchFolder().folder, '--sample')
    await window.statusBar.getByText('Conforms', { exact: true }).waitFor()
    await window.editorReady()
    await drawn(page)
    await window.screenshot(installed ? 'desktop-installed' : 'desktop')
    expect(await window.rows('Structure').count()).toBeGreaterThan(0)
    expect(await page.evaluate('[typeof require, typeof process]')).toEqual(['undefined', 'undefined'])
    expect(window.errors).toEqual([])
  })

  test.skipIf(installed)(
    'takes a file from a second launch, follows its menus, and comes back as it was left',
    async () => {
      const { folder, put } = scratchFolder()
      // Its shape is made by WebAssembly, in a worker thread.
      const ifc = new IfcFile()
      ifc.element('IFCPIPESEGMENT', 'P-1', { shape: ifc.tube(50, 10, 400).shape, placement: ifc.placement([0, 0, 0]) })
      const first = await start(folder)
      await first.window.statusBar.waitFor()
      expect(await first.isEnabled('file.save')).toBe(false)
      expect(await first.launchAgain(put('pipe.ifc', ifc.text()))).toBe(0)
      await drawn(first.page)
      await first.chooseFromMenu('toggle.panel')
      await expect
        .poll(() => JSON.parse(readFileSync(join(folder, 'layout.json'), 'utf8')).panes?.shown.panel)
        .toBe(false)
      await first.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(900, 600))
      const width = (app) => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds().width)
      await expect.poll(() => width(first.app)).toBe(900)
      await first.app.close()

      const second = await start(folder)
      await second.window.editorReady()
      expect(await second.page.title()).toBe('pipe.ifc – Stepbench')
      expect(await second.window.pane('Panel').isVisible()).toBe(false)
      expect(await width(second.app)).toBe(900)
      expect([...first.window.errors, ...second.window.errors]).toEqual([])
    },
  )
})
