import { textWindowAt } from '@main/workers/text/text-window'
import { LineIndex } from '@shared/part21/lines'
import fc from 'fast-check'
import { expect, test } from 'vitest'

function indexed(text) {
  const bytes = new TextEncoder().encode(text)
  return { bytes, encoding: 'utf-8', lines: new LineIndex(bytes, 'utf-8') }
}
const linesOf = (text) => text.split(/\r\n?|\n/)

test('a window is the text at its start, and holds the place that was asked for', () => {
  const unit = fc.constantFrom('abcdefgh', 'é', '用户', '😀', ';', '\n', '\r\n', '\r')
  const texts = fc.array(unit, { maxLength: 300, size: 'max' })
  const property = fc.property(texts, fc.nat(100), fc.boolean(), (units, percent, oneLine) => {
    const text = oneLine ? units.join('').replace(/[\r\n]/g, '') : units.join('')
    const file = indexed(text)
    const window = textWindowAt(file, { fraction: percent / 100 }, 160)
    const start = file.lines.offsetOf(window.start)
    const after = Buffer.from(file.bytes.subarray(start)).toString()
    expect(after.startsWith(window.text)).toBe(true)
    expect(linesOf(after.slice(window.text.length))).toHaveLength(window.linesAfter + 1)
    expect([window.from === 0, window.to === 1]).toEqual([start === 0, after === window.text])
    const into = file.lines.offsetOf(window.place) - start
    expect(into >= 0 && into <= Buffer.byteLength(window.text)).toBe(true)
    expect(Buffer.byteLength(window.text)).toBeLessThanOrEqual(200)
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
})

test('places in a very long line are the same in whatever order they are asked for', () => {
  const { lines } = indexed(`a\r\n${'é😀x'.repeat(20_000)}\r\nb`)
  for (const count of [19_999, 3, 10_000, 20_000, 2341]) {
    const place = { line: 2, column: 1 + 4 * count }
    expect([lines.offsetOf(place), lines.positionOf(3 + 7 * count)]).toEqual([3 + 7 * count, place])
  }
  expect(lines.offsetOf({ line: 2, column: 1e9 })).toBe(3 + 7 * 20_000)
})
