import { expect, test } from 'vitest'
import { stepsToNext } from '../../../src-renderer/problems/next-problem'

const groups = (counts) => Object.entries(counts).map(([key, count]) => ({ key, count, followers: 0 }))

test.each([
  ['the next of its group', { a: 1, b: 2, c: 2 }, [1, 1]],
  ['the group itself when one is left', { a: 1, b: 1, c: 2 }, [1]],
  ['the first of the next group, though groups above have gone too', { c: 2 }, [0, 0]],
  ['the top after the last', { a: 1 }, [0]],
  ['nowhere when none is left', {}, []],
])('the cursor goes to %s', (_, after, indexes) => {
  const steps = stepsToNext(groups({ a: 1, b: 3, c: 2 }), groups(after), { group: 1, index: 2 })
  expect(steps.map(({ index }) => index)).toEqual(indexes)
})
