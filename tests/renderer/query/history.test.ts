import { QueryHistory } from '@renderer/query/history'
import { expect, test } from 'vitest'

function historyOf(...texts) {
  const history = new QueryHistory()
  for (const text of texts) history.add(text)
  return history
}

test('the walk goes back without repeats, and ends at what was being typed', () => {
  const history = historyOf('a', 'b', 'a')
  expect([history.earlier('draft'), history.earlier('a'), history.earlier('b')]).toEqual(['a', 'b', null])
  expect([history.later(), history.later(), history.later()]).toEqual(['a', 'draft', null])
})

test('the query that is still in the input is stepped over', () => {
  const history = historyOf('a', 'b')
  expect([history.earlier('b'), history.later(), history.later()]).toEqual(['a', 'b', null])
})
