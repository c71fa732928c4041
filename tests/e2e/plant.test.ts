import { spawnSync } from 'node:child_process'
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { corpusPath, describeCorpus } from '../support/corpus'
import { builtCli } from '../support/serve'
import { openWindow } from '../support/window'

const PLANT = corpusPath('step', 'ap227-plant-piping.stp')
const PIPE = { id: 1779, tag: 'NSL111-p-000004' }

/** The middle of the selection's blue on the vertical line through the centre of the 3D view, as the eye finds it. */
async function highlightedPoint(view) {
  const picture = [...(await view.screenshot())]
  return view.evaluate(async (_, bytes) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]))
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d')
    context.drawImage(image, 0, 0)
    const x = Math.floor(image.width / 2)
    const { data } = context.getImageData(x, 0, 1, image.height)
    const rows = [...Array(image.height).keys()].filter((y) => data[4 * y + 2] > data[4 * y + 1] + 60)
    return rows.length > 0 ? { x, y: rows[Math.floor(rows.length / 2)] } : null
  }, picture)
}

describeCorpus('the AP227 plant', () => {
  let window, page, path

  beforeAll(async () => {
    window = await openWindow()
    page = window.page
    const library = join(window.host.home, 'schemas', 'v1')
    mkdirSync(library, { recursive: true })
    for (const name of ['ap227e1.exp', 'ap227e2.exp']) copyFileSync(corpusPath('schemas', name), join(library, name))
    path = join(window.host.home, 'plant.stp')
    writeFileSync(path, readFileSync(PLANT))
    await window.openFile(path)
    await window.settled()
    await window.editorReady()
  })
  afterEach(() => expect(window.errors).toEqual([]))
  afterAll(() => window?.close())

  test('opens from disk, with its schema found in the library', async () => {
    expect(await window.statusBar.innerText()).toContain('18,814 instances')
    const schema = window.statusBar.getByRole('button', { name: 'plant_spatial_configuration' })
    expect(await schema.getAttribute('title')).toContain('library')
  })

  test('its summary and a section say that the declared feet are read as millimetres', async () => {
    const note = 'Coordinates are read as millimetres. The file declares feet'
    await window.pane('Inspector').getByText(note).waitFor()
    await window.command('3D: Section')
    const section = page.getByRole('group', { name: 'Section', exact: true })
    await section.getByText(note).waitFor()
    await window.screenshot('plant-section')
    await section.getByRole('button', { name: 'Close the section' }).click()
  })

  test('a search for valves finds all 42, and leaves room for their names', async () => {
    const field = window.pane('Explorer').locator('input').first()
    await field.fill('valve')
    // The others are their classes and the roles of those.
    await window.pane('Explorer').getByText('49 matches').waitFor()
    const name = window.rows('Search results', '#650 ').locator('.muted')
    expect(await name.evaluate((text) => text.clientWidth / text.scrollWidth)).toBeGreaterThan(0.75)
    await field.fill('')
  })

  test('is drawn', async () => {
    const triangles = await page.locator('[data-triangles]').getAttribute('data-triangles')
    expect(Number(triangles)).toBeGreaterThan(20_000)
    await window.screenshot('plant')
  })

  test('clicking a pipe selects its instance in tree, text and inspector', async () => {
    const view = window.pane('Pictures').getByRole('application')
    // Aim the camera at the pipe, then take away every trace of the selection that did so.
    await window.goTo(`#${PIPE.id}`)
    await page.getByRole('button', { name: 'Zoom to the selection' }).click()
    let position
    await expect.poll(async () => (position = await highlightedPoint(view))).not.toBe(null)
    await view.press('Escape')
    await page.getByRole('button', { name: 'Collapse all' }).click()
    await window.goTo(':1')
    await expect.poll(() => window.inspectedId()).toBe(null)
    expect(await window.selectedRows('Structure').count()).toBe(0)
    expect(await window.highlightedText()).toBe('')

    await view.click({ position })
    await expect.poll(() => window.inspectedId()).toBe(PIPE.id)
    expect(await window.pane('Inspector').innerText()).toContain(PIPE.tag)
    await expect.poll(() => window.highlightedText()).toContain(`#${PIPE.id}=PIPING_COMPONENT_DEFINITION(`)
    await expect
      .poll(() => window.selectedRows('Structure').allInnerTexts())
      .toEqual([expect.stringMatching(`${PIPE.tag}.*pipe`)])
    await window.screenshot('plant-pipe')
  })

  test('Problems lists 595 violations of direction.wr1, and mending one in the editor leaves 594', async () => {
    await window.pane('Panel').getByRole('searchbox').fill('direction.wr1')
    await expect.poll(() => window.rows('Problems').count()).toBe(1)
    await expect.poll(() => window.problemCount('direction.wr1')).toBe(595)
    await window.rows('Problems', 'direction.wr1').first().click()
    await window.rows('Problems', 'Ln 540,').click()
    await expect.poll(() => window.highlightedText()).toBe("#470=DIRECTION('',(0.0,0.0,0.0));")
    await window.screenshot('plant-violation')

    await window.typeOver(540, 20, 1, '1')
    await expect.poll(() => window.highlightedText()).toBe("#470=DIRECTION('',(1.0,0.0,0.0));")
    await expect.poll(() => window.problemCount('direction.wr1')).toBe(594)
    await window.settled()
    await expect.poll(() => window.problemCount('direction.wr1')).toBe(594)
    await window.command('light and dark')
    await page.locator('[data-theme=dark]').waitFor()
    await window.screenshot('plant-mended')
  })

  /** Of the pipe, by a click on it. */
  async function measuredDiameter() {
    const view = window.pane('Pictures').getByRole('application')
    await window.settled()
    await window.goTo(`#${PIPE.id}`)
    let position
    await expect
      .poll(async () => {
        await page.getByRole('button', { name: 'Zoom to the selection' }).click()
        return (position = await highlightedPoint(view))
      })
      .not.toBe(null)
    await view.press('r')
    await view.click({ position })
    const result = await page.getByRole('list', { name: 'Measurements' }).innerText()
    return /Diameter (\S+) mm/.exec(result)[1]
  }

  async function chooseUnit(shown, choice) {
    await window.statusBar.getByRole('button', { name: shown }).click()
    await window.screenshot('plant-unit')
    await window.dialog.getByRole('option', { name: choice }).click()
  }

  test('is measured in the millimetres that it means, unless its feet are chosen', async () => {
    expect(await measuredDiameter()).toBe('34')
    expect(await page.getByRole('group', { name: 'Measure', exact: true }).innerText()).toContain('feet')
    await window.screenshot('plant-measured')
    await chooseUnit('mm, not foot', 'Read as feet')
    await window.statusBar.getByRole('button', { name: 'foot (chosen)' }).waitFor()
    expect(await measuredDiameter()).toBe('10,363.2')
    await chooseUnit('foot (chosen)', 'Choose automatically')
    await window.statusBar.getByRole('button', { name: 'mm, not foot' }).waitFor()
  })

  test('is fixed and saved, and then declares the unit that it means', async () => {
    await window.settled()
    await window.pane('Panel').getByRole('searchbox').fill('unit-contradicted')
    await window.causes('unit-contradicted').first().getByRole('button', { name: 'Quick fix' }).click()
    await window.dialog.getByRole('button', { name: 'Apply' }).click()
    await page.keyboard.press('Control+S')
    await window.statusBar.getByRole('button', { name: /^\W*mm$/ }).waitFor()
    expect(await measuredDiameter()).toBe('34')
    await expect.poll(() => page.title()).toBe('plant.stp – Stepbench')

    const { stdout } = spawnSync(process.execPath, [builtCli, 'piping', path, '--format', 'json'], { maxBuffer: 1e8 })
    const { unit, totals } = JSON.parse(stdout)
    expect(unit).toMatchObject({ declared: 'mm', reason: 'declared' })
    expect(totals.pipeLength).toBeCloseTo(85_993.71, 1)
    expect(readFileSync(path, 'latin1')).toContain("#470=DIRECTION('',(1.0,0.0,0.0));")
  })
})
