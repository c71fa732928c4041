import { afterAll, expect, test } from 'vitest'
import { IfcFile } from '../support/ifc'
import { openWindow } from '../support/window'
import { scratchFolder } from './tank-files'

const folder = scratchFolder()
let window

afterAll(async () => {
  await window?.close()
  folder.remove()
})

test('a new column is filled, pasted into as it is sorted, undone, and edited in the inspector', async () => {
  const file = new IfcFile()
  for (const name of ['B', 'C', 'A']) file.element('IFCVALVE', name)
  const permissions = ['clipboard-read', 'clipboard-write']
  window = await openWindow([folder.write('valves.ifc', file.text())], { blank3d: true, permissions })
  const { page, dialog } = window
  const [panel, inspector] = [window.pane('Panel'), window.pane('Inspector')]
  const cells = panel.getByRole('grid').locator('[role=gridcell]:nth-child(3)')
  const expectColumn = (...texts) => expect.poll(() => cells.allTextContents()).toEqual(texts)
  await window.settled()

  await window.command('Edit the properties of all IFC elements')
  await panel.getByRole('button', { name: 'Add column' }).click()
  await dialog.getByRole('button', { name: 'WorkingPressure Pset_ValveTypeCommon' }).click()
  await panel.getByRole('columnheader', { name: 'WorkingPressure [Pa]' }).waitFor()
  await panel.getByRole('button', { name: 'Fill or paste' }).click()
  await page.getByRole('menuitem', { name: 'Fill all 3 shown rows' }).click()
  await dialog.getByLabel('Value', { exact: true }).fill('2 kPa')
  await page.keyboard.press('Enter')
  await expectColumn('2000', '2000', '2000')

  await panel.getByRole('columnheader', { name: 'Name' }).click()
  await expect.poll(() => panel.getByRole('grid').getByRole('gridcell').nth(1).innerText()).toBe('A')
  await cells.first().click()
  await page.evaluate(() => navigator.clipboard.writeText('1,5\r\n2,5\r\n3,5\r\n'))
  await page.keyboard.press('ControlOrMeta+V')
  await expectColumn('1.5', '2.5', '3.5')
  await page.keyboard.press('ControlOrMeta+Z')
  await expectColumn('2000', '2000', '2000')

  await inspector.getByText('shared', { exact: true }).waitFor()
  await inspector.getByRole('button', { name: 'Edit Pset_ValveTypeCommon.WorkingPressure' }).click()
  const field = inspector.getByLabel('Pset_ValveTypeCommon.WorkingPressure', { exact: true })
  await expect.poll(() => field.inputValue()).toBe('2000')
  await field.fill('7')
  await field.press('Enter')
  await expectColumn('7', '2000', '2000')
  expect(window.errors).toEqual([])
})
