import { crc32, inflateSync } from 'node:zlib'
import { SceneDrawer } from '@shared/audit/report/picture/draw'
import { expect, test } from 'vitest'
import { drawnBrep } from '../../support/brep'

const { scene } = drawnBrep((d) => d.solid(...d.cube(10)))
const BOTTOM = 0

/** The pixels of a PNG whose rows are all filtered by their left neighbours, with its checksums verified. */
function pixelsOf({ png }) {
  const bytes = Buffer.from(png)
  const chunks = {}
  for (let at = 8, end; at < bytes.length; at = end + 4) {
    end = at + 8 + bytes.readUInt32BE(at)
    expect(bytes.readUInt32BE(end)).toBe(crc32(bytes.subarray(at + 4, end)))
    chunks[bytes.toString('latin1', at + 4, at + 8)] = bytes.subarray(at + 8, end)
  }
  const width = chunks.IHDR.readUInt32BE(0)
  const rows = inflateSync(chunks.IDAT)
  return Array.from({ length: chunks.IHDR.readUInt32BE(4) }, (_, y) => {
    const row = rows.subarray(y * (3 * width + 1) + 1)
    for (let at = 3; at < 3 * width; at++) row[at] += row[at - 3]
    return Array.from({ length: width }, (_, x) => ({ x, y, red: row[3 * x], green: row[3 * x + 1] }))
  }).flat()
}

const marked = (drawing) => pixelsOf(drawing).filter(({ red, green }) => red - green > 90)
const draw = (subject) => new SceneDrawer(scene).drawSubject({ occurrences: [0], faces: [], lines: [], ...subject })

test('the model fills its picture, with nothing marked', () => {
  const drawing = new SceneDrawer(scene).drawModel()
  const pixels = pixelsOf(drawing)
  expect(pixels).toHaveLength(720 * 480)
  expect(pixels.filter(({ green }) => green < 250).length / pixels.length).toBeGreaterThan(0.3)
  expect(marked(drawing)).toEqual([])
})

test('a face that the usual view hides is shown from a side where it can be seen', () => {
  expect(marked(draw({ faces: [BOTTOM] })).length).toBeGreaterThan(20_000)
})

test('a gap of a micrometre is ringed from close by, and again on the whole part in the corner', () => {
  const pixels = marked(draw({ point: [10, 0, 10], lines: [10, 0, 10, 10.001, 0, 10] }))
  const isCentral = ({ x, y }) => Math.hypot(x - 360, y - 240) < 25
  const isInCorner = ({ x, y }) => x > 500 && y > 320
  expect([pixels.some(isCentral), pixels.some(isInCorner)]).toEqual([true, true])
  expect(pixels.filter((pixel) => !isCentral(pixel) && !isInCorner(pixel))).toEqual([])
})

test('what has no place gives no picture', () => {
  expect(draw({ occurrences: [] })).toBeNull()
  expect(new SceneDrawer({ ...scene, occurrences: [] }).drawModel()).toBeNull()
})

test('a scene that would cost too much is cut short, and says so', () => {
  const occurrences = Array.from({ length: 2000 }, () => scene.occurrences[0])
  expect(new SceneDrawer({ ...scene, occurrences }).drawModel().isPartial).toBe(true)
  expect(new SceneDrawer(scene).drawModel().isPartial).toBe(false)
})
