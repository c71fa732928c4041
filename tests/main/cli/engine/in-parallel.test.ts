import { inParallel } from '@main/cli/engine/in-parallel'
import { expect, test } from 'vitest'

test('a free worker takes the next item, and results keep the order of the items', async () => {
  const given = []
  let release
  const held = new Promise((resolve) => (release = resolve))
  const work = async (item, worker) => {
    given.push(`${item} to ${worker}`)
    if (item === 'first') await held
    if (item === 'third') release()
    return item
  }
  const results = []
  for await (const result of inParallel(['first', 'second', 'third'], ['a', 'b'], work)) results.push(result)
  expect(given).toEqual(['first to a', 'second to b', 'third to b'])
  expect(results).toEqual(['first', 'second', 'third'])
})
