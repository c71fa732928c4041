import { rmSync } from 'node:fs'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { openWindow } from '../support/window'
import { scratchFolder, TANK_SCHEMA, tankFile, TANKS } from './tank-files'

const folder = scratchFolder()
let window, page

beforeAll(async () => {
  folder.write('tank_farm.exp', TANK_SCHEMA)
  window = await openWindow([folder.path('never-there.stp')])
  page = window.page
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(async () => {
  await window?.close()
  folder.remove()
})

async function dismissedNotice() {
  const notice = page.getByRole('alert').filter({ has: page.getByRole('button', { name: 'Dismiss' }) })
  const text = await notice.innerText()
  await notice.getByRole('button').click()
  return text
}

test('a missing file on the command line is named, on the welcome page', async () => {
  expect(await dismissedNotice()).toMatch(/never-there\.stp.*(not exist|no such)|no (such )?file.*never-there\.stp/i)
  expect(await page.getByRole('heading', { name: 'Stepbench' }).isVisible()).toBe(true)
})

test('a missing file in the dialog is named, and the dialog stays', async () => {
  await page.keyboard.press('Control+O')
  await window.choosePath(folder.path('nowhere.stp'))
  expect(await window.dialog.getByRole('alert').innerText()).toBe('There is no file named nowhere.stp in this folder.')
  await page.keyboard.press('Escape')
})

test('a recent file that has gone is named', async () => {
  const path = folder.write('gone.stp', tankFile(TANKS))
  await window.openFile(path)
  await window.settled()
  await window.command('File: Close')
  rmSync(path)
  await page.getByRole('region', { name: 'Recent files' }).getByText('gone.stp').click()
  expect(await dismissedNotice()).toContain('gone.stp')
})

test.each([
  ['empty.stp', '', /empty/],
  ['binary.stp', Uint8Array.from({ length: 4096 }, (_, at) => (at * 37) % 256), /binary/],
])('%s says what it is', async (name, content, reason) => {
  await window.openFile(folder.write(name, content))
  const alert = page.getByRole('tabpanel', { name }).getByRole('alert')
  expect(await alert.innerText()).toContain(`${name} cannot be opened`)
  expect((await alert.innerText()).replaceAll(name, '')).toMatch(reason)
  await window.screenshot(name)
})

test('a truncated file shows what is left, and where it ends', async () => {
  const whole = tankFile(TANKS)
  await window.openFile(folder.write('truncated.stp', whole.slice(0, whole.indexOf('-40'))))
  await window.settled()
  expect(await window.statusBar.innerText()).toContain('Faulty')
  await window
    .rows('Problems', /cut short|truncated|file ends/i)
    .first()
    .click()
  await expect.poll(() => window.statusBar.innerText()).toContain('Ln 10,')
  await window.goTo('T-100')
  await expect.poll(() => window.inspectedId()).toBe(2)
  await window.screenshot('truncated')
})

test('a file without its schema is browsed but not called valid, until the schema is added', async () => {
  await window.openFile(folder.write('alone/depot.stp', tankFile(TANKS, 'DEPOT')))
  await window.settled()
  const bar = page.getByRole('status', { name: 'Schema', exact: true })
  expect(await bar.innerText()).toMatch(/depot/i)
  expect(await window.statusBar.innerText()).toContain('Not validated')
  await window.goTo('#3')
  await expect.poll(() => window.pane('Inspector').innerText()).toContain('T-200')
  await window.screenshot('missing-schema')

  await bar.getByRole('button', { name: 'Add schema file…' }).click()
  await window.choosePath(folder.write('elsewhere/depot.exp', TANK_SCHEMA.replace('tank_farm', 'depot')))
  await expect.poll(() => window.problemCount('tank.holds_something')).toBe(1)
  expect(await bar.count()).toBe(0)
})

test('a missing standard schema is offered as a download', async () => {
  await window.openFile(folder.write('alone/part.stp', tankFile([], 'CONFIG_CONTROL_DESIGN')))
  const download = page.getByRole('status', { name: 'Schema', exact: true }).getByRole('button', { name: /^Download/ })
  expect(await download.innerText()).toContain('AP203')
})

test('markup in a file stays text in every view', async () => {
  const markup = '<img src=x> **[a](b)**'
  await window.openFile(folder.write('markup.stp', tankFile([`#1=SITE('${markup}');`, TANKS[1]])))
  await window.editorReady()
  await window.showView('Types')
  await window.showView('Graph')
  await window.goTo('#1')
  for (const pane of ['Explorer', 'Pictures', 'Inspector']) {
    await expect.poll(() => window.pane(pane).innerText()).toContain(markup)
  }
  await window.pane('Text').locator('.view-line', { hasText: 'T-100' }).getByText('#1').hover()
  await expect
    .poll(() => window.pane('Text').getByRole('tooltip').allInnerTexts())
    .toEqual([expect.stringContaining(markup)])
  expect(await page.getByRole('main').locator('img, a[data-href]').count()).toBe(0)
})

test('after all of that, a good file opens and is valid', async () => {
  await window.openFile(folder.write('good.stp', tankFile(TANKS.slice(0, 2))))
  await window.statusBar.getByText('Conforms', { exact: true }).waitFor()
  await expect.poll(() => window.pane('Panel').innerText()).toContain('No problems')
})
