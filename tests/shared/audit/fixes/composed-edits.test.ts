import fc from 'fast-check'
import { expect, test } from 'vitest'
import { composedEdits } from '@shared/audit/fixes/safe-fixes'

const bytes = fc.uint8Array({ maxLength: 4 })
const steps = fc.array(fc.record({ skip: fc.nat(4), remove: fc.nat(4), bytes }), { maxLength: 6 })

function editsOf(text, drawn) {
  let end = 0
  return drawn.map(({ skip, remove, bytes }) => {
    const start = Math.min(text.length, end + skip)
    end = Math.min(text.length, start + remove)
    return { start, end, bytes }
  })
}

const edited = (text, edits) =>
  Uint8Array.from(
    edits.reduceRight((sum, { start, end, bytes }) => sum.toSpliced(start, end - start, ...bytes), [...text]),
  )

test('composed edits do what their rounds did', () => {
  const property = fc.property(fc.uint8Array({ minLength: 20, maxLength: 30 }), fc.array(steps), (original, rounds) => {
    let [text, all] = [original, []]
    for (const round of rounds) {
      const edits = editsOf(text, round)
      text = edited(text, edits)
      all = composedEdits(all, edits, text)
    }
    expect(edited(original, all)).toEqual(text)
    expect(all.every(({ start }, at) => at === 0 || start > all[at - 1].end)).toBe(true)
  })
  fc.assert(property, { seed: 21, numRuns: 300 })
})
