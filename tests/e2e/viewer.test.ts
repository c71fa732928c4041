import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { scratchFolder } from '../support/folders'
import { Ap214Drawing } from '../support/growth-step'
import { samplePath } from '../support/samples'
import { openWindow, type WindowDriver } from '../support/window'

const lines = readFileSync(samplePath('skid.stp'), 'utf8').split('\n')
const lineOf = (text) => lines.findIndex((line) => line.includes(text))
const idOf = (text) => parseInt(lines[lineOf(text)].slice(1))

let window: WindowDriver
const pane = () => window.page.locator('.viewer-pane:visible')
const figure = async (name) => Number(await pane().getAttribute(`data-${name}`))
const eventually = (ask) => expect.poll(ask, { timeout: 30_000 })

beforeAll(async () => {
  // With motion, so that the camera's turns are tested.
  window = await openWindow([samplePath('skid.stp')], { reducedMotion: 'no-preference' })
  await window.page.locator('[data-triangles]').waitFor()
})
afterAll(() => window.close())

test('the skid takes a few draw calls, and none while nothing changes', async () => {
  expect(await figure('triangles')).toBeGreaterThan(10_000)
  expect(await figure('draw-calls')).toBeLessThan(10)
  await window.settled()
  const draws = await window.page.evaluate(async () => {
    const { prototype } = WebGL2RenderingContext
    const { clear } = prototype
    let count = 0
    prototype.clear = () => void count++
    for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame)
    prototype.clear = clear
    return count
  })
  expect(draws).toBe(0)
})

test('a click selects the product, another its solid, and Escape nothing', async () => {
  const view = pane().getByRole('application')
  await window.goTo(`#${idOf("REVOLVED_AREA_SOLID('shell'")}`)
  await eventually(() => figure('highlighted')).toBe(1)
  await pane().getByRole('button', { name: 'Zoom to the selection' }).click()
  await view.press('Escape')
  await eventually(() => figure('highlighted')).toBe(0)

  await view.click()
  await eventually(() => window.inspectedId()).toBe(idOf("PRODUCT_DEFINITION('TK-101'"))
  await eventually(() => figure('highlighted')).toBeGreaterThan(5)
  await view.click()
  await eventually(() => window.inspectedId()).toBe(idOf("REVOLVED_AREA_SOLID('shell'"))
  await window.screenshot('viewer-selection')
})

test('a kind that is switched off in the legend cannot be picked', async () => {
  const view = pane().getByRole('application')
  await view.press('Escape')
  await pane().getByRole('button', { name: 'Equipment' }).click()
  await window.goTo(`#${idOf("TORUS('clamp'")}`)
  await eventually(() => window.inspectedId()).toBe(idOf("TORUS('clamp'"))
  await view.click()
  await eventually(() => window.inspectedId()).toBeNull()
})

test('an edit that breaks a solid takes it out of the view, which says so', async () => {
  const before = await figure('triangles')
  const line = lineOf("TORUS('clamp'")
  await window.typeOver(line + 1, lines[line].indexOf('35.') + 1, 3, '0.')
  await pane().getByText('Not drawn: 1 torus').waitFor()
  await eventually(() => figure('triangles')).toBe(before - 2 * 32 * 32)
})

test('only the view in front holds a WebGL context', async () => {
  await window.openFile(samplePath('skid-with-faults.stp'))
  await pane().getByText('Not drawn: 1 solid and 1 cylinder').waitFor()
  expect(await window.page.locator('.viewer-pane canvas.shapes').count()).toBe(1)
  expect(window.errors).toEqual([])
})

test('a crowded model is sketched, in less detail while it turns, and a click still picks a part', async () => {
  const d = new Ap214Drawing()
  const row = d.assembly('Row', Array(100).fill(d.block('Block')), (at) => [10 * at, 0, 0])
  d.assembly('Rack', Array(100).fill(row), (at) => [0, 10 * at, 0])
  await window.openFile(scratchFolder({ 'rack.stp': d.text() })('rack.stp'))
  const sketch = () => pane().getAttribute('data-sketch')
  await eventually(sketch).toBe('resting')
  const view = pane().getByRole('application')
  await view.click()
  await eventually(() => figure('highlighted')).toBe(1)
  await pane().getByRole('button', { name: 'Select all occurrences' }).click()
  await eventually(() => figure('highlighted')).toBe(10_000)

  const { x, y } = await view.boundingBox()
  await view.hover()
  await window.page.mouse.down()
  await window.page.mouse.move(x + 100, y + 100)
  await eventually(sketch).toBe('moving')
  await window.page.mouse.up()
  await eventually(sketch).toBe('resting')
  expect(window.errors).toEqual([])
})

test('without WebGL the pane says so', async () => {
  await window.showView('Graph')
  await window.page.evaluate(() => {
    const { getContext } = HTMLCanvasElement.prototype
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === 'webgl2' ? null : getContext.call(this, kind, options)
    }
  })
  await window.showView('3D')
  await expect(pane().getByText('3D needs WebGL 2').isVisible()).resolves.toBe(true)
})
