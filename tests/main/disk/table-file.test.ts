import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { sheetsOf, tableBytes } from '@main/disk/table-file'

const table = (rows, name = 'Points') => ({ name, columns: ['A'], rows })

test('a table that is too long for a sheet goes on in the next, and that is said', async () => {
  const rows = new Array(1_048_575).fill([null]).concat([['last']])
  const notes = []
  const parts = unzipSync(await tableBytes([table(rows)], 'xlsx', (note) => notes.push(note)))
  expect(strFromU8(parts['xl/workbook.xml']).match(/(?<=name=")[^"]+/g)).toEqual(['Points (1 of 2)', 'Points (2 of 2)'])
  expect(strFromU8(parts['xl/worksheets/sheet1.xml'].subarray(-60))).toContain('<row r="1048576"></row></sheetData>')
  expect(strFromU8(parts['xl/worksheets/sheet2.xml']).match(/(?<=<t>)\w+/g)).toEqual(['A', 'last'])
  expect(notes).toEqual(['Points is split over 2 sheets, as one holds 1,048,575 rows.'])
  expect(sheetsOf([table(rows.slice(1))]).map(({ name }) => name)).toEqual(['Points'])
})

test('a text that is too long for a cell says where it was cut', () => {
  const notes = []
  const [{ rows }] = sheetsOf([table([['x'.repeat(32_767)], ['x'.repeat(40_000)]])], (note) => notes.push(note))
  expect(rows.map(([text]) => [text.length, text.replaceAll('x', '')])).toEqual([
    [32_767, ''],
    [32_767, '… (cut from 40,000 characters)'],
  ])
  expect(notes).toEqual([expect.stringContaining('In Points, 1 text is cut')])
})

test('sheets get names that a workbook allows', () => {
  const names = ["'a/b:c'", '', 'History', 'Трубы', 'ТРУБЫ', '𝒳'.repeat(20)]
  expect(sheetsOf(names.map((name) => table([], name))).map(({ name }) => name)).toEqual([
    'a b c',
    'Table',
    'History 2',
    'Трубы',
    'ТРУБЫ 2',
    `${'𝒳'.repeat(15)}…`,
  ])
})

test('a table that is too wide for a sheet is refused', async () => {
  const wide = { name: 'Wide', columns: new Array(16_385).fill('A'), rows: [] }
  await expect(tableBytes([wide], 'xlsx')).rejects.toThrow('Wide has 16,385 columns, and a sheet holds 16,384.')
})
