import { TextFrame } from '@renderer/state/text-frame'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { applied, editOf, offsetOf, positionOf } from '../../support/text-edits'

test('after edits anywhere in the file, a stretch is still the text at its place', () => {
  const someText = (minLength) => fc.string({ unit: fc.constantFrom('a', 'b', '\n'), minLength })
  const offsets = (count) =>
    fc.uniqueArray(fc.nat(40), { minLength: count, maxLength: count }).map((all) => all.sort((a, b) => a - b))
  let followedCount = 0
  const property = fc.property(someText(40), offsets(2), offsets(4), someText(0), (file, [from, to], cuts, text) => {
    const edits = [cuts.slice(2), cuts.slice(0, 2)].map(([start, end]) => editOf(file, start, end, text))
    const frame = new TextFrame()
    frame.start.value = positionOf(file, from)
    const followed = frame.follow(edits, positionOf(file, to))
    if (!followed) return
    followedCount++
    const after = edits.reduce(applied, file)
    const stretch = followed.inside.reduce(applied, file.slice(from, to))
    const start = offsetOf(after, frame.start.value.line, frame.start.value.column)
    expect(after.slice(start, start + stretch.length)).toBe(stretch)
    const linesIn = (rest) => rest.split('\n').length
    expect(linesIn(after.slice(start + stretch.length))).toBe(linesIn(file.slice(to)) + followed.linesGainedAfter)
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
  expect(followedCount).toBeGreaterThan(50)
})
