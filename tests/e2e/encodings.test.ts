import { readFileSync } from 'node:fs'
import iconv from 'iconv-lite'
import { afterAll, expect, test } from 'vitest'
import { exchangeText } from '../support/exchange'
import { openWindow } from '../support/window'
import { scratchFolder } from './tank-files'

const folder = scratchFolder()
const bytesWith = (note) => iconv.encode(exchangeText(`#1=A('부품','${note}');`), 'euc-kr')
let window

afterAll(async () => {
  await window?.close()
  folder.remove()
})

test('a file is reopened with another encoding from the status bar, and keeps its unsaved edit', async () => {
  const path = folder.write('korean.stp', bytesWith('old'))
  window = await openWindow([path])
  const { page, statusBar, dialog } = window
  await statusBar.getByRole('button', { name: 'GBK' }).waitFor()
  await window.typeOver(8, 12, 3, 'new')

  await statusBar.getByRole('button', { name: 'GBK' }).click()
  await dialog.getByRole('option', { name: /EUC-KR.*부품/ }).waitFor()
  await dialog.getByRole('option', { name: /EUC-KR.*부품/ }).click()
  await statusBar.getByRole('button', { name: 'EUC-KR' }).waitFor()
  await page.locator('.view-line', { hasText: /부품.*new/ }).waitFor()

  await page.keyboard.press('Control+S')
  await expect.poll(() => readFileSync(path)).toEqual(bytesWith('new'))
  expect(window.errors).toEqual([])
})
