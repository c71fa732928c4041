import { readFileSync } from 'node:fs'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { corpusBytes, describeCorpus } from '../support/corpus'
import { openWindow } from '../support/window'
import { scratchFolder } from './tank-files'

const PARTS = `SCHEMA parts;

ENTITY part;
  tag : STRING;
END_ENTITY;

-- Moves a liquid. See ![this](picture.png) <b>first</b>.
ENTITY pump SUBTYPE OF (part);
  head : REAL;
END_ENTITY;

END_SCHEMA;
`
const PLANT = `SCHEMA plant;
USE FROM parts;

ENTITY skid;
  driver : pump;
WHERE
  pumped : 'PARTS.PUMP' IN TYPEOF(driver);
END_ENTITY;

END_SCHEMA;
`

const folder = scratchFolder()
let window, page

beforeAll(async () => {
  folder.write('parts.exp', PARTS)
  window = await openWindow([folder.write('plant.exp', PLANT)])
  page = window.page
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(async () => {
  await window?.close()
  folder.remove()
})

const tab = (name) => page.getByRole('tablist', { name: 'Open files' }).getByRole('tab', { name, exact: true })
const inFront = (name) => page.getByRole('tabpanel', { name }).waitFor()
const textShown = (text) => window.pane('Text').locator('.view-line', { hasText: text }).first().waitFor()
const suggestions = () => page.locator('.suggest-widget.visible .monaco-list-row .label-name')

async function putCursor(line, column) {
  await window.editorReady()
  await window.goTo(`:${line}:${column}`)
  await window.pane('Text').locator('.monaco-editor.focused').waitFor()
}

test('hover shows inherited attributes, and a remark only as text', async () => {
  await putCursor(5, 13)
  await page.keyboard.press('ControlOrMeta+K')
  await page.keyboard.press('ControlOrMeta+I')
  const hover = page.locator('.monaco-hover', { hasText: /Inherited\sfrom\spart/ })
  await hover.waitFor()
  expect(await hover.textContent()).toContain('See ![this](picture.png) <b>first</b>.')
  await window.screenshot('express-hover')
  await page.keyboard.press('Escape')
})

test('definition opens the other file, and rename changes both', async () => {
  await putCursor(5, 13)
  await page.keyboard.press('F12')
  await inFront('parts.exp')
  await window.statusBar.getByText('Ln 8, Col').waitFor()
  await putCursor(8, 9)
  await page.keyboard.press('Shift+F12')
  await expect.poll(() => window.dialog.getByRole('option').count()).toBe(3)
  await window.screenshot('express-references')
  await page.keyboard.press('Escape')

  await putCursor(8, 9)
  await page.keyboard.press('F2')
  const field = page.locator('.rename-box input:focus')
  await field.fill('blower')
  await field.press('Enter')
  await textShown(/ENTITY\sblower/)
  await tab('plant.exp, unsaved').click()
  await textShown('PARTS.BLOWER')
  await page.keyboard.press('ControlOrMeta+S')
  await tab('plant.exp').waitFor()
  expect(readFileSync(folder.path('plant.exp'), 'utf8')).toBe(
    PLANT.replace('pump;', 'blower;').replace('PUMP', 'BLOWER'),
  )
})

test('attributes are suggested after a dot', async () => {
  await page.emulateMedia({ colorScheme: 'dark' })
  await putCursor(7, 99)
  await page.keyboard.type('\nhigh : ABS(driver.')
  await expect.poll(() => suggestions().allTextContents(), { timeout: 15_000 }).toEqual(['head', 'tag'])
  await page.locator('.parameter-hints-widget', { hasText: 'v : NUMBER' }).waitFor()
  await window.screenshot('express-completion')
  await page.keyboard.press('Escape')
})

test('a new schema is valid, and is saved under a name of the user', async () => {
  await window.command('New EXPRESS schema')
  await textShown(/SCHEMA\snew_schema/)
  await page.keyboard.press('ControlOrMeta+S')
  await window.choosePath(folder.path('mine.exp'))
  await tab('mine.exp').waitFor()
  await window.statusBar.getByText('Valid', { exact: true }).waitFor()
})

test('formatting is one step that keeps the cursor, and is refused after a syntax error', async () => {
  const untidy = 'schema untidy;\r\ntype idle=real;end_type;entity tank;depth:real;end_entity;end_schema;'
  await window.openFile(folder.write('untidy.exp', untidy))
  await window.pane('Text').locator('.squiggly-inline-unnecessary', { hasText: 'idle' }).waitFor()
  await putCursor(2, 39)
  await page.keyboard.press('Shift+Alt+F')
  await textShown(/depth\s:\sREAL/)
  await window.statusBar.getByText('Ln 7, Col 5').waitFor()
  await page.keyboard.press('ControlOrMeta+Z')
  await tab('untidy.exp').waitFor()

  await putCursor(2, 1)
  await page.keyboard.type('= ')
  await window.command('Format document')
  await page.getByText('It cannot be formatted until line 2 is mended').waitFor()
})

test('the long form of a chosen root opens as a new document, with its notes', async () => {
  const roots = `SCHEMA yard; USE FROM stock (bin); END_SCHEMA;
SCHEMA shop; USE FROM stock; END_SCHEMA;
SCHEMA stock; ENTITY bin; holds : goods; END_ENTITY; ENTITY bolt; END_ENTITY;
TYPE goods = SELECT (bolt); END_TYPE; END_SCHEMA;`
  await window.openFile(folder.write('roots.exp', roots))
  await window.editorReady()
  await window.command('Make the long form')
  await window.dialog.getByRole('option', { name: 'yard' }).click()
  await inFront('yard_lf.exp')
  await textShown(/ENTITY\sbin/)
  await page.getByRole('button', { name: 'Show notes' }).click()
  const note = window.dialog.getByRole('option', { name: 'None of the members of goods' })
  await note.waitFor()
  await window.screenshot('express-long-form')
  await note.click()
  await inFront('roots.exp')
  await window.statusBar.getByText('Ln 4, Col').waitFor()
})

describeCorpus('the schema of a paper', () => {
  test('three quick fixes mend it, and the area of #10 appears', async () => {
    const schema = folder.write('paper/demo.exp', corpusBytes('papers/demo.exp'))
    await window.openFile(folder.write('paper/demo.stp', corpusBytes('papers/demo.stp')))
    await window.editorReady()
    await window.goTo('#10')
    await window.pane('Inspector').getByText('area').first().waitFor()
    expect(await window.pane('Inspector').textContent()).not.toContain('1256.6')

    await window.openFile(schema)
    for (const [problem, fix] of [
      ['A semicolon is missing', 'Add the missing semicolon'],
      ['radij is not', 'Change radij to Polmer'],
      ['ENDSCHEMA is no keyword', 'Change to END_SCHEMA'],
    ]) {
      const row = window.rows('Problems', problem).first()
      await row.getByRole('button', { name: 'Quick fix' }).click()
      await window.dialog.getByRole('option', { name: fix, selected: true }).waitFor()
      await window.dialog.getByRole('status', { name: 'Verdict' }).filter({ hasText: 'Clears 1 problem' }).waitFor()
      await window.screenshot('express-fix')
      await page.keyboard.press('Enter')
      await window.dialog.waitFor({ state: 'hidden' })
      await row.waitFor({ state: 'hidden' })
      await window.settled()
    }
    await window.statusBar.getByText('Valid', { exact: true }).waitFor()

    await tab('demo.stp').click()
    await window.pane('Inspector').getByText('1256.637').waitFor()
  })
})
