import { readFileSync } from 'node:fs'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { openWindow } from '../support/window'
import { scratchFolder, tankFile } from './tank-files'

const SCHEMA = `SCHEMA tank_farm;
TYPE volume = REAL; WHERE positive : SELF > 0; END_TYPE;
TYPE grade = STRING; END_TYPE;
TYPE medium = ENUMERATION OF (water, oil); END_TYPE;
TYPE rating = SELECT (volume, grade); END_TYPE;
ENTITY site; name : STRING; END_ENTITY;
ENTITY tank;
  litres : volume; holds : medium; stands_on : site; at : LIST [2:3] OF REAL; rated : OPTIONAL rating; notes : LIST OF STRING;
END_ENTITY;
END_SCHEMA;`

const folder = scratchFolder()
let window, page, inspector, path

beforeAll(async () => {
  folder.write('tank_farm.exp', SCHEMA)
  path = folder.write(
    'tanks.stp',
    tankFile(["#10=SITE('North');", "#20=SITE('South');", "#30=TANK(2.5E3,.WATER.,#10,(1.50,2.0),$,('a','b'));"]),
  )
  window = await openWindow([path])
  page = window.page
  inspector = window.pane('Inspector')
  await window.settled()
  await window.goTo('#30')
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(async () => {
  await window?.close()
  folder.remove()
})

const control = (name) => page.getByLabel(name, { exact: true })
const button = (name) => page.getByRole('button', { name, exact: true })
const editor = () => inspector.getByRole('group', { name: /^Editing/ })

async function edit(name, fill) {
  await button(`Edit ${name}`).click()
  await editor().waitFor()
  await fill()
  await editor().waitFor({ state: 'hidden' })
}

async function expectSaved(text) {
  await page.keyboard.press('ControlOrMeta+S')
  await expect.poll(() => readFileSync(path, 'utf8'), { timeout: 10_000 }).toContain(text)
}

test('a value is checked as it is typed, and Escape leaves it as it was', async () => {
  await edit('litres', async () => {
    await page.keyboard.type('x')
    await editor().getByText('litres must be a number').waitFor()
    expect(await button('Apply').isDisabled()).toBe(true)
    await control('litres').fill('-1')
    await button('Apply anyway').waitFor()
    await page.keyboard.press('Escape')
  })
  expect(await inspector.innerText()).toContain('2500')
})

test('Enter alone does not replace a reference', async () => {
  await edit('stands_on', async () => {
    await editor().getByRole('option', { name: 'South' }).waitFor()
    expect(await editor().getByRole('option', { selected: true }).count()).toBe(0)
    await page.keyboard.press('Enter')
  })
})

test('each kind of value has its control, and changes only its own bytes', async () => {
  await edit('holds', async () => {
    await control('holds').selectOption('oil')
    await page.keyboard.press('Enter')
  })
  await edit('stands_on', async () => {
    await page.keyboard.type('south')
    await page.keyboard.press('Enter')
  })
  await edit('at', async () => {
    await control('at[2]').fill('7')
    await page.keyboard.press('Enter')
  })
  await edit('rated', async () => {
    await control('Type of rated').selectOption('grade')
    await control('rated').fill("it's")
    await page.keyboard.press('Enter')
  })
  await edit('notes', async () => {
    await page.keyboard.press('Alt+ArrowDown')
    await button('Add to notes').click()
    await page.keyboard.type('c')
    await page.keyboard.press('Enter')
  })
  await expectSaved("#30=TANK(2.5E3,.OIL.,#20,(1.50,7.),GRADE('it''s'),('b','a','c'));")
})

test('an instance is created with a new one to refer to, and is selected', async () => {
  await window.command('Create an instance')
  await window.dialog.getByRole('option', { name: 'tank' }).click()
  await control('litres').fill('40')
  await button('Choose stands_on').click()
  await button('Create new…').click()
  await window.dialog.getByLabel('name', { exact: true }).fill('East')
  await page.keyboard.press('Enter')
  await inspector.getByRole('heading', { name: '#32 tank' }).waitFor()
  await expectSaved("#31=SITE('East');\n#32=TANK(40.,.WATER.,#31,(0.,0.),$,());")

  await window.command('Undo')
  await expectSaved("('b','a','c'));\nENDSEC;")
  await window.command('Redo')
  await expectSaved('#32=TANK(')
})

test('deleting shows the uses first, and renumbering closes the gaps', async () => {
  await window.goTo('#20')
  await button('More actions').click()
  await page.getByRole('menuitem', { name: 'Delete the instance…' }).click()
  await window.dialog.getByText('stands_on becomes unset, but is required').waitFor()
  await button('Delete').click()
  await inspector.getByRole('heading', { name: '#20 site' }).waitFor({ state: 'hidden' })
  await window.goTo('#32')
  await window.command('Renumber')
  await button('Renumber').click()
  await inspector.getByRole('heading', { name: '#4 tank' }).waitFor()
  await expectSaved("#1=SITE('North');\n#2=TANK(2.5E3,.OIL.,$,")
})

test('an extract and a new file open as valid files', async () => {
  await window.command('Extract as a new file')
  await window.dialog.getByText('2 instances: 1 tank and 1 site').waitFor()
  await button('Open as a new file').click()
  await page.getByRole('tabpanel', { name: 'tanks-4.stp' }).waitFor()
  await window.statusBar.getByText('Conforms', { exact: true }).waitFor()

  await window.command('New file')
  await window.dialog.getByRole('option', { name: 'tank_farm' }).click()
  await page.getByRole('tabpanel', { name: 'untitled.stp' }).waitFor()
  await window.statusBar.getByText('Conforms', { exact: true }).waitFor()
})
