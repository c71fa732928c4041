import { copyFileSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { corpusPath, describeCorpus } from '../support/corpus'
import { samplePath } from '../support/samples'
import { openWindow } from '../support/window'
import { scratchFolder, tankFile } from './tank-files'

const folder = scratchFolder()
let window, page, view

beforeAll(async () => {
  window = await openWindow([samplePath('skid-with-faults.stp')], { blank3d: true })
  page = window.page
  view = window.pane('Pictures')
  await window.settled()
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(async () => {
  await window?.close()
  folder.remove()
})

const source = () => view.getByRole('region', { name: 'Source' })
const blamedSource = async () => (await source().locator('.blamed').allTextContents()).join('')

test('the inspector lists the rules of an instance, and each opens its explanation', async () => {
  await window.rows('Problems', 'ends_meet').click()
  const rules = window.pane('Inspector').getByRole('group', { name: 'Rules' }).getByRole('button')
  await expect.poll(() => rules.first().innerText()).toMatch(/ends_meet\s+violated/)
  expect(await rules.filter({ hasText: 'joins_two_items' }).innerText()).toContain('passed')
  await rules.first().click()
  await expect.poll(blamedSource).toBe('gap <= widest_gap')
  expect(await window.rows('Evaluation', /^\s*gap\s*12\s*$/).count()).toBe(1)
})

test('the keyboard steps into a derivation, and the source follows into a function', async () => {
  await page.keyboard.press('ArrowDown')
  await page.keyboard.press('ArrowDown')
  await expect.poll(() => window.selectedRows('Evaluation').innerText()).toContain('DERIVE plant_item_connection.gap')
  await page.keyboard.press('Enter')
  await window
    .rows('Evaluation', /^\s*distance/)
    .locator('.twisty')
    .click()
  await window.rows('Evaluation', 'FUNCTION distance').click()
  await expect.poll(() => window.rows('Evaluation', 'RETURN').innerText()).toMatch(/12$/)
  expect(await source().innerText()).toContain('END_FUNCTION')
  await window.screenshot('explanation-function')
})

test('a command explains the violation of the selected instance', async () => {
  await window.goTo('#811')
  await expect.poll(() => window.inspectedId()).toBe(811)
  await page.keyboard.press('F4')
  await expect.poll(() => view.getByRole('region', { name: 'Same values' }).innerText()).toContain('#640')
})

test('a group in Problems can be muted', async () => {
  await window.rows('Problems', 'one_of_each_tag').getByRole('button', { name: 'Mute this rule' }).click()
  await window.pane('Panel').getByRole('button', { name: '1 muted' }).waitFor()
  await expect.poll(() => window.problemCount('product.one_of_each_tag')).toBe(0)
})

test('an explanation follows edits, and links into the schema', async () => {
  await window.rows('Problems', 'ends_meet').click()
  await expect.poll(blamedSource).toBe('gap <= widest_gap')
  await window.typeOver(653, 51, 3, '330')
  await expect.poll(() => view.getByRole('status').filter({ hasText: 'passed' }).count()).toBe(1)
  await source()
    .getByRole('link', { name: /piping_skid\.exp:\d+/ })
    .click()
  await window.pane('Text').locator('.view-line', { hasText: 'ends_meet' }).waitFor()
})

test('a rule that the schema got wrong says so, and is muted from its explanation', async () => {
  const site = "ENTITY site; WHERE is_plot : 'YARD.PLOT' IN TYPEOF(SELF); END_ENTITY;"
  folder.write('yard.exp', `SCHEMA yard; ${site} END_SCHEMA;`)
  await window.openFile(folder.write('yard.stp', tankFile(['#1=SITE();'], 'YARD')))
  await window.settled()
  await window.pane('Panel').getByRole('searchbox').fill('is_plot')
  await window.rows('Problems', 'is_plot').getByRole('button', { name: 'Explain' }).click()
  await view.getByText('The schema is at fault, not the file. The rule asks for plot,').waitFor()
  await view.getByRole('button', { name: 'Mute this rule' }).click()
  await expect.poll(() => window.problemCount('site.is_plot')).toBe(0)
  await view.getByRole('button', { name: 'Unmute this rule' }).click()
  await expect.poll(() => window.problemCount('site.is_plot')).toBe(1)
})

describeCorpus('a global rule of AP227', () => {
  test('is explained from Problems, and leads to the offending instance', async () => {
    const library = join(window.host.home, 'schemas', 'v1')
    mkdirSync(library, { recursive: true })
    copyFileSync(corpusPath('schemas', 'ap227e1.exp'), join(library, 'ap227e1.exp'))
    await window.openFile(corpusPath('papers', 'pipe.stp'))
    await window.settled()
    await window.pane('Panel').getByRole('combobox', { name: 'Kind of problem' }).selectOption('global')
    await window
      .rows('Problems', 'product_context_discipline_type_constraint')
      .getByRole('button', { name: 'Explain' })
      .click()
    const offender = view.getByRole('region', { name: 'Offenders' }).getByRole('link').first()
    await expect.poll(() => offender.innerText()).toContain('#1 ')
    expect(await blamedSource()).toMatch(/discipline_type\s*=\s*'process plant'/)

    await window.command('File summary')
    await expect.poll(() => window.inspectedId()).toBe(null)
    await offender.click()
    await expect.poll(() => window.inspectedId()).toBe(1)
    await expect.poll(() => window.highlightedText()).toMatch(/^#1\s*=/)
    await window.screenshot('explanation-global')
  })
})
