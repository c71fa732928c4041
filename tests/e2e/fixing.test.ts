import { spawnSync } from 'node:child_process'
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { BrepDrawing } from '../support/brep'
import { corpusBytes, corpusPath, describeCorpus } from '../support/corpus'
import { samplePath } from '../support/samples'
import { builtCli } from '../support/serve'
import { openWindow } from '../support/window'
import { scratchFolder, TANK_SCHEMA, tankFile } from './tank-files'

const folder = scratchFolder()
let window, page

beforeAll(async () => {
  window = await openWindow([samplePath('skid-with-faults.stp')], { blank3d: true })
  page = window.page
  await window.settled()
})
afterEach(async () => {
  // A dialog that a failure leaves open would fail every later test, slowly.
  if (await window.dialog.count()) await page.keyboard.press('Escape')
  expect(window.errors).toEqual([])
})
afterAll(async () => {
  await window?.close()
  folder.remove()
})

const fixes = () => window.dialog.getByRole('listbox', { name: 'Fixes' })
const verdict = (text) =>
  window.dialog
    .locator('[aria-busy=false]')
    .getByRole('status', { name: 'Verdict' })
    .filter({ hasText: text })
    .waitFor()
const marked = (tag) => window.dialog.getByRole('region', { name: 'Changes' }).locator(tag).allTextContents()
const notice = (text) => page.locator('.notice', { hasText: text })
const problemCount = (title) => expect.poll(() => window.problemCount(title), { timeout: 20_000 })

async function openFixes(problem) {
  await window.rows('Problems', problem).first().getByRole('button', { name: 'Quick fix' }).click()
  await fixes().waitFor()
}

const unfold = () =>
  window
    .pane('Panel')
    .getByRole('button', { name: /^Show \d+ formal/ })
    .click()

async function applyWithEnter() {
  await page.keyboard.press('Enter')
  await window.dialog.waitFor({ state: 'hidden' })
}

/** Fixes one row, and clicks another's bulb the moment that the dialog closes, before the list has followed. */
async function fixAndHurryTo(fixed, next) {
  const row = await next.elementHandle()
  await fixed.getByRole('button', { name: 'Quick fix' }).click()
  await verdict('Clears 1 problem')
  await row.evaluate((row) => {
    const observer = new MutationObserver(() => {
      if (document.querySelector('[role=dialog]')) return
      observer.disconnect()
      setTimeout(() => row.querySelector('[aria-label="Quick fix"]').click())
    })
    observer.observe(document.body, { childList: true, subtree: true })
  })
  const dialog = await window.dialog.elementHandle()
  await page.keyboard.press('Enter')
  await dialog.waitForElementState('hidden')
}

async function saved(path) {
  await page.keyboard.press('ControlOrMeta+S')
  await page.waitForFunction(() => !document.title.startsWith('●'))
  return readFileSync(path, 'latin1')
}

test('a value is checked as it is typed, previewed, applied and undone', async () => {
  await openFixes('has_a_wall')
  await fixes().getByRole('option', { name: 'inner_radius' }).click()
  await window.dialog.getByText('Give a value to see what it would change').waitFor()
  await page.keyboard.type('wide')
  await window.dialog.getByRole('alert').getByText('Give a number').waitFor()
  await window.dialog.getByRole('textbox', { name: 'inner_radius' }).fill('50')
  await verdict('Clears nothing')
  await window.dialog.getByRole('textbox', { name: 'inner_radius' }).fill('39')
  await verdict(/Clears 2 problems: .*swept_disk_solid.has_a_wall/)
  expect([await marked('del'), await marked('ins')]).toEqual([['48.95'], ['39.']])
  await window.screenshot('fix-number')
  await applyWithEnter()
  await problemCount('swept_disk_solid.has_a_wall').toBe(0)
  await window.selectedRows('Problems').filter({ hasText: 'A shape that cannot be built' }).waitFor()
  await notice('Cleared 2 problems.').getByRole('button', { name: 'Undo' }).click()
  await problemCount('swept_disk_solid.has_a_wall').toBe(1)
})

test('the inspector offers a fix, whose trial tells what it would add', async () => {
  await page.emulateMedia({ colorScheme: 'dark' })
  await window.goTo('#1433')
  await expect.poll(() => window.inspectedId()).toBe(1433)
  await window.pane('Inspector').getByRole('button', { name: 'Fix…' }).click()
  await fixes().getByRole('option', { name: 'Pick an' }).click()
  // The nearest comes first, but one that takes the place of another reference is for the user to pick.
  const nearest = window.dialog.getByRole('listbox', { name: 'position' }).getByRole('option').first()
  await expect.poll(() => nearest.innerText()).toContain('#1432')
  expect(await nearest.getAttribute('aria-selected')).toBe('false')
  await nearest.click()
  await verdict('Clears 2 problems: Wrong type')
  await window.screenshot('fix-instance-dark')
  await page.keyboard.press('Escape')
  await openFixes('has_a_wall')
  await fixes().getByRole('option', { name: 'inner_radius' }).click()
  await page.keyboard.type('-1')
  await verdict(/Adds \d harmful/)
  await window.screenshot('fix-adds-dark')
  await page.keyboard.press('Escape')
  await page.emulateMedia({ colorScheme: 'light' })
})

test('an answer that helps is suggested, and goes into the fields', async () => {
  await openFixes('ends_meet')
  await window.dialog.getByRole('button', { name: '(1264.,-380.,330.)' }).click()
  await verdict(/Clears.*ends_meet/)
  expect(await window.dialog.getByRole('textbox', { name: 'z', exact: true }).inputValue()).toBe('330')
  await page.keyboard.press('Escape')
})

test('the explanation offers the fixes of its rule', async () => {
  await window.rows('Problems', 'one_of_each_tag').getByRole('button', { name: 'Explain' }).click()
  await window.pane('Pictures').getByRole('button', { name: 'Fix…' }).click()
  await verdict('Clears 1 problem')
  await applyWithEnter()
  await window.pane('Pictures').getByRole('status').filter({ hasText: 'passed' }).waitFor()
})

test('the editor lists the problems of the line, and each leads to its fixes', async () => {
  await window.goTo(':563:3')
  await window.pane('Text').locator('.monaco-editor.focused').waitFor()
  await page.keyboard.press('ControlOrMeta+.')
  await page.locator('.action-widget').getByText('Fix: swept_disk_solid.has_a_wall (#509)…').waitFor()
  await window.screenshot('fix-bulb')
  await page.keyboard.press('Enter')
  await fixes().getByRole('option', { name: 'Change inner_radius…' }).waitFor()
  await page.keyboard.press('Escape')
})

test('the safe fixes are one step, and each fix leads to the next problem', async () => {
  folder.write('tank_farm.exp', TANK_SCHEMA)
  const records = ['#1=site($);', "#2=TANK('a',-1.,#1);", "#3=TANK('b',-2.,#1);", "#4=TANK('c',5.,#9);"]
  const path = folder.write('tanks.stp', tankFile(records))
  await window.openFile(path)
  await window.settled()
  await window.command('Apply all safe fixes')
  await verdict(/Clears 2 problems.*1 of them only by a placeholder/)
  await window.screenshot('fix-safe')
  await applyWithEnter()
  await problemCount('Missing value').toBe(0)

  await window.rows('Problems').first().click()
  for (const title of ['Set litres to 1.', 'Set litres to 2.']) {
    await page.keyboard.press('ControlOrMeta+.')
    await fixes().getByRole('option', { name: title, selected: true }).waitFor()
    await applyWithEnter()
  }
  await page.keyboard.press('ControlOrMeta+.')
  await fixes().getByRole('option', { name: 'Set stands_on to #1' }).dblclick()
  await window.dialog.waitFor({ state: 'hidden' })
  await window.statusBar.getByText('Conforms', { exact: true }).waitFor()
  expect(await saved(path)).toBe(
    tankFile(["#1=SITE('');", "#2=TANK('a',1.,#1);", "#3=TANK('b',2.,#1);", "#4=TANK('c',5.,#1);"]),
  )
})

test('a bulb that is clicked while the last fix is being checked is for its own row', async () => {
  const records = ["#1=SITE('');", "#2=TANK('a',-1.,#1);", "#3=TANK('b',5.,#9);", "#4=site('');", '#5=SITE($);']
  await window.openFile(folder.write('hurried.stp', tankFile(records)))
  await window.settled()
  await unfold()
  await expect.poll(() => window.rows('Problems').count()).toBe(4)
  await fixAndHurryTo(window.rows('Problems', 'holds_something'), window.rows('Problems', 'upper case'))
  await verdict('Clears 1 problem')
  expect(await window.dialog.locator('.message').innerText()).toBe('site must be written in upper case.')
  await page.keyboard.press('Escape')
})

test('the bulb of a problem that has just been fixed says that it is gone', async () => {
  await window.openFile(folder.write('twice.stp', tankFile(['#1=SITE($);', '#2=SITE($);'])))
  await window.settled()
  await window.causes('missing-value').click()
  await fixAndHurryTo(window.rows('Problems', '#1'), window.rows('Problems', '#1'))
  await window.dialog.getByText('This problem is no longer there').waitFor()
  await window.screenshot('fix-gone')
  await window.dialog.getByRole('button', { name: 'Close' }).last().click()
  await window.dialog.waitFor({ state: 'hidden' })
})

test('a problem with no fix says so, and leads to the text', async () => {
  await window.openFile(folder.write('lost/lost.stp', tankFile(["#1=SITE('');"], 'ELSEWHERE')))
  await window.settled()
  await window.rows('Problems').first().getByRole('button', { name: 'Quick fix' }).click()
  await window.dialog.getByText('There is no quick fix for this').waitFor()
  await window.dialog.getByRole('button', { name: 'Edit the text' }).click()
  await expect.poll(() => window.pane('Text').locator('.monaco-editor.focused').count()).toBe(1)
})

test('a point is asked for by axis, and may lie in a plane', async () => {
  const spot = 'ENTITY spot; at : LIST [2:3] OF REAL; END_ENTITY;'
  folder.write('spots/spots.exp', `SCHEMA spots; ${spot} END_SCHEMA;`)
  await window.openFile(folder.write('spots/spots.stp', tankFile(['#1=SPOT($);'], 'SPOTS')))
  await window.settled()
  await openFixes('required value')
  await fixes().getByRole('option', { name: /…$/ }).first().click()
  const axis = (name) => window.dialog.getByRole('textbox', { name, exact: true })
  await axis('x').fill('1')
  await axis('y').fill('2.5')
  await expect.poll(async () => (await marked('ins')).join('')).toBe('(1.,2.5)')
  await axis('z').fill('-3')
  await expect.poll(async () => (await marked('ins')).join('')).toBe('(1.,2.5,-3.)')
  await applyWithEnter()
  await window.statusBar.getByText('Conforms', { exact: true }).waitFor()
})

test('a hole in a shell is closed, after a preview in 3D', async () => {
  const drawing = new BrepDrawing()
  drawing.product([drawing.solid(...drawing.cube(10).slice(1))])
  await window.openFile(folder.write('open/box.stp', tankFile(drawing.records, 'AUTOMOTIVE_DESIGN')))
  await window.settled()
  await openFixes('A solid is not closed')
  await verdict('Clears 1 problem: Shell open')
  const side = (name) => window.dialog.getByRole('figure', { name }).and(page.locator('[data-drawn=true]'))
  expect(await side('Before').getAttribute('data-faults')).toBe('1')
  expect(await side('After').getAttribute('data-faults')).toBe('0')
  await applyWithEnter()
  await window.statusBar.getByText(/^Sound/).waitFor()
})

describeCorpus('AP227', () => {
  const schema = corpusPath('schemas', 'ap227e1.exp')
  beforeAll(() => {
    const library = join(window.host.home, 'schemas', 'v1')
    mkdirSync(library, { recursive: true })
    copyFileSync(schema, join(library, 'ap227e1.exp'))
  })

  test('the pipe becomes valid with fixes and a form', async () => {
    const path = folder.write('pipe/pipe.stp', corpusBytes('papers/pipe.stp'))
    await window.openFile(path)
    await window.settled()
    const search = window.pane('Panel').getByRole('searchbox')
    await search.fill('value_for')
    await openFixes('value_for_application_context')
    await window.dialog.getByRole('button', { name: 'Edit in the form' }).click()
    await page.getByRole('button', { name: 'Edit application', exact: true }).click()
    await page.getByLabel('application', { exact: true }).fill('plant spatial configuration')
    await page.keyboard.press('Enter')
    await window.pane('Panel').getByText('No problem matches the filters').waitFor()
    await search.fill('')
    await unfold()

    for (let fixed = 0; fixed < 6; fixed++) {
      await window.settled()
      await window
        .rows('Problems')
        .filter({ hasNotText: /no line|Zero id/ })
        .first()
        .click()
      await page.keyboard.press('ControlOrMeta+.')
      await fixes().waitFor()
      const meant = window.dialog.getByRole('option', { name: 'physical definition' })
      if (await meant.count()) {
        await meant.click()
        await expect.poll(() => marked('ins')).toContain('physical definition')
        await window.screenshot('fix-choice')
      }
      await verdict(/Clears \d/)
      await applyWithEnter()
    }
    await openFixes('Zero id')
    await verdict(/Clears \d/)
    await applyWithEnter()
    await window.statusBar.getByText('Conforms', { exact: true }).waitFor()
    await expect.poll(() => window.rows('Problems').allInnerTexts()).toEqual([expect.stringMatching(/on no line/)])
    expect(await saved(path)).toContain("'physical definition'")
    const validated = spawnSync(process.execPath, [builtCli, 'validate', path, '--schema', schema], {
      encoding: 'utf8',
    })
    expect(validated).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Valid/m) })
  })

  test('thousands of findings of the plant go in one step, which undo takes back', async () => {
    const original = corpusBytes('step/ap227-plant-piping.stp')
    const path = folder.write('plant/plant.stp', original)
    await window.openFile(path)
    await window.settled()
    await window.pane('Panel').getByRole('searchbox').fill('must be a label')
    await expect.poll(() => window.rows('Problems').count()).toBe(1)
    const before = await window.problemCount('Missing value')
    expect(before).toBeGreaterThan(2000)

    await openFixes('Missing value')
    await verdict('Clears 1 problem')
    const all = window.dialog.getByRole('checkbox', { name: /Fix all [\d,]+ like this/ })
    await all.check()
    await window.dialog.getByRole('button', { name: 'Cancel the trial' }).click()
    await verdict('Clears 1 problem')
    await all.check()
    await verdict(/Clears \d,\d{3} problems/)
    await window.screenshot('fix-all')
    await applyWithEnter()
    await window.pane('Panel').getByText('No problem matches the filters').waitFor()
    await window.settled()

    await page.keyboard.press('ControlOrMeta+Z')
    await problemCount('Missing value').toBe(before)
    expect((await saved(path)) === original.toString('latin1')).toBe(true)
  })

  test('the unit that the plant contradicts has a bulb, unlike its other piping findings', async () => {
    const search = window.pane('Panel').getByRole('searchbox')
    await window.settled()
    await search.fill('open-end')
    await expect.poll(() => window.rows('Problems').allInnerTexts()).toEqual([expect.stringMatching(/^Open end/)])
    await window.rows('Problems').hover()
    expect(await window.rows('Problems').getByRole('button', { name: 'Quick fix' }).count()).toBe(0)
    await search.fill('unit-contradicted')
    await openFixes('The declared unit is wrong')
    await verdict('Unit contradicted')
    await window.dialog.getByRole('group', { name: 'Preview in 3D' }).waitFor()
    await page.keyboard.press('Escape')
  })
})
