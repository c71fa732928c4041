import { matcherFor } from '@shared/audit/ids/patterns'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compile } from 'xspattern'

const atom = fc.constantFrom('a', 'b', '.', '\\d', '[a-c-[b]]', '[^a]', '\\p{Lu}', '\\|', '[(\\]]', '^', '😀')
const quantifier = fc.constantFrom('', '', '?', '*', '+', '{2}', '{0,2}', '{1,}', '{0}')
const { pattern } = fc.letrec((tie) => ({
  piece: fc
    .tuple(
      fc.oneof(
        { maxDepth: 3 },
        atom,
        tie('pattern').map((inner) => `(${inner})`),
      ),
      quantifier,
    )
    .map((each) => each.join('')),
  pattern: fc
    .array(fc.array(tie('piece'), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((branches) => branches.map((pieces) => pieces.join('')).join('|')),
}))
const text = fc.array(fc.constantFrom(...'aab1X|]^😀'), { maxLength: 4 }).map((characters) => characters.join(''))

test("the automaton agrees with the library's own matcher", () => {
  fc.assert(
    fc.property(pattern, fc.array(text, { minLength: 10 }), (source, texts) => {
      const [ours, theirs] = [matcherFor(source), compile(source)]
      expect(texts.map((each) => ours(each))).toEqual(texts.map((each) => theirs(each)))
    }),
    { seed: 1, numRuns: 400 },
  )
})

test('a pattern that can match in very many ways is answered', () => {
  expect(matcherFor('(a?){1000}')('a'.repeat(1000))).toBe(true)
  expect(matcherFor('(a|a|a|a)*b')('a'.repeat(100_000))).toBe(false)
})
