import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { strFromU8, unzipSync, zipSync } from 'fflate'
import { expect, onTestFinished, test } from 'vitest'
import * as library from '@main/library'
import { scratchFolder } from '../support/folders'
import { samplePath } from '../support/samples'
import { builtCli } from '../support/serve'
import { openWindow } from '../support/window'

const IDLER = samplePath('idler.stp')
/** With an author, and without its densities. */
const UNWEIGHED = readFileSync(IDLER, 'utf8')
  .replace(/(FILE_NAME\('[^']*',\s*'[^']*',\s*)\([^)]*\)/, "$1('Jane Doe')")
  .replace(/density/g, 'hardness')

const run = (...words) => spawnSync(process.execPath, [builtCli, ...words], { encoding: 'utf8' })
const json = (...words) => JSON.parse(run(...words, '--format', 'json').stdout)
const plain = (value) => JSON.parse(JSON.stringify(value))

test('the commands and the library give the same answers', async () => {
  const [pathOf, skid] = [scratchFolder(), samplePath('skid.stp')]
  const list = json('parts', IDLER, '--indented', '--density', 'Bronze=brass')
  expect(list.totals).toMatchObject({ parts: 8, pieces: 16, assumed: ['8,500 kg/m³ for Bronze'] })
  expect(
    plain(await library.parts(IDLER, { indented: true, densities: [{ material: 'Bronze', density: 8500 }] })),
  ).toEqual(list)
  expect(plain(library.piping(skid))).toEqual(json('piping', skid))
  expect(library.header(IDLER)).toEqual(json('info', IDLER, '--quick').header)
  const { meshes, placed, ...figures } = await library.meshes(IDLER)
  expect([meshes.length, placed.length, plain(figures)]).toEqual([8, 16, json('mesh', IDLER, '-o', pathOf('a.stl'))])
  expect(json('extract', IDLER, 'bearing', '-o', pathOf('b.stp')).instances).toBe(
    library.extract(IDLER, 'Bearing').instances,
  )
  expect(run('parts', pathOf('b.stp')).stdout).toContain('4 parts, 6 pieces, 87.48 cm³, 314.5 g')
  await expect(library.parts(IDLER, { density: 1 } as never)).rejects.toThrow('options of parts')
})

test('parts writes a table in fixed units, and says how to get a mass', () => {
  const pathOf = scratchFolder({ 'a.stp': UNWEIGHED })
  expect(run('parts', pathOf('a.stp')).stdout).toMatch(/The mass is not known[^]*--density steel/)
  expect(run('parts', pathOf('a.stp'), '--density', 'cheese')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('aluminium'),
  })
  expect(run('parts', pathOf('a.stp'), '--density', 'steel', '-o', pathOf('a.csv')).stderr).toContain(
    'assumes 7,850 kg/m³',
  )
  expect(readFileSync(pathOf('a.csv'), 'utf8')).toMatch(
    /Name,Qty,Material,Mass \(kg\),Volume \(mm³\).*\r\nBase plate,1,Steel,2\.18/,
  )
})

test('an anonymous copy of an archive holds nothing else of it', () => {
  const bytes = new TextEncoder().encode(UNWEIGHED)
  const pathOf = scratchFolder({ 'a.stpz': zipSync({ 'jane/a.stp': bytes, 'letter.txt': bytes.subarray(0, 9) }) })
  const { changed, notes } = json('anonymize', pathOf('a.stpz'), '-o', pathOf('b.stpz'))
  expect(changed).toContainEqual(expect.objectContaining({ kind: 'person', before: 'Jane Doe' }))
  expect(notes).toEqual(['The copy leaves out 1 other file of the archive.'])
  const entries = unzipSync(readFileSync(pathOf('b.stpz')))
  expect(Object.keys(entries)).toEqual(['b.stp'])
  expect(strFromU8(entries['b.stp'])).not.toContain('Jane')
})

test('the window lists and weighs the parts, and passes one on', async () => {
  const pathOf = scratchFolder({ 'a.stp': UNWEIGHED })
  const window = await openWindow([pathOf('a.stp')], { blank3d: true })
  onTestFinished(() => window.close())
  const [panel, inspector] = [window.pane('Panel'), window.pane('Inspector')]
  const press = (name) => window.dialog.getByRole('button', { name, exact: true }).click()
  const totals = () => panel.getByRole('row', { name: 'Totals' }).innerText()
  await window.settled()
  await window.command('Parts: Show the parts list')
  await expect.poll(totals).toMatch(/^8 parts\s+16\s+648\.\d+\s*$/)

  await panel.getByRole('gridcell', { name: 'Bush', exact: true }).first().click()
  await inspector.getByRole('button', { name: 'Choose a material…' }).click()
  expect(await window.dialog.getByLabel('Density: Bronze').inputValue()).toBe('8800')
  await press('Weigh')
  await expect.poll(() => inspector.locator('.part-sheet').innerText()).toMatch(/79\.37 g[^]*assumed density of 8,800/)
  await expect.poll(totals).toMatch(/3,63\d/)

  await window.command('Table: Export the table as CSV')
  await window.choosePath(pathOf('parts.csv'))
  await window.page.getByText('Wrote 8 rows').waitFor()
  expect(readFileSync(pathOf('parts.csv'), 'utf8')).toContain('an assumed density')

  await inspector.getByRole('button', { name: 'Save as its own file…' }).click()
  await press('Save…')
  await window.choosePath(pathOf('bush.stp'))
  await window.page.getByText('Wrote Bush').waitFor()
  expect((await library.parts(pathOf('bush.stp'))).parts).toMatchObject([{ name: 'Bush', material: 'Bronze' }])

  await window.command('Pass on: Save an anonymous copy')
  await window.dialog.getByText('Jane Doe').waitFor()
  await press('Save the copy…')
  await window.choosePath(pathOf('b.stp'))
  await window.page.getByText('Wrote an anonymous copy').waitFor()
  expect(library.header(pathOf('b.stp')).author).toEqual([''])
  expect(window.errors).toEqual([])
})
