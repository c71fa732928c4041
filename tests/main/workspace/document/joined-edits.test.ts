import { joinedEdits } from '@main/workspace/document/joined-edits'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { applied, editOf } from '../../../support/text-edits'

test('a word that is typed and corrected is one edit', () => {
  const at = (column, endColumn, text) => ({ line: 3, column, endLine: 3, endColumn, text })
  expect(joinedEdits([at(5, 5, 'a'), at(6, 6, 'x'), at(6, 7, ''), at(6, 6, 'b')])).toEqual([at(5, 5, 'ab')])
})

test('joined edits give the same text', () => {
  const someText = fc.string({ unit: fc.constantFrom('a', 'b', 'c', '\n'), maxLength: 6 })
  const property = fc.property(someText, fc.array(fc.tuple(fc.nat(), fc.nat(3), someText)), (before, steps) => {
    let text = before
    const edits = steps.map(([place, length, inserted]) => {
      const start = place % (text.length + 1)
      const edit = editOf(text, start, start + length, inserted)
      text = applied(text, edit)
      return edit
    })
    expect(joinedEdits(edits).reduce(applied, before)).toBe(text)
  })
  fc.assert(property, { seed: 1, numRuns: 1000 })
})
