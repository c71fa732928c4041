import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { back, BrepDrawing } from '../support/brep'
import { exchangeText } from '../support/exchange'
import { idOf } from '../support/geometry'
import { openWindow, type WindowDriver } from '../support/window'

// A cube of 40 with a disc marked on its top, on a plate of 60. Both are centred on the Z axis.
const d = new BrepDrawing()
const corners = BrepDrawing.cubeCorners(40, [-20, -20, 0])
const topPlane = d.plane([0, 0, 40], [0, 0, 1])
const rim = d.arc([0, 0, 40], [0, 0, 1], [8, 0, 40])
const top = d.face(topPlane, [d.polygon(...corners[1]), [back(rim)]])
const disc = d.face(topPlane, [[rim]])
const cube = d.product([d.solid(top, disc, ...d.cube(40, [-20, -20, 0]).toSpliced(1, 1))])
const plate = d.product([d.block([60, 60, 5], [-30, -30, -5])])
const text = exchangeText(d.records.join('\n'))
const lines = text.split('\n')

let window: WindowDriver
let folder
const pane = () => window.page.locator('.viewer-pane:visible')
const view = () => pane().getByRole('application')
const eventually = (ask) => expect.poll(ask, { timeout: 15_000 })
const latestMeasurement = () => pane().getByRole('listitem').first().innerText()

/** Clicks a place of the model, which is seen from the top with the plate fitted. */
async function clickAt(x, y) {
  const { width, height } = await view().boundingBox()
  const scale = Math.min(width, height) / (60 * 1.15)
  await view().click({ position: { x: width / 2 + x * scale, y: height / 2 - y * scale } })
}

async function expectPick(x, y, reference) {
  await clickAt(x, y)
  await eventually(() => window.inspectedId()).toBe(reference && idOf(reference))
}

async function replaceEight(line) {
  await window.typeOver(line + 1, lines[line].indexOf('8.0') + 1, '8.0000000000000000E+0'.length, '16.')
}

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'stepbench-'))
  writeFileSync(join(folder, 'cube.stp'), text)
  window = await openWindow([join(folder, 'cube.stp')], { reducedMotion: 'reduce' })
  await window.page.locator('[data-triangles]').waitFor()
  await view().press('5')
  await view().press('o')
})
afterEach(() => expect(window.errors).toEqual([]))
afterAll(async () => {
  await window?.close()
  rmSync(folder, { recursive: true, force: true })
})

test('clicks pick the part, then a face, which is its advanced_face, and an edge', async () => {
  await expectPick(0, 12, cube.definition)
  await expectPick(0, 12, top)
  await eventually(() => window.highlightedText()).toContain(`${top}=ADVANCED_FACE(`)
  await expectPick(0, 8, rim)
  await expectPick(0, 0, disc)
})

test('the view follows a change to the radius of a circle', async () => {
  await replaceEight(lines.findIndex((line) => line.includes('=CIRCLE(')))
  await replaceEight(lines.findIndex((line) => line.includes("=CARTESIAN_POINT('',(8.0")))
  await window.command('3D: Pick faces')
  await eventually(async () => {
    await clickAt(0, 12)
    return window.inspectedId()
  }).toBe(idOf(disc))
  await window.settled()
  await expectPick(0, 18, top)
})

test('a radius, distances and an angle are measured', async () => {
  await view().press('r')
  await clickAt(0, 16)
  await eventually(latestMeasurement).toContain('R 16 mm')
  await view().press('d')
  await clickAt(0, 16)
  await clickAt(-19.7, 19.7)
  await eventually(latestMeasurement).toContain('28.284 mm Centre to vertex')
  await clickAt(0, 5)
  await clickAt(0, 25)
  await eventually(latestMeasurement).toContain('40 mm Plane to plane')
  await view().press('a')
  await clickAt(10, 20)
  await clickAt(-20, 5)
  await eventually(latestMeasurement).toContain('90°')
  await window.screenshot('viewer-measurements')
  await view().press('Escape')
  expect(await pane().getByRole('listitem').count()).toBe(0)
})

test('a section is filled, moves and flips', async () => {
  await window.command('3D: Pick parts')
  await view().press('s')
  // Were the cut not filled, this would go through to the plate.
  await expectPick(0, 0, cube.definition)
  const position = pane().getByRole('spinbutton')
  await position.fill('-2')
  await position.press('Enter')
  await expectPick(0, 0, plate.definition)
  await pane().getByRole('button', { name: 'Flip the section' }).click()
  await expectPick(0, 0, cube.definition)
  await pane().getByRole('button', { name: 'Close the section' }).click()
})

test('what is hidden or not isolated cannot be picked, until all is shown', async () => {
  await view().press('h')
  await expectPick(0, 0, plate.definition)
  await pane().getByRole('button', { name: 'Show all' }).click()
  await expectPick(0, 0, cube.definition)
  await view().press('i')
  await expectPick(0, 25, cube.definition)
  await view().press('Shift+H')
  await expectPick(0, 25, plate.definition)
})

test.each([
  ['Export as STL', 'cube.stl', (bytes) => bytes.length === 84 + 50 * bytes.readUInt32LE(80)],
  ['Export as GLB', 'cube.glb', (bytes) => bytes.toString('latin1', 0, 4) === 'glTF'],
  ['Export as OBJ', 'cube.obj', (bytes) => /^f /m.test(bytes.toString())],
  ['Save an image', 'cube.png', (bytes) => bytes.toString('latin1', 1, 4) === 'PNG' && bytes.length > 3000],
])('“%s” writes %s', async (command, name, isSound) => {
  await window.command(`3D: ${command}`)
  await window.choosePath(join(folder, name))
  await window.page.getByText(new RegExp(`Wrote .*${name}`)).waitFor()
  expect(isSound(readFileSync(join(folder, name)))).toBe(true)
})

test('a finer tolerance gives more triangles', async () => {
  const triangles = async () => Number(await pane().getAttribute('data-triangles'))
  const before = await triangles()
  await pane().getByRole('button', { name: 'Export and tolerance' }).click()
  await window.page.getByRole('menuitemradio', { name: 'fine' }).click()
  await eventually(triangles).toBeGreaterThan(before)
})

test('in a section, the two sides of a hole are its diameter apart', async () => {
  // A tube along Y, 60 long and 60 across, with a bore of 20.
  const tube = new BrepDrawing()
  const [Y, BACK] = [
    [0, 1, 0],
    [0, -1, 0],
  ]
  const rings = (radius) => [-30, 30].map((y) => tube.arc([0, y, 0], Y, [radius, y, 0]))
  const wall = (radius) => tube.item('cylindrical_surface', tube.placement([0, 0, 0], Y), radius)
  const [outer, inner] = [rings(30), rings(10)]
  const faces = [
    tube.face(wall(30), [[outer[0]], [back(outer[1])]]),
    tube.face(wall(10), [[back(inner[0])], [inner[1]]], false),
    tube.face(tube.plane([0, -30, 0], BACK), [[back(outer[0])], [inner[0]]]),
    tube.face(tube.plane([0, 30, 0], Y), [[outer[1]], [back(inner[1])]]),
  ]
  tube.product([tube.solid(...faces)])
  writeFileSync(join(folder, 'tube.stp'), exchangeText(tube.records.join('\n')))
  await window.openFile(join(folder, 'tube.stp'))
  await window.settled()
  // A section goes through the middle of what is drawn.
  await eventually(async () => Number(await pane().getAttribute('data-triangles'))).toBeGreaterThan(0)
  await view().press('5')
  // The camera turns in the next frame, and a section takes its axis from the camera.
  await window.page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))')
  for (const key of 'osd') await view().press(key)
  await clickAt(-9, 0)
  await clickAt(9, 5)
  await eventually(latestMeasurement).toContain('20 mm Concentric, so across the diameter')
  await window.screenshot('viewer-hole')
})
