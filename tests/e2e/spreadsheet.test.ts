import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { tableBytes } from '@main/disk/table-file'
import { expect, test } from 'vitest'
import { scratchFolder } from '../support/folders'

const hasLibreOffice = !spawnSync('soffice', ['--version']).error
/** CSV in UTF-8, a file for each sheet, with quotes around every cell that is text and around no other. */
const FILTER = 'csv:Text - txt - csv (StarCalc):44,34,76,1,,0,true,true,false,false,false,-1'

const TEXTS = [
  ['Задвижка', '闸阀', 'Größe 𝒳 \ufffd'],
  ['=1+1', '+A1', '@SUM(1)'],
  ['007', '1E3', '2020-01-02'],
  ['  padded ', 'two\nlines', '<b>&amp;"'],
  ['_x0041_', 'bell\x07', 'constructor'],
]

test('LibreOffice reads each value of a workbook as it was written', async ({ skip }) => {
  skip(!hasLibreOffice, 'LibreOffice (soffice) is not installed')
  const tables = [
    { name: 'Трубы & 管', columns: ['Tag', 'Größe', 'Note'], rows: TEXTS },
    {
      name: 'Numbers',
      columns: ['A', 'B', 'C'],
      rows: [
        [-2.5, null, 1234567.891],
        [0, 1e-7, Infinity],
      ],
    },
  ]
  const pathOf = scratchFolder({ 'book.xlsx': await tableBytes(tables, 'xlsx') })
  const profile = `-env:UserInstallation=${pathToFileURL(pathOf('profile')).href}`
  const { status } = spawnSync('soffice', [profile, '--headless', '--convert-to', FILTER, 'book.xlsx'], {
    cwd: pathOf(),
    env: { ...process.env, LC_ALL: 'C.UTF-8' },
  })
  expect(status).toBe(0)
  const sheet = (name) => readFileSync(pathOf(`book-${name}.csv`), 'utf8')
  const quoted = (row) => `${row.map((text) => `"${text.replaceAll('"', '""')}"`).join()}\n`
  expect(sheet('Трубы & 管')).toBe([tables[0].columns, ...TEXTS].map(quoted).join(''))
  expect(sheet('Numbers')).toBe('"A","B","C"\n-2.5,,1234567.891\n0,0.0000001,"Infinity"\n')
})
