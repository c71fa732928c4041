import { MENUS } from '@shared/protocol/menus'
import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { samplePath } from '../support/samples'
import { openWindow } from '../support/window'
import { scratchFolder } from '../support/workspace'

const viewport = { width: 1280, height: 720 }
const PANES = ['Explorer', 'Text', 'Pictures', 'Panel', 'Inspector']

async function open(files, options = {}) {
  const window = await openWindow(files, { layout: null, blank3d: true, viewport, ...options })
  onTestFinished(window.close)
  await window.settled()
  const shownPanes = async () => {
    const shown = await Promise.all(PANES.map((name) => window.pane(name).isVisible()))
    return PANES.filter((_, at) => shown[at]).join(' ')
  }
  const expectPanes = (names) => expect.poll(shownPanes).toBe(names)
  const layout = (name) => window.page.getByRole('group', { name: 'Layout' }).getByRole('button', { name })
  return { window, page: window.page, expectPanes, layout }
}

test('a data file opens on its model and its summary, and each layout keeps its own panes', async () => {
  const { window, page, expectPanes, layout } = await open([samplePath('skid.stp')])
  await expectPanes('Explorer Pictures Inspector')
  expect((await window.pane('Pictures').boundingBox()).width).toBeGreaterThan(viewport.width / 2)
  const summary = () => window.pane('Inspector').innerText()
  await expect
    .poll(summary)
    .toMatch(/Sound[^]*Piping\s+\d+ lines[^]*Piping mass\s+[\d.]+ kg[^]*Size\s+[\d,]+ × [^]*millimetres[^]*Made with/)
  expect(await page.locator('body').innerText()).not.toMatch(/#\d/)

  await window.rows('Structure').first().click()
  await page.keyboard.press('Control+Shift+Enter')
  await expectPanes('Explorer')
  await page.keyboard.press('Control+Shift+Enter')
  await page.keyboard.press('Control+J')
  await layout('Edit').click()
  await expectPanes('Explorer Text Pictures Panel Inspector')

  await window.showView('Graph')
  const graph = page.getByRole('group', { name: 'Instance graph' })
  await graph.locator('.node').first().waitFor()
  const sticksOut = (pane) => {
    const room = pane.getBoundingClientRect()
    const boxes = [...pane.querySelectorAll('button')].map((node) => node.getBoundingClientRect())
    return boxes.some((box) => box.left < room.left || box.right > room.right || box.bottom > room.bottom)
  }
  await expect.poll(() => graph.evaluate(sticksOut)).toBe(false)
  await window.command('View: Show Declaration')
  const tab = await window.pane('Pictures').getByRole('tab', { name: 'Declaration' }).boundingBox()
  const more = await window.pane('Pictures').getByRole('button', { name: 'More views' }).boundingBox()
  expect(tab.x + tab.width).toBeLessThanOrEqual(more.x + 1)

  await window.openFile(samplePath('piping_skid.exp'))
  await expect.poll(() => layout('Schema').getAttribute('aria-pressed')).toBe('true')
  await page.getByRole('tab', { name: 'skid.stp' }).click()
  await page.keyboard.press('Control+Shift+Digit1')
  await expectPanes('Explorer Pictures Panel Inspector')
  await page.keyboard.press('Control+B')
  await expect.poll(() => readFileSync(join(window.host.home, 'layout.json'), 'utf8')).toContain('"explorer": false')
  await page.reload()
  await expectPanes('Pictures Panel Inspector')
  await window.command('Layout: Reset')
  await expectPanes('Explorer Pictures Inspector')
  await window.goTo(':12')
  await window.pane('Text').locator('.monaco-editor.focused').waitFor()
  expect(window.errors).toEqual([])
})

test('the layout and the settings of release 13e98f3 open as they were left', async () => {
  const { folder, put } = scratchFolder()
  const tabs = [join(folder, 'skid.stp')]
  copyFileSync(samplePath('skid.stp'), tabs[0])
  const panes = {
    splits: { explorer: 30, inspector: 75, panel: 60, middle: 47 },
    shown: { explorer: true, panel: true, inspector: false },
    maximised: 'text',
    views: { explorer: 'types', panel: 'query' },
    wrapLines: true,
    attributeNames: false,
  }
  put('layout.json', JSON.stringify({ version: 1, tabs, front: tabs[0], panes, window: null }))
  put('settings.json', JSON.stringify({ version: 4, settings: { theme: 'dark' }, recentFiles: tabs, mutedRules: [] }))
  const { window, page, expectPanes, layout } = await open([], { env: { STEPBENCH_HOME: folder } })

  await expectPanes('Explorer Text Panel')
  expect(await page.locator('html').getAttribute('data-theme')).toBe('dark')
  expect((await window.pane('Explorer').boundingBox()).width).toBeCloseTo(0.3 * viewport.width, -1)
  for (const name of ['Types', 'Query'])
    expect(await page.getByRole('tab', { name }).getAttribute('aria-selected')).toBe('true')

  await layout('Review').click()
  await expectPanes('Explorer Pictures Inspector')
  await expect
    .poll(() => JSON.parse(readFileSync(join(folder, 'layout.json'), 'utf8')))
    .toMatchObject({ version: 2, tabs, panes: { ...panes, layouts: { chosen: { part21: 'review' } } } })
})

test('every item of the menus is a command', async () => {
  const { page } = await open([samplePath('skid.stp')])
  const knownIds = () =>
    page.evaluate(() =>
      document
        .querySelector('#app')
        .__vue_app__.config.globalProperties.$pinia._s.get('commands')
        .all.map(({ id }) => id),
    )
  const wanted = Object.values(MENUS)
    .flat(2)
    .flatMap((entry) => entry.items ?? entry)
  // The 3D view brings its commands once it has loaded.
  await expect.poll(knownIds).toEqual(expect.arrayContaining(wanted.map(({ id }) => id)))
})
